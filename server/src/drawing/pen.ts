// Everything is drawn through a pen, so that the screen, a saved figure and an export show the same picture.

export type Position = readonly [x: number, y: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Area {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
}

/** Each ring is x, y, x, y, … and is filled by the even-odd rule. */
export interface Path {
  readonly rings: readonly (readonly number[])[];
  readonly open?: boolean;
}

/** Paths that are filled one by one, so that where two overlap there is no hole. */
export interface Parts {
  readonly parts: readonly Path[];
}

/** In pixels. */
export type Outline = Circle | Path | Parts;

/** Colours are written #rrggbb. */
export interface Ink {
  readonly fill?: string;
  readonly fillOpacity?: number;
  readonly stroke?: string;
  readonly strokeOpacity?: number;
  readonly width?: number;
  readonly dash?: readonly number[];
}

export interface Lettering {
  readonly color: string;
  readonly font: string;
  readonly size: number;
  readonly bold?: boolean;
  readonly align?: "start" | "middle" | "end";
  /** A rim in this colour keeps the text legible over lines. */
  readonly halo?: string;
}

/** An image in one colour. Each pixel holds its red, green, blue and opacity, from the lowest byte up. */
export interface Raster extends Size {
  readonly tint: readonly number[];
  readonly pixels: Int32Array<ArrayBuffer>;
}

/** The file of a picture. */
export interface Bitmap {
  readonly bytes: Uint8Array;
  readonly mediaType: string;
}

/** A part of a picture that runs from 0 to 1 across and down, and the affine map from there to pixels. */
export interface Patch {
  readonly part: Area;
  readonly matrix: readonly [number, number, number, number, number, number];
}

export interface Pen {
  /** Device pixels to a pixel, for those who hand it an image. */
  readonly resolution: number;
  /** `name` says what the marks are, for a pen that can keep it. */
  draw(outlines: readonly Outline[], ink: Ink, name?: string): void;
  /** `y` is the middle of the line. */
  write(text: string, x: number, y: number, lettering: Lettering): void;
  measure(text: string, lettering: Lettering): number;
  image(raster: Raster, width: number, height: number, name?: string): void;
  picture(bitmap: Bitmap, patches: readonly Patch[]): void;
  /** Until `leave`, the origin is at the corner of this window, outside which nothing shows. */
  enter(x: number, y: number, width: number, height: number): void;
  leave(): void;
}

/** Painting that pauses now and then, so that it can be spread over frames or written out in pieces. */
export type Steps<Outcome = void> = Generator<void, Outcome, void>;

export function finish<Outcome>(steps: Steps<Outcome>): Outcome {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Does `work` on the ids, `size` at a time, with a pause after each lot. */
export function* inLots(ids: Int32Array, size: number, work: (lot: Int32Array) => void): Steps {
  for (let start = 0; start < ids.length; start += size) {
    work(ids.subarray(start, start + size));
    yield;
  }
}

export function paintEach(
  pen: Pen,
  ids: Int32Array,
  lotSize: number,
  ink: Ink,
  name: string | undefined,
  trace: (id: number) => Outline | undefined,
): Steps {
  return inLots(ids, lotSize, (lot) => {
    const outlines = Array.from(lot).flatMap((id) => trace(id) ?? []);
    pen.draw(outlines, ink, name);
  });
}

export function line(...coordinates: number[]): Path {
  return { rings: [coordinates], open: true };
}

export function rectangle(left: number, top: number, right: number, bottom: number): Path {
  return { rings: [[left, top, right, top, right, bottom, left, bottom]] };
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
