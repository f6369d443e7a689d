// Writes a small file for any problem, goal, features, source and space, and holds Geoset to it from text to export.
import assert from "node:assert/strict";
import { memoryFiles } from "../../server/src/data/data-files";
import { exportChunks } from "../../server/src/export/export";
import { FORMATS } from "../../server/src/export/formats";
import { ExportError } from "../../server/src/export/subject";
import { readStarts } from "../../server/src/host/starts";
import { loadInstance } from "../../server/src/instance/load";
import { answerOf } from "../../server/src/report/answer";
import { checkRequests } from "../../server/src/report/problems/find-problems";
import { Solver } from "../../server/src/solvers/solve";
import { inlineEnvironment } from "./solving";

export const QUESTIONS = [
  ...["set-cover", "hitting-set"].flatMap((problem) =>
    ["", " budget 2", " budget 1..3", " share 70%"].map((goal) => problem + goal),
  ),
  "independent-set",
  "smallest-radius budget 2",
  "smallest-radius budget 2..3",
];
export const FEATURES = [
  "capacity",
  "distances",
  "cover",
  "disks anywhere",
  "points anywhere",
  "start",
  "cost",
  "demand",
  "rules",
];
export const SOURCES = ["typed", "file", "grid", "random", "around"];
export const SPACES = ["plane", "3D", "earth"];

const HOMES = [
  [0, 0],
  [1, 3],
  [2, 1],
  [4, 4],
  [5, 0],
  [6, 3],
  [3, 2],
];
const SITES = [
  [1, 1],
  [2, 4],
  [3, 2],
  [5, 1],
  [5, 4],
];

/** On the earth a unit is a hundredth of a degree, which is about a kilometre. */
const WRITING = {
  plane: { header: "x,y", cells: (x, y) => [x, y], unit: "" },
  "3D": { header: "x,y,z", cells: (x, y) => [x, y, y / 4], unit: "" },
  earth: { header: "lon,lat", cells: (x, y) => [(1000 + x) / 100, (500 + y) / 100], unit: "km" },
};

export function write({ question, features, source, space, algorithm = "auto" }) {
  const has = (feature) => features.includes(feature);
  const { header, cells, unit } = WRITING[space];
  const at = (x, y) =>
    `(${cells(x, y)
      .map((value, axis) => value + (unit && "EN"[axis]))
      .join(", ")})`;
  const box = `${at(0, 0)} ${at(6, 4)}`;
  const disk = space === "3D" ? "ball" : "disk";
  const table = (letter, places) =>
    [`name,${header}`, ...places.map(([x, y], i) => `${letter}${i},${cells(x, y)}`)].join("\n");

  const ofChosen = (has("capacity") ? " capacity 5" : "") + (has("cost") ? " cost 0.5..1.2" : "");
  const ofMet = ` weight 1..3${has("demand") ? " demand 2" : ""}`;
  const choosesPoints = question.startsWith("hitting-set");
  const [ofHomes, ofSites] = choosesPoints ? [ofChosen, ofMet] : [ofMet, ofChosen];
  const reach = `radius 2.5${unit}${ofSites}`;
  const plural = (homes, sites) => [`points homes ${homes}${ofHomes}`, `${disk}s sites ${sites} ${reach}`];
  const items = {
    typed: [
      ...HOMES.map(([x, y], i) => `point h${i} ${at(x, y)}${ofHomes}`),
      ...SITES.map(([x, y], i) => `${disk} s${i} ${at(x, y)} ${reach}`),
    ],
    file: plural('from "homes.csv"', 'from "sites.csv"'),
    grid: plural(`grid 3${unit} in ${box}`, `grid 2${unit} in ${box}`),
    random: plural(`random 7 in ${box}`, `random 6 in ${box}`),
    around: plural('from "homes.csv"', "around homes"),
  }[source];
  const ruled = choosesPoints
    ? (name, x, y) => `point ${name} ${at(x, y)}${ofHomes}`
    : (name, x, y) => `${disk} ${name} ${at(x, y)} ${reach}`;
  const lines = [
    space === "earth" && "space earth",
    `solve ${question} using ${algorithm}`,
    ...items,
    has("distances") && `distances from "trips.csv" columns (site, home, length)${unit && ` in ${unit}`}`,
    has("cover") && `region yard ${at(2, 1)} ${at(4, 3)}\ncover yard`,
    has("disks anywhere") && `disks new anywhere radius 3${unit}`,
    has("points anywhere") && "points new anywhere",
    has("rules") && `${ruled("old", 0, 1)}\n${ruled("banned", 3, 3)}\nrequire old\nforbid banned`,
  ];
  const sites =
    source === "around" ? HOMES.map((place, i) => [`h${i}`, place]) : SITES.map((place, i) => [`s${i}`, place]);
  const trips = sites.flatMap(([name, [a, b]]) =>
    HOMES.map(([x, y], i) => `${name},h${i},${Math.abs(x - a) + Math.abs(y - b)}`),
  );
  const files = {
    "homes.csv": table("h", HOMES),
    "sites.csv": table("s", SITES),
    "trips.csv": ["site,home,length", ...trips].join("\n"),
  };
  return { text: `${lines.filter(Boolean).join("\n")}\n`, files };
}

