// Limited-memory BFGS.
const MEMORY = 7;
/** No number moves further in one step. */
const LONGEST_STEP = 0.3;
/** Progress is judged over so many steps. */
const STRETCH = 8;

/** Gives the value, and writes its slopes. */
export type Objective = (at: Float64Array, slopes: Float64Array) => number;

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}

function addTimes(target: Float64Array, factor: number, other: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += factor * other[i];
}

/** Moves `at` downhill until `isDone`, which is told the value and its recent fall, and gives the value there. */
export function descend(
  objective: Objective,
  at: Float64Array,
  isDone: (value: number, fall: number) => boolean,
): number {
  const fresh = (): Float64Array => new Float64Array(at.length);
  const [slopes, next, nextSlopes, way] = [fresh(), fresh(), fresh(), fresh()];
  const past: { move: Float64Array; turn: Float64Array; curvature: number; weight: number }[] = [];
  const values = [objective(at, slopes)];
  for (let value = values[0]; !isDone(value, (values.at(-1 - STRETCH) ?? Infinity) - value); values.push(value)) {
    way.set(slopes);
    for (let i = past.length - 1; i >= 0; i--)
      addTimes(way, -(past[i].weight = dot(past[i].move, way) / past[i].curvature), past[i].turn);
    const last = past.at(-1);
    const scale = last ? last.curvature / dot(last.turn, last.turn) : 0.1;
    for (let i = 0; i < way.length; i++) way[i] *= scale;
    for (const { move, turn, curvature, weight } of past) addTimes(way, weight - dot(turn, way) / curvature, move);
    const fall = dot(way, slopes);
    let longest = 0;
    for (let i = 0; i < way.length; i++) longest = Math.max(longest, Math.abs(way[i]));
    let reached = Infinity;
    for (let tries = 0, step = Math.min(1, LONGEST_STEP / longest); tries < 10 && fall > 0; tries++, step *= 0.3) {
      next.set(at);
      addTimes(next, -step, way);
      const tried = objective(next, nextSlopes);
      if (!(tried < value - 1e-4 * step * fall)) continue;
      reached = tried;
      break;
    }
    if (reached === Infinity) {
      if (past.splice(0).length === 0) break;
      continue;
    }
    const { move, turn } = past.length >= MEMORY ? past.shift()! : { move: fresh(), turn: fresh() };
    for (let i = 0; i < at.length; i++) {
      move[i] = next[i] - at[i];
      turn[i] = nextSlopes[i] - slopes[i];
    }
    const curvature = dot(move, turn);
    if (curvature > 1e-9 * dot(move, move)) past.push({ move, turn, curvature, weight: 0 });
    at.set(next);
    slopes.set(nextSlopes);
    value = reached;
  }
  return values.at(-1)!;
}
