// Recognises a field: elements of one kind and cost, spread evenly over a surface that holds their ranges.
import { PlaceFinder, placesOf } from "../../geometry/places";
import type { RangeSpace } from "../../geometry/range-space";
import type { Random } from "../../numeric/random";
import { cross, lengthOf, plus, scaled } from "../../numeric/vector";
import type { Vector } from "../../numeric/vector";
import type { Model } from "../model";

const SAMPLE = 48;
/** In a field this share of the elements, those clear of its edge, hold as many ranges as each other, give or take. */
const INNER_SHARE = 0.35;
const TOLERANCE = 0.05;
/** An element must hold this many ranges, and the field this many elements' worth, for a pattern to matter. */
const LEAST_SIZE = 3;
const LEAST_SPAN = 8;
const PROBES = 4;
const RIM_NEIGHBOURS = 9;

/** An element well inside the field, and the ranges that lie just beyond it. */
export interface Probe {
  readonly place: Vector;
  readonly rim: Int32Array;
}

export interface Field {
  readonly space: RangeSpace;
  readonly finder: PlaceFinder;
  readonly middle: Vector;
  /** Of length 1, along the surface: x and y, or east and north. */
  readonly axes: readonly [Vector, Vector];
  /** The distance between neighbouring elements, and half the width of an element with its ranges. */
  readonly spacing: number;
  readonly reach: number;
  /** How many elements it would take if none overlapped. */
  readonly span: number;
  readonly probes: readonly Probe[];
}

/** The positions of some elements of the usual size, unless sizes vary. */
function innerSample({ space }: Model, random: Random): Int32Array | undefined {
  const { ids } = space.elements;
  const sample = Int32Array.from({ length: SAMPLE }, () => random.below(ids.length));
  const sizes = sample.map((position) => space.ranges.count(ids[position]));
  const usual = sizes.slice().sort()[Math.floor((1 - INNER_SHARE / 2) * SAMPLE)];
  const inner = sample.filter((_, i) => Math.abs(sizes[i] - usual) <= TOLERANCE * usual);
  const isField = usual >= LEAST_SIZE && LEAST_SPAN * usual <= space.ranges.ids.length;
  return isField && inner.length >= INNER_SHARE * SAMPLE ? inner : undefined;
}

/** A plane has its own axes. Any other surface is taken for part of a sphere around the origin, as the earth is. */
function axesAt(place: Vector, isLevel: boolean): [Vector, Vector] {
  const up = isLevel ? ([0, 0, 1] as const) : scaled(place, 1 / lengthOf(place));
  const east = isLevel ? ([1, 0, 0] as const) : cross([0, 0, 1], up);
  const first = scaled(east, 1 / lengthOf(east));
  return [first, cross(up, first)];
}

function rangesOf(space: RangeSpace, position: number): Int32Array {
  const found = new Int32Array(space.ranges.ids.length);
  return found.slice(0, space.rangesAt(space.elements.ids[position], found));
}

function probeAt(space: RangeSpace, finder: PlaceFinder, position: number): Probe {
  const place = finder.placeAt(position);
  const rim = new Set<number>();
  for (const other of finder.found.slice(0, finder.find(place, RIM_NEIGHBOURS))) {
    for (const range of rangesOf(space, other)) rim.add(range);
  }
  for (const range of rangesOf(space, position)) rim.delete(range);
  return { place, rim: Int32Array.from(rim) };
}

export function fieldOf(model: Model, random: Random): Field | undefined {
  const { space, cost, demand } = model;
  const { ids } = space.elements;
  const inner = ids.length >= SAMPLE ? innerSample(model, random) : undefined;
  if (!inner || ids.some((id) => cost[id] !== cost[ids[0]])) return undefined;
  if (space.ranges.ids.some((range) => demand[range] > 1)) return undefined;

  const finder = new PlaceFinder(space.elements);
  const [x0, x1, y0, y1, z0, z1] = finder.bounds.subarray(6, 12);
  const middle: Vector = [(x0 + x1) / 2, (y0 + y1) / 2, (z0 + z1) / 2];
  const away = (position: number): number => lengthOf(plus(finder.placeAt(position), middle, -1));
  const central = Array.from(inner).sort((a, b) => away(a) - away(b) || a - b);
  const probes = central.slice(0, PROBES).map((position) => probeAt(space, finder, position));

  const { place } = probes[0];
  const own = placesOf(space.ranges.side, rangesOf(space, central[0]));
  let reach = 0;
  for (let at = 0; at < own.length; at += 3) {
    reach = Math.max(reach, lengthOf(plus([own[at], own[at + 1], own[at + 2]], place, -1)));
  }
  const spacing = Math.sqrt(finder.squares[finder.find(place, 3) - 1]);
  const axes = axesAt(place, z1 - z0 <= 1e-9 * (x1 - x0 + y1 - y0));
  const span = space.ranges.ids.length / (own.length / 3);
  const isUsable = spacing > 0 && reach > 0 && Number.isFinite(reach + lengthOf(axes[1]));
  return isUsable ? { space, finder, middle, axes, spacing, reach, span, probes } : undefined;
}
