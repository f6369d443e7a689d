import { onCommonScale } from "../../numeric/decimal";
import type { Box } from "./ground";

/** Lines at a smaller angle cross too far out to be looked at. */
const LEAST_SINE = 1e-9;
const FARTHEST = 1e300;

function areParallel(one: Float64Array, other: Float64Array): boolean {
  const [a, b, c, d] = onCommonScale([one[0], one[1], other[0], other[1]]).integers;
  return a * d === b * c;
}

/**
 * A box around the given ones in which these halfplanes, each a, b and d of ax + by ≤ d, overlap in every way that they
 * do anywhere. That takes all the crossings of their edges.
 */
export function halfplaneRoom(
  halfplanes: readonly Float64Array[],
  boxes: readonly Box[],
): { box: Box; holdsAllCrossings: boolean } {
  const lines = halfplanes
    .map((numbers) => {
      const longer =
        Math.max(Math.abs(numbers[0]), Math.abs(numbers[1])) *
        (numbers[1] < 0 || (numbers[1] === 0 && numbers[0] < 0) ? -1 : 1);
      const [a, b, limit] = numbers.map((value) => value / longer);
      const length = Math.sqrt(a * a + b * b);
      return {
        numbers,
        x: a / length,
        y: b / length,
        order: a / (Math.abs(a) + b),
        distance: Math.abs(limit / length),
      };
    })
    .filter(({ x }) => !Number.isNaN(x))
    .sort((one, other) => one.order - other.order);
  let [sine, holdsAllCrossings] = [1, true];
  lines.forEach((line, i) => {
    const next = lines[(i + 1) % lines.length];
    const between = Math.abs(line.x * next.y - line.y * next.x);
    if (between >= LEAST_SINE) sine = Math.min(sine, between);
    else holdsAllCrossings &&= areParallel(line.numbers, next.numbers);
  });
  const crossings = lines.reduce((most, { distance }) => Math.max(most, (2 * distance) / sine), 0);
  const reach = 2 * boxes.reduce((most, box) => Math.max(most, ...box.map(Math.abs)), crossings) || 1;
  const size = Math.min(reach, FARTHEST);
  return { box: [-size, size, -size, size], holdsAllCrossings: holdsAllCrossings && size === reach };
}
