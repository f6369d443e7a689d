import { findProgram, isSkippable, MissingProgram } from "../../scripts/lib/system.mjs";
import { findBrowser } from "../../scripts/vscode/chromium.mjs";
import { ensureCodeServer } from "../../scripts/vscode/install.mjs";

/** Skips Mocha's test or suite, saying why, if a program is missing. Where `CI` is set, it fails instead. */
function need(context, ...finders) {
  try {
    for (const find of finders) find();
  } catch (error) {
    if (!isSkippable(error)) throw error;
    console.log(`    Skipped. ${error.message}`);
    context.skip();
  }
}

/** `debian` is the package that has it. */
export const needProgram = (context, name, debian) =>
  need(context, () => {
    if (!findProgram(name)) throw new MissingProgram(`This needs ${name}. Debian: sudo apt-get install ${debian}.`);
  });
export const needBrowser = (context) => need(context, findBrowser);
export const needCodeServer = (context) => need(context, findBrowser, ensureCodeServer);
