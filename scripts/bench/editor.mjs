// How soon the language server answers: to a keystroke and a hover while it solves, to a save, and to Stop. Then repair.
import { setTimeout as pause } from "node:timers/promises";
import { ENDLESS } from "../../test/support/editor-texts.mjs";
import { startServer } from "../../test/support/lsp.mjs";
import { percentile } from "./support/percentile.mjs";

const FILE = "bench.geoset";
const SAMPLES = 200;

/** Half points and half disks, one a line, about 30 points to a disk. */
function typedFile(lines, solve, seed = 1) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const side = Math.sqrt(((lines / 2) * Math.PI * 100) / 30);
  const text = [solve];
  for (let i = 0; i < lines / 2; i++) {
    const at = `(${(random() * side).toFixed(2)}, ${(random() * side).toFixed(2)})`;
    text.push(`point p${i} ${at}`, `disk d${i} ${at} radius 10`);
  }
  return `${text.join("\n")}\n`;
}

const ms = (time) => Number(time.toFixed(1));

async function timed(action) {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

async function withServer(measure) {
  const server = await startServer({ probe: true });
  try {
    return await measure(server);
  } finally {
    await server.close();
  }
}

async function whileSolving(server, lines) {
  await server.open(FILE, typedFile(lines, "solve set-cover within 60min"));
  await server.status(FILE, ({ brief }) => brief);
  const { lines: chosen } = await server.request("geoset/marks", { uri: server.uri(FILE), nearLine: 0 });
  const [keystrokes, hovers] = [[], []];
  for (let i = 0; i < SAMPLES; i++) {
    // A chosen disk's hover is the dearest, so it takes every other turn.
    const line = chosen[Math.floor((i * chosen.length) / SAMPLES)] - (i % 2);
    const hover = async () => {
      const answer = await server.ask("hover", FILE, { position: { line, character: 7 } });
      if (!/Contains|Lies in/.test(answer?.contents.value)) throw new Error(`No hover on line ${line}`);
    };
    const type = (text, end, broken) => async () => {
      await server.edit(FILE, text, [line, 0, line, end]);
      const diagnostics = await server.diagnostics(FILE);
      if (diagnostics.some(({ severity }) => severity === 1) !== broken)
        throw new Error(`Wrong errors on line ${line}`);
    };
    hovers.push(await timed(hover));
    keystrokes.push(await timed(type("x", 0, true)), await timed(type("", 1, false)));
    await pause(20);
  }
  await server.status(FILE, ({ phase }) => phase === "solving");
  return { keystroke: percentile(keystrokes, 0.95), hover: percentile(hovers, 0.95) };
}

async function saveToResult(server) {
  await server.open(FILE, "");
  await server.settled(FILE);
  const times = [];
  for (let seed = 1; seed <= 40; seed++) {
    await server.edit(FILE, typedFile(100, "solve set-cover", seed));
    await server.status(FILE, ({ stale }) => stale);
    const save = async () => {
      await server.save(FILE);
      await server.status(FILE, ({ phase, stale }) => phase === "done" && !stale);
    };
    times.push(await timed(save));
    await pause(50);
  }
  return { first: ms(times[0]), median: ms(percentile(times, 0.5)), p95: ms(percentile(times, 0.95)) };
}

async function stopTime(server, text, reached, goDeeper) {
  await server.open(FILE, text);
  await server.status(FILE, reached);
  await goDeeper(server);
  return timed(async () => {
    await server.command("stop", FILE);
    await server.status(FILE, ({ phase }) => phase === "stopped");
  });
}

async function intoHighs(server) {
  while ((await server.probe()).cpuMsSinceWasm < 2000) await pause(100);
}

const small = await withServer((server) => whileSolving(server, 10_000));
const large = await withServer((server) => whileSolving(server, 100_000));
console.log("While a solve runs, in ms at the 95th percentile (wanted: under 50, and a ratio of at most 10)");
const row = (key) => ({
  "10,000 lines": ms(small[key]),
  "100,000 lines": ms(large[key]),
  ratio: ms(large[key] / small[key]),
});
console.table({ "keystroke to diagnostics": row("keystroke"), hover: row("hover") });

console.log("Save to final result, in ms (wanted: under 100)");
console.table({ "100 items": await withServer(saveToResult) });

const crowd = "points random 2e6 in (0, 0) (1, 1)\ndisks random 2e6 in (0, 0) (1, 1) seed 2 radius 0.05\n";
const phases = {
  reading: [crowd, ({ phase }) => phase === "reading", () => pause(50)],
  "before the first answer": [crowd, ({ phase }) => phase === "solving", () => pause(300)],
  searching: [ENDLESS, ({ brief }) => brief, () => pause(1000)],
  "exact, in HiGHS": [ENDLESS.replace("within 60min", "using exact"), ({ brief }) => brief, intoHighs],
};
const stops = {};
for (const [name, phase] of Object.entries(phases)) {
  stops[name] = { ms: ms(await withServer((server) => stopTime(server, ...phase))) };
}
console.log("Stop to stopped (wanted: about 200 ms at most)");
console.table(stops);

await import("./support/repair.mjs");
