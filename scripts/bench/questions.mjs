// A share, a smallest radius and a range of budgets, each beside the plain question, at the default effort.
//   --only REGEX   the instances whose names match
import { parseArgs } from "node:util";
import { writeCity, writeScatter } from "./support/places.mjs";
import { solve } from "./support/solvers.mjs";
import { startTable } from "./support/table.mjs";

const { only = "" } = parseArgs({ options: { only: { type: "string" } } }).values;
const INSTANCES = {
  "city, 3,000": () => writeCity(60, 400).path,
  "uniform, 10,000": () => writeScatter(10_000, 30),
  "uniform, 100,000": () => writeScatter(100_000, 30),
  "city, 100,000": () => writeCity(330, 400).path,
};
const gap = ({ value, bound }) => `${((100 * Math.abs(value - bound)) / Math.max(value, bound)).toFixed(1)}%`;

const print = startTable("Instance, question", "Value", "Gap", "Seconds", "Times plain");
for (const [name, write] of Object.entries(INSTANCES)) {
  if (!new RegExp(only).test(name)) continue;
  const path = write();
  const row = (question, posing, plain) => {
    const result = solve(path, posing);
    const { value, seconds } = result;
    const ratio = plain && (seconds / plain.seconds).toFixed(1);
    print(`${name}, ${question}`, Number(value.toPrecision(6)), gap(result), seconds.toFixed(1), ratio);
    return result;
  };
  const cover = row("cover", []);
  for (const share of ["50%", "90%", "99%"]) row(`share ${share}`, ["--share", share], cover);
  for (const budget of [cover.value, 20])
    row(`radius for ${budget}`, ["--problem", "smallest-radius", "--budget", `${budget}`], cover);
  const step = Math.max(1, Math.round(cover.value / 40));
  const one = row(`budget ${20 * step}`, ["--budget", `${20 * step}`]);
  row("20 budgets up to that", ["--budget", `${step}..${20 * step} step ${step}`], one);
}
