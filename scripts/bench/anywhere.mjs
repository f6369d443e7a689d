// `disks anywhere` beside `disks around` the same 100,000 points, at equal time.
//   --only REGEX       just the rows that match
//   --seconds A,B,…    the times, 2, 10 and 20 unless told
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { folder } from "./support/instances.mjs";
import { solve } from "./support/solvers.mjs";
import { startTable } from "./support/table.mjs";

const text = { type: "string" };
const { only = "", seconds = "2,10,20" } = parseArgs({ options: { only: text, seconds: text } }).values;
const [COUNT, SIDE] = [100_000, 1000];
/** About how many points a disk holds, and the question. */
const CASES = [[10], [30], [300], [3000], [30, "--share", "90%"], [30, "--budget", "1000"], [3000, "--budget", "10"]];

function written(source, load) {
  const path = join(folder, "points.geoset");
  const radius = (SIDE * Math.sqrt(load / COUNT / Math.PI)).toPrecision(3);
  const points = `points homes random ${COUNT} in (0, 0) (${SIDE}, ${SIDE})`;
  writeFileSync(path, `solve set-cover\n${points}\ndisks ${source} radius ${radius}\n`);
  return path;
}

const print = startTable("Points a disk, question, time", "around", "anywhere", "anywhere / around", "Bound", "Gap");
for (const [load, ...posing] of CASES) {
  for (const time of seconds.split(",")) {
    const name = `${load}, ${posing.join(" ").slice(2) || "cover"}, ${time} s`;
    if (!new RegExp(only).test(name)) continue;
    const around = solve(written("around homes", load), posing, "--within", `${time}s`);
    const { value, bound } = solve(written("anywhere", load), posing, "--within", `${time}s`);
    const gap = `${(100 * Math.abs(bound / value - 1)).toFixed(1)}%`;
    print(name, around.value, value, (value / around.value).toFixed(3), bound, gap);
  }
}
