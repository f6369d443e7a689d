// The most weight of shapes of which no two meet. The solvers for given points get a point for each clique of them.
import type { Instance } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { sumAt } from "../../numeric/decimal";
import { flagsOf, joined, keep, nonZero, sumOf, thinned, upTo } from "../../numeric/lists";
import { NumberList } from "../../numeric/number-list";
import type { Approach, Attempt, Solving } from "../approaches/approach";
import { transpose } from "../matrix/program";
import type { Lists } from "../matrix/program";
import type { Result } from "../result";
import { insist } from "../verify";
import { cliquesOf, Conflicts } from "./conflicts";
import { listedInstance, listsOf, middlesOf } from "./listed";
import { StagedPace } from "./pace";

const NONE = new Int32Array(0);
/** Where more pairs of shapes lie near each other, the search has only the most promising shapes. */
const MOST_PAIRS = 4e6;
/** Growing a clique takes about the square of a shape's neighbours. */
const MOST_CLIQUE_WORK = 4e8;

function ruled({ rules, shapes }: Instance, kind: "require" | "forbid"): Uint8Array {
  return flagsOf(joined(...rules.filter((rule) => rule.kind === kind).map((rule) => rule.shapes)), shapes.count);
}

class Packing {
  private readonly conflicts: Conflicts;
  private readonly pace: StagedPace;
  private readonly required: Int32Array;
  /** The shapes to decide on: the heaviest first, and of those the one that ends first. */
  private readonly open: Int32Array;
  private chosen: Int32Array = NONE;
  private value = -1;
  private bound = Infinity;
  private readonly details: Record<string, number | string | boolean> = {};

  constructor(
    private readonly solving: Solving,
    private readonly request: SolveRequest,
    attempt: Attempt,
  ) {
    const { instance, environment } = solving;
    const { count, weight } = instance.shapes;
    this.conflicts = new Conflicts(instance);
    this.pace = new StagedPace(environment, request, attempt, () => this.value >= this.bound);
    const [isRequired, isForbidden] = [ruled(instance, "require"), ruled(instance, "forbid")];
    this.required = nonZero(isRequired);
    const { boxes } = this.conflicts.targets;
    this.open = keep(upTo(count), (id) => !isRequired[id] && !isForbidden[id] && weight?.[id] !== 0).sort(
      (a, b) => (weight ? weight[b] - weight[a] : 0) || boxes[6 * a + 1] - boxes[6 * b + 1] || a - b,
    );
  }

  async solve(): Promise<Result> {
    const { pace, open } = this;
    const { start } = pace.attempt;
    this.proveByPiercing();
    if (start) {
      const isOpen = flagsOf(open, this.conflicts.targets.count);
      this.offer(
        this.greedily(
          joined(
            keep(start.chosen, (id) => isOpen[id] === 1),
            open,
          ),
        ),
      );
    }
    this.offer(this.greedily(open));
    pace.publish();
    if (this.request.algorithm !== "greedy" && !pace.isOver()) await this.search();
    return this.result();
  }

  /** The required shapes, and each of these in turn that meets none so far. */
  private greedily(order: Int32Array): Int32Array {
    const { conflicts } = this;
    const isOut = new Uint8Array(conflicts.targets.count);
    return keep(joined(this.required, order), (shape) => {
      if (isOut[shape]) return false;
      isOut[shape] = 1;
      for (const other of conflicts.candidatesOf(shape)) isOut[other] ||= +(conflicts.between(shape, other) !== false);
      return true;
    }).sort();
  }

  /** Of the shapes at one position an answer has one at most, which weighs no more than the first of them. */
  private proveByPiercing(): void {
    const { targets, placers } = this.conflicts;
    const isPierced = new Uint8Array(targets.count);
    const firsts = keep(this.open, (shape) => {
      if (isPierced[shape]) return false;
      const position = placers.map((placer) => targets.common([shape], placer.allows)).find(Boolean);
      if (position) for (const other of targets.at(position)) isPierced[other] = 1;
      return true;
    });
    this.bound = this.weightOf(joined(this.required, firsts));
  }

  private async search(): Promise<void> {
    const shapes = this.searchable();
    const graphs = this.graphsOf(shapes);
    if (!graphs) return;
    const isAll = shapes.length === this.open.length + this.required.length;
    if (!isAll && this.request.algorithm === "exact") this.details.tooLargeToProve = true;
    const { possible, sure } = graphs;
    await this.solveOver(shapes, possible, isAll && sure ? 0.7 : 1, { answers: true, proves: isAll && !sure });
    if (isAll && sure && !this.pace.isOver()) await this.solveOver(shapes, sure, 1, { answers: false, proves: true });
  }

