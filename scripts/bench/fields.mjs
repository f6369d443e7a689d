// Covering a grid of points by disks around them, beside the best honeycomb and what counting proves.
//   --seconds N    the limit, by default 20
//   --only REGEX   just the rows that match
import { parseArgs } from "node:util";
import { writeField } from "./support/places.mjs";
import { solve } from "./support/solvers.mjs";
import { startTable } from "./support/table.mjs";

const text = { type: "string" };
const { seconds = "20", only = "" } = parseArgs({ options: { seconds: text, only: text } }).values;

/** How far a disk around a grid point reaches upwards, this far to its side. Negative beyond its rim. */
const heightOf = (radius, aside) => (aside > radius ? -Infinity : Math.floor(Math.sqrt(radius ** 2 - aside ** 2)));

/** The fewest disks in staggered rows, an even number of steps apart, that cover a square grid. */
function honeycomb(side, radius) {
  let fewest = Infinity;
  for (let half = 1; half <= radius; half++) {
    const spans = Array.from({ length: half + 1 }, (_, x) => heightOf(radius, x) + 1 + heightOf(radius, half - x));
    const rows = 1 + Math.ceil((side - 1 - 2 * heightOf(radius, half)) / Math.min(...spans));
    const halves = Math.ceil((side - 1) / half) + 1;
    fewest = Math.min(fewest, Math.floor((rows * halves) / 2));
  }
  return fewest;
}

function pointsWithin(radius) {
  let count = 0;
  for (let x = -Math.floor(radius); x <= radius; x++) count += 2 * heightOf(radius, Math.abs(x)) + 1;
  return count;
}

const print = startTable("Grid, radius", "Greedy", "Honeycomb", "auto", "Bound", "Counting", "auto / honeycomb");
for (const [side, radius, jitter] of [
  [300, 1, 0],
  [100, 5, 0],
  [400, 12, 0],
  [400, 12.15, 0.05],
  [300, 30, 0],
]) {
  const label = `${side} × ${side}, ${radius}${jitter ? ", jittered" : ""}`;
  if (!new RegExp(only).test(label)) continue;
  const path = writeField(side, radius, jitter);
  const [greedy, auto] = [solve(path, [], "--algorithm", "greedy"), solve(path, [], "--within", `${seconds}s`)];
  // Jitter moves two points apart by less than three times itself.
  const [comb, most] = [honeycomb(side, radius - 3 * jitter), pointsWithin(radius + 3 * jitter)];
  print(label, greedy.value, comb, auto.value, auto.bound, Math.ceil(side ** 2 / most), (auto.value / comb).toFixed(3));
}
