// What the scripts need from the machine. Uses Node alone, since it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { invocationOf } from "./batch.mjs";

export const ROOT = resolve(fileURLToPath(new URL("../..", import.meta.url)));
export const WINDOWS = process.platform === "win32";

/** A failure that the user can mend, so it is shown without a stack. */
export class SetupError extends Error {}

/** A program that only the user can install. What needs it is skipped, except where `CI` is set. */
export class MissingProgram extends SetupError {}

export function isSkippable(error) {
  return error instanceof MissingProgram && !process.env.CI;
}

export async function runMain(main) {
  try {
    await main();
  } catch (error) {
    const mendable = error instanceof SetupError || error.code?.startsWith?.("ERR_PARSE_ARGS");
    console.error(mendable ? `\n${error.message}` : error);
    process.exit(1);
  }
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The first of these that exists. Each is an absolute path or a name on the PATH. */
export function findProgram(...names) {
  const path = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const places = (name) => (isAbsolute(name) ? [name] : path.map((folder) => resolve(folder, name)));
  const endings = WINDOWS ? [".exe", ".cmd", ""] : [""];
  return names
    .flatMap(places)
    .flatMap((place) => endings.map((ending) => place + ending))
    .find(isProgram);
}

/** Runs a program to its end, and fails with it. Returns its output where `stdio` is "pipe". */
export function run(program, args, options = {}) {
  // Only its full name tells that `npm` is a batch file.
  const { command, args: words, isVerbatim } = invocationOf((WINDOWS && findProgram(program)) || program, args);
  const defaults = { cwd: ROOT, stdio: "inherit", encoding: "utf8", windowsVerbatimArguments: isVerbatim };
  const ended = spawnSync(command, words, { ...defaults, ...options });
  if (ended.status === 0) return ended.stdout;
  const cause = ended.error?.message ?? ended.signal ?? `exit code ${ended.status}`;
  throw new SetupError(
    `${ended.stdout ?? ""}${ended.stderr ?? ""}\`${[program, ...args].join(" ")}\` failed: ${cause}`,
  );
}

/** Runs a JavaScript file of the project or of its dependencies. */
export function runNode(file, args = [], options = {}) {
  return run(process.execPath, [join(ROOT, file), ...args], options);
}
