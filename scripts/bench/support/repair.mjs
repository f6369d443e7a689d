// Live repair, through the language server: how soon an edit has a checked answer, and how good that stays.
import { setTimeout as pause } from "node:timers/promises";
import { startServer } from "../../../test/support/lsp.mjs";
import { RandomEdits } from "../../../test/support/random-edits.mjs";
import { percentile } from "./percentile.mjs";

const FILE = "bench.geoset";
const TIMED_EDITS = 40;
const LONG_RUN = 1000;

const round = (value) => Number(value.toPrecision(3));

/** Solves a typed file, and then inserts or deletes one item at a time. `afterEach` sees the file once it is mended. */
async function edited(items, question, edits, afterEach) {
  const server = await startServer();
  const uri = server.uri(FILE);
  const figures = async () => {
    const { value, bound } = (await server.request("geoset/preview/status", { uri })).solves[0].figures;
    return { value: Number(value.replaceAll(",", "")), bound: Number(bound.replaceAll(",", "")) };
  };
  const solveTime = async (ask) => {
    const start = performance.now();
    await ask();
    await server.settled(FILE);
    return performance.now() - start;
  };
  try {
    const file = new RandomEdits(items, { load: 20 });
    const solveMs = await solveTime(() => server.open(FILE, file.text(`solve ${question}`)));
    const times = [];
    await afterEach?.(server, file);
    for (let edit = 0; edit < edits; edit++) {
      const { line, text } = file.step();
      const start = performance.now();
      await server.edit(FILE, text ? `${text}\n` : "", [line, 0, line + (text ? 0 : 1), 0]);
      await server.diagnostics(FILE, ([result]) => result.message.startsWith("Provisional"));
      times.push(performance.now() - start);
      await (afterEach?.(server, file) ?? pause(100));
    }
    const last = await figures();
    if (afterEach) await solveTime(() => server.save(FILE));
    return { solveMs, times, last, fresh: await figures() };
  } finally {
    await server.close();
  }
}

const speed = {};
for (const items of [10_000, 100_000]) {
  const { solveMs, times } = await edited(items, "set-cover", TIMED_EDITS);
  const [first, ...later] = times;
  const median = percentile(later, 0.5);
  speed[`${items.toLocaleString("en")} lines`] = {
    "full solve": round(solveMs),
    "first edit": round(first),
    "median edit": round(median),
    p95: round(percentile(later, 0.95)),
    "solve / median": round(solveMs / median),
  };
}
console.log("From an edit of one item to a checked answer, in ms (wanted: a ratio of 20 or more; 50 ms and 200 ms)");
console.table(speed);

const quality = {};
for (const question of ["set-cover", "hitting-set", "independent-set", "set-cover budget 60"]) {
  const moves = [];
  let before;
  const { last, fresh } = await edited(4000, question, LONG_RUN, async (server, file) => {
    const { lines } = await server.request("geoset/marks", { uri: server.uri(FILE), nearLine: 0 });
    const sites = new Set(lines.map((line) => file.lines[line]));
    if (before) moves.push(before.size + sites.size - 2 * [...sites].filter((site) => before.has(site)).length);
    before = sites;
  });
  quality[question] = {
    mended: last.value,
    "its bound": last.bound,
    fresh: fresh.value,
    "% apart": round((100 * Math.abs(last.value - fresh.value)) / fresh.value),
    "sites changed, median": percentile(moves, 0.5),
    p90: percentile(moves, 0.9),
  };
}
console.log("After 1,000 insertions and deletions in 4,000 items (wanted: within 3%, and a median of at most 3)");
console.table(quality);
