// Bundles the extension, the server, the command line and the viewer into dist/.
// With --release it leaves out the source maps, and adds the API's types and the third-party notices.
import { appendFileSync, chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { build } from "esbuild";
import { ROOT } from "./lib/system.mjs";
import { noticesFor, pageNotice } from "./release/notices.mjs";

const NODE_ENTRIES = {
  extension: "client/src/extension.ts",
  server: "server/src/lsp/main.ts",
  cli: "server/src/cli/main.ts",
  api: "server/src/api.ts",
  worker: "server/src/host/node/worker.ts",
  "task-worker": "server/src/host/node/task-worker.ts",
  "job-process": "server/src/host/node/job-process.ts",
};
const WEB_ENTRIES = {
  extension: "client/src/web-extension.ts",
  server: "server/src/lsp/web-main.ts",
  worker: "server/src/host/browser/worker.ts",
  "task-worker": "server/src/host/browser/task-worker.ts",
};

process.chdir(ROOT);
const release = process.argv.includes("--release");
const common = { absWorkingDir: ROOT, bundle: true, sourcemap: !release, metafile: release, logLevel: "warning" };

// What this file requires is needed for some data files only, and so stays out of the bundles that start a program.
const LIBRARIES_FILE = "server/src/data/libraries.ts";
const LIBRARIES = [...readFileSync(LIBRARIES_FILE, "utf8").matchAll(/\brequire\("(.+?)"\)/g)].map(([, name]) => name);
const libraryBundle = (name) => `libraries/${name.replace("@", "").replace(/\W+/g, "-")}.js`;
const librariesApart = {
  name: "libraries apart",
  setup: (plugin) =>
    plugin.onResolve({ filter: new RegExp(`^(${LIBRARIES.join("|")})$`) }, ({ path }) => ({
      path: `./${libraryBundle(path)}`,
      external: true,
    })),
};

// The register of reference systems is 15 MB, most of it unused. JSON.parse reads the rest faster than a script would run.
const REGISTER_FIELDS = ["wkid", "latestWkid", "name", "wkt", "extent", "slat", "nlat", "llon", "rlon"];
const registerTrimmed = {
  name: "register trimmed",
  setup: (plugin) =>
    plugin.onLoad({ filter: /pe_list_\w+\.json$/ }, ({ path }) => {
      const register = JSON.parse(readFileSync(path, "utf8"));
      const trimmed = JSON.stringify(register, [...Object.keys(register), ...REGISTER_FIELDS]);
      return { contents: `module.exports = JSON.parse(${JSON.stringify(trimmed)});`, loader: "js" };
    }),
};

const bundleLibrary = (name) =>
  build({
    ...common,
    entryPoints: [name],
    outfile: `dist/${libraryBundle(name)}`,
    format: "cjs",
    mainFields: ["module", "main"],
    target: "node20",
    minify: true,
    plugins: [registerTrimmed],
    sourcemap: false,
  });

// Node 20 has all the syntax that the source uses, so the hot loops run as they were written.
const bundleForNode = ([name, entry]) =>
  build({
    ...common,
    entryPoints: [entry],
    outfile: `dist/${name}.js`,
    platform: "node",
    mainFields: ["module", "main"],
    target: "node20",
    external: ["vscode"],
    plugins: [librariesApart],
    banner: { js: name === "cli" ? "#!/usr/bin/env node" : "" },
  });

// The libraries, HiGHS and the viewer are the same files as Node's.
const bundleForWeb = ([name, entry]) =>
  build({
    ...common,
    entryPoints: [entry],
    outfile: `dist/web/${name}.js`,
    format: name === "extension" ? "cjs" : "iife",
    target: "chrome122",
    minify: release,
    external: ["vscode"],
    plugins: [librariesApart],
  });

// The preview and the HTML export share one copy of each large atlas. `host/assets.ts` reads the JSON back.
const ATLASES = ["countries-50m", "countries-10m"];
const atlasesApart = {
  name: "atlases apart",
  setup: (plugin) =>
    plugin.onResolve({ filter: new RegExp(`^world-atlas/(${ATLASES.join("|")})\\.json$`) }, ({ path }) => ({
      path: `./atlas/${basename(path, ".json")}.js`,
      external: true,
    })),
};

// The script and style of an HTML export. A page is passed on alone, so its script carries the licences.
async function bundlePage() {
  const result = await build({
    ...common,
    metafile: true,
    entryPoints: ["client/viewer/page/main.ts"],
    outdir: "dist/page",
    format: "iife",
    minify: true,
    sourcemap: false,
    target: "es2022",
    plugins: [atlasesApart],
  });
  appendFileSync("dist/page/main.js", pageNotice(Object.values(result.metafile.outputs)));
  return result;
}

const bundleViewer = () =>
  build({
    ...common,
    entryPoints: ["client/viewer/main.ts"],
    outdir: "dist/viewer",
    format: "esm",
    splitting: true,
    minify: release,
    target: "chrome122",
    plugins: [atlasesApart],
  });

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const bundles = [
  ...Object.entries(NODE_ENTRIES).map(bundleForNode),
  ...Object.entries(WEB_ENTRIES).map(bundleForWeb),
  ...LIBRARIES.map(bundleLibrary),
  bundleViewer(),
  bundlePage(),
];
// esbuild has printed the errors already.
const results = await Promise.all(bundles).catch(() => process.exit(1));
chmodSync("dist/cli.js", 0o755);

// HiGHS stays beside the bundles, so that only `exact` pays for loading it.
const require = createRequire(import.meta.url);
writeFileSync("dist/highs.js", readFileSync(require.resolve("highs")));
writeFileSync("dist/highs.wasm", readFileSync(require.resolve("highs/runtime")));

mkdirSync("dist/viewer/atlas");
for (const name of ATLASES) {
  const json = readFileSync(require.resolve(`world-atlas/${name}.json`), "utf8");
  writeFileSync(`dist/viewer/atlas/${name}.js`, `export default ${json}`);
}

if (release) {
  const { emitTypes } = await import("./release/types.mjs");
  emitTypes(NODE_ENTRIES.api, "dist/types");
  const outputs = results.flatMap(({ metafile }) => Object.entries(metafile.outputs));
  const without = (pattern) => outputs.filter(([path]) => !pattern.test(path)).map(([, output]) => output);
  writeFileSync("dist/third-party-notices.txt", noticesFor(without(/^dist\/(extension\.js|viewer\/|web\/)/)));
  writeFileSync("dist/extension-notices.txt", noticesFor(without(/^dist\/(cli|api)\.js/)));
}
