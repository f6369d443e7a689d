import type { ShapeKind } from "../../instance/instance";
import type { Scene } from "../../preview-protocol";
import { spaceOf } from "../../spaces/space-of";
import type { Palette } from "../palette";
import type { Area, Outline, Pen, Position, Size, Steps } from "../pen";
import { type Box, Camera } from "./camera";

/** A scene laid out in 2D: as it is, or through a map projection. */
export interface Projection {
  readonly scene: Scene;
  /** Names the plane. A viewpoint from one projection fits another only if they agree in this. */
  readonly key: string;
  /** x and y of each point. */
  readonly points: Float64Array;
  /** Least x, least y, greatest x and greatest y of each shape. Infinite for a halfplane. */
  readonly boxes: Float64Array;
  /** What "fit" shows. */
  readonly bounds: Box;
  /** The outline of a shape whose parameters run from `start` to `end`. Nothing if it is out of sight. */
  trace(kind: ShapeKind, parameters: Float64Array, start: number, end: number, camera: Camera): Outline | undefined;
  /** Where a shape's name and handle go, in the plane. */
  centre(shape: number, camera: Camera): Position;
  toPlane(position: Position): Position;
  toFile(position: Position): Position;
  /** What lies under the items: a grid or a map. */
  paintGround(pen: Pen, camera: Camera, palette: Palette): Steps;
  /** What lies over them: axes or a scale bar. */
  paintScale(pen: Pen, camera: Camera, palette: Palette): void;
  /** The part of the stage that the axes leave. */
  clearArea(camera: Camera): Area;
}

export function fittedCamera(projection: Projection, { width, height }: Size, box = projection.bounds): Camera {
  const padding = Math.min(28, 0.05 * Math.min(width, height));
  // The axes' width depends on their labels, and those on the camera.
  const rough = Camera.fitting(box, { left: 0, top: 0, right: width, bottom: height }, width, height);
  const { left, top, right, bottom } = projection.clearArea(rough);
  const area = { left: left + padding, top: top + padding, right: right - padding, bottom: bottom - padding };
  return Camera.fitting(box, area, width, height);
}

/** Between two positions as the file has them, in the unit of a radius. */
export function distanceIn({ scene }: Projection, a: Position, b: Position): number {
  return spaceOf(scene).distance(Float64Array.from(a), 0, Float64Array.from(b), 0);
}

export function outlineOf(projection: Projection, shape: number, camera: Camera): Outline | undefined {
  const { kinds, parameters, offsets } = projection.scene.shapes;
  return projection.trace(kinds[shape], parameters, offsets[shape], offsets[shape + 1], camera);
}

export function pointOnScreen({ points }: Projection, point: number, camera: Camera): Position {
  return [camera.screenX(points[2 * point]), camera.screenY(points[2 * point + 1])];
}

export function centreOnScreen(projection: Projection, shape: number, camera: Camera): Position {
  const [x, y] = projection.centre(shape, camera);
  return [camera.screenX(x), camera.screenY(y)];
}

/** Copies the ids of the points in `box` to `found`, from place `count` on, and gives the new count. */
export function collectPoints(
  { points }: Projection,
  ids: Int32Array,
  box: Box,
  found: Int32Array,
  count: number,
): number {
  const { minX, minY, maxX, maxY } = box;
  for (let i = 0; i < ids.length; i++) {
    const x = points[2 * ids[i]];
    const y = points[2 * ids[i] + 1];
    if (x >= minX && x <= maxX && y >= minY && y <= maxY) found[count++] = ids[i];
  }
  return count;
}

/** The same for the shapes whose boxes meet `box`. */
export function collectShapes(
  { boxes }: Projection,
  ids: Int32Array,
  box: Box,
  found: Int32Array,
  count: number,
): number {
  const { minX, minY, maxX, maxY } = box;
  for (let i = 0; i < ids.length; i++) {
    const at = 4 * ids[i];
    if (boxes[at] <= maxX && boxes[at + 2] >= minX && boxes[at + 1] <= maxY && boxes[at + 3] >= minY)
      found[count++] = ids[i];
  }
  return count;
}
