import { ticks } from "d3-array";
import { type Instance, ShapeKind } from "../instance/instance";
import { numbersOf } from "../report/problems/excerpt";
import {
  circle,
  clip,
  fit,
  flatBounds,
  frame,
  pathThrough,
  type Pixel,
  PLOT_WIDTH,
  polygon,
  textAt,
  type View,
} from "./svg-view";

export function planeView(instance: Instance): View {
  const { height, scale, origin } = fit(flatBounds(instance));
  const project = (position: ArrayLike<number>): Pixel => [
    origin[0] + position[0] * scale,
    origin[1] - position[1] * scale,
  ];
  const visible = (overhang: number): number[] => [
    (-overhang - origin[0]) / scale,
    (origin[1] - height - overhang) / scale,
    (PLOT_WIDTH + overhang - origin[0]) / scale,
    (origin[1] + overhang) / scale,
  ];
  // A halfplane is cut just outside the plot, so that only its own edge shows.
  const page = rectangle(visible(5));

  function shape(index: number): string {
    const numbers = numbersOf(instance, "shapes", index);
    const kind = instance.shapes.kinds[index];
    if (kind === ShapeKind.Ball) return circle(project(numbers), numbers[2] * scale);
    if (kind === ShapeKind.Box) return polygon(rectangle(numbers).map(project));
    if (kind === ShapeKind.Halfspace) return polygon(clip(page, numbers).inside.map(project));
    return polygon(Array.from({ length: numbers.length / 2 }, (_, i) => project(numbers.subarray(2 * i))));
  }
  return { height, backdrop: "", overlay: frame(height) + axes(visible(0), project, height), project, shape };
}

function rectangle([left, low, right, high]: Iterable<number>): number[][] {
  return [
    [left, low],
    [right, low],
    [right, high],
    [left, high],
  ];
}

function axes([left, low, right, high]: number[], project: View["project"], height: number): string {
  const mark = (from: Pixel, to: Pixel): string => `<path d="${pathThrough([from, to])}" stroke="#555"/>`;
  const across = ticks(left, right, 7).map((value) => {
    const [x] = project([value, low]);
    return mark([x, height], [x, height + 4]) + textAt([x, height + 16], tickLabel(value), 'text-anchor="middle"');
  });
  const up = ticks(low, high, Math.max(2, (7 * height) / PLOT_WIDTH)).map((value) => {
    const [, y] = project([left, value]);
    const label = tickLabel(value);
    // A long label would leave the page, so it runs along the axis.
    const turned = `text-anchor="middle" transform="rotate(-90 -8 ${Math.round(y)})"`;
    const text = label.length > 7 ? textAt([-8, y], label, turned) : textAt([-7, y + 3.5], label, 'text-anchor="end"');
    return mark([-4, y], [0, y]) + text;
  });
  return `<g font-size="10" fill="#444" stroke-width="0.8">${[...across, ...up].join("\n")}</g>`;
}

export function tickLabel(value: number): string {
  return String(Number(value.toPrecision(15))).replace(/^-/, "−");
}
