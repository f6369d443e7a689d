// Circles on a sheet that may slide, and the changes that a search tries on them.
import { sortedBy, upTo } from "../../numeric/lists";
import type { Random } from "../../numeric/random";
import type { Position } from "../anywhere/ground";
import type { Disk } from "./answer";
import { descend } from "./descent";
import { Exposure } from "./exposure";
import { drawPattern, layHoneycomb } from "./honeycomb";
import type { Kind } from "./kinds";
import type { Sheet } from "./sheet";

export interface Circle {
  readonly kind: Kind;
  readonly x: number;
  readonly y: number;
  /** A given disk, whose radius follows the others'. */
  readonly isHeld?: boolean;
}

export interface Layout {
  readonly circles: readonly Circle[];
  /** Multiplies every radius. */
  readonly growth: number;
  /** What it leaves uncovered, plus the pressure times the growth. */
  readonly strain: number;
}

export interface Relaxing {
  readonly growth: number;
  /** Lets the growth change, at this price. */
  readonly pressure?: number;
  /** The strain that is low enough, and one that it must be able to beat for the work to go on. */
  readonly enough?: number;
  readonly rival?: number;
  /** It ends when the strain falls by less than this share in several steps. */
  readonly tolerance: number;
}

/** Spread evenly over the unit disk. */
const PROBES = Array.from({ length: 49 }, (_, i) => [
  ((i % 7) - 3 + (Math.floor(i / 7) % 2) / 2) * 0.33,
  (Math.floor(i / 7) - 3) * 0.286,
]).filter(([x, y]) => x * x + y * y < 1);
/** How much more a centre beyond its fence counts than a pin that is missed by as much. */
const FENCE_WEIGHT = 8;
const MOST_STEPS = 3000;

export class Arranger {
  private readonly exposure: Exposure;

  constructor(
    readonly sheet: Sheet,
    readonly random: Random,
    private readonly isOver: () => boolean,
    private readonly charge: (work: number) => void,
  ) {
    this.exposure = new Exposure(sheet);
  }

  circleOf({ kind, x, y }: Disk): Circle {
    const own = this.sheet.question.kinds[kind];
    const [across, up] = this.sheet.chart.draw(x, y, own.radius);
    return { kind: own, x: across, y: up };
  }

  /** Nothing if one of them has nowhere to stand. */
  disksOf(circles: readonly Circle[], precision: number): Disk[] | undefined {
    const free = circles.filter(({ isHeld }) => !isHeld);
    const disks = free.flatMap(({ kind, x, y }) => this.sheet.diskAt(kind, x, y, precision) ?? []);
    this.charge(300 * free.length);
    return disks.length === free.length ? disks : undefined;
  }

  strainOf(circles: readonly Circle[], growth: number): number {
    return this.relax(circles, { growth, enough: Infinity, tolerance: 0 }).strain;
  }

  /** Slides the circles to where they leave the least uncovered. */
  relax(circles: readonly Circle[], options: Relaxing): Layout {
    const { growth, pressure = 0, enough = 0, rival = Infinity, tolerance } = options;
    const { exposure, sheet } = this;
    const count = circles.length;
    // The growth is the last number, scaled to be about as stiff as the others.
    const stiffness = 2 * Math.sqrt(count + 1);
    const numbers = new Float64Array(2 * count + 1);
    circles.forEach(({ x, y }, i) => numbers.set([x, y], 2 * i));
    const radii = new Float64Array(count);
    const rims = circles.map(({ kind }) => sheet.rims[kind.index]);
    const fences = circles.map(({ kind, isHeld }) => (kind.isFenced && !isHeld ? sheet.fenceOf(kind) : undefined));
    const objective = (at: Float64Array, slopes: Float64Array): number => {
      const grown = growth + at[2 * count] / stiffness;
      if (!(grown > 0)) return Infinity;
      for (let i = 0; i < count; i++)
        radii[i] = grown * rims[i].radiusAt(at[2 * i] * at[2 * i] + at[2 * i + 1] * at[2 * i + 1]);
      let strain = exposure.measure(at, radii) + pressure * grown;
      let slope = pressure;
      for (let i = 0; i < count; i++) {
        const x = at[2 * i];
        const y = at[2 * i + 1];
        const outward = 2 * grown * rims[i].slopeAt(x * x + y * y) * exposure.slopes[3 * i + 2];
        slope += (exposure.slopes[3 * i + 2] * radii[i]) / grown;
        slopes[2 * i] = circles[i].isHeld ? 0 : exposure.slopes[3 * i] + outward * x;
        slopes[2 * i + 1] = circles[i].isHeld ? 0 : exposure.slopes[3 * i + 1] + outward * y;
        if (!fences[i] || fences[i]!.holds(x, y)) continue;
        const [toX, toY] = fences[i]!.nearest(x, y);
        strain += FENCE_WEIGHT * ((x - toX) * (x - toX) + (y - toY) * (y - toY));
        slopes[2 * i] += 2 * FENCE_WEIGHT * (x - toX);
        slopes[2 * i + 1] += 2 * FENCE_WEIGHT * (y - toY);
        exposure.work += 100;
      }
      slopes[2 * count] = pressure > 0 ? slope / stiffness : 0;
      return strain;
    };
    let steps = 0;
    const strain = descend(objective, numbers, (value, fall) => {
      this.charge(exposure.work);
      exposure.work = 0;
      if (value <= enough || fall <= tolerance * value || value - 4 * fall > rival) return true;
      return ++steps > MOST_STEPS || this.isOver();
    });
    return {
      circles: circles.map((circle, i) => ({ ...circle, x: numbers[2 * i], y: numbers[2 * i + 1] })),
      growth: growth + numbers[2 * count] / stiffness,
      strain,
    };
  }

