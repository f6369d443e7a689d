export type Vector = readonly [x: number, y: number, z: number];

export const AXES = [0, 1, 2] as const;

export function vectorOf(component: (axis: number) => number): Vector {
  return [component(0), component(1), component(2)];
}

/** a + times · b */
export function plus(a: Vector, b: Vector, times = 1): Vector {
  return [a[0] + times * b[0], a[1] + times * b[1], a[2] + times * b[2]];
}

export function scaled(vector: Vector, factor: number): Vector {
  return plus([0, 0, 0], vector, factor);
}

export function lengthOf([x, y, z]: Vector): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** For drawing only, since `Math.hypot` differs between engines. */
export function normalized(a: Vector): Vector {
  const length = Math.hypot(...a);
  return vectorOf((axis) => a[axis] / length);
}

export function mean(vectors: readonly Vector[]): Vector {
  return vectors.reduce((sum, each) => plus(sum, each, 1 / vectors.length), [0, 0, 0]);
}
