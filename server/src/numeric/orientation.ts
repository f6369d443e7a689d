import { integerScale, onCommonScale } from "./decimal";

/** Covers the gap between a double and its decimal, and the rounding of a short formula, several times over. */
export const RELATIVE_ERROR = 2e-15;
/** Covers what underflow loses. */
export const ABSOLUTE_ERROR = 1e-300;

/** 1 if p lies left of the line from a to b, -1 if right, 0 if on it. Exact for the numbers' decimals. */
export function orientation(ax: number, ay: number, bx: number, by: number, px: number, py: number): number {
  const left = (bx - ax) * (py - ay);
  const right = (by - ay) * (px - ax);
  const spread =
    (Math.abs(bx) + Math.abs(ax) + ABSOLUTE_ERROR) * (Math.abs(py) + Math.abs(ay) + ABSOLUTE_ERROR) +
    (Math.abs(by) + Math.abs(ay) + ABSOLUTE_ERROR) * (Math.abs(px) + Math.abs(ax) + ABSOLUTE_ERROR);
  const error = RELATIVE_ERROR * spread + ABSOLUTE_ERROR;
  if (left - right > error) return 1;
  if (right - left > error) return -1;
  return closeOrientation([ax, ay, bx, by, px, py]);
}

function closeOrientation(numbers: number[]): number {
  const [ax, ay, bx, by, px, py] = numbers;
  if ((ax === bx || ay === py) && (ay === by || ax === px)) return 0;
  // Grids put many points on edges, and their short decimals are exact in doubles once scaled.
  const scale = integerScale(numbers, 1e14);
  if (scale !== undefined) {
    const x = Math.round(ax * scale);
    const y = Math.round(ay * scale);
    const left = (Math.round(bx * scale) - x) * (Math.round(py * scale) - y);
    const right = (Math.round(by * scale) - y) * (Math.round(px * scale) - x);
    if (Math.abs(left) + Math.abs(right) < 9e15) return left > right ? 1 : left < right ? -1 : 0;
  }
  const [Ax, Ay, Bx, By, Px, Py] = onCommonScale(numbers).integers;
  const turn = (Bx - Ax) * (Py - Ay) - (By - Ay) * (Px - Ax);
  return turn > 0n ? 1 : turn < 0n ? -1 : 0;
}

export type Edge = readonly [fromX: number, fromY: number, toX: number, toY: number];

/** Whether two edges have a point in common, their ends included. */
export function edgesMeet([ax, ay, bx, by]: Edge, [cx, cy, dx, dy]: Edge): boolean {
  if (Math.max(ax, bx) < Math.min(cx, dx) || Math.max(cx, dx) < Math.min(ax, bx)) return false;
  if (Math.max(ay, by) < Math.min(cy, dy) || Math.max(cy, dy) < Math.min(ay, by)) return false;
  return (
    orientation(ax, ay, bx, by, cx, cy) * orientation(ax, ay, bx, by, dx, dy) <= 0 &&
    orientation(cx, cy, dx, dy, ax, ay) * orientation(cx, cy, dx, dy, bx, by) <= 0
  );
}
