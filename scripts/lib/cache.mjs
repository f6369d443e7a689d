// Large tools come from npm on first use, into a cache outside the project that all its clones share.
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { run } from "./system.mjs";

/** The folder of a tool, which `install` fills first if need be. */
export function ensureTool(name, version, install) {
  const cache = resolve(
    process.env.GEOSET_CACHE || join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "geoset"),
  );
  const folder = join(cache, `${name}-${version}-${process.platform}-${process.arch}`);
  if (existsSync(folder)) return folder;

  console.log(`Installing ${name} ${version} into ${folder}. This happens once and may take a minute.`);
  mkdirSync(cache, { recursive: true });
  // The folder gets its name only when complete, so an interrupted or concurrent install does no harm.
  const unfinished = mkdtempSync(`${folder}.unfinished-`);
  try {
    writeFileSync(join(unfinished, "package.json"), '{ "private": true }\n');
    install(unfinished);
    if (!existsSync(folder)) renameSync(unfinished, folder);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return folder;
}

/** Runs no install scripts, since those would compile, or download from elsewhere than the registry. */
export function npmInstall(folder, ...packages) {
  const flags = ["--ignore-scripts", "--omit=dev", "--save-exact", "--no-audit", "--no-fund", "--loglevel=error"];
  run("npm", ["--prefix", folder, "install", ...flags, ...packages], { cwd: folder });
}
