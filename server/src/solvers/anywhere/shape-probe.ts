import { layOut } from "../../geometry/layout";
import { DEGREES_PER_KEY } from "../../geometry/shapes/family";
import type { Layout, Relation } from "../../geometry/shapes/family";
import { makeSearchable } from "../../geometry/tree/searchable";
import type { Searchable } from "../../geometry/tree/searchable";
import type { Tree } from "../../geometry/tree/tree";
import type { Geometry } from "../../instance/instance";
import type { SpaceTag } from "../../spaces/space";
import { spaceOf } from "../../spaces/space-of";
import type { Box, Position } from "./ground";

/** The solvers' own tests of 2D shapes, for a position or a box that moves. */
export class ShapeProbe {
  readonly layout: Layout;
  readonly side: Searchable;
  private readonly position = new Float64Array(2);
  /** All that the test of an outline reads of a tree's node. */
  private readonly node = { bounds: new Float64Array(10), stride: 0, holdsCopies: new Uint8Array(1) } as Tree;
  private readonly tag: SpaceTag;

  constructor({ space, dimension }: SpaceTag, shapes: Geometry["shapes"]) {
    this.tag = { space, dimension };
    this.layout = layOut({ space, dimension, shapes, points: { count: 1, coordinates: this.position } });
    this.side = makeSearchable(this.layout).points;
  }

  aim([x, y]: Position): void {
    this.position[0] = x;
    this.position[1] = y;
    spaceOf(this.tag).embed(this.position, 0, this.layout.points, 0);
  }

  holds(shape: number): boolean {
    return this.side.meets(shape, 0);
  }

  /** For a shape with corners. */
  relateOutline(shape: number, box: Box): Relation {
    const { bounds } = this.node;
    for (let i = 0; i < 4; i++) {
      bounds[i] = box[i];
      bounds[6 + i] = box[i] / DEGREES_PER_KEY;
    }
    return this.side.relate(shape, this.node, 0);
  }
}
