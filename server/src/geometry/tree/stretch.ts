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
export function zoomOf(centre: Float64Array, extent: Float64Array): Float64Array {
  const longest = Math.max(...extent);
  return extent.map((side, axis) => {
    const stretch = longest / Math.max(side, LEAST_RESOLVED * Math.abs(centre[axis]));
    if (!(side > 0 && stretch > LEAST_STRETCH)) return 1;
    let zoom = 1;
    while (2 * zoom <= Math.min(stretch, 1 / LEAST_SHARE)) zoom *= 2;
    return zoom;
  });
}

/** The sides of a box, shrunk in proportion until it fits among the points. */
function writeShrunkBox(box: Float64Array, extent: Float64Array, lengths: Float64Array): void {
  let excess = 1;
  for (let axis = 0; axis < 3; axis++) {
    lengths[axis] = box[2 * axis + 1] - box[2 * axis];
    if (extent[axis] > 0) excess = Math.max(excess, lengths[axis] / extent[axis]);
  }
  for (let axis = 0; axis < 3; axis++) lengths[axis] /= excess;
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
function boundaryLengthsOf({ kinds, extent }: Layout, families: readonly ShapeFamily[]): Float64Array {
  const all = new Float64Array(3 * kinds.length);
  const box = new Float64Array(6);
  const lengths = new Float64Array(3);
  for (let shape = 0; shape < kinds.length; shape++) {
    const family = families[kinds[shape]];
    if (family.writeBoundaryLengths) family.writeBoundaryLengths(shape, lengths);
    else {
      family.writeBox(shape, box);
      writeShrunkBox(box, extent, lengths);
    }
    for (let axis = 0; axis < 3; axis++) all[3 * shape + axis] = lengths[axis];
  }
  return all;
}

function scalesFor(totals: readonly number[], extent: Float64Array): number[] {
  const longest = Math.max(...totals.filter((_, axis) => extent[axis] > 0));
  const scales = totals.map((total, axis) => (extent[axis] > 0 ? 1 / Math.max(total / longest, LEAST_SHARE) : 1));
  return Math.max(...scales) > LEAST_STRETCH ? scales : EVEN;
}

/** The summed boundary lengths of each group, or of all shapes as group 0. */
function totalsOf(lengths: Float64Array, groups?: Uint8Array): number[][] {
  const totals = Array.from({ length: GROUP_COUNT }, () => [0, 0, 0]);
  for (let shape = 0; 3 * shape < lengths.length; shape++) {
    for (let axis = 0; axis < 3; axis++) totals[groups ? groups[shape] : 0][axis] += lengths[3 * shape + axis];
  }
  return totals;
}

/** Groups thin shapes by their longest and shortest axis and by how thin they are, if they matter on the whole. */
function groupsOf(lengths: Float64Array, scales: readonly number[], extent: Float64Array): Uint8Array | undefined {
  const axes = [0, 1, 2].filter((axis) => extent[axis] > 0);
  const groups = new Uint8Array(lengths.length / 3);
  let excess = 0;
  for (let shape = 0; shape < groups.length; shape++) {
    let [along, across, length, width] = [0, 0, 0, Infinity];
    for (const axis of axes) {
      const scaled = lengths[3 * shape + axis] * scales[axis];
      if (scaled > length) [along, length] = [axis, scaled];
      if (scaled < width) [across, width] = [axis, scaled];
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
  const { points, kinds, extent } = layout;
  if (points.length / 3 + kinds.length < LEAST_ITEMS) return { scales: EVEN, groupScales: [EVEN] };
  const lengths = boundaryLengthsOf(layout, families);
  const scales = scalesFor(totalsOf(lengths)[0], extent);
  const groups = groupsOf(lengths, scales, extent);
  const groupScales = groups ? totalsOf(lengths, groups).map((totals) => scalesFor(totals, extent)) : [scales];
  return { scales, groups, groupScales };
}
