// How long `auto` takes to come within 1% of the best value known, each run as a whole process. Beside a peer, the
// ratio of the two times is much the same on a slow machine and a fast one.
//   --peer COMMAND   a solver that speaks PACE's .hgr format
//   --only REGEX     just the rows that match
import { parseArgs } from "node:util";
import { writeInstance } from "./support/instances.mjs";
import { peerOn, solve } from "./support/solvers.mjs";
import { describe, startTable } from "./support/table.mjs";

const text = { type: "string" };
const { peer, only = "" } = parseArgs({ options: { peer: text, only: text } }).values;
const LONGEST_SECONDS = 8;
/** The time is found to within this factor. */
const PRECISION = 1.1;

/** The least limit at which `valueAt` reaches the target, by doubling and then halving. Infinite if none does. */
async function timeToReach(target, valueAt) {
  const reaches = async (seconds) => (await valueAt(Number(seconds.toFixed(2)))) <= target;
  let [low, high] = [0.125, 0.5];
  while (!(await reaches(high))) {
    if (high >= LONGEST_SECONDS) return Infinity;
    [low, high] = [high, 2 * high];
  }
  while (high > PRECISION * low) {
    const middle = Math.sqrt(low * high);
    if (await reaches(middle)) high = middle;
    else low = middle;
  }
  return high;
}

const print = startTable("Instance, problem", "Best", "auto s", "Peer s", "auto / peer");
for (const [kind, count, problem] of [
  ["disk", 15_000, "hitting-set"],
  ["disk", 15_000, "set-cover"],
  ["rect", 10_000, "set-cover"],
  ["box", 10_000, "hitting-set"],
  ["clusters", 20_000, "set-cover"],
]) {
  const label = `${describe(kind, count, 30)}, ${problem}`;
  if (!new RegExp(only).test(label)) continue;
  const path = writeInstance(kind, count, 30);
  const ours = (seconds) => solve(path, ["--problem", problem], "--within", `${seconds}s`).value;
  const theirs = peer && peerOn(peer, path, problem);
  const best = ours(LONGEST_SECONDS);
  const ourTime = await timeToReach(1.01 * best, ours);
  const theirTime = theirs && (await timeToReach(1.01 * best, theirs));
  const shown = (seconds) => (seconds === Infinity ? `over ${LONGEST_SECONDS}` : seconds?.toFixed(2));
  const ratio = ourTime / theirTime;
  print(label, best, shown(ourTime), shown(theirTime), ratio > 0 && ratio < Infinity ? ratio.toFixed(2) : undefined);
}
