// The widest periodic patterns that leave no gap in the inside of a field.
import { cross, lengthOf, plus, scaled } from "../../numeric/vector";
import type { Vector } from "../../numeric/vector";
import type { Field } from "./field";

/** First steps are tried between these multiples of the reach. */
const SHORTEST_STEP = 1.2;
const LONGEST_STEP = 2.1;
const MOST_LENGTHS = 24;
/** Directions within a quarter turn, as slopes. A pattern has a step in each quarter, or nearly. */
const SLANTS = 10;
/** By how much of a step each row is shifted against the last. */
const STAGGERS = [0.5, 0, 0.25, 0.75, 0.375, 0.625];
/** Rows are tried at most this many distances apart within a reach. */
const MOST_GAPS = 40;
/** No pattern is looked for that is this much wider than the widest so far. */
const LARGEST_LEAP = 1.5;

/** Rows of elements `along` apart, each row `across` from the last. */
export interface Pattern {
  readonly along: Vector;
  readonly across: Vector;
  readonly area: number;
}

/** The step from the first probe to the element nearest to where this one leads. */
function snapped({ finder, probes }: Field, step: Vector): Vector {
  const { place } = probes[0];
  return plus(finder.placeAt(finder.nearest(plus(place, step))), place, -1);
}

/** A gap would touch the rim of some element, and all elements of a pattern look alike. */
function leavesNoGap({ space, finder, probes }: Field, along: Vector, across: Vector): boolean {
  const { side, ids } = space.elements;
  const steps = [along, across, plus(across, along, -1), plus(across, along)];
  return probes.every(({ place, rim }) => {
    const around = steps.flatMap((step) => [1, -1].map((sign) => ids[finder.nearest(plus(place, step, sign))]));
    let last = around[0];
    return rim.every(
      (range) => side.meets(range, last) || (last = around.find((element) => side.meets(range, element)) ?? -1) >= 0,
    );
  });
}

/** The pattern whose rows are furthest apart, among those with an area between the two. */
function widest(field: Field, along: Vector, stagger: number, [least, most]: number[]): Pattern | undefined {
  const { axes, reach, spacing } = field;
  const length = lengthOf(along);
  const sideways = scaled(cross(cross(...axes), along), 1 / length);
  const stride = Math.max(spacing / 2, reach / MOST_GAPS);
  for (let gap = Math.min(2 * reach + spacing, most / length + stride); gap >= least / length; gap -= stride) {
    const across = snapped(field, plus(scaled(along, stagger), sideways, gap));
    const area = lengthOf(cross(along, across));
    if (area > 0 && leavesNoGap(field, along, across)) return { along, across, area };
  }
  return undefined;
}

function firstSteps(field: Field, directions: readonly Vector[]): Vector[] {
  const { reach, spacing } = field;
  const [shortest, longest] = [SHORTEST_STEP * reach, LONGEST_STEP * reach + spacing];
  const steps = new Map<string, Vector>();
  for (const direction of directions) {
    const stride = Math.max(spacing / 2, (longest - shortest) / MOST_LENGTHS);
    for (let length = shortest; length <= longest; length += stride) {
      const step = snapped(field, scaled(direction, length / lengthOf(direction)));
      if (lengthOf(step) > 0) steps.set(String(step), step);
    }
  }
  return [...steps.values()];
}

/** Patterns within `slack` of the widest among those with these first steps, the widest first. */
function patternsOf(
  field: Field,
  steps: Vector[],
  staggers: number[],
  slack: number,
  isOver: () => boolean,
): Pattern[] {
  const patterns = new Map<string, Pattern>();
  let most = field.reach * field.reach;
  for (const stagger of staggers) {
    for (const along of steps) {
      const areas = [(1 - slack) * most, patterns.size > 0 ? LARGEST_LEAP * most : Infinity];
      const pattern = isOver() ? undefined : widest(field, along, stagger, areas);
      if (!pattern) continue;
      patterns.set(`${along} ${pattern.across}`, pattern);
      most = Math.max(most, pattern.area);
    }
  }
  return [...patterns.values()].filter(({ area }) => area >= (1 - slack) * most).sort((a, b) => b.area - a.area);
}

/** Those whose rows follow an axis waste the least at a straight edge, so looser ones are worth a try. */
export function alignedPatterns(field: Field, isOver: () => boolean): Pattern[] {
  return patternsOf(field, firstSteps(field, field.axes), STAGGERS.slice(0, 2), 0.15, isOver);
}

export function slantedPatterns(field: Field, isOver: () => boolean): Pattern[] {
  const [first, second] = field.axes;
  const directions = Array.from({ length: SLANTS }, (_, i) => plus(scaled(first, SLANTS - i), second, i + 1));
  return patternsOf(field, firstSteps(field, directions), STAGGERS, 0.03, isOver);
}
