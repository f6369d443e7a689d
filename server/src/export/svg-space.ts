import { ticks } from "d3-array";
import { type Instance, ShapeKind } from "../instance/instance";
import { numbersOf } from "../report/problems/excerpt";
import { tickLabel } from "./svg-plane";
import {
  type Bounds,
  circle,
  clip,
  emptyBounds,
  fit,
  flatBounds,
  include,
  pathThrough,
  type Pixel,
  polygon,
  textAt,
  type View,
} from "./svg-view";

const TURN = (30 * Math.PI) / 180;
const TILT = (22 * Math.PI) / 180;

// A box's corners are numbered by bits: 1 for high x, 2 for high y, 4 for high z. Corner 5 is nearest to the eye.
const OUTLINE = [0, 1, 3, 7, 6, 4];
const NEAR_EDGES = [
  [1, 5],
  [4, 5],
  [7, 5],
];
const FAR_FACES = [
  [0, 1, 3, 2],
  [0, 2, 6, 4],
  [2, 3, 7, 6],
];
const NEAR_FACES = FAR_FACES.map((face) => face.map((corner) => 7 - corner));
/** For each axis: the corner where its ticks start, and the direction in which their labels stand off. */
const AXES = [
  { name: "x", corner: 0, away: [-0.5, 1] },
  { name: "y", corner: 1, away: [1, 0.7] },
  { name: "z", corner: 0, away: [-1.2, 0] },
];

/** Three dimensions in parallel projection, z upwards. A halfspace shows as its plane within the bounding box. */
export function spaceView(instance: Instance): View {
  const bounds = flatBounds(instance);
  const room = corners([...bounds.low, ...bounds.high]);
  const seen = emptyBounds(2);
  for (const corner of room) include(seen, flatten(corner));
  const { height, scale, origin } = fit(seen, 56);
  const project = (position: ArrayLike<number>): Pixel => {
    const [x, y] = flatten(position);
    return [origin[0] + x * scale, origin[1] - y * scale];
  };

  function shape(index: number): string {
    const numbers = numbersOf(instance, "shapes", index);
    const kind = instance.shapes.kinds[index];
    if (kind === ShapeKind.Ball) return circle(project(numbers), numbers[3] * scale);
    if (kind === ShapeKind.Halfspace) {
      const faces = [...FAR_FACES, ...NEAR_FACES].map((face) => face.map((corner) => room[corner]));
      return polygon(inTurn(faces.flatMap((face) => clip(face, numbers).cut).map(project)));
    }
    const pixels = corners(numbers).map(project);
    const through = (ids: number[]): string => pathThrough(ids.map((id) => pixels[id]));
    return `<path d="${through(OUTLINE)}Z${NEAR_EDGES.map(through).join("")}"/>`;
  }
  const walls = FAR_FACES.map((face) => polygon(face.map((corner) => project(room[corner])))).join("");
  const backdrop = `<g fill="#f7f8fa" stroke="#b5bac2" stroke-width="0.8">${walls}</g>`;
  return { height, backdrop, overlay: axes(bounds, room, project), project, shape };
}

function flatten(position: ArrayLike<number>): Pixel {
  const depth = position[1] * Math.cos(TURN) - position[0] * Math.sin(TURN);
  const across = position[0] * Math.cos(TURN) + position[1] * Math.sin(TURN);
  return [across, position[2] * Math.cos(TILT) + depth * Math.sin(TILT)];
}

function corners(box: ArrayLike<number>): number[][] {
  return Array.from({ length: 8 }, (_, bits) => [0, 1, 2].map((axis) => box[axis + 3 * ((bits >> axis) & 1)]));
}

/** Orders the corners of a convex polygon. */
function inTurn(pixels: Pixel[]): Pixel[] {
  const [x, y] = [0, 1].map((axis) => pixels.reduce((total, pixel) => total + pixel[axis], 0) / pixels.length);
  const angle = (pixel: Pixel): number => Math.atan2(pixel[1] - y, pixel[0] - x);
  return pixels.sort((a, b) => angle(a) - angle(b));
}

function axes({ low, high }: Bounds, room: number[][], project: View["project"]): string {
  const labels = AXES.flatMap(({ name, corner, away }, axis) => {
    const at = (value: number, distance: number): Pixel => {
      const [x, y] = project(room[corner].with(axis, value));
      return [x + away[0] * distance, y + away[1] * distance];
    };
    const label = (value: number, distance: number, text: string, attributes?: string): string => {
      const [x, y] = at(value, distance);
      return textAt([x, y + 3.5], text, attributes);
    };
    const [from, to] = [at(low[axis], 0), at(high[axis], 0)];
    const values = ticks(low[axis], high[axis], Math.max(1, Math.hypot(to[0] - from[0], to[1] - from[1]) / 70));
    return [
      ...values.map((value) => `<path d="${pathThrough([at(value, 0), at(value, 4)])}" stroke="#888"/>`),
      ...values.map((value) => label(value, 17, tickLabel(value))),
      label((low[axis] + high[axis]) / 2, 38, name, 'font-size="12" font-style="italic"'),
    ];
  });
  return `<g font-size="10" fill="#444" text-anchor="middle">${labels.join("\n")}</g>`;
}
