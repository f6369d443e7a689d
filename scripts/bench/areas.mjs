// Covering whole areas with disks placed anywhere: how the time to a first cover grows, and how near the bound comes.
//   --seconds N    the limit for the bounds, by default 20
//   --only REGEX   just the rows that match
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { folder, seeded } from "./support/instances.mjs";
import { solve } from "./support/solvers.mjs";
import { startTable } from "./support/table.mjs";

const text = { type: "string" };
const { seconds = "20", only = "" } = parseArgs({ options: { seconds: text, only: text } }).values;
const isWanted = (label) => new RegExp(only).test(label);

/** Each gives the corners of a region of about this area. */
const OUTLINES = {
  square: (area) => [0, Math.sqrt(area)].map((end) => [end, end]),
  // Bays and capes of every size, with as many corners for its length at any area.
  coast(area) {
    const random = seeded();
    const waves = Array.from({ length: 40 }, (_, i) => [i + 2, (0.3 * random()) / (i + 2), 2 * Math.PI * random()]);
    const count = Math.round(40 * Math.sqrt(area));
    return Array.from({ length: count }, (_, i) => {
      const angle = (2 * Math.PI * i) / count;
      const swell = waves.reduce((sum, [times, height, phase]) => sum + height * Math.sin(times * angle + phase), 1);
      return [Math.cos(angle), Math.sin(angle)].map((part) => part * swell * Math.sqrt(area / Math.PI));
    });
  },
};

/** With disks of radius 1, or of 1 km. */
function write(outline, area, isEarth) {
  const corner = ([x, y]) =>
    isEarth
      ? `(${(45 + y / 111.2).toFixed(6)}N, ${(10 + x / 78.6).toFixed(6)}E)`
      : `(${x.toFixed(4)}, ${y.toFixed(4)})`;
  const lines = [
    ...(isEarth ? ["space earth"] : []),
    "solve set-cover",
    `region land ${OUTLINES[outline](area).map(corner).join(" ")}`,
    "cover land",
    `disks anywhere radius 1${isEarth ? "km" : ""}`,
  ];
  const path = join(folder, "area.geoset");
  writeFileSync(path, lines.join("\n"));
  return path;
}

const CASES = [
  ["square", false],
  ["coast", false],
  ["coast", true],
];
const labelOf = (outline, isEarth, area) => `${outline}${isEarth ? " on the earth" : ""}, ${area.toLocaleString("en")}`;

let print = startTable("First cover: outline, area", "Disks", "ms", "Over a tenth of the area");
for (const [outline, isEarth] of CASES) {
  let before;
  for (const area of [2500, 25_000, 250_000]) {
    const label = labelOf(outline, isEarth, area);
    if (!isWanted(`first ${label}`)) continue;
    const { value, firstAnswerMs } = solve(write(outline, area, isEarth), [], "--algorithm", "greedy");
    print(label, value, firstAnswerMs, before && (firstAnswerMs / before).toFixed(1));
    before = firstAnswerMs;
  }
}

console.log();
print = startTable("Bound: outline, area", "Honeycomb", "auto", "Bound", "Gap");
for (const [outline, isEarth] of CASES) {
  for (const area of [20, 100, 1000, 10_000]) {
    const label = labelOf(outline, isEarth, area);
    if (!isWanted(`bound ${label}`)) continue;
    const path = write(outline, area, isEarth);
    const [first, { value, bound }] = [
      solve(path, [], "--algorithm", "greedy"),
      solve(path, [], "--within", `${seconds}s`),
    ];
    print(label, first.value, value, bound, `${(100 * (1 - bound / value)).toFixed(1)}%`);
  }
}
