// Instances small enough for brute force, with attributes and rules.
import fc from "fast-check";
import { withRadius } from "../../server/src/instance/derived";
import { ShapeKind } from "../../server/src/instance/instance";
import { arbitraryScene, KINDS } from "./exact-geometry";

export const MOST = 10;
export const scenes = fc.oneof(arbitraryScene(2, KINDS[2], MOST), arbitraryScene(3, KINDS[3], MOST));

export const DECIMALS = [0, 0.1, 0.2, 0.3, 1, 1, 2.5, 7];
export const AWKWARD = [0, 1 / 3, 2 / 3, Math.PI, 1, 1e-7, 1e9];
const list = (values) => fc.array(fc.constantFrom(...values), { minLength: MOST, maxLength: MOST });
const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const attributes = (amounts) =>
  fc.record({
    cost: maybe(list(amounts)),
    weight: maybe(list(amounts)),
    demand: maybe(list([1, 1, 2, 2, 0, 3])),
    rules: maybe(list(["", "", "", "", "", "require", "forbid"])),
  });

export function withAttributes(instance, given) {
  const sides = ["points", "shapes"].map((side) => {
    const sized = (values) => values && Float64Array.from(values.slice(0, instance[side].count));
    const { cost, weight, demand } = given[side];
    return [side, { ...instance[side], cost: sized(cost), weight: sized(weight), demand: sized(demand) }];
  });
  const ruled = (side, kind) =>
    Int32Array.from(
      (given[side].rules ?? []).flatMap((rule, id) => (rule === kind && id < instance[side].count ? [id] : [])),
    );
  const rules = ["require", "forbid"].map((kind) => ({
    kind,
    points: ruled("points", kind),
    shapes: ruled("shapes", kind),
  }));
  return { ...instance, ...Object.fromEntries(sides), rules };
}

export const bothSides = (amounts) => fc.record({ points: attributes(amounts), shapes: attributes(amounts) });

/** Disks of radius 3 and points with listed distances, some of which are missing. */
export const tables = fc
  .tuple(
    arbitraryScene(2, [ShapeKind.Ball], MOST - 2),
    fc.array(list([0, 1, 1, 2, 2.5, 3, 3, 7, NaN, NaN]), { minLength: MOST, maxLength: MOST }),
  )
  .map(([{ instance }, table]) => {
    const rows = table.slice(0, instance.shapes.count).map((row) => {
      const pairs = row.slice(0, instance.points.count).map((length, point) => ({ point, length }));
      return pairs.filter(({ length }) => length >= 0);
    });
    const distances = {
      offsets: Uint32Array.from([[], ...rows], (_, end) => rows.slice(0, end).flat().length),
      points: Int32Array.from(rows.flat(), ({ point }) => point),
      lengths: Float64Array.from(rows.flat(), ({ length }) => length),
    };
    return withRadius({ ...instance, distances }, 3);
  });

export function listedMembers({ shapes, distances: { offsets, points, lengths } }, radius) {
  return Array.from({ length: shapes.count }, (_, shape) =>
    [...points.subarray(offsets[shape], offsets[shape + 1])].filter((_, i) => lengths[offsets[shape] + i] <= radius),
  );
}
