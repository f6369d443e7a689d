// How far points are from the centres of disks or balls, whatever their radii. Items go by file order.
import { withRadius } from "../instance/derived";
import type { Distances, Instance } from "../instance/instance";
import { leastPassing } from "../numeric/doubles";
import { keep, nonZero } from "../numeric/lists";
import type { Space } from "../spaces/space";
import { spaceOf } from "../spaces/space-of";
import { layOut } from "./layout";
import { PlaceFinder } from "./places";
import { Balls } from "./shapes/balls";
import type { Layout } from "./shapes/family";
import { buildTree } from "./tree/build-tree";
import { ItemIndex } from "./tree/item-index";
import { makeSearchable } from "./tree/searchable";
import type { Searchable } from "./tree/searchable";

export interface Reach {
  /** A radius beyond which nothing changes. */
  readonly widest: number;
  /** How many of the sites each point could have, at a radius large enough. */
  supplyFrom(sites: Int32Array): Int32Array;
  /** The least radius at which the exact test gives each point as many of the sites as it needs. It can have them. */
  radiusFor(sites: Int32Array, need: Int32Array): number;
}

function largestOf(values: Float64Array): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

class ListedReach implements Reach {
  constructor(
    private readonly distances: Distances,
    private readonly pointCount: number,
  ) {}

  get widest(): number {
    return largestOf(this.distances.lengths);
  }

  supplyFrom(sites: Int32Array): Int32Array {
    const { offsets, points } = this.distances;
    const supply = new Int32Array(this.pointCount);
    for (const site of sites) for (let i = offsets[site]; i < offsets[site + 1]; i++) supply[points[i]]++;
    return supply;
  }

  radiusFor(sites: Int32Array, need: Int32Array): number {
    const { offsets, points, lengths } = this.distances;
    const starts = new Int32Array(need.length + 1);
    need.forEach((count, point) => (starts[point + 1] = starts[point] + count));
    // For each point, its least lengths so far, rising.
    const least = new Float64Array(starts[need.length]).fill(Infinity);
    for (const site of sites) {
      for (let i = offsets[site]; i < offsets[site + 1]; i++) {
        const first = starts[points[i]];
        let at = starts[points[i] + 1] - 1;
        if (at < first || lengths[i] >= least[at]) continue;
        for (; at > first && least[at - 1] > lengths[i]; at--) least[at] = least[at - 1];
        least[at] = lengths[i];
      }
    }
    return largestOf(least);
  }
}

/** Far above the rounding of a distance, as a share of the largest coordinate. */
const DOUBT = 1e-12;

export class StraightReach implements Reach {
  /** Three numbers an item, in the flat space where containment is tested. */
  readonly places: { readonly points: Float64Array; readonly shapes: Float64Array };
  readonly space: Space;
  private readonly centres: Searchable;
  /** Its radii are written before each test. */
  private readonly trial: Layout;
  private readonly balls: Balls;

  constructor(instance: Instance) {
    const layout = layOut(withRadius(instance, 0));
    this.space = spaceOf(instance);
    this.centres = makeSearchable(layout).shapes;
    this.trial = { ...layout, parameters: layout.parameters.slice() };
    this.balls = new Balls(this.trial);
    this.places = { points: layout.points, shapes: layout.parameters.filter((_, at) => at % 4 < 3) };
  }

  get widest(): number {
    const largest = Math.max(largestOf(this.places.points), largestOf(this.places.shapes));
    return Math.min(Number.MAX_VALUE, Math.max(1e9, 4 * largest));
  }

  supplyFrom(sites: Int32Array): Int32Array {
    return new Int32Array(this.places.points.length / 3).fill(sites.length);
  }

  /** About how far each of the places is from the nearest site or, with `need`, from the last that it needs. */
  gapsTo(sites: Int32Array, places: Float64Array, need?: Int32Array): Float64Array {
    const finder = this.finderOf(sites);
    return new Float64Array(places.length / 3).map((_, i) => {
      const count =
        need?.[i] === 0 ? 0 : finder.find([places[3 * i], places[3 * i + 1], places[3 * i + 2]], need?.[i] ?? 1);
      return count && Math.sqrt(finder.squares[count - 1]);
    });
  }

  radiusFor(sites: Int32Array, need: Int32Array): number {
    const needy = nonZero(need);
    if (needy.length === 0) return 0;
    const { points } = this.places;
    const finder = this.finderOf(sites);
    const gaps = this.gapsTo(sites, points, need);
    const farthest = needy.reduce((worst, point) => (gaps[point] > gaps[worst] ? point : worst));
    const largest = Math.max(largestOf(points), gaps[farthest]);
    // Where squares leave the range of doubles, no distance is believed.
    const doubt = largest > 1e-100 && largest < 1e100 ? DOUBT * largest : Infinity;
    const doubtful = keep(needy, (point) => !(gaps[farthest] - gaps[point] > doubt));
    let radius = 0;
    // On the earth a larger radius can round to a shorter chord, so all are tested again after any raise.
    for (let tested = -1; tested < radius;) {
      tested = radius;
      for (const point of [farthest, ...doubtful]) {
        const passes = (value: number): boolean => this.serves(finder, point, need[point], value, doubt);
        if (!passes(radius)) radius = leastPassing(radius, passes);
      }
    }
    return radius;
  }

  /** By the exact test, on all the sites that rounding could have kept from being the nearest. */
  private serves(finder: PlaceFinder, point: number, need: number, radius: number, doubt: number): boolean {
    const { points } = this.places;
    const { ids } = finder.index.tree;
    const embedded = this.space.embedRadius(radius);
    for (let wanted = need + 1; ; wanted *= 2) {
      const count = finder.find([points[3 * point], points[3 * point + 1], points[3 * point + 2]], wanted);
      let supply = 0;
      for (let i = 0; i < count && supply < need; i++) {
        const site = ids[finder.found[i]];
        this.trial.parameters[4 * site + 3] = embedded;
        supply += this.balls.contains(site, point);
      }
      const beyond = Math.sqrt(finder.squares[count - 1]) - Math.sqrt(finder.squares[need - 1]);
      if (supply === need || count === ids.length || beyond > doubt) return supply === need;
    }
  }

  private finderOf(sites: Int32Array): PlaceFinder {
    return new PlaceFinder(new ItemIndex(this.centres, buildTree(this.centres, sites.slice())), sites.length);
  }
}

export function reachOf(instance: Instance): Reach {
  return instance.distances ? new ListedReach(instance.distances, instance.points.count) : new StraightReach(instance);
}
