// What is left to cover within a window, drawn on a chart. It only guides a search, and need not be exact.
import type { Box } from "../../geometry/coverage/borders";
import { Coverage } from "../../geometry/coverage/coverage";
import type { Opening } from "../../geometry/coverage/coverage";
import type { Position } from "../anywhere/ground";
import { NOTHING } from "./answer";
import type { Answer, Disk } from "./answer";
import { boxesWithin, isInBox, widened } from "./boxes";
import { chartOf } from "./chart";
import type { Chart, Rim } from "./chart";
import { Figure } from "./figure";
import { spanOf } from "./kinds";
import type { Kind } from "./kinds";
import type { Question } from "./question";

/** A demand beyond this is drawn as if what is fixed gave nothing towards it. */
const MOST_LAYERS = 6;
/** On the earth, an edge is drawn in so many straight pieces that it is off by about this share of a radius. */
const MOST_SAG = 1e-4;

export interface Layer {
  readonly figure: Figure;
  readonly demand: number;
}

/** A single place to cover. */
export interface Pin {
  readonly at: Position;
  readonly demand: number;
}

export class Sheet {
  readonly layers: Layer[] = [];
  readonly pins: Pin[] = [];
  /** By kind. */
  readonly rims: Rim[];
  private readonly fences = new Map<Kind, Figure | undefined>();

  private constructor(
    readonly question: Question,
    readonly fixed: Answer,
    readonly window: Box,
    readonly chart: Chart,
  ) {
    const { instance, areas } = question;
    this.rims = question.kinds.map(({ radius }) => chart.rimOf(radius));
    const fixedCount = fixed.chosen.length + fixed.disks.length;
    areas.forEach((zone, area) => {
      const demand = question.demandOf(area);
      const boxes = boxesWithin(instance, zone, window);
      // What fewer than `depth` fixed shapes hold needs the rest of the demand.
      const deepest = Math.min(demand, fixedCount + 1);
      for (let depth = 1; depth <= Math.min(deepest, MOST_LAYERS); depth++) {
        const fewerThan = depth === MOST_LAYERS ? deepest : depth;
        const figure = this.figureOf(boxes.flatMap((box) => question.openings(area, fixed, box, fewerThan)));
        if (figure) this.layers.push({ figure, demand: demand - depth + 1 });
      }
    });
    const { coordinates } = instance.points;
    question.supplyOf(fixed).forEach((supply, point) => {
      const [x, y, demand] = [coordinates[2 * point], coordinates[2 * point + 1], question.needs[point] - supply];
      if (demand > 0 && isInBox(instance, window, x, y)) this.pins.push({ at: chart.draw(x, y), demand });
    });
  }

  /** Nothing if no chart can show the window or, where all that is left to cover lies around it, the middle. */
  static of(question: Question, fixed: Answer, window: Box, unit: number, middle = window): Sheet | undefined {
    const largest = Math.max(...question.kinds.map(({ radius }) => radius));
    const chart = chartOf(question.instance, middle, unit, largest);
    return chart && new Sheet(question, fixed, window, chart);
  }

  /** Where a fenced kind may stand. Nothing if that is nowhere near. */
  fenceOf(kind: Kind): Figure | undefined {
    if (!this.fences.has(kind)) {
      const { instance, areas, reaches } = this.question;
      const boxes = boxesWithin(instance, kind.zone, widened(instance, this.window, kind.span));
      // It is mostly the very zone that is covered, whose outline is at hand.
      const same = areas.findIndex((area, i) => !reaches[i] && kind.hasZoneOf(area));
      const openingsIn = (box: Box): Opening[] =>
        same < 0 ? new Coverage(instance, kind.zone, box).openings(1) : this.question.openings(same, NOTHING, box, 1);
      this.fences.set(kind, this.figureOf(boxes.flatMap(openingsIn)));
    }
    return this.fences.get(kind);
  }

  /** The disk for a circle, as `Kind.near` finds it. */
  diskAt(kind: Kind, x: number, y: number, precision: number): Disk | undefined {
    const { chart } = this;
    const own = chart.read(x, y, kind.radius);
    if (!kind.isFenced || kind.allows(...own)) return kind.near(own, precision, 0.1);
    const border = this.fenceOf(kind)?.nearest(...chart.draw(...own));
    return border && kind.near(chart.read(...border, 0), precision, 0.1);
  }

  private figureOf(openings: readonly Opening[]): Figure | undefined {
    const drawn = openings.map((opening) => ({ ...opening, rings: opening.rings.map((ring) => this.drawRing(ring)) }));
    return drawn.length > 0 ? new Figure(drawn) : undefined;
  }

  private drawRing(ring: readonly number[]): number[] {
    const { instance } = this.question;
    const longest =
      instance.space === "earth" ? Math.sqrt(200 * MOST_SAG * spanOf(instance, this.chart.unit)) : Infinity;
    const drawn: number[] = [];
    for (let at = 0; at < ring.length; at += 2) {
      const [x, y] = [ring[at], ring[at + 1]];
      const [across, up] = [ring[(at + 2) % ring.length] - x, ring[(at + 3) % ring.length] - y];
      const pieces = Math.ceil((Math.abs(across) + Math.abs(up)) / longest) || 1;
      for (let i = 0; i < pieces; i++) drawn.push(...this.chart.draw(x + (across * i) / pieces, y + (up * i) / pieces));
    }
    return drawn;
  }
}
