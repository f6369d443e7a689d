import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { ENDLESS, needing } from "../support/editor-texts.mjs";
import { startServer } from "../support/lsp.mjs";
import { until } from "../support/vscode.mjs";

const FILE = "plan.geoset";
/** Four solves, a check and a spare, and as many again that have been told to end. */
const MOST_WORKERS = 12;

describe("faults in the language server", () => {
  let server;
  const start = async (options?) => (server = await startServer({ probe: true, ...options }));
  afterEach(() => server.close());

  async function expectOneFailure(pattern) {
    assert.equal((await server.settled(FILE)).phase, "failed");
    const errors = (await server.diagnostics(FILE)).filter(({ severity }) => severity === 1);
    assert.deepEqual(
      errors.map(({ code }) => code),
      ["solver-failed"],
    );
    assert.match(errors[0].message, pattern);
  }

  async function expectRecovery() {
    await server.edit(FILE, needing(2));
    await server.save(FILE);
    assert.equal((await server.settled(FILE)).brief, "2 (optimal)");
    assert.deepEqual(
      (await server.diagnostics(FILE)).map(({ code }) => code),
      ["result"],
    );
  }

  const faults = { throw: /a planted fault/, memory: /out of memory/, exit: /code 7/ };
  for (const [fault, message] of Object.entries(faults)) {
    it(`gives one diagnostic for a worker's ${fault} fault, and the next save works`, async () => {
      await start({ env: { PROBE_WORKER_MB: "64" } });
      await server.open(FILE, `# fault: ${fault}\n${needing(1)}`);
      await expectOneFailure(message);
      await expectRecovery();
    });
  }

  const floods = {
    "makes one allocation too large for its heap": ["abort", { env: { PROBE_WORKER_MB: "64" } }],
    "fills all the memory that a process may have": ["buffers", { memoryKb: 800_000 }],
  };
  for (const [title, [fault, cap]] of Object.entries(floods)) {
    it(`goes on with another file's search when a job ${title}`, async function () {
      await start(process.platform === "linux" ? cap : { env: cap.env });
      if (cap.memoryKb && process.platform !== "linux") this.skip();
      await server.open("other.geoset", ENDLESS);
      await server.status("other.geoset", ({ brief }) => brief);
      await server.open(FILE, `# fault: ${fault}\n${needing(1)}`);
      await expectOneFailure(/out of memory/);
      await expectRecovery();
      assert.equal((await server.status("other.geoset", () => true)).phase, "solving");
    });
  }

  it("keeps the best answer of a killed worker, and tries the same text again on the next save", async () => {
    await start();
    await server.open(FILE, ENDLESS);
    await server.status(FILE, ({ brief }) => brief);
    await server.probe("kill");
    await expectOneFailure(/process was killed/);
    assert.match((await server.lenses(FILE))[0], /hit all 4,000 disks.*stopped early/);
    await server.save(FILE);
    await server.status(FILE, ({ phase }) => phase === "solving");
    await expectRecovery();
  });

  // Each of these would run for far longer than a test may. How soon Stop acts is measured by the benchmark.
  const crowd = "points random 3e5 in (0, 0) (1, 1)\ndisks random 3e5 in (0, 0) (1, 1) seed 2 radius 0.05\n";
  const phases = {
    "reading, in a worker that never listens": ["# fault: hang\n", ({ phase }) => phase === "reading"],
    "before the first answer": [`solve set-cover using game\n${crowd}`, ({ phase }) => phase === "solving"],
    searching: [ENDLESS, ({ brief }) => brief],
    "inside HiGHS": [
      ENDLESS.replace("within 60min", "using exact"),
      ({ brief }) => brief,
      async () => (await server.probe()).cpuMsSinceWasm > 2000,
    ],
  };
  for (const [name, [text, reached, deepEnough = () => true]] of Object.entries(phases)) {
    it(`stops while ${name}`, async () => {
      await start();
      await server.open(FILE, text);
      const { brief } = await server.status(FILE, reached);
      await until(deepEnough);
      await server.command("stop", FILE);
      const stopped = await server.settled(FILE);
      assert.equal(stopped.phase, "stopped");
      if (brief) assert.ok(parseInt(stopped.brief) <= parseInt(brief));
      await until(async () => (await server.probe()).workers <= 1);
      await expectRecovery();
    });
  }

  it("stops a file that is waiting its turn, and gives the turn on when a run stops", async () => {
    await start();
    const hogs = ["a", "b", "c", "d"].map((name) => `${name}.geoset`);
    for (const hog of hogs) await server.open(hog, ENDLESS);
    await server.open(FILE, needing(1));
    await server.status(FILE, ({ phase }) => phase === "waiting");
    await server.command("stop", FILE);
    assert.equal((await server.settled(FILE)).phase, "stopped");
    await server.command("solve", FILE);
    for (const hog of hogs) await server.command("stop", hog);
    assert.equal((await server.settled(FILE)).brief, "1 (optimal)");
  });

  it("ends 200 rapid edits and saves over 20 files with the right results, few workers and no leak", async () => {
    await start();
    const files = Array.from({ length: 20 }, (_, i) => `file${i}.geoset`);
    // Half a megabyte a text, so that keeping old texts would show.
    const padding = `# ${"x".repeat(500)}\n`.repeat(1000);
    for (const file of files) await server.open(file, needing(1) + padding);
    for (const file of files) await server.settled(file);
    const before = await server.probe("collect");

    for (let round = 0; round < 10; round++) {
      for (const [i, file] of files.entries()) {
        const text = round % 4 === 2 ? ENDLESS : round % 4 === 3 ? "pont (" : needing(round + i + 1);
        await server.edit(file, text + "\n" + padding);
        await server.save(file);
      }
    }
    for (const [i, file] of files.entries()) {
      const { brief, stale } = await server.settled(file);
      assert.deepEqual({ brief, stale }, { brief: `${10 + i} (optimal)`, stale: false });
    }
    const after = await until(async () => {
      const now = await server.probe("collect");
      // One waits for the next job, and one holds the answers that are being mended.
      return now.workers <= 2 && now;
    });
    assert.ok(after.peak <= MOST_WORKERS + 1, `${after.peak} workers at once`);
    const held = ({ heapUsed, arrayBuffers }) => heapUsed + arrayBuffers;
    assert.ok(held(after) < held(before) + 8e6, `memory went from ${held(before)} to ${held(after)} bytes`);
  });

  describe("outlives no editor", () => {
    async function busy(options?) {
      await start({ probe: false, ...options });
      await server.open(FILE, ENDLESS);
      await server.status(FILE, ({ brief }) => brief);
    }

    it("that shuts it down", async () => {
      await busy();
      await server.request("shutdown");
      await server.notify("exit");
      assert.equal((await server.exited)[0], 0);
    });

    it("that closes the pipe", async () => {
      await busy();
      server.process.stdin.end();
      assert.equal((await server.exited)[0], 1);
    });

    it("whose channel breaks, as when VS Code's extension host dies", async () => {
      await busy({ probe: true });
      server.process.disconnect();
      assert.equal((await server.exited)[0], 1);
    });

    it("that is killed while the pipe stays open", async () => {
      const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
      await busy({ processId: editor.pid });
      editor.kill("SIGKILL");
      assert.equal((await server.exited)[0], 1);
    });
  });
});
