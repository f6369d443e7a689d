import { ATTRIBUTES } from "../language/vocabulary";
import { flagsOf, nonZero, pickFloats, pickInts } from "../numeric/lists";
import { NumberList } from "../numeric/number-list";
import type { Instance, Items, Side } from "./instance";

function pickItems(items: Items, indices: Int32Array): Items {
  const attributes = ATTRIBUTES.map((name) => [name, items[name] && pickFloats(items[name], indices)]);
  const lines = Uint32Array.from(indices, (index) => items.lines[index]);
  return { count: indices.length, lines, ...Object.fromEntries(attributes) };
}

/** Only these items, numbered afresh in the same order, for solving: without names, batches or listed distances. */
export function withOnly(instance: Instance, kept: Record<Side, Int32Array>): Instance {
  const { space, dimension, points, shapes } = instance;
  const coordinates = new NumberList(Float64Array);
  for (const point of kept.points)
    coordinates.append(points.coordinates.subarray(dimension * point, dimension * (point + 1)));
  const parameters = new NumberList(Float64Array);
  const offsets = new Uint32Array(kept.shapes.length + 1);
  kept.shapes.forEach((shape, i) => {
    parameters.append(shapes.parameters.subarray(shapes.offsets[shape], shapes.offsets[shape + 1]));
    offsets[i + 1] = parameters.length;
  });
  const kinds = Uint8Array.from(kept.shapes, (shape) => shapes.kinds[shape]);
  const among = (side: Side, indices: Int32Array): Int32Array =>
    nonZero(pickInts(flagsOf(indices, instance[side].count), kept[side]));
  return {
    ...{ space, dimension, batches: [], requests: instance.requests },
    points: { ...pickItems(points, kept.points), coordinates: coordinates.finish() },
    shapes: { ...pickItems(shapes, kept.shapes), kinds, offsets, parameters: parameters.finish() },
    rules: instance.rules.map((rule) => ({
      ...rule,
      points: among("points", rule.points),
      shapes: among("shapes", rule.shapes),
    })),
  };
}
