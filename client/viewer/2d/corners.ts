// The corners of typed regions, which can be dragged.
import type { Camera } from "../../../server/src/drawing/2d/camera";
import type { Projection } from "../../../server/src/drawing/2d/projection";
import { onScreen } from "../../../server/src/drawing/annotations/regions";
import { isRectangle } from "../../../server/src/drawing/moved-item";
import type { Palette } from "../../../server/src/drawing/palette";
import { clamp, type Outline, type Pen, rectangle } from "../../../server/src/drawing/pen";
import { ShapeKind } from "../../../server/src/instance/instance";
import { partsOf } from "../../../server/src/instance/rings";
import type { Action, Pair, Scene } from "../../../server/src/preview-protocol";
import { type Dragged, inFile, moveBetween } from "./drag";

export interface Corner {
  readonly region: number;
  readonly at: Pair;
  /** All the corners of its region. */
  readonly ring: Float64Array;
}

const REACH = 7;
const MOST_HANDLES = 300;

export function cornersOf({ regions = [] }: Scene): Corner[] {
  return regions.flatMap(({ outline, isTyped }, region) => {
    if (!isTyped) return [];
    const [[ring]] = partsOf(ShapeKind.Multipolygon, outline);
    return Array.from({ length: ring.length / 2 }, (_, i): Corner => ({
      region,
      ring,
      at: [ring[2 * i], ring[2 * i + 1]],
    }));
  });
}

export function cornerAt(
  corners: readonly Corner[],
  projection: Projection,
  camera: Camera,
  x: number,
  y: number,
): Corner | undefined {
  let [best, least]: [Corner | undefined, number] = [undefined, REACH];
  for (const corner of corners) {
    const at = onScreen(projection, camera, corner.at);
    const distance = Math.hypot(at[0] - x, at[1] - y);
    if (distance <= least) [best, least] = [corner, distance];
  }
  return best;
}

export function paintHandles(
  pen: Pen,
  corners: readonly Corner[],
  projection: Projection,
  camera: Camera,
  palette: Palette,
): void {
  const places = corners
    .map(({ at }) => onScreen(projection, camera, at))
    .filter(([x, y]) => x >= 0 && y >= 0 && x <= camera.width && y <= camera.height);
  if (places.length > MOST_HANDLES) return;
  const squares = places.map(([x, y]) => rectangle(x - 3, y - 3, x + 3, y + 3));
  pen.draw(squares, { fill: palette.background, stroke: palette.foreground });
}

export class CornerDrag implements Dragged {
  readonly cursor = "crosshair";
  private readonly start: Pair;
  private move: Pair = [0, 0];

  constructor(
    private readonly projection: Projection,
    camera: Camera,
    private readonly corner: Corner,
    x: number,
    y: number,
  ) {
    this.start = inFile(projection, camera, x, y);
  }

  to(camera: Camera, x: number, y: number): Action {
    this.move = moveBetween(this.start, this.projection, camera, x, y);
    return { kind: "corner", region: this.corner.region, corner: this.corner.at, move: this.move };
  }

  ghost(camera: Camera): Outline | undefined {
    const { ring, at } = this.corner;
    const isBox = isRectangle(ring);
    const moved = ring.map((value, i) => {
      const axis = i % 2;
      const follows = isBox ? value === at[axis] : ring[i - axis] === at[0] && ring[i - axis + 1] === at[1];
      const place = follows ? value + this.move[axis] : value;
      return axis === 1 && this.projection.scene.space === "earth" ? clamp(place, -90, 90) : place;
    });
    return this.projection.trace(ShapeKind.Polygon, moved, 0, moved.length, camera);
  }
}
