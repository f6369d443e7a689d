// The area of what some parts hold and others do not, however they overlap. A level line sweeps upwards, and between
// two corners or crossings the width that it finds changes evenly.
import { cosLatitude, RADIANS_PER_DEGREE } from "../../numeric/arithmetic";
import { sortedBy, upTo } from "../../numeric/lists";
import { NumberList } from "../../numeric/number-list";
import { EARTH_RADIUS_METRES } from "../../spaces/earth";
import { edgesOf, type Edges } from "./edges";

/** A width below this share of its coordinates is rounding. */
const NOISE = 1e-14;
/** Simpson's rule is exact to ten digits over so many degrees of latitude. */
const MOST_DEGREES = 1;
const SQUARE_METRES_A_DEGREE = (EARTH_RADIUS_METRES * RADIANS_PER_DEGREE) ** 2;
const ONE_TURN = Float64Array.of(4, 1, -180, -90, 180, -90, 180, 90, -180, 90);

/** `Within` is one turn of longitudes, so that what is drawn on both sides of the date line counts once. */
enum Role {
  Inside,
  Outside,
  Within,
}

/** Between two levels, with the x of its sides at each. The next one overwrites it. */
export interface Trapezoid {
  low: number;
  high: number;
  lowLeft: number;
  lowRight: number;
  highLeft: number;
  highRight: number;
}

export interface SweepOptions {
  /** The sweep stops once it has found more than this. */
  readonly enough?: number;
  /** Gets each piece, with the area of all up to and including it. */
  readonly visit?: (piece: Trapezoid, area: number) => void;
}

/** In square metres on the earth. */
export function sweptArea(
  inside: Edges,
  outside: readonly Edges[],
  onEarth: boolean,
  { enough = Infinity, visit }: SweepOptions = {},
): number {
  const sweep = new Sweep(onEarth, visit);
  sweep.add(inside, Role.Inside);
  for (const edges of outside) sweep.add(edges, Role.Outside);
  if (onEarth) sweep.add(edgesOf(ONE_TURN), Role.Within);
  return sweep.run(enough);
}

class Sweep {
  private readonly ends = new NumberList(Float64Array);
  private readonly parts = new NumberList(Uint32Array);
  private readonly roles = new NumberList(Uint8Array);
  /** The edges that the line meets, from left to right. */
  private readonly active: number[] = [];
  private readonly keys: number[] = [];
  private isOdd = new Uint8Array();
  private readonly depths = new Int32Array(3);
  private readonly piece: Trapezoid = { low: 0, high: 0, lowLeft: 0, lowRight: 0, highLeft: 0, highRight: 0 };
  private area = 0;

  constructor(
    private readonly onEarth: boolean,
    private readonly visit: SweepOptions["visit"],
  ) {}

  add({ count, ends, parts, partBoxes }: Edges, role: Role): void {
    const repeats = this.onEarth && role !== Role.Within;
    for (let first = 0, end = 0; first < count; first = end) {
      while (end < count && parts[end] === parts[first]) end++;
      const last = repeats ? Math.ceil((180 - partBoxes[4 * parts[first]]) / 360) - 1 : 0;
      const start = repeats ? Math.floor((-180 - partBoxes[4 * parts[first] + 2]) / 360) + 1 : 0;
      for (let turns = start; turns <= last; turns++) {
        for (let at = 4 * first; at < 4 * end; at += 4) {
          if (ends[at + 1] === ends[at + 3]) continue;
          for (let i = 0; i < 4; i++) this.ends.push(ends[at + i] + (i % 2 === 0 ? 360 * turns : 0));
          this.parts.push(this.roles.length);
        }
        this.roles.push(role);
      }
    }
  }

