// Costs, double cover and budgets on 10,000 points and disks: `auto` in 2 s beside HiGHS alone in 20 s.
//   --only REGEX   just the rows that match
import { parseArgs } from "node:util";
import { writeInstance } from "./support/instances.mjs";
import { solve, solveByHighs } from "./support/solvers.mjs";
import { startTable } from "./support/table.mjs";

const { only = "" } = parseArgs({ options: { only: { type: "string" } } }).values;
const cost = (draw) => ` cost ${(1 + 3 * draw).toFixed(2)}`;
const weight = (draw) => ` weight ${1 + (Math.floor(1e6 * draw) % 9)}`;
const COVERS = ["hitting-set", "set-cover"];
const CASES = [
  ["costs", COVERS, cost],
  ["covered twice", COVERS, () => " demand 2"],
  ["costs, covered twice", COVERS, (draw) => `${cost(draw)} demand 2`],
  ["budget 100", COVERS, () => "", 100],
  ["budget 250", COVERS, () => "", 250],
  ["costs, weights, budget 300", COVERS, (draw) => cost(draw) + weight(draw), 300],
  ["weights", ["independent-set"], weight],
];

const print = startTable("Case, problem", "Greedy", "HiGHS 20 s", "auto 2 s", "Bound", "auto / HiGHS");
for (const [name, problems, attributes, budget] of CASES) {
  const path = writeInstance("disk", 10_000, 30, attributes);
  for (const problem of problems.filter((one) => new RegExp(only).test(`${name}, ${one}`))) {
    const posing = ["--problem", problem, ...(budget ? ["--budget", `${budget}`] : [])];
    const greedy = solve(path, posing, "--algorithm", "greedy");
    const highs = solveByHighs(path, posing, 20);
    const auto = solve(path, posing, "--within", "2s");
    const ratio = highs.value ? (auto.value / highs.value).toFixed(4) : undefined;
    print(`${name}, ${problem}`, greedy.value, highs.value, auto.value, auto.bound, ratio);
  }
}
