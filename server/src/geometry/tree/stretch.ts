// Makes up for thin shapes, and for axes of different units such as time against value. Only speed depends on it.
import type { Layout, ShapeFamily } from "../shapes/family";

/** Below these, square cells are nearly as quick. */
const LEAST_STRETCH = 8;
const LEAST_ITEMS = 1000;
/** No axis counts as shorter than this share of the longest, so that flat shapes give a finite scale. */
const LEAST_SHARE = 1e-30;
/** A thin shape is this many times as long as wide. Each further grade is four times thinner. */
const THIN = 16;
const GRADES = 4;
const GROUP_COUNT = 1 + 6 * GRADES;
const EVEN = [1, 1, 1];
/** A side counts as at least this share of its distance from the origin, lest zooming magnify rounding errors. */
const LEAST_RESOLVED = 1e-4;

/** The `zoom` of a layout whose points have this extent. */
export function zoomOf(centre: Float64Array, sides: Float64Array): Float64Array {
  const longest = Math.max(...sides);
  return sides.map((side, axis) => {
    const stretch = longest / Math.max(side, LEAST_RESOLVED * Math.abs(centre[axis]));
    if (!(side > 0 && stretch > LEAST_STRETCH)) return 1;
    let zoom = 1;
    while (2 * zoom <= Math.min(stretch, 1 / LEAST_SHARE)) zoom *= 2;
    return zoom;
  });
}

/** The sides of a box, shrunk in proportion until it fits among the points. */
function writeShrunkSides(box: Float64Array, sides: Float64Array, runs: Float64Array): void {
  let excess = 1;
  for (let axis = 0; axis < 3; axis++) {
    runs[axis] = box[2 * axis + 1] - box[2 * axis];
    if (sides[axis] > 0) excess = Math.max(excess, runs[axis] / sides[axis]);
  }
  for (let axis = 0; axis < 3; axis++) runs[axis] /= excess;
}

/** A query costs the cells along its boundary, so a tree's cells should have the shapes' proportions. */
export interface Proportions {
  /** For x, y and z, what to multiply a spread by so that the shapes are about as long as they are wide. */
  readonly scales: readonly number[];
  /** Where thin shapes lie in several directions: a group for each shape, 0 if it is not thin, and their `scales`. */
  readonly groups?: Uint8Array;
  readonly groupScales: readonly (readonly number[])[];
}

/** How far each shape's boundary runs along x, y and z. */
function runsOf({ kinds, sides }: Layout, families: readonly ShapeFamily[]): Float64Array {
  const all = new Float64Array(3 * kinds.length);
  const box = new Float64Array(6);
  const runs = new Float64Array(3);
  for (let shape = 0; shape < kinds.length; shape++) {
    const family = families[kinds[shape]];
    if (family.writeRuns) family.writeRuns(shape, runs);
    else {
      family.writeBox(shape, box);
      writeShrunkSides(box, sides, runs);
    }
    for (let axis = 0; axis < 3; axis++) all[3 * shape + axis] = runs[axis];
  }
  return all;
}

function scalesFor(totals: readonly number[], sides: Float64Array): number[] {
  const longest = Math.max(...totals.filter((_, axis) => sides[axis] > 0));
  const scales = totals.map((total, axis) => (sides[axis] > 0 ? 1 / Math.max(total / longest, LEAST_SHARE) : 1));
  return Math.max(...scales) > LEAST_STRETCH ? scales : EVEN;
}

/** The summed runs of each group, or of all shapes as group 0. */
function totalsOf(runs: Float64Array, groups?: Uint8Array): number[][] {
  const totals = Array.from({ length: GROUP_COUNT }, () => [0, 0, 0]);
  for (let shape = 0; 3 * shape < runs.length; shape++) {
    for (let axis = 0; axis < 3; axis++) totals[groups ? groups[shape] : 0][axis] += runs[3 * shape + axis];
  }
  return totals;
}

/** Groups thin shapes by their longest and shortest axis and by how thin they are, if they matter on the whole. */
function groupsOf(runs: Float64Array, scales: readonly number[], sides: Float64Array): Uint8Array | undefined {
  const axes = [0, 1, 2].filter((axis) => sides[axis] > 0);
  const groups = new Uint8Array(runs.length / 3);
  let excess = 0;
  for (let shape = 0; shape < groups.length; shape++) {
    let [along, across, length, width] = [0, 0, 0, Infinity];
    for (const axis of axes) {
      const run = runs[3 * shape + axis] * scales[axis];
      if (run > length) [along, length] = [axis, run];
      if (run < width) [across, width] = [axis, run];
    }
    excess += length - THIN * width;
    if (!(length > THIN * width)) continue;
    let grade = 0;
    while (grade + 1 < GRADES && length > THIN * width * (4 << (2 * grade))) grade++;
    groups[shape] = 1 + GRADES * (2 * along + (across > along ? across - 1 : across)) + grade;
  }
  return excess > 0 ? groups : undefined;
}

export function proportionsOf(layout: Layout, families: readonly ShapeFamily[]): Proportions {
  const { points, kinds, sides } = layout;
  if (points.length / 3 + kinds.length < LEAST_ITEMS) return { scales: EVEN, groupScales: [EVEN] };
  const runs = runsOf(layout, families);
  const scales = scalesFor(totalsOf(runs)[0], sides);
  const groups = groupsOf(runs, scales, sides);
  const groupScales = groups ? totalsOf(runs, groups).map((totals) => scalesFor(totals, sides)) : [scales];
  return { scales, groups, groupScales };
}
