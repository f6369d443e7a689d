import type { Ground } from "./ground";

/** A centre and a radius, as a vector and a chord of a `Ground`. */
export interface Circle {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly chord: number;
}

/** The vectors at hand, shuffled and less the first; and the centre and squared radius of their ball so far. */
let spots = new Float64Array(0);
const ball = new Float64Array(4);

function squaredFromCentre(at: number): number {
  const x = spots[at] - ball[0];
  const y = spots[at + 1] - ball[1];
  const z = spots[at + 2] - ball[2];
  return x * x + y * y + z * z;
}

function isOut(at: number): boolean {
  return squaredFromCentre(at) > ball[3] * (1 + 1e-12);
}

function spanTwo(a: number, b: number): void {
  for (let axis = 0; axis < 3; axis++) ball[axis] = (spots[a + axis] + spots[b + axis]) / 2;
  ball[3] = squaredFromCentre(a);
}

/** Three in a line, which only rounding brings here, leave the ball as it is. */
function spanThree(a: number, b: number, c: number): void {
  const ux = spots[b] - spots[a];
  const uy = spots[b + 1] - spots[a + 1];
  const uz = spots[b + 2] - spots[a + 2];
  const vx = spots[c] - spots[a];
  const vy = spots[c + 1] - spots[a + 1];
  const vz = spots[c + 2] - spots[a + 2];
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const uu = ux * ux + uy * uy + uz * uz;
  const vv = vx * vx + vy * vy + vz * vz;
  const twice = 2 * (nx * nx + ny * ny + nz * nz);
  if (!(twice > 1e-26 * uu * vv)) return;
  const wx = uu * vx - vv * ux;
  const wy = uu * vy - vv * uy;
  const wz = uu * vz - vv * uz;
  ball[0] = spots[a] + (wy * nz - wz * ny) / twice;
  ball[1] = spots[a + 1] + (wz * nx - wx * nz) / twice;
  ball[2] = spots[a + 2] + (wx * ny - wy * nx) / twice;
  ball[3] = squaredFromCentre(a);
}

function enclose(end: number): void {
  spanTwo(0, 0);
  for (let a = 3; a < end; a += 3) {
    if (!isOut(a)) continue;
    spanTwo(a, a);
    for (let b = 0; b < a; b += 3) {
      if (!isOut(b)) continue;
      spanTwo(a, b);
      for (let c = 0; c < b; c += 3) if (isOut(c)) spanThree(a, b, c);
    }
  }
}

/**
 * The smallest circle around one or more of the vectors, but for rounding. On the earth, points that no hemisphere
 * holds get some circle around them.
 */
export function smallestCircle(ground: Ground, vectors: Float64Array, ids: ArrayLike<number>): Circle {
  const end = 3 * ids.length;
  if (spots.length < end) spots = new Float64Array(2 * end);
  const first = 3 * ids[0];
  for (let i = 0, bits = 1; i < ids.length; i++) {
    bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
    const to = 3 * ((bits >>> 4) % (i + 1));
    for (let axis = 0; axis < 3; axis++) {
      spots[3 * i + axis] = spots[to + axis];
      spots[to + axis] = vectors[3 * ids[i] + axis] - vectors[first + axis];
    }
  }
  enclose(end);
  let [x, y, z] = [ball[0] + vectors[first], ball[1] + vectors[first + 1], ball[2] + vectors[first + 2]];
  if (ground.isEarth) {
    const length = Math.sqrt(x * x + y * y + z * z);
    [x, y, z] = length > 0 ? [x / length, y / length, z / length] : [0, 0, 1];
    ball.set([x - vectors[first], y - vectors[first + 1], z - vectors[first + 2]]);
  }
  let farthest = 0;
  for (let at = 0; at < end; at += 3) farthest = Math.max(farthest, squaredFromCentre(at));
  return { x, y, z, chord: Math.sqrt(farthest) };
}
