// Crowds are shaded by density: each pixel is the darker the more items lie on it.
import { clamp, inLots, type Outline, type Raster, type Size, type Steps } from "../pen";
import { Camera } from "./camera";
import { outlineOf, type Projection } from "./projection";

/** The opacity where one item lies, and where the most do. */
export type Tones = readonly [number, number];

/** Rows of pixels that one layer may fill. Past this, shapes that lie close together stand in for each other. */
const ROW_BUDGET = 2_000_000;
const NEIGHBOURHOOD = 16;
const SIZE_CLASSES = 6;
/** A shape narrower than this is filled as its box. */
const SLIVER = 2.5;
const MOST_PIXELS = 2_500_000;

/** Each row holds the changes of depth from one pixel to the next, so filling a span costs the same at any length. */
export class Depths {
  private readonly stride: number;
  private readonly cells: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.stride = width + 2;
    this.cells = new Float32Array(this.stride * height);
  }

  addBox(left: number, top: number, right: number, bottom: number, weight: number): void {
    const last = Math.min(this.height, bottom);
    for (let row = Math.max(0, Math.floor(top)); row < last; row++) {
      const share = weight * (Math.min(bottom, row + 1) - Math.max(top, row));
      this.addEdge(row, left, share);
      this.addEdge(row, right, -share);
    }
  }

  addOutline(outline: Outline, weight: number): void {
    if ("parts" in outline) return outline.parts.forEach((part) => this.addOutline(part, weight));
    if (!("radius" in outline)) {
      // A hole winds against the ring around it, which has the larger area.
      const sign = Math.sign(outline.rings.reduce((sum, ring) => sum + twiceArea(ring), 0));
      return outline.rings.forEach((ring) => this.addRing(ring, sign * weight));
    }
    const { x, y, radius } = outline;
    const last = Math.min(this.height, y + radius - 0.5);
    for (let row = Math.max(0, Math.ceil(y - radius - 0.5)); row < last; row++) {
      const half = Math.sqrt(Math.max(0, radius * radius - (row + 0.5 - y) ** 2));
      this.addEdge(row, x - half, weight);
      this.addEdge(row, x + half, -weight);
    }
  }

  /** Turns changes into depths, and gives the greatest. */
  *sum(): Steps<number> {
    let deepest = 0;
    for (let row = 0; row < this.height; row++) {
      deepest = Math.max(deepest, sumUp(this.row(row)));
      if (row % 128 === 127) yield;
    }
    return deepest;
  }

  row(row: number): Float32Array {
    return this.cells.subarray(row * this.stride, row * this.stride + this.width);
  }

  private addRing(ring: readonly number[], weight: number): void {
    for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
      const fromY = ring[last + 1];
      const toY = ring[i + 1];
      const slope = (ring[i] - ring[last]) / (toY - fromY);
      const signed = toY < fromY ? weight : -weight;
      const end = Math.min(this.height, Math.max(fromY, toY) - 0.5);
      for (let row = Math.max(0, Math.ceil(Math.min(fromY, toY) - 0.5)); row < end; row++) {
        this.addEdge(row, ring[last] + slope * (row + 0.5 - fromY), signed);
      }
    }
  }

  private addEdge(row: number, x: number, weight: number): void {
    const inside = x < 0 ? 0 : x > this.width ? this.width : x;
    const column = inside | 0;
    const late = weight * (inside - column);
    this.cells[row * this.stride + column] += weight - late;
    this.cells[row * this.stride + column + 1] += late;
  }
}

function twiceArea(ring: readonly number[]): number {
  let sum = 0;
  for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2)
    sum += ring[last] * ring[i + 1] - ring[i] * ring[last + 1];
  return sum;
}

function sumUp(row: Float32Array): number {
  let depth = 0;
  let deepest = 0;
  for (let x = 0; x < row.length; x++) {
    row[x] = depth += row[x];
    if (depth > deepest) deepest = depth;
  }
  return deepest;
}

export function* depthsOfPoints(
  resolution: number,
  { points }: Projection,
  ids: Int32Array,
  stage: Camera,
): Steps<Depths> {
  const camera = inDevicePixels(stage, resolution);
  const depths = new Depths(camera.width, camera.height);
  const half = (0.6 * camera.scale) / stage.scale;
  yield* inLots(ids, 20_000, (lot) => {
    for (let i = 0; i < lot.length; i++) {
      const x = camera.screenX(points[2 * lot[i]]);
      const y = camera.screenY(points[2 * lot[i] + 1]);
      depths.addBox(x - half, y - half, x + half, y + half, 1);
    }
  });
  return depths;
}

