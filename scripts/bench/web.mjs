// Times the same searches in a browser's workers and in Node's, turn about. A seed fixes the work, so the answers must agree.
// --rounds N repeats each, and the fastest counts.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { ROOT, runMain, runNode } from "../lib/system.mjs";
import { launchBrowser } from "../vscode/browser-host.mjs";

const MOST_RATIO = 1.5;
const field = (count, rest = "") => `points homes random ${count} in (0, 0) (100, 100) ${rest}\ndisks around homes`;
const CASES = {
  "cover, 2,000": `solve set-cover\n${field(2000)} radius 5`,
  "cover, 20,000": `solve set-cover\n${field(20_000)} radius 1.5`,
  "budget, 5,000": `solve set-cover budget 60\n${field(5000, "weight 1..9")} radius 5`,
  "HiGHS, 600": `solve set-cover using exact\n${field(600)} radius 8`,
};

async function serveDist() {
  const server = createServer(async ({ url }, response) => {
    const { pathname } = new URL(url, "http://localhost");
    const body = pathname === "/" ? "" : await readFile(join(ROOT, "dist", pathname)).catch(() => undefined);
    const type = { js: "text/javascript", wasm: "application/wasm" }[pathname.split(".").at(-1)] ?? "text/html";
    response.writeHead(body === undefined ? 404 : 200, { "content-type": type }).end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  return server;
}

/** Runs in the page. A new worker each time, since Node's side starts cold too. */
function solveInWorker(source) {
  const { Worker, location } = globalThis;
  const starter = `self.distUrl = "${location.href}"; importScripts("${location.href}web/worker.js");`;
  const worker = new Worker(URL.createObjectURL(new Blob([starter], { type: "text/javascript" })));
  worker.postMessage({ kind: "solve", source, startedAt: Date.now() });
  return new Promise((resolve, reject) => {
    worker.onerror = ({ message }) => reject(new Error(message));
    worker.onmessage = ({ data }) => {
      if (data.final) resolve({ ms: data.result.ms, chosen: [...data.result.chosen] });
      else if (data.kind === "thrown" || data.kind === "end") reject(new Error(data.error ?? "No answer."));
    };
  }).finally(() => worker.terminate());
}

function solveInNode(input) {
  return JSON.parse(runNode("dist/cli.js", ["solve", "-", "--json"], { input, stdio: "pipe" })).results[0];
}

await runMain(async () => {
  const { rounds } = parseArgs({ options: { rounds: { type: "string", default: "3" } } }).values;
  const browser = await launchBrowser({ webgl: false });
  const server = await serveDist();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const rows = {};
    for (const [name, text] of Object.entries(CASES)) {
      const [inNode, inWeb] = [[], []];
      for (let round = 0; round < Number(rounds); round++) {
        inNode.push(solveInNode(text));
        inWeb.push(await page.evaluate(solveInWorker, text));
      }
      const [node, web] = [inNode, inWeb].map((runs) => Math.min(...runs.map(({ ms }) => ms)));
      const agree = isDeepStrictEqual(inNode[0].chosen, inWeb[0].chosen);
      const ratio = +(web / node).toFixed(2);
      rows[name] = {
        "Node (ms)": Math.round(node),
        "web (ms)": Math.round(web),
        ratio,
        [`at most ${MOST_RATIO}`]: ratio <= MOST_RATIO,
        "same answer": agree,
      };
      if (!agree) process.exitCode = 1;
    }
    console.log(`Chromium ${browser.version()}`);
    console.table(rows);
  } finally {
    await browser.close();
    server.close();
  }
});
