import { chosenSide, nameOf, otherSide, type Side } from "../../../server/src/instance/instance";
import type { Item, Scene } from "../../../server/src/preview-protocol";
import { counted, formatNumber, itemNoun, plural, sideNoun } from "../../../server/src/report/text/nouns";
import type { Content } from "./feed";
import { isWeighed, type Layer, type Role } from "./picture";

export function titleOf(scene: Scene, { side, index }: Item): string {
  return nameOf(scene[side], index) ?? `${itemNoun(scene, side, index)} #${index}`;
}

/** Nothing for an item of which the answer says nothing. */
export function roleWord(side: Side, role: Role): string | undefined {
  if (role === "served") return side === "points" ? "covered" : "hit";
  return role === "plain" ? undefined : role === "candidate" ? "not chosen" : role;
}

export function legendLabel({ scene, explanation }: Content, layer: Layer): string {
  const { side, role, ids } = layer;
  if (role === "heat")
    return explanation === "replay" ? `heavy ${plural(sideNoun(scene, side))}` : "share of the bound";
  const word = roleWord(side, role)?.replace("chosen", explanation === "replay" ? "picked" : "chosen");
  const items = counted(ids.length, sideNoun(scene, side));
  return [items, word, role === "served" && isWeighed(scene, layer) && "(sized by weight)"].filter(Boolean).join(" ");
}

/** What the certificate layer means for this problem. It claims no total, as a search may have improved the bound. */
export function certificateCaption({ scene, solve, certificate, answer }: Content): string {
  if (!solve || !answer) return "The reason for the bound will show here once there is an answer.";
  const count = certificate?.weights.reduce((sum, weight) => sum + Number(weight > 0), 0) ?? 0;
  const choices = chosenSide(solve.problem);
  const needs = otherSide(choices);
  const [choice, need] = [sideNoun(scene, choices), sideNoun(scene, needs)];
  if (count === 0) return `No ${need} carries a share of this bound: it follows from the totals, or from the search.`;
  const marked = count === 1 ? `The marked ${need} forces` : `The ${formatNumber(count)} marked ${plural(need)} force`;
  const searched = solve.algorithm === "auto" || solve.algorithm === "exact";
  const opening = `${marked} the bound${searched ? ", which the search may have tightened" : ""}. A stronger mark is a larger share.`;
  if (solve.problem === "independent-set") return `${opening} Each can lie in only one chosen ${choice}.`;
  const verb = choices === "points" ? "hit" : "cover";
  if (solve.budget !== undefined) return `${opening} The budget buys only so many of these shares.`;
  return `${opening} One ${choice} can ${verb} only so much of them, so no answer gets by with less.`;
}