  run(enough: number): number {
    const { active } = this;
    const ends = this.ends.finish();
    this.isOdd = new Uint8Array(this.roles.length);
    const lows = new Float64Array(this.parts.length).map((_, edge) => ends[4 * edge + 1]);
    const order = sortedBy(upTo(lows.length), lows);
    for (let next = 0, y = lows[order[0]]; y < Infinity && this.area <= enough;) {
      while (next < order.length && lows[order[next]] <= y) active.push(order[next++]);
      let top = next < order.length ? lows[order[next]] : Infinity;
      let kept = 0;
      for (const edge of active) {
        if (ends[4 * edge + 3] <= y) continue;
        active[kept++] = edge;
        top = Math.min(top, ends[4 * edge + 3]);
      }
      active.length = kept;
      if (kept > 0 && this.onEarth) top = Math.min(top, y + MOST_DEGREES);
      if (kept > 0) this.slab(y, top);
      y = top;
    }
    return this.area;
  }

  private xAt(edge: number, y: number): number {
    const ends = this.ends.values;
    const at = 4 * edge;
    if (y === ends[at + 3]) return ends[at + 2];
    return ends[at] + (ends[at + 2] - ends[at]) * ((y - ends[at + 1]) / (ends[at + 3] - ends[at + 1]));
  }

  /** By insertion, since the order seldom changes. */
  private sortAt(y: number, onSwap?: (left: number, right: number) => void): void {
    const { active, keys } = this;
    for (let i = 0; i < active.length; i++) {
      const edge = active[i];
      const key = this.xAt(edge, y);
      let at = i;
      for (; at > 0 && keys[at - 1] > key; at--) {
        onSwap?.(active[at - 1], edge);
        active[at] = active[at - 1];
        keys[at] = keys[at - 1];
      }
      active[at] = edge;
      keys[at] = key;
    }
  }

  private slab(low: number, high: number): void {
    const levels = [low, high];
    this.sortAt(low);
    this.sortAt(high, (left, right) => {
      const before = this.xAt(right, low) - this.xAt(left, low);
      const after = this.xAt(left, high) - this.xAt(right, high);
      if (Math.min(before, after) > NOISE * Math.abs(this.xAt(left, low)))
        levels.push(low + ((high - low) * before) / (before + after));
    });
    levels.sort((a, b) => a - b);
    for (let i = 1; i < levels.length; i++) this.addTrapezoids(levels[i - 1], levels[i]);
  }

  /** Between two levels with no crossing between them. */
  private addTrapezoids(low: number, high: number): void {
    const { active, keys, isOdd, depths, piece } = this;
    const middle = low / 2 + high / 2;
    this.sortAt(middle);
    // What the width at each level counts for.
    const [below, above] = [low, high].map((y) =>
      this.onEarth ? (SQUARE_METRES_A_DEGREE * (cosLatitude(y) + 2 * cosLatitude(middle))) / 6 : 0.5,
    );
    [piece.low, piece.high] = [low, high];
    for (let i = 0, entered = -1; i < active.length; i++) {
      const part = this.parts.values[active[i]];
      isOdd[part] ^= 1;
      depths[this.roles.values[part]] += isOdd[part] ? 1 : -1;
      const isHeld = depths[Role.Inside] > 0 && depths[Role.Outside] === 0 && depths[Role.Within] === +this.onEarth;
      if (isHeld && entered < 0) entered = i;
      if (isHeld || entered < 0) continue;
      if (keys[i] - keys[entered] > NOISE * this.magnitudeOf(active[i])) {
        piece.lowLeft = this.xAt(active[entered], low);
        piece.lowRight = this.xAt(active[i], low);
        piece.highLeft = this.xAt(active[entered], high);
        piece.highRight = this.xAt(active[i], high);
        this.area +=
          (high - low) * (below * (piece.lowRight - piece.lowLeft) + above * (piece.highRight - piece.highLeft));
        this.visit?.(piece, this.area);
      }
      entered = -1;
    }
  }

  /** How large the numbers are whose rounding moves the edge sideways. */
  private magnitudeOf(edge: number): number {
    const ends = this.ends.values;
    const at = 4 * edge;
    const lean = Math.abs(ends[at + 2] - ends[at]) / (ends[at + 3] - ends[at + 1]);
    return Math.abs(ends[at]) + Math.abs(ends[at + 2]) + lean * Math.abs(ends[at + 1]);
  }
}
