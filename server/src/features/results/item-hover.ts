import { batchOf, chosenSide, type Instance, nameOf, otherSide, type Side } from "../../instance/instance";
import { ALL_ATTRIBUTES } from "../../language/vocabulary";
import { formatLoad, loadsOf } from "../../report/sites";
import { formatNumber, formatShare } from "../../report/text/numbers";
import { asSolved } from "../../solvers/as-solved";
import { sumAt } from "../../numeric/decimal";
import { formatAmount, SEPARATOR } from "../../report/text/summary";
import { counted, itemLabel, itemNoun, listed, sideNoun } from "../../report/text/nouns";
import type { Result } from "../../solvers/result";
import type { Pause } from "../document/pause";
import { tally } from "./inlay-hints";
import { type ItemRun, standing } from "../document/items";
import { literal, paragraphs } from "../markdown";
import { forEachServer, meeting } from "./relations";
import { requestLabel } from "./result-line";
import { solutionWith } from "./solution-with";
import type { Solution } from "../document/solution";
import { includes, lowerBound } from "../../numeric/sorted";

const MOST_NAMES = 8;

interface Item {
  readonly side: Side;
  readonly index: number;
}

/** What an item meets, and what the marked answer does with it. */
export async function describeItem(given: Solution, item: Item, pause: Pause): Promise<string> {
  const solution = withMarkedSolved(given);
  const { instance } = solution;
  const { side, index } = item;
  const result = solution.results[solution.marked];
  const met = await meeting(instance, side, index, pause);
  const name = nameOf(instance[side], index);
  const attributes = ALL_ATTRIBUTES.flatMap((attribute) => {
    const values = instance[side][attribute];
    return values && values[index] < Infinity ? [`${attribute} ${formatAmount(values[index])}`] : [];
  });
  const title = `**${itemNoun(instance, side, index)}** ${name ? literal(name) : `#${index}`}`;
  const chooses = result && chosenSide(result.problem) === side;
  return paragraphs(
    [title, ...attributes].join(SEPARATOR),
    `${side === "points" ? "Lies in" : "Contains"} ${roll(solution, otherSide(side), met)}.`,
    result && (chooses ? await asCandidate(solution, result, item, met, pause) : asServed(solution, result, item, met)),
    result && whichAnswer(solution),
  );
}

/** With the radius that was found, and with the placed items as chosen ones. */
function withMarkedSolved(solution: Solution): Solution {
  const { results, marked } = solution;
  const found = results[marked];
  if (!found) return solution;
  const { instance, result } = asSolved(solution.instance, found);
  return solutionWith(solution, { instance, results: results.with(marked, result) });
}

/** The same for all that a plural statement made. */
export function describeItems(solution: Solution, items: ItemRun): string {
  const { instance } = solution;
  const { side, first, end } = items;
  const group = batchOf(instance, side, first)?.group;
  const title = `**${counted(end - first, itemNoun(instance, side, first))}**${group ? ` ${literal(group)}` : ""}`;
  const result = solution.results[solution.marked];
  if (!result) return title;
  const { chosen, required, unmet, unreachable } = standing(result, items);
  const { cost, weight } = instance[side];
  const list = (label: string, indices: Int32Array): string | false =>
    indices.length > 0 && `${label}: ${names(solution, side, indices)}.`;
  return paragraphs(
    [title, tally(result, items)].filter(Boolean).join(SEPARATOR),
    list("Chosen", chosen),
    list("Required", required),
    cost && chosen.length > 0 && `Together they cost ${formatAmount(sumAt(cost, chosen).value())}.`,
    unmet.length > unreachable.length && list("Left unmet", unmet),
    list("Unreachable", unreachable),
    weight && unmet.length > 0 && !result.assignment && lostWeight(weight, unmet, result),
    whichAnswer(solution),
  );
}

function lostWeight(weight: Float64Array, unmet: Int32Array, { totalWeight }: Result): string {
  const lost = unmet.reduce((sum, index) => sum + weight[index], 0);
  return `These leave a weight of ${formatAmount(lost)} unmet, ${formatShare(lost, totalWeight)} of the whole.`;
}

