// The best item that meets one given target.
import { keep, sumOf } from "../../numeric/lists";
import type { Vector } from "../../numeric/vector";
import { DiskTargets } from "./disk-targets";
import type { Position } from "./ground";
import { heaviest } from "./heaviest";
import type { Column, Kind, Offers, Site } from "./offers";
import { Rim } from "./rim";

/** An item that is thought of, with the targets that have a stake in it. */
export interface Proposal {
  readonly offer: number;
  readonly gain: number;
  readonly members: Int32Array;
  readonly position?: Position;
}

/** An item that is thought of, whose targets are found only if it is taken. */
export interface Sketch {
  readonly gain: number;
  column(): Column;
}

interface Turned {
  readonly targets: DiskTargets;
  readonly gain: number;
  readonly centre: Vector;
}

const SPLITS = 60;
const rims = new WeakMap<DiskTargets, Rim>();

function rimOf(targets: DiskTargets): Rim {
  const rim = rims.get(targets) ?? new Rim(targets);
  rims.set(targets, rim);
  return rim;
}

/** Turns the disk round the target, if it can be. Returns the stake that it holds at best, and its centre then. */
function byTurning({ placer }: Kind, target: number, ids: Int32Array, stake: Float64Array): Turned | undefined {
  const { targets } = placer;
  if (!(targets instanceof DiskTargets && targets.chord > 0 && Rim.suits(targets, ids.length))) return undefined;
  const rim = rimOf(targets);
  rim.turn(target, ids);
  const { events, eventCount, held, heldCount } = rim;
  let [last, gain] = [eventCount - 1, 0];
  for (let k = 0, change = 0; k < eventCount; k++) {
    change += events[k] >= 0 ? stake[events[k]] : -stake[~events[k]];
    if (change <= gain) continue;
    last = k;
    gain = change;
  }
  for (let k = 0; k < heldCount; k++) gain += stake[held[k]];
  return { targets, gain, centre: rim.centreAfter(last) };
}

function byCells({ offer, placer }: Kind, target: number, ids: Int32Array, stake: Float64Array): Proposal {
  const { targets } = placer;
  const own = stake[target];
  const all = sumOf(stake, ids);
  // So heavy that no position without it counts.
  stake[target] = 2 * all;
  const hunt = { box: targets.boxOf(target), floor: 1.5 * all, splits: SPLITS };
  const position = heaviest(placer, ids, stake, hunt).position ?? placer.reach(target).position!;
  stake[target] = own;
  targets.aim(position);
  const members = keep(ids, (id) => targets.holds(id));
  return { offer, members, position, gain: sumOf(stake, members) };
}

/** An item of this kind that meets the target, which it must be able to and which has a stake, and much more stake. */
export function bestThrough(kind: Kind, target: number, stake: Float64Array): Proposal {
  const { offer, placer } = kind;
  const { targets } = placer;
  const ids = keep(targets.near(target), (id) => stake[id] > 0);
  const turned = byTurning(kind, target, ids, stake);
  const members = turned?.targets.around(turned.centre, ids);
  const position = members?.includes(target) && placer.positionFor(members, 0);
  return members && position
    ? { offer, members, position, gain: sumOf(stake, members) }
    : byCells(kind, target, ids, stake);
}

/** The same among these of the targets `near` it, and sooner, since a disk gets no exact position yet. */
export function sketchThrough(
  kind: Kind,
  target: number,
  ids: Int32Array,
  stake: Float64Array,
  near: Int32Array,
): Sketch {
  const { offer, placer } = kind;
  const turned = byTurning(kind, target, ids, stake);
  if (turned && (!placer.zone || placer.allows(placer.targets.ground.positionOf(...turned.centre))))
    return { gain: turned.gain, column: () => ({ offer, members: turned.targets.around(turned.centre, near) }) };
  const { gain, position } = byCells(kind, target, ids, stake);
  return { gain, column: () => ({ offer, position, members: placer.targets.at(position!).slice() }) };
}

export function realize(offers: Offers, { offer, position }: Proposal): Site {
  return position ? offers.place(offers.kindOf(offer)!, position) : offers.given(offer);
}
