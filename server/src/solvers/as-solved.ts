// A result in the form that is simplest to show: of one budget, and with its items all given.
import { withPlaced, withRadius } from "../instance/derived";
import { chosenSide } from "../instance/instance";
import type { Instance } from "../instance/instance";
import { joined, upTo } from "../numeric/lists";
import type { CurvePoint, Result } from "./result";

export function toCurvePoint(result: Result, budget: number, otherCount: number): CurvePoint {
  const { status, value, bound, cost, chosen, metWeight, placed, assignment } = result;
  const unmetBits = new Uint8Array(Math.ceil(otherCount / 8));
  for (const index of result.unmet) unmetBits[index >> 3] |= 1 << (index & 7);
  const extras = { ...(placed && { placed }), ...(assignment && { assignment }) };
  return { budget, status, value, bound, cost, chosen, metWeight, unmetBits, ...extras };
}

export function unmetOf({ unmetBits }: Pick<CurvePoint, "unmetBits">): Int32Array {
  return upTo(8 * unmetBits.length).filter((index) => (unmetBits[index >> 3] >> (index & 7)) & 1);
}

/** The result as if this budget of its range had been the only one. */
export function resultAt(result: Result, point: CurvePoint): Result {
  const { budget, status, value, bound, cost, chosen, metWeight, placed, assignment } = point;
  const own = { budget, status, value, bound, cost, chosen, metWeight, placed, assignment, unmet: unmetOf(point) };
  return { ...result, ...own, curve: undefined, certificate: undefined, changes: undefined };
}

/** The instance with the radius that was found and with the placed items after the given ones, which are chosen. */
export function asSolved(instance: Instance, result: Result): { instance: Instance; result: Result } {
  const sized = result.problem === "smallest-radius" ? withRadius(instance, result.value) : instance;
  const { placed } = result;
  if (!placed) return { instance: sized, result };
  const first = instance[chosenSide(result.problem)].count;
  const chosen = joined(
    result.chosen,
    upTo(placed.kinds.length).map((i) => first + i),
  );
  return { instance: withPlaced(sized, placed), result: { ...result, chosen } };
}
