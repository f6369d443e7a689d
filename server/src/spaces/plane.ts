import type { Space } from "./space";

export const PLANE: Space = {
  name: "plane",
  tag: { space: "flat", dimension: 2 },
  dimension: 2,
  axes: ["x", "y"].map((name) => ({ name, limit: Infinity })),
  shapes: ["disk", "rect", "triangle", "polygon", "halfspace"],

  writePosition: (numbers, at) => `(${numbers[at]}, ${numbers[at + 1]})`,

  distance(first, firstAt, second, secondAt) {
    const dx = second[secondAt] - first[firstAt];
    const dy = second[secondAt + 1] - first[firstAt + 1];
    return Math.sqrt(dx * dx + dy * dy);
  },

  leastDistance: (difference) => difference,

  embed(source, from, target, to) {
    target[to] = source[from];
    target[to + 1] = source[from + 1];
    target[to + 2] = 0;
  },

  embedRadius: (radius) => radius,
};
