import type { Vector } from "../../geometry/places";

export function plus(from: Vector, step: Vector, times = 1): Vector {
  return [from[0] + times * step[0], from[1] + times * step[1], from[2] + times * step[2]];
}

export function scaled(vector: Vector, factor: number): Vector {
  return plus([0, 0, 0], vector, factor);
}

export function lengthOf([x, y, z]: Vector): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function crossProduct([a, b, c]: Vector, [x, y, z]: Vector): Vector {
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}
