import type { Camera } from "../../../server/src/drawing/2d/camera";
import { centreOnScreen, distanceIn, type Projection } from "../../../server/src/drawing/2d/projection";
import { clamp, type Outline, type Position } from "../../../server/src/drawing/pen";
import { ShapeKind } from "../../../server/src/instance/instance";
import type { Change, Item, Scene } from "../../../server/src/preview-protocol";
import type { Hit } from "./pick";

export function isTyped({ batches }: Scene, { side, index }: Item): boolean {
  return !batches.some((batch) => batch.side === side && index >= batch.index && index < batch.index + batch.count);
}

/** One item being moved, or a disk being resized by its rim. */
export class Drag {
  readonly cursor: string;
  private readonly resizing: boolean;
  private readonly start: Position;
  /** The item's numbers: a point's coordinates, or a shape's parameters. */
  private readonly numbers: Float64Array;
  private readonly kind?: ShapeKind;
  private change: Change = { move: [0, 0] };

  constructor(
    private readonly projection: Projection,
    camera: Camera,
    { item, part }: Hit,
    x: number,
    y: number,
  ) {
    const { points, shapes } = projection.scene;
    const { index } = item;
    this.kind = item.side === "shapes" ? shapes.kinds[index] : undefined;
    this.numbers =
      item.side === "points"
        ? points.coordinates.subarray(2 * index, 2 * index + 2)
        : shapes.parameters.subarray(shapes.offsets[index], shapes.offsets[index + 1]);
    this.resizing = this.kind === ShapeKind.Ball && part === "edge";
    this.start = this.inFile(camera, x, y);
    this.cursor = this.resizing ? resizeCursor(centreOnScreen(projection, index, camera), x, y) : "move";
  }

  /** The numbers have no more digits than the pointer can aim at. */
  to(camera: Camera, x: number, y: number): Change {
    const here = this.inFile(camera, x, y);
    const aside = this.inFile(camera, x, y + 1);
    if (this.resizing) {
      const radius = distanceIn(this.projection, [this.numbers[0], this.numbers[1]], here);
      return (this.change = { radius: roundTo(radius, distanceIn(this.projection, here, aside)) });
    }
    const pixel = Math.hypot(aside[0] - here[0], aside[1] - here[1]);
    const move: [number, number] = [roundTo(here[0] - this.start[0], pixel), roundTo(here[1] - this.start[1], pixel)];
    return (this.change = { move });
  }

  /** Where the item would be. */
  ghost(camera: Camera): Outline | undefined {
    const numbers = this.changedNumbers();
    if (this.projection.scene.space === "earth")
      for (let at = 1; at < numbers.length; at += 2) numbers[at] = clamp(numbers[at], -90, 90);
    if (this.kind !== undefined) return this.projection.trace(this.kind, numbers, 0, numbers.length, camera);
    const [x, y] = this.projection.toPlane([numbers[0], numbers[1]]);
    return { x: camera.screenX(x), y: camera.screenY(y), radius: 5 };
  }

  private changedNumbers(): Float64Array {
    const { numbers, change, kind } = this;
    if ("radius" in change) return numbers.with(2, change.radius);
    const { move } = change;
    if (kind === ShapeKind.Halfspace) return numbers.with(2, numbers[2] + numbers[0] * move[0] + numbers[1] * move[1]);
    return numbers.map((value, i) => (kind === ShapeKind.Ball && i === 2 ? value : value + move[i % 2]));
  }

  private inFile(camera: Camera, x: number, y: number): Position {
    return this.projection.toFile([camera.planeX(x), camera.planeY(y)]);
  }
}

/** Rounds to the largest power of ten that is at most about three pixels. */
export function roundTo(value: number, pixel: number): number {
  const exponent = Math.floor(Math.log10(3 * pixel));
  return Number(`${Math.round(value / 10 ** exponent)}e${exponent}`) || 0;
}

function resizeCursor([centreX, centreY]: Position, x: number, y: number): string {
  const eighth = Math.round(Math.atan2(y - centreY, x - centreX) / (Math.PI / 4));
  return `${["ew", "nwse", "ns", "nesw"][(eighth + 8) % 4]}-resize`;
}
