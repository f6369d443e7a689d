// `auto` at sizes where a general solver cannot start, beside our own quick algorithms.
//   --only REGEX   just the rows that match
import { parseArgs } from "node:util";
import { writeInstance } from "./support/instances.mjs";
import { solve } from "./support/solvers.mjs";
import { describe, startTable } from "./support/table.mjs";

const { only = "" } = parseArgs({ options: { only: { type: "string" } } }).values;
const print = startTable(
  "Instance, problem",
  "greedy",
  "rounds",
  "auto",
  "Bound",
  "Limit s",
  "Took s",
  "Peak MB",
  "auto / greedy",
);
for (const [count, load, seconds] of [
  [1e5, 0.01, 20],
  [1e6, 30, 60],
  [1e6, 0.01, 60],
]) {
  const labelOf = (problem) => `${describe("disk", count, load)}, ${problem}`;
  const problems = ["hitting-set", "set-cover"].filter((problem) => new RegExp(only).test(labelOf(problem)));
  if (problems.length === 0) continue;
  const path = writeInstance("disk", count, load);
  for (const problem of problems) {
    const posing = ["--problem", problem];
    const [greedy, rounds] = ["greedy", "rounds"].map(
      (algorithm) => solve(path, posing, "--algorithm", algorithm).value,
    );
    const auto = solve(path, posing, "--within", `${seconds}s`);
    print(
      labelOf(problem),
      greedy,
      rounds,
      auto.value,
      auto.bound,
      seconds,
      auto.seconds.toFixed(1),
      auto.megabytes,
      (auto.value / greedy).toFixed(2),
    );
  }
}
