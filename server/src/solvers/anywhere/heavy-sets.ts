// Visits sets of targets so that each allowed position of more than a given weight has all its targets in one of them.
import { INSIDE } from "../../geometry/shapes/family";
import { IndexSet } from "../../numeric/index-set";
import { nonZero, sumOf } from "../../numeric/lists";
import { ROUNDING_MARGIN } from "../bound";
import { Cell } from "./cell";
import { DiskTargets } from "./disk-targets";
import type { Placer } from "./placer";
import { Rim } from "./rim";

/** The list is valid only during the call, and the weights may be lowered in it. A cell comes with it where one is known. */
type Visitor = (members: ArrayLike<number>, cell?: Cell) => void;

/** A cell is split no further once this share of its weight or less is in doubt. */
const TOLERANCE = 0.01;
const MOST_STALLS = 12;
/** Cells beat turning where a disk holds hundreds of points. */
const MOST_NEIGHBOURS = 1200;

/** The sets that a turning disk holds just before it loses a point. It tells whether it came to the end. */
export function visitByTurning(
  targets: DiskTargets,
  ids: Int32Array,
  weights: Float64Array,
  threshold: number,
  visit: (members: ArrayLike<number>, near: Int32Array) => void,
  isOver: () => boolean,
): boolean {
  const tree = targets.treeOf(ids);
  const rim = new Rim(targets);
  const held = new IndexSet(targets.count);
  // Running sums drift by rounding, against the weight of all the neighbours.
  const floor = threshold * (1 - ROUNDING_MARGIN / 4);
  for (let i = 0, lookAt = 0; i < ids.length; i++) {
    if (targets.work >= lookAt) {
      if (isOver()) return false;
      lookAt = targets.work + 1e5;
    }
    const near = targets.near(tree.ids[i], tree);
    if (!Rim.suits(targets, near.length)) return false;
    const all = sumOf(weights, near);
    if (all <= floor) continue;
    const least = floor - 1e-15 * near.length * all;
    rim.turn(tree.ids[i], near);
    const { events, eventCount } = rim;
    let weight = 0;
    for (let k = 0; k < rim.heldCount; k++) {
      held.add(rim.held[k]);
      weight += weights[rim.held[k]];
    }
    for (let k = 0, hasGrown = eventCount === 0 || events[eventCount - 1] >= 0; k < Math.max(1, eventCount); k++) {
      const event = eventCount > 0 ? events[k] : -1;
      if (event < 0 && hasGrown && weight > least) {
        const members = held.members.subarray(0, held.size);
        visit(members, near);
        weight = sumOf(weights, members);
        targets.work += 50 + 4 * held.size;
      }
      if (eventCount === 0) break;
      hasGrown = event >= 0;
      if (hasGrown) held.add(event);
      else held.remove(~event);
      weight += hasGrown ? weights[event] : -weights[~event];
    }
    while (held.size > 0) held.remove(held.members[0]);
  }
  return true;
}

function visitByCells(
  placer: Placer,
  ids: Int32Array,
  weights: Float64Array,
  threshold: number,
  visit: Visitor,
  isOver: () => boolean,
): boolean {
  const { targets } = placer;
  if (targets.outlying.length > 0) visit(targets.outlying);
  const root = Cell.root(placer, targets.boxAround(ids), ids, weights);
  const stack = root ? [root] : [];
  for (let step = 0, stale = 0, cell; (cell = stack.pop()); step++) {
    if (step % 256 === 0 && isOver()) return false;
    if (stack.length < stale) {
      stale = stack.length;
      cell.reweigh(weights);
    }
    const upper = cell.sure + cell.doubtful;
    if (upper <= threshold) continue;
    const isSettled = cell.crossing.length <= 1 || cell.doubtful <= TOLERANCE * upper;
    const isLast = cell.isTiny || cell.stalls >= MOST_STALLS + Math.min(40, cell.crossing.length);
    if (!isLast && !(isSettled && (cell.zone === INSIDE || cell.stalls > 2))) {
      stack.push(...cell.split(placer, weights));
      continue;
    }
    const members = cell.members();
    targets.work += 50 + 6 * members.length;
    visit(members, cell);
    stale = stack.length;
  }
  return true;
}

function hasFewNeighbours(targets: DiskTargets, ids: Int32Array): boolean {
  let neighbours = 0;
  for (let i = 0; i < 16; i++) neighbours += targets.near(ids[Math.floor(((i + 0.5) * ids.length) / 16)]).length / 16;
  return (neighbours * ids.length) / targets.count < MOST_NEIGHBOURS;
}

/**
 * Lowers the weights, only where needed, until no allowed position at all holds more than `limit` of them. `onHeavy`
 * hears of each set that was too heavy, with its weight. False if it was cut short, and the weights then prove nothing.
 */
export function fitWeights(
  placer: Placer,
  weights: Float64Array,
  limit: number,
  isOver: () => boolean,
  onHeavy?: (members: ArrayLike<number>, weight: number, cell?: Cell) => void,
): boolean {
  const { targets, zone } = placer;
  if (limit === 0 && !zone) weights.fill(0);
  const ids = nonZero(weights);
  if (ids.length === 0) return true;
  const threshold = limit * (1 - ROUNDING_MARGIN / 4);
  const lighten: Visitor = (members, cell) => {
    let weight = 0;
    for (let i = 0; i < members.length; i++) weight += weights[members[i]];
    if (weight <= threshold) return;
    onHeavy?.(members, weight, cell);
    const factor = (limit * (1 - ROUNDING_MARGIN)) / weight;
    for (let i = 0; i < members.length; i++) weights[members[i]] *= factor;
  };
  return !zone && targets instanceof DiskTargets && Rim.suits(targets) && hasFewNeighbours(targets, ids)
    ? visitByTurning(targets, ids, weights, threshold, (members) => lighten(members), isOver)
    : visitByCells(placer, ids, weights, threshold, lighten, isOver);
}
