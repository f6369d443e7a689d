// Keys in convex position lie close to a slanted plane within each node, and a box around them is mostly empty.
// A slab is the space between two planes parallel to that one, which holds all the keys of the node.
// Any slopes give a true slab, so the fit matters for speed alone.

/** A slab is stored as a factor for each of the first four keys, then the least and greatest sum of keys times factors. */
export const SLAB_LENGTH = 6;

const FIT_SAMPLE = 32;
/** Keeps the fit from leaning along a direction in which the items do not spread. */
const RIDGE = 1e-9;
/** A few items fit some plane by chance, so slopes must narrow the slab this much. */
const LEAST_NARROWING = 4;
const STEEPEST = 1e9;

/** Fits slabs to runs of items whose keys lie in one array. */
export class SlabFitter {
  /** The normal equations: three rows of three sums of products and a right-hand side. */
  private readonly equations = new Float64Array(12);
  private readonly mean = new Float64Array(4);
  private readonly offset = new Float64Array(4);

  constructor(
    private readonly keys: Float64Array,
    private readonly keyCount: number,
    private readonly zoom: ArrayLike<number>,
    private readonly slabs: Float64Array,
  ) {}

  /** Writes at `to` how the key `dependent` follows the others of the first three, given its own bounds. */
  fit(first: number, end: number, dependent: number, least: number, greatest: number, to: number): void {
    const { slabs, zoom } = this;
    this.sumProducts(first, end, dependent);
    this.solve(to);
    const steepness =
      (Math.abs(slabs[to]) + Math.abs(slabs[to + 1]) + Math.abs(slabs[to + 2])) * (dependent < 3 ? zoom[dependent] : 1);
    for (let key = 0; key < 3; key++) slabs[to + key] *= zoom[key];
    slabs[to + dependent] = 1;
    this.bound(first, end, to);
    if (steepness < STEEPEST && LEAST_NARROWING * (slabs[to + 5] - slabs[to + 4]) < greatest - least) return;
    for (let key = 0; key < 4; key++) slabs[to + key] = +(key === dependent);
    slabs[to + 4] = least;
    slabs[to + 5] = greatest;
  }

  private sumProducts(first: number, end: number, dependent: number): void {
    const { keys, keyCount, equations, mean, offset, zoom } = this;
    const step = Math.ceil((end - first) / FIT_SAMPLE);
    const count = Math.ceil((end - first) / step);
    for (let key = 0; key < 4; key++) {
      let sum = 0;
      for (let at = first; at < end; at += step) sum += keys[keyCount * at + (key < 3 ? key : dependent)];
      mean[key] = sum / count;
    }
    for (let i = 0; i < equations.length; i++) equations[i] = 0;
    for (let at = first; at < end; at += step) {
      for (let key = 0; key < 3; key++)
        offset[key] = key === dependent ? 0 : (keys[keyCount * at + key] - mean[key]) * zoom[key];
      offset[3] = keys[keyCount * at + dependent] - mean[3];
      for (let i = 0; i < equations.length; i++) equations[i] += offset[i >> 2] * offset[i & 3];
    }
  }

  /** Gauss-Jordan elimination. With the ridge the matrix is positive definite, and needs no pivoting. */
  private solve(to: number): void {
    const { equations: e, slabs } = this;
    const ridge = RIDGE * (e[0] + e[5] + e[10]);
    for (let row = 0; row < 3; row++) e[5 * row] += ridge;
    for (let pivot = 0; pivot < 3; pivot++) {
      for (let row = 0; row < 3; row++) {
        const share = row === pivot ? 0 : e[4 * row + pivot] / e[5 * pivot];
        for (let column = pivot; column < 4; column++) e[4 * row + column] -= share * e[4 * pivot + column];
      }
    }
    for (let row = 0; row < 3; row++) slabs[to + row] = -e[4 * row + 3] / e[5 * row];
  }

  /** A sum that is not a number makes both ends so, and every test on them then ends in doubt. */
  private bound(first: number, end: number, to: number): void {
    const { keys, keyCount, slabs } = this;
    const used = Math.min(4, keyCount);
    let least = Infinity;
    let greatest = -Infinity;
    for (let at = first; at < end; at++) {
      let sum = 0;
      for (let key = 0; key < used; key++) sum += slabs[to + key] * keys[keyCount * at + key];
      least = Math.min(least, sum);
      greatest = Math.max(greatest, sum);
    }
    slabs[to + 4] = least;
    slabs[to + 5] = greatest;
  }
}
