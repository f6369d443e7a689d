import { CROSSING, INSIDE, OUTSIDE } from "./family";
import type { Layout, Relation, ShapeFamily } from "./family";
import { boxesMiss, ON_BOUNDARY, RingIndex } from "./ring-index";

/** Shapes in the plane whose keys are their bounding box. */
export abstract class Outlined implements ShapeFamily {
  readonly keyCount = 4;
  readonly keyAxes = [0, 0, 1, 1];

  constructor(protected readonly points: Float64Array) {}

  abstract writeKeys(shape: number, keys: Float64Array, at: number): void;
  abstract contains(shape: number, point: number): number;
  abstract againstPoints(shape: number, bounds: Float64Array, at: number): Relation;

  writeBox(shape: number, box: Float64Array): void {
    this.writeKeys(shape, box, 0);
    box[4] = box[5] = 0;
  }

  againstShapes(point: number, bounds: Float64Array, at: number): Relation {
    const x = this.points[3 * point];
    const y = this.points[3 * point + 1];
    return x < bounds[at] || x > bounds[at + 3] || y < bounds[at + 4] || y > bounds[at + 7] ? OUTSIDE : CROSSING;
  }
}

/** Polygons of one ring, which has the shape's number. */
export class Polygons extends Outlined {
  private readonly rings: RingIndex;

  constructor({ points, kinds, offsets, parameters }: Layout, kind: number) {
    super(points);
    const ends = new Uint32Array(kinds.length).map((_, shape) => offsets[kinds[shape] === kind ? shape + 1 : shape]);
    this.rings = new RingIndex(parameters, offsets, ends);
  }

  writeKeys(shape: number, keys: Float64Array, at: number): void {
    for (let key = 0; key < 4; key++) keys[at + key] = this.rings.chains[this.rings.boxOf(shape) + key];
  }

  contains(shape: number, point: number): number {
    this.rings.probe[0] = this.points[3 * point];
    this.rings.probe[1] = this.points[3 * point + 1];
    return +this.containsProbe(shape);
  }

  againstPoints(shape: number, bounds: Float64Array, at: number): Relation {
    const { rings } = this;
    if (boxesMiss(rings.chains, rings.boxOf(shape), bounds, at)) return OUTSIDE;
    if (rings.mayTouch(shape, bounds, at)) return CROSSING;
    rings.probe[0] = bounds[at];
    rings.probe[1] = bounds[at + 2];
    return this.containsProbe(shape) ? INSIDE : OUTSIDE;
  }

  private containsProbe(shape: number): boolean {
    const crossings = this.rings.crossings(shape);
    return crossings >= ON_BOUNDARY || crossings % 2 === 1;
  }
}
