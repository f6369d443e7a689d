// Slides the placed disks of an answer so that a smaller radius will do.
import type { Stage } from "../anywhere/pace";
import { NOTHING } from "./answer";
import type { Answer } from "./answer";
import { boxOfAll } from "./boxes";
import { Arranger } from "./layout";
import type { Circle, Layout } from "./layout";
import { offerCentres } from "./measure";
import { Sheet } from "./sheet";
import type { Standing } from "./standing";

/** For each circle. It presses the radius about half a percent below the one that covers. */
const PRESSURE = 0.05;
const TOLERANCE = 2e-5;
const FRESH_STARTS = 4;
const PATIENCE = 25;
/** A layout is polished if its strain is within this share of the lowest. */
const PROMISING = 0.002;

class Shrinking {
  private readonly arranger: Arranger;
  private readonly held: Circle[];
  private readonly first: Circle[];
  private readonly pressure: number;
  private lowest = Infinity;
  private readonly polished: number[] = [];

  constructor(
    private readonly standing: Standing,
    private readonly sheet: Sheet,
    private readonly answer: Answer,
    private readonly stage: Stage,
  ) {
    const { offsets, parameters } = sheet.question.instance.shapes;
    const arranger = (this.arranger = new Arranger(sheet, standing.random, stage.isOver, standing.charge));
    this.held = Array.from(answer.chosen, (shape) => {
      const [x, y] = parameters.subarray(offsets[shape]);
      return { ...arranger.circleOf({ kind: 0, x, y }), isHeld: true };
    });
    this.first = [...this.held, ...answer.disks.map((disk) => arranger.shaken(arranger.circleOf(disk), 1e-3))];
    this.pressure = PRESSURE * this.first.length;
  }

  /** Ends early once the radius has fallen so far that the sheet should be drawn anew. */
  run(isOnce: boolean): void {
    const { standing, stage, sheet } = this;
    let layout = this.relax(this.first, 1);
    this.polish(layout);
    while (!isOnce && !stage.isOver() && standing.value > 0.8 * sheet.chart.unit) {
      for (let i = 0; i < FRESH_STARTS && !stage.isOver(); i++) {
        const other = this.relax(this.fresh(), standing.value / sheet.chart.unit, layout.strain);
        if (other.strain < layout.strain) this.polish((layout = other));
      }
      for (let idle = 0; idle < PATIENCE && !stage.isOver(); idle++) {
        const other = this.relax(this.arranger.disturb(layout), layout.growth, layout.strain);
        if (other.strain < (1 - 1e-4) * layout.strain) idle = -1;
        if (other.strain < layout.strain) this.polish((layout = other));
      }
      layout = { ...layout, strain: Infinity };
    }
  }

  private relax(circles: readonly Circle[], growth: number, rival?: number): Layout {
    return this.arranger.relax(circles, { growth, pressure: this.pressure, rival, tolerance: TOLERANCE });
  }

  private fresh(): readonly Circle[] {
    const { arranger, held, first, standing } = this;
    const growth = standing.value / this.sheet.chart.unit;
    const own = first.slice(held.length);
    if (this.sheet.layers.length === 0) return first.map((circle) => arranger.shaken(circle, growth));
    const laid = arranger.honeycomb(own[0].kind, growth, first.length);
    const kept = arranger.trim(
      [...held, ...laid],
      growth,
      standing.random.next(),
      ({ length }) => length - first.length,
    );
    return first.map((circle, i) => ({ ...(kept[i] ?? circle), kind: circle.kind }));
  }

  /** Eases the pressure until the holes are gone. */
  private polish(layout: Layout): void {
    const { arranger, standing, sheet } = this;
    const { strain } = layout;
    if (
      strain > this.lowest * (1 + PROMISING) ||
      this.polished.some((other) => Math.abs(other - strain) < 2e-5 * strain)
    )
      return;
    this.lowest = Math.min(this.lowest, strain);
    this.polished.push(strain);
    for (let pressure = this.pressure / 8; pressure > this.pressure / 1e5; pressure /= 8) {
      layout = arranger.relax(layout.circles, {
        growth: layout.growth,
        pressure,
        tolerance: 1e-6 * Math.sqrt(pressure / this.pressure),
      });
      if (layout.strain / pressure >= (standing.value / sheet.chart.unit) * (1 - 2e-6)) return;
    }
    const disks = arranger.disksOf(layout.circles, 1e-5);
    if (disks)
      offerCentres(
        standing,
        { chosen: this.answer.chosen, disks },
        layout.growth * sheet.chart.unit * (1 + 5e-6),
        5e-6,
      );
  }
}

/** Starts from this answer, or else goes on from the best until the stage is over. */
export function shrink(standing: Standing, stage: Stage, from?: Answer): void {
  do {
    const { question, value } = standing;
    const answer = from ?? standing.answer;

    const sheet =
      answer.disks.length > 0 && !stage.isOver() && Sheet.of(question, NOTHING, boxOfAll(question.instance), value);
    if (!sheet) return;
    new Shrinking(standing, sheet, answer, stage).run(from !== undefined);
  } while (!from);
}
