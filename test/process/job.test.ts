import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { exportToFile } from "../../server/src/host/node/export-job";
import { startJob } from "../../server/src/host/job";
import { Workers } from "../../server/src/host/node/workers";
import { ENDLESS, ROOT, temporaryFolders } from "../support/cli";

const WORKER = join(ROOT, "dist/worker.js");
const SMALL = "solve hitting-set\nsolve set-cover\npoint (0, 0)\npoint (9, 9)\ndisk (0, 0) radius 1";

describe("jobs", () => {
  const folderOf = temporaryFolders();
  const threads = new Workers(WORKER);

  async function run(spec, on = threads, onResult = () => {}) {
    const seen = { events: [], results: [] };
    const job = startJob(
      spec,
      {
        loaded: (loaded) => seen.events.push("loaded") && (seen.loaded = loaded),
        diagnostics: (found) => seen.events.push(found.map(({ code }) => code).join()),
        result(index, result, final) {
          seen.results[index] = result;
          if (final) seen.events.push(`final ${index}`);
          onResult(job);
        },
      },
      on,
    );
    return { end: await job.ended, ...seen };
  }

  /** The real worker, which first does `mischief` if the text says so. */
  function faulty(mischief) {
    const script = `const { parentPort, threadId } = require("node:worker_threads");
      parentPort.on("message", ({ order, port }) => { if (order.source.includes("fault")) { ${mischief} } });
      require(${JSON.stringify(WORKER)});`;
    return new Workers(join(folderOf({ "worker.js": script }), "worker.js"));
  }

  it("loads, checks, then solves each request", async () => {
    const { end, events, results } = await run({ text: SMALL });
    assert.deepEqual([end.kind, ...events], ["finished", "loaded", "unreachable", "final 0", "final 1"]);
    assert.deepEqual(
      results.map(({ status }) => status),
      ["optimal", "partial"],
    );
  });

  it("solves nothing after an error, or when only checking", async () => {
    assert.deepEqual((await run({ text: "point (" })).events, ["loaded"]);
    const refused = await run({ text: SMALL, overrides: { problem: "independent-set", algorithm: "rounds" } });
    assert.deepEqual(refused.events, ["loaded", "unsupported"]);
    assert.deepEqual((await run({ text: SMALL, checkOnly: true })).events, ["loaded", "unreachable"]);
  });

  it("counts the first request's time from the start of reading", async () => {
    const { results } = await run({ text: SMALL, startedAt: Date.now() - 3_600_000 });
    assert.ok(results[0].ms >= 3_599_999 && results[1].ms < 3_000_000);
  });

  it("keeps the best so far on a stop", async () => {
    const { end, events, results } = await run({ text: ENDLESS }, threads, (job) => job.stop());
    assert.deepEqual([end.kind, results[0].status, events.includes("final 0")], ["stopped", "feasible", false]);
  });

  it("ends a worker that ignores a stop", async () => {
    const stuck = faulty('port.postMessage({ kind: "result", index: 0, result: "best", final: false }); for (;;);');
    const { end, results } = await run({ text: "# fault" }, stuck, (job) => job.stop());
    assert.deepEqual([end.kind, results], ["stopped", ["best"]]);
  });

  const faults = [
    ["throws", 'throw new Error("boom");', "crash", /failed unexpectedly: boom\./],
    ["exits", "process.exit(7);", "crash", /ended with code 7/],
    ["cannot allocate", "new ArrayBuffer(2 ** 52);", "memory", /ran out of memory/],
  ];
  for (const [title, mischief, cause, message] of faults) {
    it(`reports a worker that ${title}, and runs the next job`, async () => {
      const on = faulty(mischief);
      const { end } = await run({ text: "# fault" }, on);
      assert.deepEqual([end.kind, end.cause], ["failed", cause]);
      assert.match(end.message, message);
      assert.equal((await run({ text: SMALL }, on)).results.length, 2);
    });
  }

  it("reuses a worker after a small job, but not after a large one", async () => {
    const on = faulty('port.postMessage({ kind: "diagnostics", diagnostics: [{ code: threadId }] });');
    const threadOf = async (count) =>
      (await run({ text: `points random ${count} in (0, 0) (1, 1) # fault`, checkOnly: true }, on)).events[0];
    const [first, second, third] = [await threadOf(10), await threadOf(50_000), await threadOf(10)];
    assert.ok(first === second && second !== third);
  });

  it("exports in a worker, and leaves the file whole on a refusal", async () => {
    const { loaded, results } = await run({ text: SMALL });
    const folder = folderOf({ out: "old" });
    const spec = { instance: loaded.instance, request: loaded.requests[0], path: join(folder, "out") };
    await assert.rejects(exportToFile({ ...spec, format: "csv" }, threads), /must be solved first/);
    assert.equal(readFileSync(spec.path, "utf8"), "old");
    await exportToFile({ ...spec, format: "svg", result: results[0] }, threads);
    assert.match(readFileSync(spec.path, "utf8"), /^<svg.*1 point hits the only disk.*<\/svg>\n$/s);
    assert.deepEqual(readdirSync(folder), ["out"]);
  });
});
