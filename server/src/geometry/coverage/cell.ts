// A box, with the curves that cross it and what is settled for all of it. Its own sides do not belong to it.
import { RELATIVE_ERROR } from "../../numeric/orientation";
import { CROSSING, INSIDE, OUTSIDE, TINY_LENGTH } from "../shapes/family";
import type { Relation } from "../shapes/family";
import { Form, nudgedSide, Role, separates, sideOf, spansLevel } from "./borders";
import type { Borders, Box, Curve } from "./borders";
import { holdsCap, relateCap, widestCosine, writePatch } from "./caps";

export interface Cell {
  readonly box: Box;
  /** Without any, all of the cell is short of cover. */
  readonly curves: readonly Curve[];
  /** Beside each edge or line, whether its part holds the nudged low corner. */
  readonly holdsCorner: readonly boolean[];
  /** How many more shapes must cover it. */
  readonly missing: number;
  /** Whether the region holds all of it. */
  readonly isInside: boolean;
  /** The owner of a spare that holds all of it, or one of the two below. */
  readonly spare: number;
}

export const NO_SPARE = -1;
const NEEDS_NO_SPARE = -2;
/** Above this many curves, those of a cell are not looked at one by one for a short cut. */
const FEW_CURVES = 64;

const patch = new Float64Array(4);

function relateCircle({ a, b, c }: Curve, box: Box): Relation {
  const size = Math.abs(a) + Math.abs(b) + c;
  const slack = size < 1e150 ? 2 * RELATIVE_ERROR * size + TINY_LENGTH : Infinity;
  const nearX = Math.max(box[0] - a, a - box[2], 0);
  const nearY = Math.max(box[1] - b, b - box[3], 0);
  if (nearX * nearX + nearY * nearY > (c + slack) * (c + slack)) return OUTSIDE;
  const farX = Math.max(a - box[0], box[2] - a);
  const farY = Math.max(b - box[1], box[3] - b);
  return farX * farX + farY * farY < (c - slack) * Math.abs(c - slack) ? INSIDE : CROSSING;
}

function crosses(curve: Curve, box: Box): boolean {
  const { form, a, b, c, d } = curve;
  if (form === Form.Edge && (c <= box[0] || a >= box[2] || Math.max(b, d) <= box[1] || Math.min(b, d) >= box[3]))
    return false;
  const rises = form === Form.Edge ? d > b : a > 0 !== b > 0;
  return sideOf(curve, box[0], box[rises ? 3 : 1]) * sideOf(curve, box[2], box[rises ? 1 : 3]) < 0;
}

/** The cell for a box within this one. Nothing if no part of it can be short of cover. */
export function narrow(cell: Cell, box: Box, isEarth: boolean): Cell | undefined {
  const all = cell.curves;
  let { missing, isInside, spare } = cell;
  const curves: Curve[] = [];
  const holdsCorner: boolean[] = [];
  let [covers, spares, mayBeInside] = [0, 0, isInside];
  if (isEarth) writePatch(box, patch);
  for (let i = 0; i < all.length;) {
    const { owner, role } = all[i];
    const before = curves.length;
    let holdsAll = false;
    while (i < all.length && all[i].owner === owner) {
      const { part, form } = all[i];
      const first = curves.length;
      let holds = cell.holdsCorner[i];
      if (form === Form.Circle || form === Form.Cap) {
        const relation = form === Form.Cap ? relateCap(all[i], patch) : relateCircle(all[i], box);
        if (relation === CROSSING) curves.push(all[i]);
        holds = relation === INSIDE;
        i++;
      }
      for (; i < all.length && all[i].part === part; i++) {
        if (separates(all[i], cell.box[0], cell.box[1], box[0], box[1])) holds = !holds;
        if (crosses(all[i], box)) curves.push(all[i]);
      }
      if (holds && curves.length === first) holdsAll = true;
      while (holdsCorner.length < curves.length) holdsCorner.push(holds);
    }
    if (holdsAll) {
      if (role === Role.Outside || (role === Role.Cover && --missing === 0)) return undefined;
      if (role === Role.Inside) isInside = mayBeInside = true;
      if (role === Role.Spare) spare = owner;
      curves.length = holdsCorner.length = before;
    } else if (curves.length > before) {
      if (role === Role.Cover) covers++;
      if (role === Role.Spare) spares++;
      if (role === Role.Inside) mayBeInside = true;
    }
  }
  if (!mayBeInside || (spare === NO_SPARE && spares === 0)) return undefined;
  if (isEarth && spare === NO_SPARE && coversOfEverySpare(curves) >= missing) return undefined;
  const narrowed = { box, curves, holdsCorner, missing, isInside, spare };
  const [dropsCovers, dropsSpares] = [covers > 0 && covers < missing, spares > 0 && spare !== NO_SPARE];
  if (!dropsCovers && !dropsSpares) return narrowed;
  const matters = (_: unknown, i: number): boolean =>
    curves[i].role === Role.Cover ? !dropsCovers : curves[i].role !== Role.Spare || !dropsSpares;
  return { ...narrowed, curves: curves.filter(matters), holdsCorner: holdsCorner.filter(matters) };
}

