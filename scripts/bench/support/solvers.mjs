// Runs Geoset and the solvers that it is compared with, each on its own.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { folder } from "./instances.mjs";

const CLI = fileURLToPath(new URL("../../../dist/cli.js", import.meta.url));
const HIGHS_ALONE = fileURLToPath(new URL("highs-alone.mjs", import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL("peak-memory.cjs", import.meta.url));
/** How long a peer may take to print its answer once it is told to stop. */
const GRACE_MS = 10_000;

function geoset(args) {
  const start = performance.now();
  const ran = spawnSync(process.execPath, ["--require", PEAK_MEMORY, CLI, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 29,
  });
  if (ran.status !== 0)
    throw new Error(`geoset ${args.join(" ")} exited with ${ran.status}: ${ran.stderr.slice(0, 500)}`);
  const megabytes = Math.round(/peak (\d+)/.exec(ran.stderr)[1] / 1024);
  return { stdout: ran.stdout, seconds: (performance.now() - start) / 1000, megabytes };
}

/** The result, with the time and peak memory of the whole process. `posing` is flags such as `--problem`. */
export function solve(path, posing, ...flags) {
  const { stdout, ...measured } = geoset(["solve", path, "--json", ...posing, ...flags]);
  return { ...JSON.parse(stdout).results[0], ...measured };
}

function exported(path, posing, format) {
  const output = join(folder, `model.${format}`);
  geoset(["export", path, ...posing, "--to", format, "--output", output]);
  return output;
}

/** HiGHS on the plain model, as a process of its own. Its limit starts once it has read the model. */
export function solveByHighs(path, posing, limitSeconds) {
  const args = [HIGHS_ALONE, exported(path, posing, "lp"), `${limitSeconds}`];
  const start = performance.now();
  const answer = JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
  return { ...answer, seconds: (performance.now() - start) / 1000 };
}

function readHypergraph(path) {
  const [header, ...lines] = readFileSync(path, "utf8")
    .split("\n")
    .filter((line) => line && !line.startsWith("c"));
  return { vertices: Number(header.split(" ")[2]), edges: lines.map((line) => line.split(" ").map(Number)) };
}

/** An independent set is what a vertex cover of the conflict graph leaves. */
function writeConflictGraph(path) {
  const { vertices, edges } = readHypergraph(path);
  const pairs = new Set(edges.flatMap((edge) => edge.flatMap((a, i) => edge.slice(0, i).map((b) => `${b} ${a}`))));
  writeFileSync(path, `p hs ${vertices} ${pairs.size}\n${[...pairs].join("\n")}\n`);
}

/**
 * A solver that reads PACE's .hgr on standard input and prints its best on SIGTERM. It gets the finished matrix.
 * Returns what runs it for so many seconds, and gives the value of its checked answer, or nothing without a valid one.
 */
export function peerOn(command, path, problem) {
  const packs = problem === "independent-set";
  const model = exported(path, ["--problem", packs ? "set-cover" : problem], "hgr");
  if (packs) writeConflictGraph(model);
  const { vertices, edges } = readHypergraph(model);
  return async (seconds) => {
    const input = openSync(model, "r");
    const peer = spawn(`exec ${command}`, { shell: true, stdio: [input, "pipe", "ignore"] });
    const timers = [
      ["SIGTERM", 0],
      ["SIGKILL", GRACE_MS],
    ].map(([signal, delay]) => setTimeout(() => peer.kill(signal), 1000 * seconds + delay));
    const [output] = await Promise.all([text(peer.stdout), once(peer, "close")]);
    timers.forEach(clearTimeout);
    closeSync(input);
    const chosen = new Set(
      output
        .split("\n")
        .filter((line) => /^\d+\s*$/.test(line))
        .slice(1)
        .map(Number),
    );
    const isValid = edges.every((edge) => edge.some((vertex) => chosen.has(vertex)));
    return isValid ? (packs ? vertices - chosen.size : chosen.size) : undefined;
  };
}
