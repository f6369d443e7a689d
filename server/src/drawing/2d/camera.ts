import { type Area, clamp } from "../pen";

/** In the plane's own units, with y upward. */
export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

/** Which part of the plane fills the stage. Everything is worked out in doubles before it reaches a canvas. */
export class Camera {
  constructor(
    readonly left: number,
    readonly top: number,
    /** Pixels to a unit. */
    readonly scale: number,
    readonly width: number,
    readonly height: number,
  ) {}

  /** Shows all of `box` inside `area` of the stage. */
  static fitting(box: Box, area: Area, width: number, height: number): Camera {
    const [x, y] = [box.minX / 2 + box.maxX / 2, box.minY / 2 + box.maxY / 2];
    const across = Math.max(20, area.right - area.left) / 2 / (box.maxX / 2 - box.minX / 2);
    const down = Math.max(20, area.bottom - area.top) / 2 / (box.maxY / 2 - box.minY / 2);
    const fit = Math.min(across, down);
    const scale = Math.min(fit < Infinity ? fit : 100, finestScale(x, y));
    return new Camera(
      x - (area.left + area.right) / 2 / scale,
      y + (area.top + area.bottom) / 2 / scale,
      scale,
      width,
      height,
    );
  }

  get box(): Box {
    return { minX: this.left, minY: this.planeY(this.height), maxX: this.planeX(this.width), maxY: this.top };
  }

  screenX(x: number): number {
    return (x - this.left) * this.scale;
  }

  screenY(y: number): number {
    return (this.top - y) * this.scale;
  }

  planeX(x: number): number {
    return this.left + x / this.scale;
  }

  planeY(y: number): number {
    return this.top - y / this.scale;
  }

  /** The picture moves by this many pixels. */
  panned(x: number, y: number): Camera {
    return new Camera(this.planeX(-x), this.planeY(-y), this.scale, this.width, this.height);
  }

  /** What lies at pixel (x, y) stays there. */
  zoomed(factor: number, x: number, y: number, leastScale: number): Camera {
    const [fixedX, fixedY] = [this.planeX(x), this.planeY(y)];
    const scale = clamp(this.scale * factor, Math.min(leastScale, this.scale), finestScale(fixedX, fixedY));
    return new Camera(fixedX - x / scale, fixedY + y / scale, scale, this.width, this.height);
  }

  centredOn(x: number, y: number): Camera {
    const { scale, width, height } = this;
    return new Camera(x - width / 2 / scale, y + height / 2 / scale, scale, width, height);
  }

  resized(width: number, height: number): Camera {
    return new Camera(this.left, this.top, this.scale, width, height);
  }
}

/** Past this, neighbouring doubles lie more than a pixel apart. */
function finestScale(x: number, y: number): number {
  return 2 ** 52 / Math.max(Math.abs(x), Math.abs(y), 1e-280);
}

export function overlap(a: Box, b: Box): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

export function encloses(outer: Box, inner: Box): boolean {
  return outer.minX <= inner.minX && outer.minY <= inner.minY && outer.maxX >= inner.maxX && outer.maxY >= inner.maxY;
}

/** A box that grows around the finite positions it is given. */
export class Extent implements Box {
  minX = Infinity;
  minY = Infinity;
  maxX = -Infinity;
  maxY = -Infinity;

  get empty(): boolean {
    return this.minX > this.maxX;
  }

  add(x: number, y: number): this {
    if (!Number.isFinite(x) || !Number.isFinite(y)) return this;
    if (x < this.minX) this.minX = x;
    if (x > this.maxX) this.maxX = x;
    if (y < this.minY) this.minY = y;
    if (y > this.maxY) this.maxY = y;
    return this;
  }

  addAll(coordinates: ArrayLike<number>): this {
    for (let i = 0; i < coordinates.length; i += 2) this.add(coordinates[i], coordinates[i + 1]);
    return this;
  }
}
