// Takes disks out of a cover, and slides the others to close the holes.
import type { Box } from "../../geometry/coverage/borders";
import type { Stage } from "../anywhere/pace";
import type { Disk } from "./answer";
import { byYield } from "./kinds";
import type { Kind } from "./kinds";
import { Arranger } from "./layout";
import type { Circle, Layout } from "./layout";
import type { Sheet } from "./sheet";
import type { Standing } from "./standing";

/** The search works with disks a little too small, which leaves room to round their centres. */
const SHRINK = 0.999;
/** A strain that is worth the exact check. */
const FITS = 2e-7;
/** For each circle, about the strain that `SHRINK` alone gives a cover that only just fits. */
const JUST_FITS = 1e-4;
const TOLERANCE = 0.01;
const FRESH_STARTS = 4;
/** So many changes in a row that gain nothing end a walk. */
const PATIENCE = 25;

function costOf(circles: readonly Circle[]): number {
  return circles.reduce((sum, { kind }) => sum + kind.cost, 0);
}

export class Thinning {
  private readonly arranger: Arranger;
  private readonly kinds: Kind[];
  private best: readonly Circle[];

  /** `window` is absent where the sheet has all of the areas. */
  constructor(
    private readonly standing: Standing,
    private readonly sheet: Sheet,
    disks: readonly Disk[],
    private readonly stage: Stage,
    private readonly onBetter: (disks: Disk[]) => void,
    private readonly window?: Box,
  ) {
    this.arranger = new Arranger(sheet, standing.random, stage.isOver, standing.charge);
    this.kinds = byYield(sheet.question.kinds).filter((kind) => !kind.isFenced || sheet.fenceOf(kind));
    this.best = disks.map((disk) => this.arranger.circleOf(disk));
  }

  run(staysNear: boolean): void {
    const { stage } = this;
    for (let stride = 1 + (this.best.length >> 5); !stage.isOver() && costOf(this.best) > 0;) {
      let layout = this.relax(this.cheapened(stride));
      for (let i = 0; i < FRESH_STARTS && layout.strain > FITS && !stage.isOver(); i++) {
        const other = this.relax(staysNear ? this.cheapened(stride) : this.fresh(stride), layout.strain);
        if (other.strain < layout.strain) layout = other;
      }
      if (stride === 1) layout = this.walk(layout);
      const isQuick = stride > 1 || layout.strain === 0;
      stride = !this.accepts(layout)
        ? Math.ceil(stride / 3)
        : isQuick
          ? Math.min(2 * stride, 1 + (this.best.length >> 4))
          : 1;
    }
  }

  private relax(circles: readonly Circle[], rival?: number): Layout {
    return this.arranger.relax(circles, { growth: SHRINK, enough: FITS, rival, tolerance: TOLERANCE });
  }

  private walk(layout: Layout): Layout {
    for (let idle = 0; idle < PATIENCE && layout.strain > FITS && !this.stage.isOver(); idle++) {
      const { random } = this.standing;
      const isMixed = this.kinds.length > 1 && random.below(3) === 0;
      const circles = isMixed ? this.trimmed(this.mixed(layout.circles), 1) : this.arranger.disturb(layout);
      const other = this.relax(circles, layout.strain);
      if (other.strain < 0.98 * layout.strain) idle = -1;
      if (other.strain < layout.strain) layout = other;
    }
    return layout;
  }

  /** Cheaper than the best, by about this many disks. */
  private trimmed(circles: readonly Circle[], stride: number): readonly Circle[] {
    const usual = costOf(this.best) / this.best.length;
    const most = costOf(this.best) * (1 - 1e-11) - (stride - 1) * usual;
    return this.arranger.trim(circles, SHRINK, this.standing.random.next(), (left) => (costOf(left) - most) / usual);
  }

  /** With some circles of another kind, or with one more in a hole. */
  private mixed(circles: readonly Circle[]): readonly Circle[] {
    const { random } = this.standing;
    const kind = this.kinds[random.below(this.kinds.length)];
    const hole = random.below(2) === 0 && this.arranger.drawHole(circles, SHRINK);
    if (hole) return [...circles, { kind, x: hole[0], y: hole[1] }];
    const changed = new Set(this.arranger.byUse(circles, SHRINK, 10).subarray(0, 1 + random.below(3)));
    return circles.map((circle, i) => (changed.has(i) ? { ...circle, kind } : circle));
  }

