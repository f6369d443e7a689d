// Polygons with holes and parts, in the plane and on the earth: containment by BigInt alone, and hard random instances.
import fc from "fast-check";
import { ShapeKind } from "../../server/src/instance/instance";
import { FRAMES, inRing, instanceOf, integers } from "./exact-geometry";

/** Parts are lists of rings, and rings lists of x and y. */
export function multipolygon(parts) {
  const numbers = parts.flatMap((rings) => rings.flatMap((ring, i) => [ring.length / 2, +(i === 0), ...ring]));
  return { kind: ShapeKind.Multipolygon, numbers, parts };
}

function inParts(parts, point) {
  return parts.some((rings) => {
    const found = rings.map((ring) => inRing(ring, point));
    return found.includes("edge") || found.filter(Boolean).length % 2 === 1;
  });
}

/** The numbers of the points that the parts hold. */
export function exactMembers(parts, points, earth = false) {
  const all = integers([360, 90, ...parts.flat(2), ...points.flat()]);
  let at = 0;
  const scaled = (numbers) => all.slice(at, (at += numbers.length));
  const [turn, pole] = scaled([360, 90]);
  const exact = parts.map((rings) => rings.map(scaled));
  const holds = ([x, y]) => {
    if (!earth) return inParts(exact, [x, y]);
    if (y === pole || y === -pole) return exact.flat().some((ring) => ring.some((v, i) => i % 2 === 1 && v === y));
    return [-2n, -1n, 0n, 1n, 2n].some((turns) => inParts(exact, [x + turns * turn, y]));
  };
  return points.map(scaled).flatMap((point, i) => (holds(point) ? [i] : []));
}

export function metresBetween([x, y], [a, b]) {
  const half = (degrees) => Math.sin((degrees * Math.PI) / 360) ** 2;
  const narrowing = Math.cos((y * Math.PI) / 180) * Math.cos((b * Math.PI) / 180);
  return 2 * 6371008.8 * Math.asin(Math.min(1, Math.sqrt(half(y - b) + narrowing * half(x - a))));
}

const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength, size: "max" });

/** Corners are drawn from a small grid, so rings repeat corners, touch and cross, and parts overlap. */
function arbitraryShape(side, place) {
  const cell = fc.tuple(fc.nat(side), fc.nat(side));
  const nearby = (least, most) =>
    fc
      .tuple(cell, fc.constantFrom(2, 4, side), list(cell, least, most))
      .map(([[x, y], reach, steps]) =>
        steps.flatMap(([dx, dy]) => place((x + (dx % (reach + 1))) % (side + 1), Math.min(side, y + (dy % reach)))),
      );
  const box = fc.tuple(cell, cell).map(([[a, b], [c, d]]) => {
    const [left, low] = place(Math.min(a, c), Math.min(b, d));
    const [right, high] = place(Math.max(a, c), Math.max(b, d));
    return [left, low, right, low, right, high, left, high];
  });
  const ring = fc.oneof(nearby(1, 5), box, nearby(3, 40));
  return fc.oneof(
    { weight: 4, arbitrary: list(list(ring, 1, 3), 1, 4).map(multipolygon) },
    ring.map((corners) => multipolygon([[corners]])),
    box.map((c) => ({ kind: ShapeKind.Box, numbers: [c[0], c[1], c[4], c[5]], parts: [[c]] })),
    nearby(3, 3).map((numbers) => ({ kind: ShapeKind.Triangle, numbers, parts: [[numbers]] })),
    nearby(4, 12).map((numbers) => ({ kind: ShapeKind.Polygon, numbers, parts: [[numbers]] })),
  );
}

export function arbitraryOutlines(mostPoints, mostShapes) {
  return fc.tuple(fc.constantFrom(...FRAMES), fc.constantFrom(12, 6)).chain(([[power, shift], side]) => {
    const place = (...cells) => cells.map((steps) => Number(`${steps + shift}e${power}`));
    const point = fc.tuple(fc.nat(side), fc.nat(side)).map((cells) => place(...cells));
    return fc
      .tuple(list(point, 0, mostPoints), list(arbitraryShape(side, place), 0, mostShapes))
      .map(([points, shapes]) => ({
        instance: instanceOf(points, shapes),
        members: shapes.map(({ parts }) => exactMembers(parts, points)),
      }));
  });
}

/** The west and south of a grid of 12 steps, and a step along each, in millionths of a degree. */
const EARTH_GRIDS = [
  [-180e6, -90e6, 30e6, 15e6],
  [-300e6, -90e6, 45e6, 15e6],
  [179.4e6, -0.6e6, 0.1e6, 0.1e6],
  [-180.000006e6, 51e6, 1, 1],
  [120e6, 88.8e6, 10e6, 0.1e6],
  [-6e6, -90e6, 1e6, 0.01e6],
  [-111.93e6, 40.7e6, 0.01e6, 0.01e6],
  [89.4e6, -0.6e6, 0.1e6, 0.1e6],
];

export function arbitraryEarth(mostPoints, mostShapes) {
  return fc.constantFrom(...EARTH_GRIDS).chain(([west, south, across, up]) => {
    const place = (x, y) => [Math.round(west + x * across) / 1e6, Math.round(south + y * up) / 1e6];
    // Data may write a longitude from -180 to 180, or up to 360.
    const point = fc.tuple(fc.nat(24), fc.nat(12), fc.boolean()).map(([x, y, eastward]) => {
      const millionths = (Math.round(west + (across > 1 ? x / 2 : x >> 1) * across) + 720e6) % 360e6;
      return [(millionths >= 180e6 && !eastward ? millionths - 360e6 : millionths) / 1e6, place(0, y)[1]];
    });
    const disk = fc
      .tuple(point, fc.nat(5))
      .map(([centre, steps]) => ({ kind: ShapeKind.Ball, numbers: [...centre, (steps + 0.3719) * up * 0.1113] }));
    const shape = fc.oneof({ weight: 4, arbitrary: arbitraryShape(12, place) }, disk);
    return fc.tuple(list(point, 0, mostPoints), list(shape, 0, mostShapes)).map(([points, shapes]) => ({
      instance: { ...instanceOf(points, shapes), space: "earth" },
      members: shapes.map(({ parts, numbers }) =>
        parts
          ? exactMembers(parts, points, true)
          : points.flatMap((p, i) => (metresBetween(p, numbers) <= numbers[2] ? [i] : [])),
      ),
    }));
  });
}
