import { type Geometry, type Instance, nameOf, type Side } from "../../instance/instance";

/** Some items of one side, copied out of their instance and numbered from 0. The other side is empty. */
export interface Excerpt extends Geometry {
  readonly side: Side;
  readonly names: (string | null)[];
}

export function excerpt(instance: Instance, side: Side, indices: Int32Array): Excerpt {
  const none = new Int32Array(0);
  const { distances } = instance;
  const offsets = new Uint32Array((side === "shapes" ? indices.length : 0) + 1);
  return {
    ...(distances && { distances: { offsets, points: none, lengths: new Float64Array(0), unit: distances.unit } }),
    space: instance.space,
    dimension: instance.dimension,
    side,
    names: Array.from(indices, (index) => nameOf(instance[side], index) ?? null),
    points: somePoints(instance, side === "points" ? indices : none),
    shapes: someShapes(instance, side === "shapes" ? indices : none),
  };
}

export function somePoints({ points, dimension }: Geometry, indices: Int32Array): Geometry["points"] {
  const coordinates = new Float64Array(indices.length * dimension);
  for (let i = 0; i < coordinates.length; i++) {
    coordinates[i] = points.coordinates[indices[Math.floor(i / dimension)] * dimension + (i % dimension)];
  }
  return { count: indices.length, coordinates };
}

export function someShapes({ shapes }: Geometry, indices: Int32Array): Geometry["shapes"] {
  const offsets = new Uint32Array(indices.length + 1);
  indices.forEach((index, i) => (offsets[i + 1] = offsets[i] + shapes.offsets[index + 1] - shapes.offsets[index]));
  const parameters = new Float64Array(offsets[indices.length]);
  indices.forEach((index, i) => {
    const shift = shapes.offsets[index] - offsets[i];
    for (let at = offsets[i]; at < offsets[i + 1]; at++) parameters[at] = shapes.parameters[at + shift];
  });
  return {
    count: indices.length,
    kinds: Uint8Array.from(indices, (index) => shapes.kinds[index]),
    offsets,
    parameters,
  };
}

/** A point's coordinates or a shape's parameters, not copied. */
export function numbersOf({ points, shapes, dimension }: Geometry, side: Side, index: number): Float64Array {
  return side === "points"
    ? points.coordinates.subarray(index * dimension, (index + 1) * dimension)
    : shapes.parameters.subarray(shapes.offsets[index], shapes.offsets[index + 1]);
}
