// Mends one answer near a few changed items.
import { sumAt } from "../numeric/decimal";
import { joined, keep, nonZero } from "../numeric/lists";
import type { Environment } from "../solvers/environment";
import { type Goal, isBetter } from "../solvers/goals/goal";
import { goalOf } from "../solvers/goals/of-request";
import type { Result } from "../solvers/result";
import { keepBudget } from "./goals/budget";
import { keepCover } from "./goals/cover";
import { keepPacking } from "./goals/pack";
import type { BySide } from "./links";
import { inherited, type Matching, NONE } from "./matching";
import { gridFor, onGrid, reprice, wholeBound } from "./prices";
import { leastBy, marks, type Setting, vector, where } from "./setting";
import { Sums } from "./sums";
import type { Ledger, Upkeep } from "./upkeep";
import { certificateOf, MOST_SEARCHED, solveWindow } from "./window";

const MOST_CHANGED_ITEMS = 64;
/**
 * How many chosen items around each change are opened again, in turn. Only a gain replaces them, so the small window
 * comes first, and the answer moves no more than it must.
 */
const FREED = [3, 12];
/** Some gains take a long chain of swaps. One is looked for when an edit has cost something, and now and then. */
const WIDELY_FREED = [28, 56];
const EDITS_BETWEEN_WIDE_SEARCHES = 8;
const GRADUAL_EFFORT = 0.01;

/** An answer with all that the next edit goes on from. */
export class Mended {
  readonly sums = new Map<string, Sums>();
  readonly upkeep: Upkeep;
  result!: Result;

  private constructor(
    readonly setting: Setting,
    /** The step of the dual weights. */
    readonly grid: number,
    private readonly edits = 0,
    private earlier?: (name: string) => Sums | undefined,
  ) {
    const { problem, budget } = setting.request;
    const make = problem === "independent-set" ? keepPacking : budget === undefined ? keepCover : keepBudget;
    this.upkeep = make(setting, this.ledger);
  }

  /** Takes over a result of the solvers. This searches for every item once, so that no later edit has to. */
  static of(setting: Setting, result: Result): Mended {
    const { indices, weights } = result.certificate ?? certificateOf(new Float64Array(0));
    const mended = new Mended(setting, gridFor(weights));
    const prices = new Float64Array(setting.demand.length);
    indices.forEach((range, at) => (prices[range] = onGrid(weights[at], mended.grid)));
    mended.ledger("prices", "ranges", prices);
    mended.upkeep.window(marks(setting.cost, result.chosen), new Float64Array(setting.cost.length));
    mended.result = result;
    return mended;
  }

  /** Nothing where the change is too wide to be mended in place. This one stays as it is. */
  async after(setting: Setting, matchings: BySide<Matching>, environment: Environment): Promise<Mended | undefined> {
    const { elements, ranges, links, required, allowed } = setting;
    const changed = changedItems(this.setting, setting, matchings);
    const gone = matchings.points.gone.length + matchings.shapes.gone.length;
    if (changed.elements.length + changed.ranges.length + gone > MOST_CHANGED_ITEMS) return undefined;
    const places = [
      ...[links.placesOf(elements, changed.elements), links.placesOf(ranges, changed.ranges)],
      ...[elements, ranges].map((side) => this.setting.links.placesOf(side, matchings[side].gone)),
    ].flatMap((numbers) => [...numbers]);

    const next = new Mended(setting, this.grid, this.edits + 1, (name) =>
      this.sums.get(name)?.carriedTo(links, matchings),
    );
    const chosen = inherited(marks(this.setting.cost, this.result.chosen), matchings[elements].formers);
    for (let element = 0; element < chosen.length; element++) {
      chosen[element] = required[element] || chosen[element] * allowed[element];
    }
    const around = places.length > 0 ? await next.search(chosen, places, FREED, environment) : new Int32Array(0);
    if (!around) return undefined;
    const isDue = next.edits % EDITS_BETWEEN_WIDE_SEARCHES === 0;
    const mayWiden = around.length > 0 && !next.upkeep.gainsGradually;
    if (mayWiden && (isDue || isBetter(this.goal, this.result.value, next.valueOf(chosen)))) {
      await next.search(chosen, places, WIDELY_FREED, environment, around);
    }

    const near = links.spread(elements, marks(chosen, joined(around, changed.elements)));
    for (const range of changed.ranges) near[range] = 1;
    const weights = inherited(this.sums.get("prices")!.amounts, matchings[ranges].formers);
    const proof = await next.prove(weights, near, environment);
    // An edit that changed nothing, such as a comment, leaves the question and so its bound as they were.
    const result = next.check(chosen, places.length > 0 ? proof : this.result.bound);
    next.earlier = undefined;
    return result && Object.assign(next, { result });
  }

  private get goal(): Goal {
    return goalOf(this.setting.request);
  }

