// How thickly items lie on the stage. It is measured where they are, so that a cluster counts as crowded.
import { clamp } from "../pen";
import { ROOMY } from "../styles";
import type { Camera } from "./camera";
import type { Projection } from "./projection";

/** The items in sight of all the layers that share a style. */
export type Crowd = readonly Int32Array[];

export interface Crowding {
  /** The shapes' mean size, and their heights added up, in pixels. */
  readonly size: number;
  readonly rows: number;
  /** Pixels of outline, and of filling, for each pixel of the part of the stage that they are in. */
  readonly lines: number;
  readonly depth: number;
}

const SAMPLE = 2000;
const GRID = 24;

export function countOf(crowd: Crowd): number {
  return crowd.reduce((sum, ids) => sum + ids.length, 0);
}

/** The usual distance between neighbouring points, in pixels. Points that coincide count once. */
export function spacingOf({ points }: Projection, camera: Camera, crowd: Crowd): number {
  const occupied = (cell: number): number => {
    const columns = Math.ceil(camera.width / cell) + 1;
    const cells = new Uint8Array(columns * (Math.ceil(camera.height / cell) + 1));
    let count = 0;
    for (const ids of crowd) {
      for (const index of ids) {
        const column = Math.floor(clamp(camera.screenX(points[2 * index]), 0, camera.width) / cell);
        const row = Math.floor(clamp(camera.screenY(points[2 * index + 1]), 0, camera.height) / cell);
        count += 1 - cells[row * columns + column];
        cells[row * columns + column] = 1;
      }
    }
    return count;
  };
  return 1.5 * ROOMY * Math.sqrt(occupied(1.5 * ROOMY) / occupied(1));
}

/** Estimated from a bounded sample of the shapes' boxes. */
export function crowdingOf({ boxes }: Projection, camera: Camera, crowd: Crowd): Crowding {
  const { width, height } = camera;
  const stride = Math.ceil(countOf(crowd) / SAMPLE);
  const occupied = new Uint8Array(GRID * GRID);
  const cell = (pixel: number, size: number): number => Math.min(GRID - 1, Math.floor((GRID * pixel) / size));
  let [sampled, widths, heights, areas] = [0, 0, 0, 0];
  for (const ids of crowd) {
    for (let i = 0; i < ids.length; i += stride, sampled++) {
      const at = 4 * ids[i];
      const left = clamp(camera.screenX(boxes[at]), 0, width);
      const right = clamp(camera.screenX(boxes[at + 2]), 0, width);
      const top = clamp(camera.screenY(boxes[at + 3]), 0, height);
      const bottom = clamp(camera.screenY(boxes[at + 1]), 0, height);
      widths += right - left;
      heights += bottom - top;
      areas += (right - left) * (bottom - top);
      for (let row = cell(top, height); row <= cell(bottom, height); row++) {
        occupied.fill(1, row * GRID + cell(left, width), row * GRID + cell(right, width) + 1);
      }
    }
  }
  const scale = countOf(crowd) / sampled;
  const pixels = (width * height * occupied.reduce((sum, flag) => sum + flag)) / occupied.length;
  return {
    size: (widths + heights) / 2 / sampled,
    rows: (heights + sampled) * scale,
    lines: (1.6 * (widths + heights) * scale) / pixels,
    depth: (0.8 * areas * scale) / pixels,
  };
}
