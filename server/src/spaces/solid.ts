import type { Space } from "./space";

/** Flat 3D. */
export const SOLID: Space = {
  name: "solid",
  tag: { space: "flat", dimension: 3 },
  dimension: 3,
  axes: ["x", "y", "z"].map((name) => ({ name, limit: Infinity })),
  shapes: ["ball", "box", "halfspace"],

  writePosition: (numbers, at) => `(${numbers[at]}, ${numbers[at + 1]}, ${numbers[at + 2]})`,

  distance(first, firstAt, second, secondAt) {
    const dx = second[secondAt] - first[firstAt];
    const dy = second[secondAt + 1] - first[firstAt + 1];
    const dz = second[secondAt + 2] - first[firstAt + 2];
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  },

  leastDistance: (difference) => difference,

  embed(source, from, target, to) {
    for (let axis = 0; axis < 3; axis++) target[to + axis] = source[from + axis];
  },

  embedRadius: (radius) => radius,
};