/** Splitting would never tell two equal rims apart. */
function coversOfEverySpare(curves: readonly Curve[]): number {
  if (curves.length > 16 * FEW_CURVES) return 0;
  const holdsSpares = (cap: Curve): boolean =>
    curves.every((curve) => curve.role !== Role.Spare || (curve.form === Form.Cap && holdsCap(cap, curve)));
  return curves.filter((curve) => curve.role === Role.Cover && curve.form === Form.Cap && holdsSpares(curve)).length;
}

export function rootOf({ box, curves, isEarth }: Borders, demand: number, hasSpares: boolean): Cell | undefined {
  if (demand <= 0 || !(box[0] < box[2] && box[1] < box[3])) return undefined;
  const odd = new Set<number>();
  for (const curve of curves) {
    if (curve.form === Form.Circle || curve.form === Form.Cap || !spansLevel(curve, box[1])) continue;
    const inward = curve.form === Form.Edge && curve.d > curve.b ? -1 : 1;
    if (nudgedSide(curve, box[0], box[1]) === inward && !odd.delete(curve.part)) odd.add(curve.part);
  }
  const holdsCorner = curves.map(({ part }) => odd.has(part));
  const spare = hasSpares ? NO_SPARE : NEEDS_NO_SPARE;
  return narrow({ box, curves, holdsCorner, missing: demand, isInside: false, spare }, box, isEarth);
}

/** The width and the height, in like units. */
export function sidesOf(box: Box, isEarth: boolean): [number, number] {
  return [(box[2] - box[0]) * (isEarth ? widestCosine(box) : 1), box[3] - box[1]];
}

/** Two boxes, unless it is too small. A level or upright edge right through it is best, since neither half has it. */
export function halvesOf({ box, curves }: Cell, isEarth: boolean): [Box, Box] | undefined {
  const [left, low, right, high] = box;
  const [width, height] = sidesOf(box, isEarth);
  let x = width >= height ? left / 2 + right / 2 : undefined;
  let y = low / 2 + high / 2;
  let isTiny = Math.max(width, height) < 2e-15 * Math.max(-left, right, -low, high) + 1e-300;
  for (const { form, a, b, c, d } of curves.length <= FEW_CURVES ? curves : []) {
    if (form !== Form.Edge) continue;
    if (a === c && Math.min(b, d) <= low && Math.max(b, d) >= high) [x, isTiny] = [a, false];
    else if (b === d && a <= left && c >= right) [x, y, isTiny] = [undefined, b, false];
  }
  if (isTiny || (x === undefined ? y <= low || y >= high : x <= left || x >= right)) return undefined;
  return [
    [left, low, x ?? right, x === undefined ? y : high],
    [x ?? left, x === undefined ? y : low, right, high],
  ];
}
