// Loaded into the real server before it starts, and so into its jobs' processes and their threads. It counts those
// processes and the server's memory, and makes a job fail on cue.
const processes = require("node:child_process");
const threads = require("node:worker_threads");

const FAULTS = {
  throw() {
    throw new Error("a planted fault");
  },
  memory() {
    for (const hoard = []; ;) hoard.push(new Array(100_000).fill(0.5));
  },
  // One allocation that the heap has no room for aborts the whole process, not only its thread.
  abort: () => new Array(30e6).fill(0.5).concat(new Array(30e6).fill(0.5)),
  buffers() {
    for (const hoard = []; ;) hoard.push(new Uint8Array(50e6).fill(1));
  },
  exit: () => process.exit(7),
  hang() {
    for (;;);
  },
};

const wasmNews = new threads.BroadcastChannel("wasm");
wasmNews.unref();

function watchServer() {
  let cpuMsSinceWasm = 0;
  const live = new Set();
  let peak = 0;
  const { spawn } = processes;
  processes.spawn = (program, args, options) => {
    const stdio = ["pipe", "pipe", "pipe", "ipc"];
    const child = spawn(program, ["--require", __filename, ...args], { ...options, stdio });
    child.on("message", (ms) => (cpuMsSinceWasm = ms)).on("exit", () => live.delete(child));
    child.stdio.length = 3;
    live.add(child);
    peak = Math.max(peak, live.size);
    return child;
  };
  // The jobs' last words are expected, and long.
  process.stderr.write = () => true;
  process.on("message", async (order) => {
    const kill = (child) => new Promise((resolve) => child.on("exit", resolve).kill("SIGKILL"));
    if (order === "kill") await Promise.all([...live].map(kill));
    // The first may only finish a collection that is under way, which keeps all that was made since it began.
    if (order === "collect") for (let pass = 0; pass < 2; pass++) globalThis.gc();
    process.send({ workers: live.size, peak, cpuMsSinceWasm, ...process.memoryUsage() });
  });
}

function watchJobProcess() {
  wasmNews.onmessage = () => {
    const before = process.cpuUsage();
    setInterval(() => process.send(process.cpuUsage(before).user / 1000), 100);
  };
  threads.Worker = class extends threads.Worker {
    constructor(script, options) {
      const resourceLimits = { maxOldGenerationSizeMb: Number(process.env.PROBE_WORKER_MB ?? 4096) };
      super(script, { ...options, execArgv: ["--require", __filename], resourceLimits });
    }
  };
}

function sabotageThread() {
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = (...args) => instantiate(...args).finally(() => wasmNews.postMessage("loaded"));
  const { parentPort } = threads;
  const on = parentPort.on.bind(parentPort);
  const sabotage = (listener) => (message) => {
    FAULTS[/^# fault: (\w+)/.exec(message?.order?.source)?.[1]]?.();
    return listener(message);
  };
  parentPort.on = (event, listener) => on(event, event === "message" ? sabotage(listener) : listener);
}

if (!threads.isMainThread) sabotageThread();
else if (process.argv[1].endsWith("job-process.js")) watchJobProcess();
else watchServer();
