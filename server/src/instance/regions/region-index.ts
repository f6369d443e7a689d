import { turned } from "../../numeric/longitudes";
import { orientation } from "../../numeric/orientation";
import { boxOf, edgesOf, type Box, type Edges } from "./edges";

/** Covers the rounding of a longitude that is moved by whole turns, many times over. */
const DEGREE_SLACK = 1e-11;
/** About how many more bands than one the mean edge is listed in. */
const BANDS_AN_EDGE = 3;

/** An edge that leaves the position asked about, by its far end. */
interface Spoke {
  readonly x: number;
  readonly y: number;
  readonly part: number;
}

/** Exact tests against the union of a multipolygon's parts. Level bands list the edges that run through them. */
export class RegionIndex {
  readonly edges: Edges;
  readonly box: Box;
  private readonly bandsPerUnit: number;
  /** Band i lists `listed` from `offsets[i]` up to `offsets[i + 1]`, part after part. */
  private readonly offsets: Uint32Array;
  private readonly listed: Uint32Array;
  /** What the last cast found: the edges through the position, and the parts that hold what lies just to its right. */
  private readonly touched: number[] = [];
  private readonly holding: number[] = [];

  constructor(
    outline: Float64Array,
    private readonly onEarth: boolean,
  ) {
    const { count, ends } = (this.edges = edgesOf(outline));
    const [, low, , high] = (this.box = boxOf(this.edges));
    let climbed = 0;
    for (let at = 0; at < ends.length; at += 4) climbed += (ends[at + 3] - ends[at + 1]) / (high - low);
    const bands = Math.ceil(Math.min(count, (BANDS_AN_EDGE * count) / climbed)) || 1;
    this.bandsPerUnit = Number.isFinite(bands / (high - low)) ? bands / (high - low) : 0;
    const offsets = (this.offsets = new Uint32Array(bands + 3));
    const visitAll = (visit: (band: number, edge: number) => void): void => {
      for (let edge = 0; edge < count; edge++) {
        const last = this.bandOf(ends[4 * edge + 3]);
        for (let band = this.bandOf(ends[4 * edge + 1]); band <= last; band++) visit(band, edge);
      }
    };
    visitAll((band) => offsets[band + 2]++);
    for (let band = 1; band < offsets.length; band++) offsets[band] += offsets[band - 1];
    const listed = (this.listed = new Uint32Array(offsets[bands + 2]));
    visitAll((band, edge) => (listed[offsets[band + 1]++] = edge));
  }

  /** With its edges. */
  holds(x: number, y: number): boolean {
    if (y < this.box[1] || y > this.box[3]) return false;
    // A pole is one place, which every corner at its latitude touches.
    if (this.onEarth && Math.abs(y) === 90) return true;
    for (let turns = this.firstTurn(x); turns <= this.lastTurn(x); turns++) {
      this.cast(turned(x, turns), y);
      if (this.touched.length + this.holding.length > 0) return true;
    }
    return false;
  }

  /** Without its edges. An edge that two parts share lies within their union. */
  surrounds(x: number, y: number): boolean {
    if (y < this.box[1] || y > this.box[3]) return false;
    if (this.onEarth && Math.abs(y) === 90) return this.widthAt(y) >= 360 - DEGREE_SLACK;
    const { ends, parts, partBoxes } = this.edges;
    const spokes: Spoke[] = [];
    const holding: number[] = [];
    for (let turns = this.firstTurn(x), shift = 0; turns <= this.lastTurn(x); turns++, shift += partBoxes.length) {
      const across = turned(x, turns);
      this.cast(across, y);
      for (const part of this.holding) holding.push(part + shift);
      for (const edge of this.touched) {
        for (let at = 4 * edge; at < 4 * edge + 4; at += 2) {
          if (ends[at] === across && ends[at + 1] === y) continue;
          spokes.push({ x: turned(ends[at], -turns), y: ends[at + 1], part: parts[edge] + shift });
        }
      }
    }
    return holding.length > 0 && (spokes.length === 0 || isHeldAllRound(x, y, spokes, new Set(holding)));
  }

  private firstTurn(x: number): number {
    return this.onEarth ? Math.ceil((this.box[0] - x - DEGREE_SLACK) / 360) + 0 : 0;
  }

  private lastTurn(x: number): number {
    if (this.onEarth) return (this.box[2] - x + DEGREE_SLACK) / 360;
    return x < this.box[0] || x > this.box[2] ? -1 : 0;
  }

  private bandOf(y: number): number {
    return Math.floor((y - this.box[1]) * this.bandsPerUnit) || 0;
  }

  /** The length of the edges that run along this level. */
  private widthAt(y: number): number {
    const { ends } = this.edges;
    let width = 0;
    for (let at = 0; at < ends.length; at += 4)
      if (ends[at + 1] === y && ends[at + 3] === y) width += Math.abs(ends[at + 2] - ends[at]);
    return width;
  }

  /** Counts the edges that cross the ray to the right, part by part. */
  private cast(x: number, y: number): void {
    const { touched, holding, listed } = this;
    const { ends, parts } = this.edges;
    while (touched.length > 0) touched.pop();
    while (holding.length > 0) holding.pop();
    const band = this.bandOf(y);
    for (let i = this.offsets[band], end = this.offsets[band + 1]; i < end; i++) {
      const edge = listed[i];
      const ax = ends[4 * edge];
      const ay = ends[4 * edge + 1];
      const bx = ends[4 * edge + 2];
      const by = ends[4 * edge + 3];
      if (y < ay || y > by || (x > ax && x > bx)) continue;
      const turn = x < ax && x < bx ? 1 : orientation(ax, ay, bx, by, x, y);
      if (turn === 0) touched.push(edge);
      if (turn <= 0 || y === by) continue;
      if (holding.length > 0 && holding[holding.length - 1] === parts[edge]) holding.pop();
      else holding.push(parts[edge]);
    }
  }
}

/** Walks once round the position, from just above its right. Each spoke leads into its part or out of it. */
function isHeldAllRound(x: number, y: number, spokes: Spoke[], holding: Set<number>): boolean {
  const halfOf = (spoke: Spoke): number => (spoke.y > y || (spoke.y === y && spoke.x < x) ? 0 : 1);
  const byAngle = (a: Spoke, b: Spoke): number => halfOf(a) - halfOf(b) || -orientation(x, y, a.x, a.y, b.x, b.y);
  return spokes.sort(byAngle).every((spoke, i) => {
    if (!holding.delete(spoke.part)) holding.add(spoke.part);
    return holding.size > 0 || (i + 1 < spokes.length && byAngle(spoke, spokes[i + 1]) === 0);
  });
}
