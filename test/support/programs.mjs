import { findProgram, isSkippable, MissingProgram } from "../../scripts/lib/system.mjs";

/**
 * Skips Mocha's test or suite, saying why, if a program is missing. Where `CI` is set, it fails instead.
 * `debian` is the package that has it.
 */
export function needProgram(context, name, debian) {
  if (findProgram(name)) return;
  const error = new MissingProgram(`This needs ${name}. Debian: sudo apt-get install ${debian}.`);
  if (!isSkippable(error)) throw error;
  console.log(`    Skipped. ${error.message}`);
  context.skip();
}
