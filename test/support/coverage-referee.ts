// A referee for coverage that shares nothing with the product: it looks closely around every crossing of two borders.
import { ShapeKind } from "../../server/src/instance/instance";
import { instanceOf } from "./exact-geometry";

export const disk = (x, y, radius) => ({ kind: ShapeKind.Ball, numbers: [x, y, radius] });
export const rect = (...numbers) => ({ kind: ShapeKind.Box, numbers });
export const polygon = (...numbers) => ({ kind: ShapeKind.Polygon, numbers });
export const halfplane = (...numbers) => ({ kind: ShapeKind.Halfspace, numbers });

export function ringOf({ kind, numbers }) {
  const [left, low, right, high] = numbers;
  return kind === ShapeKind.Box ? [left, low, right, low, right, high, left, high] : numbers;
}

const SPAN = { line: 0, start: 0, end: 1 };

/** The first region is to be covered, outside the others. */
export function areaInstance(regions, shapes, { demand = 1, points = [], ...more } = {}) {
  const outlines = regions.map(ringOf).map((ring) => Float64Array.of(ring.length / 2, 1, ...ring));
  return {
    ...instanceOf(points, shapes, 2),
    regions: outlines.map((outline, i) => ({ name: `r${i}`, span: SPAN, outline })),
    areas: [{ inside: 0, outside: regions.slice(1).map((_, i) => i + 1), demand, span: SPAN }],
    ...more,
  };
}

function edgesOf(shape) {
  if (shape.kind === ShapeKind.Ball) return [];
  if (shape.kind === ShapeKind.Halfspace) return [shape.numbers];
  const ring = ringOf(shape);
  return Array.from({ length: ring.length / 2 }, (_, i) => {
    const [x, y, toX, toY] = [0, 1, 2, 3].map((k) => ring[(2 * i + k) % ring.length]);
    return [toY - y, x - toX, (toY - y) * x + (x - toX) * y, x, y, toX, toY];
  });
}

/** How far within the shape a position lies. Negative outside it. */
export function depthIn(shape, x, y) {
  const [a, b, c] = shape.numbers;
  if (shape.kind === ShapeKind.Ball) return c - Math.hypot(x - a, y - b);
  if (shape.kind === ShapeKind.Halfspace) return (c - a * x - b * y) / Math.hypot(a, b);
  let [sign, least] = [-1, Infinity];
  for (const [, , , ax, ay, bx, by] of (shape.edges ??= edgesOf(shape))) {
    if (ay <= y !== by <= y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) sign = -sign;
    const along = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1);
    const t = Math.max(0, Math.min(1, along));
    least = Math.min(least, Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y));
  }
  return sign * least;
}

function crossingsOf(shapes) {
  const lines = shapes.flatMap(edgesOf);
  const circles = shapes.filter(({ kind }) => kind === ShapeKind.Ball).map(({ numbers }) => numbers);
  const found = circles.map(([x, y, radius]) => [x + radius, y]);
  const meet = ([x, y, radius], [a, b, c]) => {
    const norm = Math.hypot(a, b);
    const offset = (c - a * x - b * y) / norm;
    const half = Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
    if (Math.abs(offset) > radius + 1e-9) return;
    for (const way of [half, -half]) found.push([x + (a * offset - b * way) / norm, y + (b * offset + a * way) / norm]);
  };
  lines.forEach(([a, b, c], i) => {
    for (const [d, e, f] of lines.slice(i))
      found.push([(c * e - b * f) / (a * e - b * d), (a * f - c * d) / (a * e - b * d)]);
    for (const circle of circles) meet(circle, [a, b, c]);
  });
  circles.forEach(([x, y, r], i) => {
    for (const [u, v, s] of circles.slice(0, i))
      meet([x, y, r], [2 * (u - x), 2 * (v - y), r * r - s * s + u * u + v * v - x * x - y * y]);
  });
  return found.filter(([x, y]) => Number.isFinite(x + y));
}

export function isInZone([inside, ...outside], x, y, margin = 1e-11) {
  return depthIn(inside, x, y) > margin && outside.every((region) => depthIn(region, x, y) < -margin);
}

/** Positions of the zone that are clear of every border, and that lie in every face of inputs with small numbers. */
export function probesOf(regions, shapes) {
  const near = crossingsOf([...regions, ...shapes]).filter(([x, y]) => depthIn(regions[0], x, y) > -1e-6);
  const probes = new Map();
  for (const [x, y] of new Map(near.map((at) => [at.map((value) => value.toFixed(7)).join(), at])).values()) {
    for (const step of [1e-4, 3e-2]) {
      for (let turn = 0; turn < 96; turn++) {
        const at = [
          x + step * Math.cos((turn * Math.PI) / 48 + 0.001),
          y + step * Math.sin((turn * Math.PI) / 48 + 0.001),
        ];
        if (!isInZone(regions, ...at)) continue;
        const depths = shapes.map((shape) => depthIn(shape, ...at));
        if (depths.some((depth) => Math.abs(depth) < 1e-11)) continue;
        const holders = depths.flatMap((depth, i) => (depth > 0 ? [i] : []));
        probes.set(holders.join(), { at, holders });
      }
    }
  }
  return [...probes.values()];
}

/** Shapes and regions on small whole numbers, which tie often. */
export function drawScene(random, count) {
  const whole = (limit) => random.below(limit + 1);
  const corners = (n) => Array.from({ length: 2 * n }, () => whole(8) - 1);
  const box = (least) => ((x, y) => rect(x, y, x + least + whole(3), y + least + whole(3)))(whole(3) - 1, whole(3) - 1);
  const makers = [
    () => disk(whole(6), whole(6), [1, 2, 2.5, 3, 5][whole(4)]),
    () => disk(whole(12) / 2, whole(12) / 2, 2.5),
    () => box(2),
    () => polygon(...corners(3)),
    () => halfplane(whole(2) - 1, 2 * whole(1) - 1, whole(6) - 3),
  ];
  const outline = [box(2), polygon(0, 0, 6, 0, 6, 2, 2, 2, 3, 6, 0, 4), polygon(3, 0, 6, 3, 3, 6, 0, 3)][whole(2)];
  const regions = whole(2) === 0 ? [outline, [box(1), polygon(...corners(3))][whole(1)]] : [outline];
  const kinds = whole(2) === 0 ? 1 : 4;
  return { regions, shapes: Array.from({ length: count }, () => makers[whole(kinds)]()) };
}
