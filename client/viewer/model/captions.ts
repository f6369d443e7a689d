import { chosenSide, nameOf, otherSide } from "../../../server/src/instance/instance";
import type { Item, Scene } from "../../../server/src/preview-protocol";
import { itemNoun, plural, sideNoun } from "../../../server/src/report/text/nouns";
import { formatNumber } from "../../../server/src/report/text/numbers";
import type { Content } from "./feed";

export function titleOf(scene: Scene, { side, index }: Item): string {
  return nameOf(scene[side], index) ?? `${itemNoun(scene, side, index)} #${index}`;
}

/** What the certificate layer means for this problem. It claims no total, as a search may have improved the bound. */
export function certificateCaption({ scene, solve, certificate, answer, budget }: Content): string {
  if (!solve || !answer) return "The reason for the bound will show here once there is an answer.";
  if (budget !== undefined) return "The reason for the bound is kept for the last budget of a range only.";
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
