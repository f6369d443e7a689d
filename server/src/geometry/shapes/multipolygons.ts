import type { Layout, Relation } from "./family";
import { PartIndex } from "./part-index";
import { Outlined } from "./polygons";

/** Polygons with holes and parts, in the plane. */
export class Multipolygons extends Outlined {
  private readonly parts: PartIndex;

  constructor(layout: Layout, kind: number) {
    super(layout.points);
    this.parts = new PartIndex(layout, kind);
  }

  writeKeys(shape: number, keys: Float64Array, at: number): void {
    for (let key = 0; key < 4; key++) keys[at + key] = this.parts.nodes[this.parts.boxOf(shape) + key];
  }

  contains(shape: number, point: number): number {
    this.parts.probe[0] = this.points[3 * point];
    this.parts.probe[1] = this.points[3 * point + 1];
    return +this.parts.containsProbe(shape);
  }

  againstPoints(shape: number, bounds: Float64Array, at: number): Relation {
    return this.parts.againstBox(shape, bounds, at);
  }
}
