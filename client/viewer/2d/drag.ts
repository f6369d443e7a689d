import type { Camera } from "../../../server/src/drawing/2d/camera";
import { centreOnScreen, distanceIn, type Projection } from "../../../server/src/drawing/2d/projection";
import { movedItem } from "../../../server/src/drawing/moved-item";
import type { Outline, Position } from "../../../server/src/drawing/pen";
import { ShapeKind } from "../../../server/src/instance/instance";
import type { Action, Change, Item, Pair, Scene } from "../../../server/src/preview-protocol";
import { numbersOf } from "../../../server/src/report/problems/excerpt";
import type { Hit } from "./pick";

export function isTyped({ batches }: Scene, { side, index }: Item): boolean {
  return !batches.some((batch) => batch.side === side && index >= batch.index && index < batch.index + batch.count);
}

export interface Dragged {
  readonly cursor: string;
  /** What letting go here would do. Its numbers have no more digits than the pointer can aim at. */
  to(camera: Camera, x: number, y: number): Action;
  /** Where the thing would be. */
  ghost(camera: Camera): Outline | undefined;
}

/** One item being moved, or a disk being resized by its rim. */
export class Drag implements Dragged {
  readonly cursor: string;
  private readonly item: Item;
  private readonly resizing: boolean;
  private readonly start: Position;
  private readonly kind?: ShapeKind;
  private change: Change = { move: [0, 0] };

  constructor(
    private readonly projection: Projection,
    camera: Camera,
    { item, part }: Hit,
    x: number,
    y: number,
  ) {
    this.item = item;
    this.kind = item.side === "shapes" ? projection.scene.shapes.kinds[item.index] : undefined;
    this.resizing = this.kind === ShapeKind.Ball && part === "edge";
    this.start = inFile(projection, camera, x, y);
    this.cursor = this.resizing ? resizeCursor(centreOnScreen(projection, item.index, camera), x, y) : "move";
  }

  to(camera: Camera, x: number, y: number): Action {
    const { projection, item } = this;
    if (this.resizing) {
      const [centreX, centreY] = numbersOf(projection.scene, item.side, item.index);
      this.change = { radius: radiusTo([centreX, centreY], projection, camera, x, y) };
    } else this.change = { move: moveBetween(this.start, projection, camera, x, y) };
    return { kind: "change", item, change: this.change };
  }

  ghost(camera: Camera): Outline | undefined {
    const { numbers } = movedItem(this.projection.scene, this.item, this.change);
    const isDot = this.kind === undefined || this.projection.scene.distances;
    if (!isDot) return this.projection.trace(this.kind, numbers, 0, numbers.length, camera);
    const [x, y] = this.projection.toPlane([numbers[0], numbers[1]]);
    return { x: camera.screenX(x), y: camera.screenY(y), radius: 5 };
  }
}

export function inFile(projection: Projection, camera: Camera, x: number, y: number): Position {
  return projection.toFile([camera.planeX(x), camera.planeY(y)]);
}

/** From a position of the file to a pixel, rounded to about a pixel. */
export function moveBetween(start: Position, projection: Projection, camera: Camera, x: number, y: number): Pair {
  const [here, aside] = [inFile(projection, camera, x, y), inFile(projection, camera, x, y + 1)];
  const pixel = Math.hypot(aside[0] - here[0], aside[1] - here[1]);
  return [roundTo(here[0] - start[0], pixel), roundTo(here[1] - start[1], pixel)];
}

export function radiusTo(centre: Position, projection: Projection, camera: Camera, x: number, y: number): number {
  const [here, aside] = [inFile(projection, camera, x, y), inFile(projection, camera, x, y + 1)];
  return roundTo(distanceIn(projection, centre, here), distanceIn(projection, here, aside));
}

/** Rounds to the largest power of ten that is at most about three pixels. */
function roundTo(value: number, pixel: number): number {
  const exponent = Math.floor(Math.log10(3 * pixel));
  return Number(`${Math.round(value / 10 ** exponent)}e${exponent}`) || 0;
}

function resizeCursor([centreX, centreY]: Position, x: number, y: number): string {
  const eighth = Math.round(Math.atan2(y - centreY, x - centreX) / (Math.PI / 4));
  return `${["ew", "nwse", "ns", "nesw"][(eighth + 8) % 4]}-resize`;
}
