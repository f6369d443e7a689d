// When the camera moves by itself, and where to.
import { type Box, Camera, encloses, Extent, overlap } from "../../../server/src/drawing/2d/camera";
import { fittedCamera, outlineOf, type Projection } from "../../../server/src/drawing/2d/projection";
import { signedDistance } from "../../../server/src/drawing/outlines";
import type { Size } from "../../../server/src/drawing/pen";
import type { ItemRun } from "../../../server/src/preview-protocol";
import type { Viewpoint } from "../view";

/** In a close-up, about this many items of a side are on the stage. */
const CLOSE_UP_ITEMS = 40;

export function restoreCamera(
  projection: Projection,
  viewpoint: Viewpoint | undefined,
  { width, height }: Size,
): Camera | undefined {
  if (viewpoint?.kind !== projection.key || !viewpoint.moved) return undefined;
  const [left, top, scale] = viewpoint.numbers;
  return new Camera(left, top, scale, width, height);
}

/** A view that the user chose stays while it shows anything. A fitted one stays while it still fits. */
export function needsRefit(projection: Projection, camera: Camera, moved: boolean): boolean {
  if (moved) return !overlap(projection.bounds, camera.box);
  return (
    !encloses(clearBox(projection, camera), projection.bounds) ||
    fittedCamera(projection, camera).scale > 2 * camera.scale
  );
}

/** `camera` itself, if it shows the items well enough. */
export function cameraOnto(projection: Projection, camera: Camera, run: ItemRun, closeUp: boolean): Camera {
  const extent = extentOf(projection, camera, run);
  if (extent.empty) return camera;
  const framed = fittedCamera(projection, camera, extent);
  const isDot = extent.minX === extent.maxX && extent.minY === extent.maxY;
  const closer = fittedCamera(projection, camera).scale * Math.sqrt(projection.scene[run.side].count / CLOSE_UP_ITEMS);
  const wanted = closeUp ? Math.max(camera.scale, closer) : camera.scale;
  const scale = isDot ? wanted : Math.min(wanted, framed.scale);
  if (scale <= camera.scale && isInSight(projection, camera, run, extent)) return camera;
  const zoomed = camera.zoomed(scale / camera.scale, 0, 0, 0);
  return zoomed.centredOn(extent.minX / 2 + extent.maxX / 2, extent.minY / 2 + extent.maxY / 2);
}

function isInSight(projection: Projection, camera: Camera, { side, index, count }: ItemRun, extent: Box): boolean {
  if (
    !overlap(extent, clearBox(projection, camera)) &&
    !(side === "shapes" && projection.boxes[4 * index] === -Infinity)
  )
    return false;
  if (side === "points" || count > 1) return true;
  const outline = outlineOf(projection, index, camera);
  const { width, height } = camera;
  return outline !== undefined && signedDistance(outline, width / 2, height / 2) < Math.max(width, height) / 2;
}

function extentOf(projection: Projection, camera: Camera, { side, index, count }: ItemRun): Extent {
  if (side === "points") return new Extent().addAll(projection.points.subarray(2 * index, 2 * (index + count)));
  const extent = new Extent().addAll(projection.boxes.subarray(4 * index, 4 * (index + count)));
  return extent.empty ? extent.add(...projection.centre(index, camera)) : extent;
}

function clearBox(projection: Projection, camera: Camera): Box {
  const { left, top, right, bottom } = projection.clearArea(camera);
  return {
    minX: camera.planeX(left),
    minY: camera.planeY(bottom),
    maxX: camera.planeX(right),
    maxY: camera.planeY(top),
  };
}