  /** On the border of a hole, and the likelier the longer that is. */
  drawHole(circles: readonly Circle[], growth: number): Position | undefined {
    const stretches: number[] = (this.exposure.stretches = []);
    this.strainOf(circles, growth);
    this.exposure.stretches = undefined;
    let found: Position | undefined;
    for (let at = 0, total = 0; at < stretches.length; at += 3)
      if (this.random.next() * (total += stretches[at + 2]) < stretches[at + 2])
        found = [stretches[at], stretches[at + 1]];
    return found;
  }

  /** The circles that may move, by about how much only each covers for its cost, least first. */
  byUse(circles: readonly Circle[], growth: number, noise: number): Int32Array {
    const { sheet, exposure, random } = this;
    this.strainOf(circles, growth);
    const { ofCircles, sides, ofPins } = exposure.nearness!;
    const radii = circles.map(({ kind, x, y }) => growth * sheet.rims[kind.index].radiusAt(x * x + y * y));
    const holds = (i: number, x: number, y: number): boolean =>
      (circles[i].x - x) * (circles[i].x - x) + (circles[i].y - y) * (circles[i].y - y) < radii[i] * radii[i];
    const uses = circles.map(({ x, y }, i) => {
      let use = 0.5;
      for (const [across, up] of PROBES) {
        const [atX, atY] = [x + radii[i] * across, y + radii[i] * up];
        let depth = 0;
        for (let at = ofCircles.offsets[i]; at < ofCircles.offsets[i + 1]; at++)
          depth += +holds(ofCircles.items[at], atX, atY);
        sheet.layers.forEach(({ figure, demand }, layer) => {
          if (depth < demand) use += sides[layer][i] < 0 ? +figure.holds(atX, atY) : sides[layer][i];
        });
      }
      return use * radii[i] * radii[i];
    });
    sheet.pins.forEach(({ at, demand }, pin) => {
      const holders = ofPins.items
        .subarray(ofPins.offsets[pin], ofPins.offsets[pin + 1])
        .filter((i) => holds(i, ...at));
      if (holders.length <= demand) for (const i of holders) uses[i]++;
    });
    this.charge(400 * circles.length + 20 * sheet.pins.length);
    const keys = uses.map((use, i) => (use * (1 + noise * random.next())) / (circles[i].kind.cost || 1e-300));
    return sortedBy(
      upTo(circles.length).filter((i) => !circles[i].isHeld),
      keys,
    );
  }

  /** Without the least useful circles, until `excess` gives nothing above 0: about how many are too many. */
  trim(
    circles: readonly Circle[],
    growth: number,
    noise: number,
    excess: (circles: readonly Circle[]) => number,
  ): readonly Circle[] {
    for (let many; (many = excess(circles)) > 0;) {
      const order = this.byUse(circles, growth, noise);
      if (order.length === 0) break;
      const { offsets, items } = this.exposure.nearness!.ofCircles;
      const gone = new Set<number>();
      // Neighbours may each be idle only because of the other.
      for (const i of order.subarray(0, Math.ceil(many / 2)))
        if (!items.subarray(offsets[i], offsets[i + 1]).some((other) => gone.has(other))) gone.add(i);
      circles = circles.filter((_, i) => !gone.has(i));
    }
    return circles;
  }

  /** With a circle of little use moved into a hole, or with those around a hole shaken. */
  disturb({ circles, growth }: Layout): Circle[] {
    const { random } = this;
    const free = circles.filter(({ isHeld }) => !isHeld);
    if (free.length === 0) return [...circles];
    const some = free[random.below(free.length)];
    const [x, y] = this.drawHole(circles, growth) ?? [some.x, some.y];
    if (random.below(2) === 0) {
      const [idle] = this.byUse(circles, growth, 8 * random.next());
      return circles.map((circle, i) => (i === idle ? this.shaken({ ...circle, x, y }, 0.3 * growth) : circle));
    }
    const [reach, force] = [growth * (2 + 4 * random.next()), growth * (0.3 + 0.7 * random.next())];
    const isNear = (circle: Circle): boolean =>
      (circle.x - x) * (circle.x - x) + (circle.y - y) * (circle.y - y) < reach * reach;
    return circles.map((circle) => (isNear(circle) ? this.shaken(circle, force) : circle));
  }

  shaken(circle: Circle, force: number): Circle {
    const [across, up] = [2 * this.random.next() - 1, 2 * this.random.next() - 1];
    return circle.isHeld ? circle : { ...circle, x: circle.x + force * across, y: circle.y + force * up };
  }

  /** A honeycomb at random, with at least `count` circles and not many more. */
  honeycomb(kind: Kind, growth: number, count: number): Circle[] {
    const { sheet, random } = this;
    let centres: number[] = [];
    let radius = growth * sheet.rims[kind.index].radiusAt(0) * (0.93 + 0.12 * random.next());
    const pattern = drawPattern(sheet, radius, random);
    for (let tries = 0; tries < 40 && centres.length < 2 * count; tries++, radius *= 0.9) {
      centres = layHoneycomb(sheet, { ...pattern, radius });
      this.charge(50 * centres.length + sheet.layers.reduce((sum, { figure }) => sum + figure.edges.length, 0));
    }
    return Array.from({ length: centres.length / 2 }, (_, i) =>
      this.shaken({ kind, x: centres[2 * i], y: centres[2 * i + 1] }, 1e-3),
    );
  }
}
