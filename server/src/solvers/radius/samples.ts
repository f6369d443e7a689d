// A smallest radius where each disk holds too many points to list: on samples that close in on the best answer.
import type { StraightReach } from "../../geometry/reach";
import { withOnly } from "../../instance/subset";
import { flagsOf, keep, nonZero, pickInts, upTo } from "../../numeric/lists";
import { unionOf } from "../dense/sampling";
import { Pace } from "../pace";
import { RadiusSearch } from "./search";
import { Standing } from "./standing";

/** A coarse sample has one item in each cell of a grid, with this many cells to a radius, in 2D and in 3D. */
const CELLS = { 2: 3.5, 3: 2.2 };
/** With fewer sites than this, a finer grid is affordable, by at most this factor. */
const FEW_SITES = 150;
const FINEST = { 2: 1.3, 3: 1.15 };
/** How far the sites may move in each round, as a share of the radius. */
const MOVES = [Infinity, 0.5, 0.3, 0.15, 0.15, 0.08, 0.08, 0.04];
/** Smaller moves cannot close a hole, so they go on from the best answer. */
const MENDING_MOVE = 0.1;
const ROUND_EFFORT = 0.05;
const BOUND_EFFORT = 0.03;

export class Samples {
  /** The last sample's answer. It may slip between that sample's points, which the finer ones after it mend. */
  private latest: Pick<Standing, "chosen" | "radius">;

  constructor(
    private readonly standing: Standing,
    private readonly reach: StraightReach,
  ) {
    this.latest = { chosen: standing.chosen, radius: standing.radius };
  }

  async search(): Promise<void> {
    const { standing } = this;
    for (const [round, move] of MOVES.entries()) {
      if (round === 3) await this.raiseBound();
      await this.improve(move, 1 / Math.min(4, MOVES.length - round));
    }
    for (let round = 1; standing.pace.isTimed && !standing.isOver(); round++) {
      await this.improve(MOVES[1 + (round % (MOVES.length - 1))], 1);
    }
  }

  private async improve(move: number, timeShare: number): Promise<void> {
    const { standing, reach } = this;
    if (standing.isOver()) return;
    if (move < MENDING_MOVE) this.latest = { ...this.latest, chosen: standing.chosen };
    const { chosen } = this.latest;
    const { rules, solving } = standing;
    const { cost, count } = solving.instance.shapes;
    const radius = reach.space.embedRadius(this.latest.radius);
    const gaps = reach.gapsTo(chosen, reach.places.points, rules.need);
    const siteGaps = reach.gapsTo(chosen, reach.places.shapes);
    const scale = Math.min(1, move);
    const far = keep(upTo(gaps.length), (point) => gaps[point] > (1 - 1.5 * scale) * radius);
    const near = keep(rules.allowed, (site) => siteGaps[site] <= move * radius);
    const thrift = (site: number): number => -(cost?.[site] ?? 0);
    const sites = unionOf(count, chosen, this.spread("shapes", near, scale * radius, thrift));
    const outermost = (point: number): number => gaps[point];
    const points = unionOf(
      gaps.length,
      this.spread("points", upTo(gaps.length), radius, outermost),
      this.spread("points", far, 1.5 * scale * radius, outermost),
    );
    const sample = this.standingOf(points, sites, timeShare);
    const search = new RadiusSearch(sample);
    if (move === Infinity) await search.raiseBound(0.2);
    await search.improve();
    standing.covers += sample.covers;
    this.latest = { chosen: pickInts(sites, sample.chosen), radius: Math.max(sample.radius, standing.bound) };
    standing.offer(this.latest.chosen);
  }

  /** What some of the points need of all the sites, all the points need. */
  private async raiseBound(): Promise<void> {
    const { standing, reach } = this;
    if (standing.isOver()) return;
    const gaps = reach.gapsTo(standing.chosen, reach.places.points, standing.rules.need);
    const radius = reach.space.embedRadius(standing.radius);
    const points = this.spread("points", upTo(gaps.length), radius, (point) => gaps[point]);
    const sample = this.standingOf(points, upTo(standing.solving.instance.shapes.count), 0.4);
    await new RadiusSearch(sample).raiseBound(1, BOUND_EFFORT / ROUND_EFFORT);
    standing.covers += sample.covers;
    standing.prove(sample.bound);
  }

  /** `sites` must have the latest among them. */
  private standingOf(points: Int32Array, sites: Int32Array, timeShare: number): Standing {
    const { solving, request, pace, effort, random } = this.standing;
    const { environment, instance } = solving;
    const sample = new Standing(
      solving.of(withOnly(instance, { points, shapes: sites })),
      { ...request, seed: random.bits() >>> 0 },
      new Pace(environment, environment.now(), pace.slice(timeShare)),
      ROUND_EFFORT * effort,
    );
    sample.offer(nonZero(pickInts(flagsOf(this.latest.chosen, instance.shapes.count), sites)));
    return sample;
  }

  /** The item of most merit in each cell of a grid that suits this radius. Sorted. */
  private spread(
    side: "points" | "shapes",
    items: Int32Array,
    radius: number,
    merit: (item: number) => number,
  ): Int32Array {
    const places = this.reach.places[side];
    const { dimension } = this.reach.space;
    const fineness = Math.sqrt(Math.sqrt(Math.max(1, FEW_SITES / this.standing.chosen.length)));
    const cell = radius / CELLS[dimension] / Math.min(FINEST[dimension], fineness);
    const shift = this.standing.random.next();
    const best = new Map<number, number>();
    for (const item of items) {
      let key = 0;
      for (let axis = 0; axis < 3; axis++)
        key = key * 100_003 + (Math.floor(places[3 * item + axis] / cell + shift) % 100_003);
      const rival = best.get(key);
      if (rival === undefined || merit(item) > merit(rival)) best.set(key, item);
    }
    return Int32Array.from(best.values()).sort();
  }
}
