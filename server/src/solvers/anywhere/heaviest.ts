// Branch and bound over cells for the position that the most weight of targets holds.
import { INSIDE } from "../../geometry/shapes/family";
import { ROUNDING_MARGIN } from "../bound";
import { Cell } from "./cell";
import type { Terrain } from "./cell";
import type { Box, Position } from "./ground";

export interface Hunt {
  /** Where to look. By default, everywhere. */
  readonly box?: Box;
  /** Only a position of more weight than this is of interest. */
  readonly floor?: number;
  /** The search ends when no position can be heavier by more than this share. */
  readonly tolerance?: number;
  /** It also ends after splitting this many cells. */
  readonly splits: number;
  readonly isOver?: () => boolean;
}

export interface Heaviest {
  /** An allowed position in short decimals, if one above the floor was found, and its weight. */
  readonly position?: Position;
  readonly weight: number;
  /** No allowed position of the box has more, be it a decimal or not. */
  readonly upper: number;
}

const upperOf = (cell: Cell): number => cell.sure + cell.doubtful;

/** Of cells that promise the same, the one that has stalled less is first, so that no tie takes all the work. */
function precedes(one: Cell, other: Cell): boolean {
  const lead = upperOf(one) - upperOf(other);
  return lead > 0 || (lead === 0 && one.stalls < other.stalls);
}

function push(heap: Cell[], cell: Cell): void {
  let at = heap.length;
  for (; at > 0 && precedes(cell, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
  heap[at] = cell;
}

function pop(heap: Cell[]): Cell {
  const [top] = heap;
  const last = heap.pop()!;
  let at = 0;
  for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
    if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
    if (!precedes(heap[child], last)) break;
    heap[at] = heap[child];
  }
  if (heap.length > 0) heap[at] = last;
  return top;
}

/** `weights` is by id, never negative, and 1 each where absent. */
export function heaviest(
  terrain: Terrain,
  ids: ArrayLike<number>,
  weights: Float64Array | undefined,
  hunt: Hunt,
): Heaviest {
  const { targets } = terrain;
  const { floor = 0, tolerance = 1e-9, isOver } = hunt;
  const weightOf = (id: number): number => (weights ? weights[id] : 1);
  const root = Cell.root(terrain, hunt.box ?? targets.boxAround(ids), ids, weights);
  const heap = root ? [root] : [];
  let position: Position | undefined;
  let weight = floor;
  let unsettled = targets.outlying.reduce((sum, id) => sum + weightOf(id), 0);
  for (let splits = 0; heap.length > 0 && upperOf(heap[0]) > weight * (1 + tolerance); splits++) {
    if (splits >= hunt.splits || (splits % 256 === 255 && isOver?.())) break;
    const cell = pop(heap);
    const sample = cell.sample();
    let held = cell.sure;
    targets.aim(sample);
    for (const id of cell.crossing) if (targets.holds(id)) held += weightOf(id);
    targets.work += 100 + 5 * cell.crossing.length;
    if (held > weight && (cell.zone === INSIDE || terrain.allows(sample))) [position, weight] = [sample, held];
    if (cell.isTiny || upperOf(cell) <= weight) unsettled = Math.max(unsettled, upperOf(cell));
    else for (const half of cell.split(terrain, weights)) if (upperOf(half) > weight) push(heap, half);
  }
  const upper = Math.max(weight, unsettled, heap.length > 0 ? upperOf(heap[0]) : 0);
  return { position, weight: position ? weight : 0, upper: upper * (1 + ROUNDING_MARGIN) };
}
