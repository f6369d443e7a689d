// Lists sets of targets so that whatever one item can meet, at any allowed position, lies within one of them.
// A set is listed in doubt too, so a bound over the list holds for every position.
import { INSIDE } from "../../geometry/shapes/family";
import { flagsOf, sumOf, thinned } from "../../numeric/lists";
import { Cell } from "./cell";
import { smallestCircle } from "./circle";
import { DiskTargets } from "./disk-targets";
import { Family } from "./family";
import type { Position } from "./ground";
import { visitByTurning } from "./heavy-sets";
import type { Placer } from "./placer";
import { Rim } from "./rim";

export interface Listing {
  readonly sets: readonly Int32Array[];
  /** For the sets whose position turned up on the way. */
  readonly positions: ReadonlyMap<Int32Array, Position>;
}

/** Up to this many targets in doubt, a cell's are tried all together. */
const FEW_CROSSING = 8;
/** After so many splits that settle nothing, a tie is looked for. After more, the cell is listed in doubt. */
const TIE_STALLS = 6;
const MOST_STALLS = 24;
const TIE_SPLITS = 200;
const RECENT_SETS = 3;

/** Whether a disk that holds these points surely holds one more. */
function canGrow(targets: DiskTargets, members: ArrayLike<number>, near: Int32Array): boolean {
  const { vectors, ground } = targets;
  const { x, y, z, chord } = smallestCircle(ground, vectors, members);
  const sure = targets.chord * (1 - 1e-9) - 1e-13 * (Math.abs(x) + Math.abs(y) + Math.abs(z));
  targets.work += 200 + 30 * members.length + 3 * near.length;
  if (chord > sure) return false;
  let held = 0;
  for (let i = 0; i < near.length; i++) {
    const dx = vectors[3 * near[i]] - x;
    const dy = vectors[3 * near[i] + 1] - y;
    const dz = vectors[3 * near[i] + 2] - z;
    held += +(dx * dx + dy * dy + dz * dz < sure * sure);
  }
  return held > members.length;
}

function listByTurning(
  targets: DiskTargets,
  ids: Int32Array,
  isOver: (entries: number) => boolean,
): Listing | undefined {
  const family = new Family(targets.count);
  const weights = new Float64Array(flagsOf(ids, targets.count));
  const visit = (members: ArrayLike<number>, near: Int32Array): void => {
    if (!family.has(members) && !canGrow(targets, members, near)) family.add(members);
  };
  const isDone = visitByTurning(targets, ids, weights, 0.5, visit, () => isOver(family.entries));
  return isDone ? { sets: family.sets, positions: new Map() } : undefined;
}

function listByCells(placer: Placer, ids: Int32Array, isOver: (entries: number) => boolean): Listing | undefined {
  const { targets } = placer;
  const tree = targets.treeOf(ids);
  const [family, settled, tried] = [0, 0, 0].map(() => new Family(targets.count));
  const positions = new Map<Int32Array, Position>();
  const settle = (members: number[], position: Position): void => {
    settled.add(members);
    if (family.add(targets.at(position, tree))) positions.set(family.sets.at(-1)!, position);
  };
  const isKnown = (members: number[]): boolean =>
    settled.has(members) ||
    family.sets.slice(-RECENT_SETS).some((set) => set.length >= members.length && family.isWithin(members, set));
  const halvesOf = (cell: Cell): Cell[] => {
    const { crossing, stalls } = cell;
    const isLast = cell.isTiny || stalls >= MOST_STALLS;
    if (crossing.length > FEW_CROSSING && stalls < TIE_STALLS && !isLast) return cell.split(placer);
    const members = cell.members();
    targets.work += 100 + 15 * members.length;
    if (members.length === 0 || isKnown(members)) return [];
    const sample = cell.sample();
    const isHeld = targets.allHold(crossing, sample) && (cell.zone === INSIDE || placer.allows(sample));
    const position = isHeld
      ? sample
      : tried.add(members) || stalls === TIE_STALLS
        ? placer.positionFor(members, stalls === TIE_STALLS ? TIE_SPLITS : 0)
        : undefined;
    if (position) return (settle(members, position), []);
    if (stalls >= TIE_STALLS || isLast) {
      for (const [i, one] of crossing.slice(0, 2 * FEW_CROSSING).entries()) {
        const other = crossing.find((id, k) => k > i && targets.areApart(one, id));
        if (other !== undefined) return [cell.without(placer, one), cell.without(placer, other)];
      }
    }
    if (!isLast) return cell.split(placer);
    settled.add(members);
    family.add(members);
    return [];
  };
  if (targets.outlying.length > 0) family.add(targets.outlying);
  const root = Cell.root(placer, targets.boxAround(ids), ids);
  const stack = root ? [root] : [];
  for (let step = 0, cell; (cell = stack.pop()); step++) {
    if (step % 64 === 0 && isOver(family.entries)) return undefined;
    stack.push(...halvesOf(cell));
  }
  return { sets: family.sets, positions };
}

function turns(placer: Placer): placer is Placer<DiskTargets> {
  const { targets, zone } = placer;
  return !zone && targets instanceof DiskTargets && targets.chord > 0 && Rim.suits(targets);
}

/** Roughly, from a sample of the targets' neighbours. */
export function listingWork(placer: Placer, ids: Int32Array): number {
  const { targets } = placer;
  const sample = thinned(ids, 64);
  const each = Array.from(sample, (id) => {
    const near = 1 + (targets.near(id).length * ids.length) / targets.count;
    return (turns(placer as Placer) ? 0 : 3000 * near) + 500 + 150 * near + 3 * near * near;
  });
  return (sumOf(each) * ids.length) / Math.max(1, sample.length);
}

/** Nothing if it is cut short. `isOver` hears how many entries the sets have so far. */
export function listAllSets(
  placer: Placer,
  ids: Int32Array,
  isOver: (entries: number) => boolean,
): Listing | undefined {
  if (ids.length === 0) return { sets: [], positions: new Map() };
  return turns(placer) ? listByTurning(placer.targets, ids, isOver) : listByCells(placer, ids, isOver);
}
