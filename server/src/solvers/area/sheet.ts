// What is left to cover within a window, drawn on a chart. It only guides a search, and need not be exact.
import type { Box } from "../../geometry/coverage/borders";
import { Coverage, outlineOf } from "../../geometry/coverage/coverage";
import type { Opening } from "../../geometry/coverage/coverage";
import { RegionIndex } from "../../instance/regions/region-index";
import { signedArea } from "../../instance/rings";
import { upTo } from "../../numeric/lists";
import { BoxTree } from "../anywhere/box-tree";
import type { Position } from "../anywhere/ground";
import type { Answer, Disk } from "./answer";
import { boxesWithin, isInBox, widened } from "./boxes";
import { chartOf } from "./chart";
import type { Chart, Rim } from "./chart";
import { spanOf } from "./kinds";
import type { Kind } from "./kinds";
import type { Question } from "./question";

/** A demand beyond this is drawn as if what is fixed gave nothing towards it. */
const MOST_LAYERS = 6;
/** On the earth, an edge is drawn in so many straight pieces that it is off by about this share of a radius. */
const MOST_SAG = 1e-4;

/** A part of the chart. */
export class Figure {
  /** Four numbers an edge, from one end to the other, with the figure to its left. */
  readonly edges: Float64Array;
  readonly size: number;
  private readonly index: RegionIndex;
  private built?: BoxTree;
  private readonly found: Int32Array;

  constructor(openings: readonly Opening[]) {
    const rings = openings.flatMap((opening) => opening.rings);
    const edges = (this.edges = new Float64Array(2 * rings.reduce((sum, ring) => sum + ring.length, 0)));
    let at = 0;
    for (const ring of rings)
      for (let i = 0; i < ring.length; i += 2) for (let j = 0; j < 4; j++) edges[at++] = ring[(i + j) % ring.length];
    this.size = rings.reduce((sum, ring) => sum + signedArea(ring), 0);
    this.index = new RegionIndex(outlineOf(openings), false);
    this.found = new Int32Array(edges.length / 4 + 1);
  }

  holds(x: number, y: number): boolean {
    return this.index.holds(x, y);
  }

  /** The edges that may come this near, until the next query. */
  edgesNear(x: number, y: number, reach: number): Int32Array {
    const { edges, found } = this;
    if (!this.built) {
      const boxes = new Float64Array(1.5 * edges.length);
      for (let edge = 0; 4 * edge < edges.length; edge++) {
        const [ax, ay, bx, by] = edges.subarray(4 * edge, 4 * edge + 4);
        boxes.set([Math.min(ax, bx), Math.max(ax, bx), Math.min(ay, by), Math.max(ay, by)], 6 * edge);
      }
      this.built = new BoxTree(boxes, upTo(edges.length / 4));
    }
    return found.subarray(
      0,
      this.built.meeting(Float64Array.of(x - reach, x + reach, y - reach, y + reach, 0, 0), 0, found),
    );
  }

  /** The nearest place of its border. */
  nearest(x: number, y: number): Position {
    const { edges } = this;
    let [best, least] = [[x, y] as Position, Infinity];
    for (let reach = 1 / 64; reach < 1e30; reach *= 4) {
      for (const edge of this.edgesNear(x, y, reach)) {
        const [ax, ay] = [edges[4 * edge], edges[4 * edge + 1]];
        const [ex, ey] = [edges[4 * edge + 2] - ax, edges[4 * edge + 3] - ay];
        const t = Math.max(0, Math.min(1, ((x - ax) * ex + (y - ay) * ey) / (ex * ex + ey * ey) || 0));
        const squared = (ax + t * ex - x) * (ax + t * ex - x) + (ay + t * ey - y) * (ay + t * ey - y);
        if (squared < least) [best, least] = [[ax + t * ex, ay + t * ey], squared];
      }
      if (least <= reach * reach) break;
    }
    return best;
  }
}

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
      const coverages = boxesWithin(instance, zone, window).map((box) => question.coverage(area, fixed, box));
      // What fewer than `depth` fixed shapes hold needs the rest of the demand.
      const deepest = Math.min(demand, fixedCount + 1);
      for (let depth = 1; depth <= Math.min(deepest, MOST_LAYERS); depth++) {
        const figure = this.figureOf(coverages, depth === MOST_LAYERS ? deepest : depth);
        if (figure) this.layers.push({ figure, demand: demand - depth + 1 });
      }
    });
    const { coordinates } = instance.points;
    question.supplyOf(fixed).forEach((supply, point) => {
      const [x, y, demand] = [coordinates[2 * point], coordinates[2 * point + 1], question.needs[point] - supply];
      if (demand > 0 && isInBox(instance, window, x, y)) this.pins.push({ at: chart.draw(x, y), demand });
    });
  }

  /** Nothing if no chart can show the window. */
  static of(question: Question, fixed: Answer, window: Box, unit: number): Sheet | undefined {
    const largest = Math.max(...question.kinds.map(({ radius }) => radius));
    const chart = chartOf(question.instance, window, unit, largest);
    return chart && new Sheet(question, fixed, window, chart);
  }

  /** Where a fenced kind may stand. Nothing if that is nowhere near. */
  fenceOf(kind: Kind): Figure | undefined {
    if (!this.fences.has(kind)) {
      const { instance } = this.question;
      const boxes = boxesWithin(instance, kind.zone, widened(instance, this.window, kind.span));
      this.fences.set(
        kind,
        this.figureOf(
          boxes.map((box) => new Coverage(instance, kind.zone, box)),
          1,
        ),
      );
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

  private figureOf(coverages: readonly Coverage[], depth: number): Figure | undefined {
    const openings = coverages.flatMap((coverage) => coverage.openings(depth));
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
