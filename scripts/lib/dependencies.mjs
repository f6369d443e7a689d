import { existsSync, lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, run } from "./system.mjs";

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Installs the project's packages where one is missing or has another version. */
export function ensureDependencies() {
  const modules = join(ROOT, "node_modules");
  // `npm ci` would empty a linked folder for everyone who shares it.
  if (lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  const isInstalled = ([name, version]) =>
    existsSync(join(modules, name, "package.json")) && readManifest(join(modules, name)).version === version;
  // npm writes this file last, so an interrupted install has none.
  const finished = existsSync(join(modules, ".package-lock.json"));
  if (finished && Object.entries(readManifest(ROOT).devDependencies).every(isInstalled)) return;
  // Standard output and `--dry-run` may be those of `npm pack`.
  console.error("Installing the project's packages…");
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--dry-run=false"], {
    stdio: ["ignore", 2, 2],
  });
}
