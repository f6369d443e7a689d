// Where the curves of one cell cross each other and upright lines: in doubles, or exactly.
import { onCommonScale } from "../../numeric/decimal";
import { Form } from "./borders";
import type { Box, Curve } from "./borders";
import { compareSurds, fractionBetween, scaled, surd } from "./surd";
import type { Surd } from "./surd";

/** Curves go by their place in the list that it was made from. */
export interface Crossings<Real> {
  readonly box: readonly Real[];
  /** The least and greatest x of a curve, unless it is endless. */
  ends(curve: number): Real[];
  /** The x of each place where two curves cross, as if edges were endless. */
  meetings(one: number, other: number): Real[];
  /** The y of each crossing, rising, for an x from `between` that is within the curve's ends. */
  heights(curve: number, x: Real): Real[];
  compare(one: Real, other: Real): number;
  between(low: Real, high: Real): Real;
  toNumber(value: Real): number;
}

/** The y of a curve that is not upright. Of a circle, `branch` 0 is the lower half and 1 the upper. */
export function heightOf({ form, a, b, c, d }: Curve, branch: number, x: number): number {
  if (form === Form.Line) return a === 0 ? c / b : (c - a * x) / b;
  if (form === Form.Edge) return x === c ? d : b + ((x - a) / (c - a)) * (d - b);
  if (x <= a - c || x >= a + c) return b;
  return b + (2 * branch - 1) * Math.sqrt(Math.max(0, (c - (x - a)) * (c + (x - a))));
}

export function roughCrossings(curves: readonly Curve[], box: Box): Crossings<number> {
  /** As ax + by = c, with the origin moved to (x, y). */
  const lineOf = ({ form, a, b, c, d }: Curve, x: number, y: number): number[] =>
    form === Form.Line ? [a, b, c - a * x - b * y] : [d - b, a - c, (d - b) * (a - x) + (a - c) * (b - y)];
  const meetings = (one: Curve, other: Curve): number[] => {
    if (other.form === Form.Circle && one.form !== Form.Circle) return meetings(other, one);
    if (one.form !== Form.Circle) {
      const [x, y] = one.form === Form.Edge ? [one.a, one.b] : box;
      const [[a, b, c], [d, e, f]] = [lineOf(one, x, y), lineOf(other, x, y)];
      return a * e === b * d ? [] : [x + (c * e - b * f) / (a * e - b * d)];
    }
    const [dx, dy] = [other.a - one.a, other.b - one.b];
    const [a, b, c] =
      other.form === Form.Circle
        ? [2 * dx, 2 * dy, dx * dx + dy * dy + one.c * one.c - other.c * other.c]
        : lineOf(other, one.a, one.b);
    const norm = a * a + b * b;
    const spread = b * Math.sqrt(one.c * one.c * norm - c * c);
    return Number.isFinite(spread / norm) ? [one.a + (a * c - spread) / norm, one.a + (a * c + spread) / norm] : [];
  };
  return {
    box,
    ends(i) {
      const { form, a, c } = curves[i];
      return form === Form.Line ? [] : form === Form.Edge ? [a, c] : [a - c, a + c];
    },
    meetings: (one, other) => meetings(curves[one], curves[other]),
    heights: (i, x) => (curves[i].form === Form.Circle ? [0, 1] : [0]).map((branch) => heightOf(curves[i], branch, x)),
    compare: (one, other) => one - other,
    between: (low, high) => low / 2 + high / 2,
    toNumber: (value) => value,
  };
}

const FINE = 10n ** 24n;

/** Every number stands for its shortest decimal, and all are made whole by one power of ten. */
export function exactCrossings(curves: readonly Curve[], box: Box): Crossings<Surd> {
  const { integers, exponent } = onCommonScale([...curves.flatMap(({ a, b, c, d }) => [a, b, c, d]), ...box, 1]);
  const numbers = curves.map((_, i) => integers.slice(4 * i, 4 * i + 4));
  const isCircle = (i: number): boolean => curves[i].form === Form.Circle;
  const lines = numbers.map(([a, b, c, d], i) =>
    curves[i].form === Form.Line ? [a, b, c * integers.at(-1)!] : [d - b, a - c, (d - b) * a + (a - c) * b],
  );
  const meetings = (one: number, other: number): Surd[] => {
    if (isCircle(other) && !isCircle(one)) return meetings(other, one);
    const [d, e, f] = lines[other];
    if (!isCircle(one)) {
      const [a, b, c] = lines[one];
      return a * e === b * d ? [] : [surd(c * e - b * f, a * e - b * d)];
    }
    const [x, y, radius] = numbers[one];
    const [dx, dy, second] = [numbers[other][0] - x, numbers[other][1] - y, numbers[other][2]];
    const [a, b, c] = isCircle(other)
      ? [2n * dx, 2n * dy, dx * dx + dy * dy + radius * radius - second * second]
      : [d, e, f - d * x - e * y];
    const norm = a * a + b * b;
    const root = radius * radius * norm - c * c;
    return norm === 0n || root < 0n ? [] : [b, -b].map((times) => surd(x * norm + a * c, norm, times, root));
  };
  return {
    box: integers.slice(-5, -1).map((value) => surd(value)),
    ends(i) {
      const [a, , c] = numbers[i];
      return (curves[i].form === Form.Line ? [] : isCircle(i) ? [a - c, a + c] : [a, c]).map((value) => surd(value));
    },
    meetings,
    heights(i, { whole, over }) {
      const [a, b, c] = isCircle(i) ? numbers[i] : lines[i];
      if (!isCircle(i)) return [surd(c * over - a * whole, b * over)];
      const root = (c * over) ** 2n - (whole - a * over) ** 2n;
      return [surd(b * over, over, -1n, root), surd(b * over, over, 1n, root)];
    },
    compare: compareSurds,
    between: fractionBetween,
    toNumber: (value) => Number(`${scaled(value, FINE)}e${exponent - 24}`),
  };
}
