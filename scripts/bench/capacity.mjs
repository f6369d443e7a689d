// Tight capacities on 10,000 points and disks: `auto` beside its bound, and beside HiGHS alone in the same time.
//   --only REGEX   just the rows that match
//   --seconds N    for each solver, 20 unless told
import { parseArgs } from "node:util";
import { writeInstance } from "./support/instances.mjs";
import { solve, solveByHighs } from "./support/solvers.mjs";
import { startTable } from "./support/table.mjs";

const text = { type: "string" };
const { only = "", seconds = "20" } = parseArgs({ options: { only: text, seconds: text } }).values;
const whole = (draw, most) => 1 + (Math.floor(1e6 * draw) % most);
const priced = (draw) =>
  ` cost ${(1 + 3 * draw).toFixed(2)} weight ${whole(draw, 9)} capacity ${Math.round(50 + 100 * draw)}`;
const COVER = ["--problem", "set-cover"];
/** A disk holds about 30 points, and far more in a cluster. */
const CASES = [
  ["capacity 10", "disk", () => " capacity 10", COVER],
  ["capacity 20", "disk", () => " capacity 20", COVER],
  ["capacity 15, hitting set", "disk", () => " capacity 15", ["--problem", "hitting-set"]],
  ["clusters, capacity 30", "clusters", () => " capacity 30", COVER],
  ["costs, weights", "disk", priced, COVER],
  ["costs, weights, share 95%", "disk", priced, [...COVER, "--share", "95%"]],
  ["costs, weights, budget 800", "disk", priced, [...COVER, "--budget", "800"]],
];

const print = startTable("Case", "Greedy", "HiGHS", "auto", "Bound", "Gap", "auto / HiGHS");
for (const [name, kind, attributes, posing] of CASES.filter(([name]) => new RegExp(only).test(name))) {
  const path = writeInstance(kind, 10_000, 30, attributes);
  const greedy = solve(path, posing, "--algorithm", "greedy");
  // Clusters have over a million pairs, too many to export and solve in about that time.
  const highs = kind === "clusters" ? {} : solveByHighs(path, posing, seconds);
  const { value, bound } = solve(path, posing, "--within", `${seconds}s`);
  const gap = `${(100 * Math.abs(value / bound - 1)).toFixed(1)}%`;
  print(name, greedy.value, highs.value, value, bound, gap, highs.value ? (value / highs.value).toFixed(4) : undefined);
}