  private cheapened(stride: number): readonly Circle[] {
    const circles = this.best.map((circle) => this.arranger.shaken(circle, 1e-3));
    return this.trimmed(this.kinds.length > 1 ? this.mixed(circles) : circles, stride);
  }

  private fresh(stride: number): readonly Circle[] {
    const { random } = this.standing;
    const kind = this.kinds[random.below(2) * random.below(this.kinds.length)];
    const count = Math.ceil(costOf(this.best) / kind.cost) - stride;
    if (this.sheet.layers.length === 0 || !(count > 0 && count < 4 * this.best.length + 20))
      return this.cheapened(stride);
    return this.trimmed(this.arranger.honeycomb(kind, SHRINK, count), stride);
  }

  private accepts(layout: Layout): boolean {
    if (layout.strain > FITS) {
      if (layout.strain > JUST_FITS * layout.circles.length) return false;
      return [1e-4, 1e-6].some((room) => {
        layout = this.arranger.relax(layout.circles, { growth: 1 - room, enough: 1e-14, tolerance: TOLERANCE });
        const precisions = [0.1, 0.01, 1e-3, 1e-4, 1e-5, 1e-6].filter((precision) => precision >= room);
        return (
          layout.strain < 1e-8 * layout.circles.length &&
          precisions.some((precision) => this.passes(layout, precision, false))
        );
      });
    }
    if (this.passes(layout, 0.1, false) || this.passes(layout, 0.01, false)) return true;
    for (let round = 0; round < 6 && layout.strain <= FITS; round++) {
      if (this.passes(layout, 7e-4 / (1 + round * round), true)) return true;
      layout = this.arranger.relax(layout.circles, { growth: SHRINK, enough: 1e-10, tolerance: TOLERANCE });
    }
    return false;
  }

  private seemsToCover(disks: readonly Disk[]): boolean {
    const circles = disks.map((disk) => this.arranger.circleOf(disk));
    return this.arranger.strainOf(circles, 1 + 1e-9) < 1e-12;
  }

  /** Of a cover that only just fits, most disks still have room for fewer digits. */
  private shortened(disks: readonly Disk[]): Disk[] {
    const short = [...disks];
    for (const [i, own] of disks.entries()) {
      for (const precision of this.stage.isOver() ? [] : [1e-2, 1e-3, 1e-4]) {
        short[i] = this.sheet.question.kinds[own.kind].near([own.x, own.y], precision, 0) ?? own;
        if (this.seemsToCover(short)) break;
        short[i] = own;
      }
    }
    return short;
  }

  /** Rounds the centres and checks them exactly. A hole that the sheet did not show is pinned on it. */
  private passes({ circles }: Layout, precision: number, isLikely: boolean): boolean {
    const { arranger, sheet, standing, window } = this;
    const { question, fixed, chart, layers } = sheet;
    let disks = arranger.disksOf(circles, precision);
    if (!disks || !(costOf(circles) < costOf(this.best))) return false;
    if (!isLikely && !this.seemsToCover(disks)) return false;
    if (precision < 1e-4) disks = this.shortened(disks);
    const answer = { chosen: fixed.chosen, disks: [...fixed.disks, ...disks] };
    const holes = question.holes(answer, { spacing: disks.length > 0 ? circles[0].kind.span : 0, most: 40 }, window);
    standing.charge(1e4 * circles.length + layers.reduce((sum, { figure }) => sum + 50 * figure.edges.length, 0));
    for (const hole of holes) {
      const at = chart.draw(...hole.at);
      sheet.pins.push({
        at,
        demand: Math.max(1, ...layers.map(({ figure, demand }) => demand * +figure.holds(...at))),
      });
    }
    if (holes.length > 0 || !question.meetsPoints(answer)) return false;
    this.best = disks.map((disk) => arranger.circleOf(disk));
    this.onBetter(disks);
    return true;
  }
}