/** The answer to the first `solve` line, which is absent if there are errors. */
export async function ask(text, contents = {}) {
  const files = memoryFiles(contents);
  const { instance, diagnostics: read } = loadInstance(text, files);
  const diagnostics = [...read];
  const isRefused = () => diagnostics.some(({ severity }) => severity === "error");
  if (isRefused()) return { diagnostics };
  const { requests } = instance;
  const { starts, diagnostics: ofStarts } = readStarts(instance, requests, files);
  const solver = new Solver(instance, inlineEnvironment());
  diagnostics.push(...ofStarts, ...checkRequests({ text, instance, requests }, solver));
  if (isRefused()) return { diagnostics };
  const result = await solver.solve(requests[0], { start: starts[0] });
  return { diagnostics, instance, request: requests[0], result, files, asset: () => "" };
}

/** Each format's text, but for those that refuse. */
function exportsOf(subject) {
  const texts = {};
  for (const format of FORMATS) {
    try {
      texts[format] = [...exportChunks(format, subject)].join("");
    } catch (error) {
      if (!(error instanceof ExportError)) throw error;
      assert.ok(!["svg", "html", "csv", "geojson"].includes(format), error.message);
      continue;
    }
    if (format !== "html") assert.doesNotMatch(texts[format], /\b(NaN|undefined|Infinity)\b|\[object/, format);
  }
  return texts;
}

/** What shows that a feature was heeded. */
const TRACES = {
  capacity: ({ result }) => result.assignment,
  distances: ({ instance }) => instance.distances,
  cover: ({ instance }) => instance.areas,
  "disks anywhere": ({ result }) => result.placed,
  "points anywhere": ({ result }) => result.placed,
  rules: ({ result }) => result.required.length === 1,
};

/** Asserts that a combination works or is refused, and returns its errors. */
export async function tryCombination(combination) {
  const { text, files } = write(combination);
  try {
    const answer = await ask(text, files);
    const { diagnostics, instance, request, result } = answer;
    if (!result) return diagnostics.filter(({ severity }) => severity === "error");
    const isWarned = diagnostics.some(({ code }) => code === "no-effect");
    for (const feature of combination.features)
      assert.ok(!TRACES[feature] || TRACES[feature](answer) || isWarned, `${feature} was dropped`);
    assert.equal(result.curve?.length, request.budgets?.length);
    assert.doesNotMatch(JSON.stringify(answerOf(instance, result)), /NaN|undefined/);

    const texts = exportsOf(answer);
    if (texts.geoset) {
      const again = await ask(texts.geoset);
      assert.equal(again.result?.value, result.value, `The plain file gives another value:\n${texts.geoset}`);
    }
    for (const format of combination.features.includes("start") ? ["csv", "geojson"] : []) {
      const started = text.replace(/^solve .*/m, `$& start "answer.${format}"`);
      const again = await ask(started, { ...files, [`answer.${format}`]: texts[format] });
      assert.deepEqual(
        again.diagnostics.map(({ code }) => code),
        diagnostics.map(({ code }) => code),
      );
      const { value, changes } = again.result;
      const isMaximizing =
        request.problem === "independent-set" || (request.budget && request.problem !== "smallest-radius");
      assert.ok(
        isMaximizing ? value >= result.value - 1e-9 : value <= result.value + 1e-9,
        `${value} is worse than its start, ${result.value}`,
      );
      if (value === result.value) assert.deepEqual([changes.added, changes.removed], [0, 0], "An equal answer moved");
    }
    return [];
  } catch (error) {
    error.message += `\nin\n${text}`;
    throw error;
  }
}
