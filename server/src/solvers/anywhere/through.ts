// The best item that meets one given target.
import { keep, sumOf } from "../../numeric/lists";
import { DiskTargets } from "./disk-targets";
import type { Position } from "./ground";
import { heaviest } from "./heaviest";
import type { Kind, Offers, Site } from "./offers";
import { Rim } from "./rim";

/** An item that is thought of, with the targets that have a stake in it. */
export interface Proposal {
  readonly offer: number;
  readonly gain: number;
  readonly members: Int32Array;
  readonly position?: Position;
}

const SPLITS = 60;
const rims = new WeakMap<DiskTargets, Rim>();

export function rimOf(targets: DiskTargets): Rim {
  const rim = rims.get(targets) ?? new Rim(targets);
  rims.set(targets, rim);
  return rim;
}

function heaviestOnRim(rim: Rim, target: number, ids: Int32Array, stake: Float64Array): Int32Array {
  rim.turn(target, ids);
  const { events, eventCount } = rim;
  let [last, most] = [-1, 0];
  for (let k = 0, change = 0; k < eventCount; k++) {
    change += events[k] >= 0 ? stake[events[k]] : -stake[~events[k]];
    if (change > most) [last, most] = [k, change];
  }
  const held = new Set(rim.held.subarray(0, rim.heldCount));
  for (let k = 0; k <= last; k++) {
    if (events[k] >= 0) held.add(events[k]);
    else held.delete(~events[k]);
  }
  return Int32Array.from(held);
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
  if (targets instanceof DiskTargets && targets.chord > 0 && Rim.suits(targets, ids.length)) {
    const members = heaviestOnRim(rimOf(targets), target, ids, stake);
    const position = placer.positionFor(members, 0);
    if (position) return { offer, members, position, gain: sumOf(stake, members) };
  }
  return byCells(kind, target, ids, stake);
}

export function realize(offers: Offers, { offer, position }: Proposal): Site {
  return position ? offers.place(offers.kindOf(offer)!, position) : offers.given(offer);
}