/** `rows`: the heights of the shapes on the stage, added up. */
export function* depthsOfShapes(
  resolution: number,
  projection: Projection,
  ids: Int32Array,
  rows: number,
  stage: Camera,
): Steps<Depths> {
  const camera = inDevicePixels(stage, resolution);
  const depths = new Depths(camera.width, camera.height);
  const deviceRows = (rows * camera.scale) / stage.scale;
  const thinning = new Thinning(camera, Math.ceil(deviceRows / ROW_BUDGET));
  const { boxes } = projection;
  const isFlat = projection.scene.space === "flat";
  const lotSize = Math.ceil(clamp((40_000 * ids.length) / Math.min(deviceRows, ROW_BUDGET), 50, 10_000));
  yield* inLots(ids, lotSize, (lot) => {
    for (let i = 0; i < lot.length; i++) {
      const left = camera.screenX(boxes[4 * lot[i]]);
      const bottom = camera.screenY(boxes[4 * lot[i] + 1]);
      const right = camera.screenX(boxes[4 * lot[i] + 2]);
      const top = camera.screenY(boxes[4 * lot[i] + 3]);
      const weight = thinning.weightOf(left, top, right, bottom);
      if (weight === 0) continue;
      // On a map, a disk that is cut by the edge has a box as wide as the world.
      if (bottom - top < SLIVER ? isFlat || right - left < 2 * SLIVER : right - left < SLIVER) {
        depths.addBox(left, top, Math.max(right, left + 1), Math.max(bottom, top + 1), weight);
      } else {
        const outline = outlineOf(projection, lot[i], camera);
        if (outline) depths.addOutline(outline, weight);
      }
    }
  });
  return depths;
}

/** Keeps one in `every` of the shapes of about one place and size, and always the first, so no outlier is lost. */
export class Thinning {
  private readonly columns: number;
  private readonly seen: Uint32Array;

  constructor(
    private readonly size: Size,
    private readonly every: number,
  ) {
    this.columns = Math.floor(size.width / NEIGHBOURHOOD) + 1;
    this.seen = new Uint32Array(this.columns * (Math.floor(size.height / NEIGHBOURHOOD) + 1) * SIZE_CLASSES);
  }

  /** How many shapes the one with this box stands for. */
  weightOf(left: number, top: number, right: number, bottom: number): number {
    const span = Math.max(right - left, bottom - top);
    if (this.every <= 1 || span < SLIVER) return 1;
    const column = (clamp((left + right) / 2, 0, this.size.width) / NEIGHBOURHOOD) | 0;
    const row = (clamp((top + bottom) / 2, 0, this.size.height) / NEIGHBOURHOOD) | 0;
    const sizeClass = (31 - Math.clz32(Math.min(span, 4 ** SIZE_CLASSES - 1))) >> 1;
    const earlier = this.seen[(row * this.columns + column) * SIZE_CLASSES + sizeClass]++;
    return earlier === 0 ? 1 : earlier % this.every === this.every >> 1 ? this.every : 0;
  }
}

function inDevicePixels({ left, top, scale, width, height }: Camera, resolution: number): Camera {
  const ratio = Math.min(resolution, Math.sqrt(MOST_PIXELS / (width * height)));
  const [columns, rows] = [width, height].map((pixels) => Math.max(1, Math.round(pixels * ratio)));
  return new Camera(left, top, scale * ratio, columns, rows);
}

export function* shade(depths: Depths, color: string, [single, most]: Tones): Steps<Raster> {
  const { width, height } = depths;
  const slope = (most - single) / Math.log(Math.max(8, yield* depths.sum()));
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  const tint = red | (green << 8) | (blue << 16);
  const pixels = new Int32Array(width * height);
  const shadeRow = (row: Float32Array, start: number): void => {
    for (let x = 0; x < width; x++) {
      if (row[x] > 0.02)
        pixels[start + x] = tint | ((255 * (row[x] < 1 ? single * row[x] : single + slope * Math.log(row[x]))) << 24);
    }
  };
  for (let row = 0; row < height; row++) {
    shadeRow(depths.row(row), row * width);
    if (row % 64 === 63) yield;
  }
  return { width, height, tint: [red, green, blue], pixels };
}
