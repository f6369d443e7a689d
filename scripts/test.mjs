// npm test [-- LAYER|FILE|FOLDER… [--grep PATTERN] [--quick]]. Without arguments, runs every layer.
import { existsSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve, sep } from "node:path";
import { parseArgs } from "node:util";
import { ensureDependencies } from "./lib/dependencies.mjs";
import { isSkippable, ROOT, run, runMain, runNode, SetupError } from "./lib/system.mjs";
import { findBrowser } from "./vscode/chromium.mjs";
import { ensureCodeServer, ensureWebBuild } from "./vscode/install.mjs";

const QUICK_RUNS = "0.05";
/** Some unit tests hold millions of items, so memory limits this before cores do. */
const MOST_JOBS = 4;

function runMocha(files, { grep, report }, flags = []) {
  const env = { ...process.env, GEOSET_TEST_REPORT: report };
  // Without --exit, a browser whose start outlasted its hook would keep a failed run alive for ever.
  runNode("node_modules/mocha/bin/mocha.js", ["--exit", ...flags, ...(grep ? ["--grep", grep] : []), ...files], {
    env,
  });
}

function runInParallel(files, options) {
  const jobs = Math.min(MOST_JOBS, availableParallelism(), files.length);
  runMocha(files, options, jobs > 1 ? ["--parallel", `--jobs=${jobs}`] : []);
}

// Imported late, because its packages may only just have been installed.
async function runInHost(files, options) {
  await (await import("./test/host-suite.mjs")).runHostSuite(files, options);
}

function runInWorkbench(files, options) {
  findBrowser();
  ensureCodeServer();
  runMocha(files, options);
}

function runInWebBuild(files, options) {
  findBrowser();
  ensureWebBuild();
  runMocha(files, options);
}

const LAYERS = [
  { name: "lint", check: () => run("npm", ["run", "--silent", "lint"]) },
  { name: "types", check: () => run("npm", ["run", "--silent", "typecheck"]) },
  { name: "unit", folder: "test/unit", test: runInParallel },
  { name: "process", folder: "test/process", test: runMocha, built: true },
  { name: "host", folder: "test/vscode/host", test: runInHost, built: true },
  { name: "ui", folder: "test/vscode/ui", test: runInWorkbench, built: true },
  { name: "web", folder: "test/vscode/web", test: runInWebBuild, built: true },
  { name: "package", folder: "test/package", test: runMocha },
];

function testFiles(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path, { recursive: true }).filter((name) => name.endsWith(".test.ts"));
  return names.sort().map((name) => join(path, name));
}

/** The layers to run, each with its files. A test file that no layer would run is an error. */
function select(words) {
  const named = LAYERS.filter(({ name }) => words.length === 0 || words.includes(name));
  const paths = words.length === 0 ? ["test"] : words.filter((word) => !named.some(({ name }) => name === word));
  const holds = ({ folder }, file) => folder && file.startsWith(join(ROOT, folder) + sep);
  const files = paths.flatMap((path) => {
    const found = testFiles(resolve(ROOT, path));
    if (found.length > 0) return found;
    throw new SetupError(`"${path}" holds no tests and is not a layer (${LAYERS.map(({ name }) => name).join(", ")}).`);
  });
  const stray = files.find((file) => !LAYERS.some((layer) => holds(layer, file)));
  if (stray) throw new SetupError(`${stray} is in none of ${LAYERS.flatMap(({ folder }) => folder ?? []).join(", ")}.`);
  return LAYERS.flatMap((layer) => {
    if (named.includes(layer)) return { ...layer, files: layer.folder && testFiles(join(ROOT, layer.folder)) };
    const own = files.filter((file) => holds(layer, file));
    return own.length > 0 ? { ...layer, files: own } : [];
  });
}

/** A layer that breaks off counts as a failure, whatever its exit code: VS Code's is 0 when its extension host dies. */
async function runLayer({ check, test, files }, grep) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "geoset-test-")));
  const report = join(scratch, "report.json");
  let problem, lack;
  try {
    if (check) check();
    else if (files.length === 0) problem = "There are no test files.";
    else await test(files, { grep, report, scratch });
  } catch (error) {
    if (isSkippable(error)) lack = error.message;
    else problem = error instanceof SetupError ? error.message : error.stack;
  }
  const counts = existsSync(report) ? JSON.parse(readFileSync(report, "utf8")) : undefined;
  rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  if (lack) return { passed: 0, failed: 0, skipped: 0, lack };
  if (counts?.failed > 0) return counts;
  if (test && !counts) problem ??= "The suite did not reach its end.";
  if (counts?.passed === 0 && !grep) problem ??= "No test ran.";
  return { passed: 0, skipped: 0, ...counts, failed: problem ? 1 : 0, problem };
}

function summarize(results) {
  console.log();
  for (const { name, test, passed, failed, problem, lack, seconds } of results) {
    const count = test && !lack ? `${passed} of ${passed + failed}` : "";
    const verdict = failed ? "FAILED" : lack ? "skipped" : "ok";
    console.log(`${name.padEnd(8)} ${verdict.padEnd(7)} ${count.padStart(12)} ${seconds.toFixed(0).padStart(5)} s`);
    if (problem ?? lack) console.log((problem ?? lack).replace(/^/gm, "    "));
  }
  const total = (key) => results.reduce((sum, result) => sum + result[key], 0);
  const skipped = total("skipped") > 0 ? `, ${total("skipped")} skipped` : "";
  const lacking = results.flatMap(({ name, lack }) => (lack ? name : []));
  const notRun = lacking.length > 0 ? `; not run: ${lacking.join(", ")}` : "";
  console.log(`\n${total("passed")} passed, ${total("failed")} failed${skipped}${notRun}`);
  const nothingRan = total("passed") === 0 && results.some(({ test }) => test);
  process.exitCode = total("failed") > 0 || nothingRan ? 1 : 0;
}

await runMain(async () => {
  const { values, positionals } = parseArgs({
    options: { grep: { type: "string", short: "g" }, quick: { type: "boolean" } },
    allowPositionals: true,
  });
  if (values.quick) process.env.GEOSET_RUNS = QUICK_RUNS;
  const layers = select(positionals);
  ensureDependencies();
  if (layers.some(({ built }) => built)) runNode("scripts/build.mjs");
  const results = [];
  for (const layer of layers) {
    console.log(`\n== ${layer.name}`);
    const start = performance.now();
    results.push({ ...layer, ...(await runLayer(layer, values.grep)), seconds: (performance.now() - start) / 1000 });
  }
  summarize(results);
});
