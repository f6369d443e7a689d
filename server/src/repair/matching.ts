// Which items of an instance are those of the instance before it.
import { type Instance, nameOf, type Side } from "../instance/instance";
import { keep, upTo } from "../numeric/lists";

export const NONE = -1;

export interface Matching {
  /** For each item, the former one that lay exactly where it does, or `NONE`. */
  readonly twins: Int32Array;
  /** The same, and for an item that was moved or resized, what it was before. */
  readonly formers: Int32Array;
  /** The items without a twin, and the former items without one. */
  readonly fresh: Int32Array;
  readonly gone: Int32Array;
}

/** Item i has `numbers` from `startOf(i)` up to `startOf(i + 1)`. */
interface Positions {
  readonly count: number;
  readonly numbers: Float64Array;
  readonly kinds?: Uint8Array;
  startOf(item: number): number;
}

function positionsOf({ points, shapes, dimension }: Instance, side: Side): Positions {
  return side === "points"
    ? { count: points.count, numbers: points.coordinates, startOf: (item) => item * dimension }
    : { count: shapes.count, numbers: shapes.parameters, kinds: shapes.kinds, startOf: (item) => shapes.offsets[item] };
}

function areTwins(one: Positions, i: number, other: Positions, j: number): boolean {
  const from = one.startOf(i);
  const to = other.startOf(j);
  const length = one.startOf(i + 1) - from;
  if (length !== other.startOf(j + 1) - to || one.kinds?.[i] !== other.kinds?.[j]) return false;
  for (let at = 0; at < length; at++) if (one.numbers[from + at] !== other.numbers[to + at]) return false;
  return true;
}

const DOUBLE = new Float64Array(1);
const HALVES = new Int32Array(DOUBLE.buffer);

function hashOf({ numbers, startOf }: Positions, item: number): number {
  let hash = 0;
  for (let at = startOf(item), end = startOf(item + 1); at < end; at++) {
    DOUBLE[0] = numbers[at];
    hash = Math.imul(hash ^ HALVES[0], 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ HALVES[1], 0x85ebca6b);
  }
  return hash >> 2;
}

/** Gives each of `items` the first of `formers` that has its key and `fits`, each at most once. */
function pairUp<Key>(
  pairs: Int32Array,
  [items, keyOfItem]: [Int32Array, (item: number) => Key | undefined],
  [formers, keyOfFormer]: [Int32Array, (former: number) => Key | undefined],
  fits: (item: number, former: number) => boolean = () => true,
): void {
  const waiting = new Map<Key | undefined, number[]>();
  for (const former of formers.toReversed()) {
    const key = keyOfFormer(former);
    if (key !== undefined && !waiting.get(key)?.push(former)) waiting.set(key, [former]);
  }
  for (const item of items) {
    const list = waiting.get(keyOfItem(item));
    if (list?.length && fits(item, list.at(-1)!)) pairs[item] = list.pop()!;
  }
}

/** For each former item, the item that has it in `pairs`, or `NONE`. */
export function inverse(pairs: Int32Array, formerCount: number): Int32Array {
  const heirs = new Int32Array(formerCount).fill(NONE);
  for (let item = 0; item < pairs.length; item++) if (pairs[item] !== NONE) heirs[pairs[item]] = item;
  return heirs;
}

/** Each item's value is that of the former item that it is paired with, or else 0. */
export function inherited(values: ArrayLike<number>, pairs: Int32Array): Float64Array {
  const result = new Float64Array(pairs.length);
  for (let item = 0; item < pairs.length; item++) if (pairs[item] !== NONE) result[item] = values[pairs[item]];
  return result;
}

export function match(before: Instance, after: Instance, side: Side): Matching {
  const [then, now] = [positionsOf(before, side), positionsOf(after, side)];
  const twins = new Int32Array(now.count).fill(NONE);
  const shortest = Math.min(then.count, now.count);
  let [head, tail] = [0, 0];
  for (; head < shortest && areTwins(now, head, then, head); head++) twins[head] = head;
  for (; head + tail < shortest && areTwins(now, now.count - tail - 1, then, then.count - tail - 1); tail++) {
    twins[now.count - tail - 1] = then.count - tail - 1;
  }
  const middleOf = ({ count }: Positions): Int32Array => upTo(count - head - tail).map((at) => head + at);
  const unpaired = (pairs: Int32Array): [Int32Array, Int32Array] => {
    const heirs = inverse(pairs, then.count);
    return [keep(middleOf(now), (item) => pairs[item] === NONE), keep(middleOf(then), (item) => heirs[item] === NONE)];
  };
  pairUp(
    twins,
    [middleOf(now), (item) => hashOf(now, item)],
    [middleOf(then), (item) => hashOf(then, item)],
    (item, former) => areTwins(now, item, then, former),
  );

  const [fresh, gone] = unpaired(twins);
  const formers = twins.slice();
  // Where as many came as went, they were most likely changed in place.
  if (fresh.length === gone.length) fresh.forEach((item, at) => (formers[item] = gone[at]));
  else pairUp(formers, [fresh, (item) => nameOf(after[side], item)], [gone, (item) => nameOf(before[side], item)]);
  return { twins, formers, fresh, gone };
}
