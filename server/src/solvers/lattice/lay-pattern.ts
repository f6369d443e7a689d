// The best covers of a field are periodic, and a local search cannot grow such order across it. So it starts from one.
import type { RangeSpace } from "../../geometry/range-space";
import type { Random } from "../../numeric/random";
import { plus, scaled } from "../../numeric/vector";
import type { Vector } from "../../numeric/vector";
import { completeCover, dropRedundant, dropUnneeded } from "../finish";
import type { Model } from "../model";
import { fieldOf } from "./field";
import type { Field } from "./field";
import { alignedPatterns, slantedPatterns } from "./patterns";
import type { Pattern } from "./patterns";

/** Where the middle of the field lies in a cell of the pattern. These spread the waste evenly over opposite edges. */
const SHIFTS = [0, 0.5].flatMap((across) => [0, 0.5, 0.25].map((along) => [along, across]));
/** A spot this many spacings from an element is taken to be that element's, so that errors do not add up. */
const SNAP = 0.45;
/** A spot this many reaches from any element is beyond the field. */
const BEYOND = 1.05;
/** The work of laying one element besides its ranges, and the most work for all patterns. */
const ELEMENT_WORK = 1500;
const MOST_WORK = 3e8;
/** A pattern is also laid from this many elements at the middle, which for a fine one are all its shifts. */
const NEAREST_STARTS = 5;
/** The covers that are kept: of the best pattern, of others, and how much larger than the best they may be. */
const KEPT_SHIFTS = 5;
const KEPT_PATTERNS = 2;
const KEPT_SLACK = 1.03;
const NEIGHBOURS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];
/** More rows than a field can have, to make one number of a spot's two. */
const ROW_LENGTH = 1 << 15;

/** The elements nearest to the pattern's spots, found outwards from the start. Those at the edge come first. */
function lay({ space, finder, spacing, reach }: Field, { along, across }: Pattern, start: Vector): Int32Array {
  const steps = NEIGHBOURS.map(([a, b]) => ({ key: a + b * ROW_LENGTH, step: plus(scaled(along, a), across, b) }));
  const spots = new Map<number, Vector | undefined>([[0, finder.placeAt(finder.nearest(start))]]);
  const moved = new Map<number, number>();
  for (const [key, given] of spots) {
    const guesses = steps.flatMap(({ key: by, step }) => {
      const from = spots.get(key - by);
      return from ? [plus(from, step)] : [];
    });
    const spot = given ?? guesses.reduce((sum, guess) => plus(sum, guess, 1 / guesses.length), [0, 0, 0]);
    const position = finder.nearest(spot);
    const distance = Math.sqrt(finder.squares[0]);
    if (!(distance <= BEYOND * reach) || spots.size > 5 * space.elements.ids.length) continue;
    moved.set(space.elements.ids[position], distance);
    spots.set(key, distance <= SNAP * spacing ? finder.placeAt(position) : spot);
    for (const { key: by } of steps) if (!spots.has(key + by)) spots.set(key + by, undefined);
  }
  return Int32Array.from(
    [...moved].sort((a, b) => b[1] - a[1]),
    ([element]) => element,
  );
}

interface Laying {
  /** The elements that are needed, and about how many a cover would have that is made from them. */
  readonly chosen: Int32Array;
  readonly size: number;
}

function judge({ ranges }: RangeSpace, laid: Int32Array): Laying {
  const supply = ranges.loads(laid);
  let missed = 0;
  for (const range of ranges.ids) missed += +(supply[range] === 0);
  const chosen = dropUnneeded(ranges, laid, supply, new Uint8Array(supply.length).fill(1));
  return { chosen, size: chosen.length + missed / 2 };
}

function startsOf({ finder, middle }: Field, pattern: Pattern): Vector[] {
  const around = finder.placeAt(finder.nearest(middle));
  const nearest = Array.from(finder.found.slice(0, finder.find(around, NEAREST_STARTS)), (at) => finder.placeAt(at));
  const shifted = SHIFTS.map(([along, across]) => plus(plus(middle, pattern.along, along), pattern.across, across));
  return pattern.area < 2 * NEAREST_STARTS * finder.squares[1] ? nearest : shifted;
}

/** For each pattern that there was work for, its layings. Both levels have the smallest first. */
function layingsOf(field: Field, isOver: () => boolean): Laying[][] {
  const families = [alignedPatterns(field, isOver), slantedPatterns(field, isOver)];
  // A looser pattern can make up only for what is wasted at the edge, whose share falls as the field grows.
  const leastArea = Math.max(...families.map((patterns) => patterns[0]?.area ?? 0)) * (1 - 2 / Math.sqrt(field.span));
  const all: Laying[][] = [];
  let least = Infinity;
  for (const patterns of families) {
    let work = 0;
    for (const pattern of patterns) {
      if (pattern.area < leastArea || work > MOST_WORK / 2 || isOver()) break;
      const layings: Laying[] = [];
      for (const start of startsOf(field, pattern)) {
        const laying = judge(field.space, lay(field, pattern, start));
        layings.push(laying);
        least = Math.min(least, laying.size);
        work += ELEMENT_WORK * laying.chosen.length + 4 * field.space.ranges.ids.length;
        if (laying.size > 1.1 * least + 2 || isOver()) break;
      }
      all.push(layings.sort((a, b) => a.size - b.size));
    }
  }
  return all.sort((a, b) => a[0].size - b[0].size);
}

/**
 * Where the model is a field: a cover that follows a periodic pattern, and after it some layings that are nearly as
 * small and may have gaps. Which of them a search improves the most cannot be told before.
 */
export function periodicCovers(model: Model, random: Random, isOver: () => boolean): Int32Array[] {
  const field = fieldOf(model, random);
  const [best, ...others] = field ? layingsOf(field, isOver) : [];
  if (!best) return [];
  const rivals = [...best.slice(1, KEPT_SHIFTS), ...others.slice(0, KEPT_PATTERNS).map(([laying]) => laying)];
  return [
    dropRedundant(model, completeCover(model, best[0].chosen, random)),
    ...rivals.filter(({ size }) => size <= KEPT_SLACK * best[0].size + 1).map(({ chosen }) => chosen),
  ];
}
