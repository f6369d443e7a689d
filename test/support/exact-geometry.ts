// Containment by BigInt alone, sharing no code with the product, and random instances that are hard for it.
import fc from "fast-check";
import { ShapeKind } from "../../server/src/instance/instance";

export function integers(values) {
  const parts = values.map((value) => {
    const [, whole, fraction = "", power] = /^(-?\d)(?:\.(\d+))?e(.*)$/.exec(value.toExponential());
    return { digits: BigInt(whole + fraction), power: Number(power) - fraction.length };
  });
  const lowest = Math.min(...parts.map((part) => part.power));
  return parts.map((part) => part.digits * 10n ** BigInt(part.power - lowest));
}

/** "edge" on the ring, and otherwise whether it goes round the point. */
export function inRing(ring, [x, y]) {
  let inside = false;
  for (let i = 0; i < ring.length; i += 2) {
    const [ax, ay, bx, by] = [0, 1, 2, 3].map((k) => ring[(i + k) % ring.length]);
    const turn = (bx - ax) * (y - ay) - (by - ay) * (x - ax);
    if (turn === 0n && (x - ax) * (x - bx) <= 0n && (y - ay) * (y - by) <= 0n) return "edge";
    if (ax > x !== bx > x && turn > 0n === bx > ax) inside = !inside;
  }
  return inside;
}

export function exactlyContains({ kind, numbers }, point) {
  const d = point.length;
  const [one, ...all] = integers([1, ...point, ...numbers]);
  const [p, s] = [all.slice(0, d), all.slice(d)];
  if (kind === ShapeKind.Ball) return p.reduce((sum, v, i) => sum + (v - s[i]) ** 2n, 0n) <= s[d] ** 2n;
  if (kind === ShapeKind.Box) return p.every((v, i) => s[i] <= v && v <= s[d + i]);
  if (kind === ShapeKind.Halfspace) return p.reduce((sum, v, i) => sum + v * s[i], 0n) <= s[d] * one;
  return Boolean(inRing(s, p));
}

export function instanceOf(points, shapes, dimension = 2) {
  const offsets = [0];
  for (const shape of shapes) offsets.push(offsets.at(-1) + shape.numbers.length);
  return {
    space: "flat",
    dimension,
    points: {
      count: points.length,
      coordinates: Float64Array.from(points.flat()),
      lines: new Uint32Array(points.length),
    },
    shapes: {
      count: shapes.length,
      kinds: Uint8Array.from(shapes, (shape) => shape.kind),
      offsets: Uint32Array.from(offsets),
      parameters: Float64Array.from(shapes.flatMap((shape) => shape.numbers)),
      lines: new Uint32Array(shapes.length),
    },
    batches: [],
    rules: [],
    requests: [],
  };
}

/** A small grid, so that ties are common, as decimals at some power of ten and some distance from the origin. */
export const FRAMES = [
  [0, 0],
  [-1, 0],
  [-1, 12345],
  [-10, 0],
  [11, 0],
  [0, 1e12],
  [-3, 1e14],
  [-200, 0],
  [200, 0],
  [-322, 0],
  [306, 0],
];

function arbitraryShape(kind, dimension, side, [power, shift]) {
  const length = (steps) => Number(`${steps}e${power}`);
  const place = (steps) => length(steps + shift);
  const cell = fc.integer({ min: 0, max: side });
  const cells = (count) => fc.array(cell, { minLength: count, maxLength: count });
  const factors = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: dimension, maxLength: dimension });
  const numbers = {
    [ShapeKind.Ball]: cells(dimension + 1).map(([radius, ...centre]) => [...centre.map(place), length(radius >> 1)]),
    [ShapeKind.Box]: cells(2 * dimension).map((c) =>
      [Math.min, Math.max].flatMap((end) => c.slice(0, dimension).map((v, i) => place(end(v, c[dimension + i])))),
    ),
    [ShapeKind.Halfspace]: fc
      .tuple(
        factors.filter((normal) => normal.some(Boolean)),
        cells(dimension),
      )
      .map(([normal, on]) => [...normal, length(normal.reduce((sum, a, i) => sum + a * (on[i] + shift), 0))]),
    [ShapeKind.Triangle]: cells(6).map((c) => c.map(place)),
    // A skyline over a base line is always simple.
    [ShapeKind.Polygon]: fc
      .tuple(cell, fc.array(cell, { minLength: 2, maxLength: 24, size: "max" }), fc.boolean(), fc.boolean())
      .map(([left, heights, turned, reversed]) => {
        const ring = [[left, -1], ...heights.map((y, i) => [left + i, y]), [left + heights.length - 1, -1]];
        return (reversed ? ring.reverse() : ring).flatMap((corner) => (turned ? corner.reverse() : corner)).map(place);
      }),
  }[kind];
  return numbers.map((values) => ({ kind, numbers: values }));
}

export const KINDS = {
  2: [ShapeKind.Ball, ShapeKind.Box, ShapeKind.Halfspace, ShapeKind.Triangle, ShapeKind.Polygon],
  3: [ShapeKind.Ball, ShapeKind.Box, ShapeKind.Halfspace],
};

export function arbitraryScene(dimension, kinds, most, frames = FRAMES) {
  return fc.tuple(fc.constantFrom(...frames), fc.constantFrom(12, 5, 2), fc.nat(4)).chain(([frame, side, flatness]) => {
    const point = fc
      .array(fc.integer({ min: 0, max: side }), { minLength: dimension, maxLength: dimension })
      .map((cells) => (flatness === 4 ? cells.map(() => cells[0]) : cells))
      .map((cells) => cells.map((steps) => Number(`${steps + frame[1]}e${frame[0]}`)));
    const shape = fc.oneof(...kinds.map((kind) => arbitraryShape(kind, dimension, side, frame)));
    const many = (item) => fc.array(item, { maxLength: most, size: "max" });
    return fc.record({ points: many(point), shapes: many(shape) }).map(({ points, shapes }) => ({
      instance: instanceOf(points, shapes, dimension),
      /** For each shape, the points in it. */
      members: shapes.map((s) => points.flatMap((p, i) => (exactlyContains(s, p) ? [i] : []))),
    }));
  });
}
