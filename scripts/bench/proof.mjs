// How soon `exact` proves an optimum, beside HiGHS alone on the plain model, each as a whole process.
//   --file PATH:PROBLEM   this instance instead of the built-in ones; may be repeated
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { writeInstance } from "./support/instances.mjs";
import { solve, solveByHighs } from "./support/solvers.mjs";
import { describe, startTable } from "./support/table.mjs";

const { file } = parseArgs({ options: { file: { type: "string", multiple: true } } }).values;
const builtIn = ["disk", "rect"].flatMap((kind) =>
  ["hitting-set", "set-cover", "independent-set"].map((problem) => [
    describe(kind, 1000, 10),
    problem,
    () => writeInstance(kind, 1000, 10),
  ]),
);
const given = file
  ?.map((word) => /^(.*):([^:]*)$/.exec(word))
  .map(([, path, problem]) => [basename(path, ".geoset"), problem, () => path]);

const print = startTable("Instance, problem", "Optimum", "exact s", "HiGHS s", "HiGHS / exact");
for (const [name, problem, make] of given ?? builtIn) {
  const [path, posing] = [make(), ["--problem", problem]];
  const ours = solve(path, posing, "--algorithm", "exact");
  const alone = solveByHighs(path, posing, 120);
  if (alone.isOptimal && alone.value !== ours.value)
    throw new Error(`${name}: ${ours.value}, but HiGHS has ${alone.value}`);
  print(
    `${name}, ${problem}`,
    ours.value,
    ours.seconds.toFixed(2),
    alone.seconds.toFixed(2),
    (alone.seconds / ours.seconds).toFixed(1),
  );
}