  /** All shapes if their pairs are few enough, and otherwise the answer's and those that weigh most for their size. */
  private searchable(): Int32Array {
    const { open, required, chosen, conflicts } = this;
    const { targets } = conflicts;
    const sample = thinned(open, 100);
    const neighbours = sumOf(sample.map((shape) => targets.near(shape).length)) / sample.length;
    const pairs = (open.length * neighbours) / 2;
    let share = Math.sqrt(MOST_PAIRS / pairs);
    while (share * share * share * pairs * neighbours > MOST_CLIQUE_WORK) share *= 0.9;
    if (!(share < 1)) return joined(required, open);
    const { weight } = this.solving.instance.shapes;
    const burden = new Float64Array(targets.count);
    for (const shape of open) {
      const [west, east, south, north] = targets.boxOf(shape);
      burden[shape] = ((east - west) * (north - south)) / (weight?.[shape] ?? 1);
    }
    const best = open.slice().sort((a, b) => burden[a] - burden[b] || a - b);
    return nonZero(flagsOf(joined(chosen, best.subarray(0, Math.floor(share * open.length))), targets.count));
  }

  /** The pairs that may meet and, if any are in doubt, those that surely do. Nothing if it is cut short. */
  private graphsOf(shapes: Int32Array): { possible: Lists; sure?: Lists } | undefined {
    const { conflicts, pace } = this;
    const { targets } = conflicts;
    const tree = targets.treeOf(shapes);
    const [sure, doubtful] = [new NumberList(Uint32Array), new NumberList(Uint32Array)];
    for (const one of tree.ids) {
      if (pace.isOver()) return undefined;
      for (const other of conflicts.candidatesOf(one, tree)) {
        const meet = other > one && conflicts.between(one, other);
        if (meet !== false) (meet ? sure : doubtful).append([one, other]);
      }
    }
    const graphOf = (ends: Int32Array): Lists => {
      const { starts, entries } = transpose({ starts: upTo(ends.length + 1), entries: ends }, targets.count);
      return { starts, entries: entries.map((at) => ends[at ^ 1]) };
    };
    const possible = graphOf(joined(sure.finish(), doubtful.finish()));
    return doubtful.length > 0 ? { possible, sure: graphOf(joined(sure.finish())) } : { possible };
  }

  private async solveOver(
    shapes: Int32Array,
    graph: Lists,
    share: number,
    use: { answers: boolean; proves: boolean },
  ): Promise<void> {
    const { solving, pace, required, conflicts } = this;
    const cliques = cliquesOf(graph, pace.isOver);
    if (!cliques) return;
    const { count, weight } = solving.instance.shapes;
    const middles = middlesOf(conflicts.targets);
    const places = Float64Array.from(
      { length: 3 * cliques.length },
      (_, i) => middles[3 * cliques[(i / 3) | 0][0] + (i % 3)],
    );
    const isIn = flagsOf(shapes, count);
    const rule = { name: "", span: solving.instance.anywhere![0].span, points: NONE };
    const instance: Instance = {
      ...listedInstance(places, transpose(listsOf(cliques), count), {}, { weight }),
      rules: [
        { ...rule, kind: "require", shapes: required },
        { ...rule, kind: "forbid", shapes: keep(upTo(count), (id) => !isIn[id]) },
      ],
    };
    const take = ({ chosen, bound }: Result): void => {
      if (use.proves) this.bound = Math.min(this.bound, bound);
      if (use.answers) this.offer(chosen);
      pace.publish();
    };
    const [request, options] = pace.handOver(this.request, share);
    const result = await solving.of(instance).solve(request, {
      ...{ ...options, start: { chosen: this.chosen }, enough: this.bound },
      onImprove: pace.attempt.onImprove && take,
    });
    take(result);
    // Which of equal answers was shown on the way depends on the clock.
    if (use.answers && result.value >= this.value) this.chosen = result.chosen;
    Object.assign(this.details, result.details);
  }

  private offer(chosen: Int32Array): void {
    const { pace } = this;
    const value = this.weightOf(chosen);
    if (value > this.value) [this.chosen, this.value] = [chosen, value];
    pace.announce(() => pace.attempt.onImprove?.(this.result()));
  }

  private weightOf(shapes: Int32Array): number {
    return sumAt(this.solving.instance.shapes.weight, shapes).value();
  }

  private result(): Result {
    const { chosen, value, bound, required } = this;
    const { problem, algorithm, seed } = this.request;
    const { count, cost } = this.solving.instance.shapes;
    insist(!this.conflicts.findPair(chosen), "two chosen shapes meet");
    insist(value <= bound, "it beats its own bound");
    return {
      ...{ problem, algorithm, seed, status: value === bound ? "optimal" : "feasible", value, bound, chosen, required },
      ...{ unreachable: NONE, unmet: NONE, cost: sumAt(cost, chosen).value() },
      ...{ metWeight: value, totalWeight: this.weightOf(upTo(count)) },
      ...{ ...this.pace.times(), details: { ...this.details } },
    };
  }
}

export const PACKING: Pick<Approach, "limits" | "solve"> = {
  limits({ instance }) {
    const required = nonZero(ruled(instance, "require"));
    const pair = required.length > 1 ? new Conflicts(instance).findPair(required) : undefined;
    if (!pair) return { unreachable: NONE };
    const [one, other] = pair.map((shape) => instance.shapes.lines[shape] + 1);
    const where = one === other ? `on line ${one}` : `on lines ${one} and ${other}`;
    return { unreachable: NONE, refusal: `Two required shapes, ${where}, meet each other. Require only one of them.` };
  },
  solve: (solving, request, attempt) => new Packing(solving, request, attempt).solve(),
};
