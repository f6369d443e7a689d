// The most people within reach of a few sites, on a generated city: the search beside greedy and its bound.
//   --seconds N   the limit of the long run, by default 20
import { parseArgs } from "node:util";
import { writeCity } from "./support/places.mjs";
import { solve } from "./support/solvers.mjs";
import { startTable } from "./support/table.mjs";

const { seconds = "20" } = parseArgs({ options: { seconds: { type: "string" } } }).values;
const short = (value, of) => `${(100 * (1 - value / of)).toFixed(2)}%`;

const print = startTable(
  "Corners, radius, budget",
  "Best",
  "Greedy",
  "2 s",
  "Default",
  "in s",
  `${seconds} s`,
  "Bound",
);
for (const [side, radius] of [
  [60, 400],
  [80, 600],
]) {
  const { path, count } = writeCity(side, radius);
  for (const budget of [50, 100]) {
    const [greedy, quick, usual, long] = [
      ["--algorithm", "greedy"],
      ["--within", "2s"],
      [],
      ["--within", `${seconds}s`],
    ].map((flags) => solve(path, ["--budget", `${budget}`], ...flags));
    const best = Math.max(quick.value, usual.value, long.value);
    print(
      `${count.toLocaleString("en")}, ${radius} m, ${budget}`,
      best,
      ...[greedy, quick, usual].map(({ value }) => short(value, best)),
      usual.seconds.toFixed(1),
      short(long.value, best),
      `+${short(best, long.bound)}`,
    );
  }
}
