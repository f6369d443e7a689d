// `auto` beside greedy, HiGHS and, if given, any solver that speaks PACE's .hgr format.
//   --peer COMMAND        that solver
//   --file PATH:PROBLEM   this instance instead of the built-in ones; may be repeated
//   --only REGEX          just the rows that match
//   --seconds N           the limit of the long runs, by default 20
//   --no-highs            leave HiGHS out
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { writeInstance } from "./support/instances.mjs";
import { solve, solveByHighs, peerOn } from "./support/solvers.mjs";
import { describe, startTable } from "./support/table.mjs";

const text = { type: "string" };
const options = {
  peer: text,
  only: text,
  seconds: text,
  file: { ...text, multiple: true },
  "no-highs": { type: "boolean" },
};
const { peer, only = "", seconds = "20", file, "no-highs": withoutHighs } = parseArgs({ options }).values;
/** HiGHS finds nothing of use beyond this many items, and can overrun its limit by minutes. */
const LARGEST_FOR_HIGHS = 20_000;

const COVERS = ["hitting-set", "set-cover"];
const builtIn = [
  ["disk", 1000, 15, [...COVERS, "independent-set"]],
  ["disk", 10_000, 30, [...COVERS, "independent-set"]],
  ...["rect", "box", "triangle", "halfspace"].map((kind) => [kind, 10_000, 30, COVERS]),
  ["clusters", 20_000, 30, COVERS],
  ["disk", 100_000, 30, COVERS],
].flatMap(([kind, count, load, problems]) =>
  problems.map((problem) => ({
    name: describe(kind, count, load),
    problem,
    isLarge: count > LARGEST_FOR_HIGHS,
    make: () => writeInstance(kind, count, load),
  })),
);
const given = file?.map((word) => {
  const [, path, problem] = /^(.*):([^:]*)$/.exec(word);
  return { name: basename(path, ".geoset"), problem, make: () => path };
});

const print = startTable(
  "Instance, problem",
  "Greedy",
  `HiGHS ${seconds} s`,
  "Peer 2 s",
  `Peer ${seconds} s`,
  "Default",
  "in s",
  "2 s",
  `${seconds} s`,
  "Bound",
);
for (const { name, problem, isLarge, make } of given ?? builtIn) {
  const label = `${name}, ${problem}`;
  if (!new RegExp(only).test(label)) continue;
  const [path, posing] = [make(), ["--problem", problem]];
  const greedy = solve(path, posing, "--algorithm", "greedy");
  const highs = isLarge || withoutHighs ? undefined : solveByHighs(path, posing, seconds);
  const theirs = peer && peerOn(peer, path, problem);
  const [peerShort, peerLong] = [await theirs?.(2), await theirs?.(Number(seconds))];
  const [usual, short, long] = [[], ["--within", "2s"], ["--within", `${seconds}s`]].map((flags) =>
    solve(path, posing, ...flags),
  );
  print(
    label,
    greedy.value,
    highs?.value,
    peerShort,
    peerLong,
    usual.value,
    usual.seconds.toFixed(1),
    short.value,
    long.value,
    long.bound,
  );
}