async function asCandidate(
  solution: Solution,
  result: Result,
  { side, index }: Item,
  met: number[],
  pause: Pause,
): Promise<string> {
  const { instance } = solution;
  const answer = { side, chosen: result.chosen };
  const other = otherSide(side);
  const packs = result.problem === "independent-set";
  if (!includes(result.chosen, index)) {
    if (isForbidden(instance, { side, index })) return "**Not chosen**: it is forbidden.";
    if (!packs) return "**Not chosen.**";
    const rivals = new Set<number>();
    await forEachServer(instance, answer, met, pause, (_, server) => rivals.add(server));
    const reason = ` It shares a point with ${roll(solution, side, Int32Array.from(rivals).sort(), "chosen ")}.`;
    return `**Not chosen.**${rivals.size > 0 ? reason : ""}`;
  }
  const verdict = includes(result.required, index) ? "**Chosen**: it is required." : "**Chosen.**";
  if (result.assignment) return `${verdict} ${asServer(solution, result, { side, index })}`;
  if (packs || met.length === 0) return verdict;

  const servers = new Int32Array(met.length);
  await forEachServer(instance, answer, met, pause, (position) => servers[position]++);
  const { demand } = instance[other];
  const alone = met.filter((_, position) => servers[position] === 1);
  const tight = met.filter((item, position) => servers[position] > 1 && servers[position] === demand?.[item]);
  const verb = side === "points" ? "hits" : "covers";
  return [
    verdict,
    alone.length > 0 ? `It alone ${verb} ${roll(solution, other, alone)}.` : `It ${verb} nothing alone.`,
    ...(tight.length > 0 ? [`Without it, the demand would go unmet for ${roll(solution, other, tight)}.`] : []),
  ].join(" ");
}

function asServer(solution: Solution, result: Result, { side, index }: Item): string {
  const { served, chosen } = result.assignment!;
  const clients = served.filter((_, at) => chosen[at] === index);
  const load = formatLoad(loadsOf(result)![result.chosen.indexOf(index)], solution.instance[side].capacity?.[index]);
  return `Its load is ${load}, from ${roll(solution, otherSide(side), clients)}.`;
}

function asClient(solution: Solution, result: Result, { side, index }: Item): string | undefined {
  const { served, chosen, weights } = result.assignment!;
  const [first, end] = [lowerBound(served, index), lowerBound(served, index + 1)];
  const isUnmet = includes(result.unmet, index);
  const shares = Array.from(
    chosen.subarray(first, Math.min(end, first + MOST_NAMES)),
    (server, at) => `${label(solution, otherSide(side), server)} (${formatAmount(weights[first + at])})`,
  );
  if (end - first > MOST_NAMES) shares.push(`${formatNumber(end - first - MOST_NAMES)} more`);
  if (shares.length > 0) return `${isUnmet ? "**Served only in part**," : "Served"} by ${listed(shares)}.`;
  return isUnmet && !includes(result.unreachable, index)
    ? "**Left unmet**: no chosen item has room for it."
    : undefined;
}

function asServed(solution: Solution, result: Result, { side, index }: Item, met: number[]): string {
  const assigned = result.assignment && asClient(solution, result, { side, index });
  if (assigned) return assigned;
  const chosen = met.filter((other) => includes(result.chosen, other));
  const servers = roll(solution, otherSide(side), chosen, "chosen ");
  if (result.problem === "independent-set") return `Taken by ${servers}.`;
  const served = `${side === "points" ? "Covered" : "Hit"} by ${servers}.`;
  if (!includes(result.unmet, index)) return served;
  const demand = formatNumber(solution.instance[side].demand?.[index] ?? 1);
  return `**${includes(result.unreachable, index) ? "Unreachable" : "Left unmet"}**: it needs ${demand}. ${served}`;
}

function isForbidden({ rules }: Instance, { side, index }: Item): boolean {
  return rules.some((rule) => rule.kind === "forbid" && rule[side].includes(index));
}

function whichAnswer({ requests, marked }: Solution): string | false {
  return requests.length > 1 && `_In the answer to ${requestLabel(requests[marked])}._`;
}

/** "no disks", "3 disks: a, b and c". */
function roll(solution: Solution, side: Side, indices: ArrayLike<number>, adjective = ""): string {
  const noun = adjective + sideNoun(solution.instance, side);
  return indices.length === 0 ? `no ${noun}` : `${counted(indices.length, noun)}: ${names(solution, side, indices)}`;
}

function names(solution: Solution, side: Side, indices: ArrayLike<number>): string {
  const shown = Array.from({ length: Math.min(indices.length, MOST_NAMES) }, (_, i) =>
    label(solution, side, indices[i]),
  );
  return listed(indices.length > MOST_NAMES ? [...shown, `${formatNumber(indices.length - MOST_NAMES)} more`] : shown);
}

/** A typed item without a name is easiest to find by its line. */
function label({ instance, snapshot }: Solution, side: Side, index: number): string {
  const name = nameOf(instance[side], index);
  if (name) return literal(name);
  const line = batchOf(instance, side, index) ? undefined : snapshot.currentLine(instance[side].lines[index]);
  return line === undefined ? itemLabel(instance, side, index) : `line ${line + 1}`;
}