  private readonly ledger: Ledger = (name, side, amounts) => {
    const known = this.sums.get(name) ?? this.earlier?.(name);
    const sums = known?.with(amounts) ?? Sums.of(this.setting.links, this.setting[side], amounts);
    this.sums.set(name, sums);
    return sums;
  };

  private valueOf(chosen: Float64Array): number {
    return this.upkeep.standing(nonZero(chosen), this.ledger("kept", "elements", chosen).totals)?.value ?? NaN;
  }

  /** Makes `chosen` valid and as good as it can nearby. Returns the elements that it looked at again. */
  private async search(
    chosen: Float64Array,
    places: readonly number[],
    counts: readonly number[],
    environment: Environment,
    freed?: Int32Array,
  ): Promise<Int32Array | undefined> {
    const effort = this.upkeep.gainsGradually ? GRADUAL_EFFORT : undefined;
    for (const count of counts) {
      const nearest = nearestChosen(this.setting, chosen, places, count);
      const window = this.upkeep.window(chosen, marks(chosen, nearest));
      if (!window) return freed;
      const isLarge = window.elements.length + window.ranges.length > MOST_SEARCHED;
      if (isLarge && freed) break;
      const found = await solveWindow(this.setting, window, environment, { chosen, effort });
      for (const element of joined(window.elements, window.dropped ?? [])) chosen[element] = 0;
      for (const at of found.chosen) chosen[window.elements[at]] = 1;
      freed = nearest;
      if (isLarge) break;
    }
    return freed;
  }

  private async prove(weights: Float64Array, near: Float64Array, environment: Environment): Promise<number> {
    const { goal } = this;
    const open = this.upkeep.openPart();
    const boundOf = ({ amounts, totals }: Sums): number => goal.bound(open.terms, amounts, totals);
    const counted = vector(weights, (range) => (open.terms.demand[range] > 0 ? weights[range] : 0));
    let prices = this.ledger("prices", "ranges", counted);
    if (this.upkeep.repricesWindows) {
      const mended = await reprice(this.setting, open, prices, near, this.grid, environment);
      if (isBetter(goal, boundOf(prices), boundOf(mended))) this.sums.set("prices", (prices = mended));
    }
    return wholeBound(goal, open, boundOf(prices));
  }

  /** Counts the answer afresh against the whole instance, trusting nothing that the windows counted. */
  private check(flags: Float64Array, bound: number): Result | undefined {
    const { instance, request, links, elements, required, allowed } = this.setting;
    const chosen = nonZero(flags);
    const standing = this.upkeep.standing(chosen, links.spread(elements, flags));
    const broken = where(flags, (element) => flags[element] < required[element] || flags[element] > allowed[element]);
    if (!standing || broken.length > 0 || isBetter(this.goal, standing.value, bound)) return undefined;
    const { problem, algorithm, seed, budget } = request;
    const isPartial = budget === undefined && standing.unreachable.length > 0;
    return {
      ...{ problem, algorithm, seed, ...(budget !== undefined && { budget }) },
      ...standing,
      status: isPartial ? "partial" : bound === standing.value ? "optimal" : "feasible",
      bound,
      chosen,
      required: nonZero(required),
      cost: sumAt(instance[elements].cost, chosen).value(),
      certificate: certificateOf(this.sums.get("prices")!.amounts),
      ...{ firstAnswerMs: 0, ms: 0, details: {} },
    };
  }
}

/** The items that are new, have moved, or differ in an attribute or a rule. */
function changedItems(
  before: Setting,
  after: Setting,
  matchings: BySide<Matching>,
): Record<"elements" | "ranges", Int32Array> {
  const differing = (
    { twins }: Matching,
    names: ("cost" | "required" | "allowed" | "demand" | "weight")[],
  ): Int32Array => {
    const differs = vector(twins, (item) => +(twins[item] === NONE));
    for (const name of names) {
      const [now, then] = [after[name], before[name]];
      for (let item = 0; item < twins.length; item++) differs[item] ||= +(now[item] !== then[twins[item]]);
    }
    return nonZero(differs);
  };
  return {
    elements: differing(matchings[after.elements], ["cost", "required", "allowed"]),
    ranges: differing(matchings[after.ranges], ["demand", "weight"]),
  };
}

/** For each of the places, the `count` nearest chosen elements that no rule holds. */
function nearestChosen(
  { links, elements, required }: Setting,
  chosen: Float64Array,
  places: readonly number[],
  count: number,
): Int32Array {
  const optional = keep(nonZero(chosen), (element) => required[element] === 0);
  const own = links.placesOf(elements, optional);
  const nearest = new Set<number>();
  for (let at = 0; at < places.length; at += 3) {
    const distanceOf = (_element: number, i: number): number => {
      let sum = 0;
      for (let axis = 0; axis < 3; axis++) sum += (own[3 * i + axis] - places[at + axis]) ** 2;
      return sum;
    };
    for (const element of leastBy(optional, count, distanceOf)) nearest.add(element);
  }
  return Int32Array.from(nearest);
}
