// Any disk can be moved, without losing a point, until one of its points is on its rim. So it is enough to turn a
// disk round each point, and see the others come and go.
import type { Vector } from "../../numeric/vector";
import type { DiskTargets } from "./disk-targets";
import { slackAt } from "./ground";

/** Angles are whole numbers below this. They rise with the true angle, but not in step with it. */
const TURN = 2 ** 32;
const QUARTER = TURN / 4;
/** An event is one number: its angle, then whether the point leaves, then the point's slot. */
const SLOTS = 2 ** 20;
const ANGLE_STEP = 2 * SLOTS;
const MOST_INSERTED = 32;

function bearingOf(x: number, y: number): number {
  const rise = y / (Math.abs(x) + Math.abs(y));
  return QUARTER * (x < 0 ? 2 - rise : y < 0 ? 4 + rise : rise);
}

/** One turn of a disk round a point on its rim. In doubt a point counts as held, so no set that exists is missed. */
export class Rim {
  /** The points held at angle 0. */
  readonly held: Int32Array;
  heldCount = 0;
  /** In order of angle: the id of a point that comes, or ~id of one that goes. */
  readonly events: Int32Array;
  eventCount = 0;
  private readonly keys: Float64Array;
  private readonly sorted: Float64Array;
  private readonly buckets: Int32Array;
  /** The middle of the circle that the centre runs on, then two radii of it at a right angle. */
  private readonly frame = new Float64Array(9);

  constructor(readonly targets: DiskTargets) {
    const most = Math.min(targets.count, SLOTS);
    this.held = new Int32Array(most);
    this.events = new Int32Array(2 * most);
    this.buckets = new Int32Array(2 * most + 1);
    this.keys = new Float64Array(2 * most);
    this.sorted = new Float64Array(2 * most);
  }

  /** Whether disks of this size can be turned, among so many neighbours. */
  static suits({ ground, chord }: DiskTargets, neighbours = 0): boolean {
    return neighbours < SLOTS && (!ground.isEarth || chord < 1.3);
  }

  /** Turns round the point among the first `count` of `ids`. */
  turn(point: number, ids: Int32Array, count = ids.length): void {
    const { targets, held, keys, frame } = this;
    const { vectors } = targets;
    const px = vectors[3 * point];
    const py = vectors[3 * point + 1];
    const pz = vectors[3 * point + 2];
    const slack = slackAt(px, py, pz, targets.chord);
    const chord = targets.chord + slack;
    const bend = targets.ground.isEarth ? (chord * chord) / 2 : 0;
    const swing = chord * Math.sqrt(1 - bend / 2);
    this.setFrame(px, py, pz, bend, swing);
    const perSwing = 1 / swing;
    const factor = ((1 - bend) / 2) * perSwing;
    let heldCount = 0;
    let eventCount = 0;
    for (let slot = 0; slot < count; slot++) {
      const x = vectors[3 * ids[slot]] - px;
      const y = vectors[3 * ids[slot] + 1] - py;
      const z = vectors[3 * ids[slot] + 2] - pz;
      const a = (x * frame[3] + y * frame[4] + z * frame[5]) * perSwing;
      const b = (x * frame[6] + y * frame[7] + z * frame[8]) * perSwing;
      // It is held while the direction u of the centre has u · (a, b) ≥ least.
      const least = (x * x + y * y + z * z) * factor - slack;
      const room = a * a + b * b - least * least;
      if (room <= 0) {
        if (least <= 0) held[heldCount++] = ids[slot];
        continue;
      }
      const side = Math.sqrt(room);
      const from = Math.ceil(bearingOf(least * a + side * b, least * b - side * a)) - 2;
      const to = Math.floor(bearingOf(least * a - side * b, least * b + side * a)) + 2;
      const [comes, goes] = [from < 0 ? from + TURN : from, to >= TURN ? to - TURN : to];
      // Widening may have closed the gap of an arc that is nearly whole.
      const isWhole = least < 0 && (goes - comes + TURN) % TURN < QUARTER;
      if (isWhole || comes > goes) held[heldCount++] = ids[slot];
      if (isWhole) continue;
      keys[eventCount++] = comes * ANGLE_STEP + slot;
      keys[eventCount++] = goes * ANGLE_STEP + SLOTS + slot;
    }
    this.heldCount = heldCount;
    this.eventCount = eventCount;
    this.sort();
    for (let i = 0; i < eventCount; i++) {
      const rest = this.sorted[i] - Math.floor(this.sorted[i] / ANGLE_STEP) * ANGLE_STEP;
      this.events[i] = rest < SLOTS ? ids[rest] : ~ids[rest - SLOTS];
    }
    targets.work += 50 + 5 * count + 12 * eventCount;
  }

  /** The centre half way from this event to the next. */
  centreAfter(event: number): Vector {
    const { sorted, eventCount, frame } = this;
    const from = eventCount > 0 ? sorted[event] / ANGLE_STEP : 0;
    const to =
      event + 1 < eventCount ? sorted[event + 1] / ANGLE_STEP : eventCount > 0 ? sorted[0] / ANGLE_STEP + TURN : 0;
    const angle = (((from + to) / 2) % TURN) / QUARTER;
    const y = angle < 1 ? angle : angle < 3 ? 2 - angle : angle - 4;
    const x = angle < 1 || angle >= 3 ? 1 - Math.abs(y) : Math.abs(y) - 1;
    const length = Math.sqrt(x * x + y * y);
    const along = (axis: number): number => frame[axis] + (x * frame[3 + axis] + y * frame[6 + axis]) / length;
    return [along(0), along(1), along(2)];
  }

  private setFrame(x: number, y: number, z: number, bend: number, swing: number): void {
    const { frame } = this;
    frame.fill(0);
    frame[0] = x * (1 - bend);
    frame[1] = y * (1 - bend);
    frame[2] = z * (1 - bend);
    if (!this.targets.ground.isEarth) return void (frame[3] = frame[7] = swing);
    const across = Math.sqrt(x * x + y * y);
    frame[3] = across > 0 ? (-y / across) * swing : swing;
    frame[4] = across > 0 ? (x / across) * swing : 0;
    frame[6] = -z * frame[4];
    frame[7] = z * frame[3];
    frame[8] = x * frame[4] - y * frame[3];
  }

  /** By buckets and then by insertion, which is several times as fast as the engine's sort. */
  private sort(): void {
    const { keys, sorted, buckets, eventCount } = this;
    const scale = (eventCount - 0.5) / (TURN * ANGLE_STEP);
    for (let i = 0; i <= eventCount; i++) buckets[i] = 0;
    for (let i = 0; i < eventCount; i++) buckets[((keys[i] * scale) | 0) + 1]++;
    for (let i = 1; i < eventCount; i++) buckets[i] += buckets[i - 1];
    for (let i = 0; i < eventCount; i++) sorted[buckets[(keys[i] * scale) | 0]++] = keys[i];
    for (let i = 0, start = 0; i < eventCount; start = buckets[i++])
      if (buckets[i] - start > MOST_INSERTED) sorted.subarray(start, buckets[i]).sort();
    for (let i = 1; i < eventCount; i++) {
      const key = sorted[i];
      let to = i;
      for (; to > 0 && sorted[to - 1] > key; to--) sorted[to] = sorted[to - 1];
      sorted[to] = key;
    }
  }
}
