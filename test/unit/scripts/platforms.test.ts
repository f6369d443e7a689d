import assert from "node:assert/strict";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { invocationOf } from "../../../scripts/lib/batch.mjs";
import { run, WINDOWS } from "../../../scripts/lib/system.mjs";
import { desktopApplication, launchWithTests } from "../../../scripts/test/host-suite.mjs";
import { temporaryFolders } from "../../support/cli";

const [onWindows, onUnix] = WINDOWS ? [it, it.skip] : [it.skip, it];

/** The words that a program gets from `cmd /s /c`, by the documented rules of cmd and then of the C runtime. */
function throughCmd(args) {
  const line = args
    .at(-1)
    .slice(1, -1)
    .replace(/%(cd:~,|a)%/g, (_, name) => (name === "a" ? "EXPANDED" : ""));
  assert.doesNotMatch(line.replace(/"[^"]*"/g, ""), /[&|<>^()]/, "cmd would act on this.");
  const unescape = (_, slashes, quote) => slashes.slice(slashes.length / 2) + (quote === '""' ? '"' : "");
  return line.match(/"(?:[^"]|"")*"/g).map((word) => word.slice(1).replace(/(\\*)(""|"$)/g, unescape));
}

describe("starting programs on other systems", () => {
  const folderOf = temporaryFolders();
  const WORDS = ["C:\\R&D\\my plans\\", "100%a% (x86)", 'say "a|b"', "^<>!", ""];

  it("gets every argument through cmd to a batch file", () => {
    const word = fc.string({ unit: fc.constantFrom(...'a &|<>^()%!"\\') });
    const property = fc.property(fc.array(word), (words) => {
      const { command, args } = invocationOf("C:\\R&D\\npm.cmd", words);
      assert.deepEqual([command, ...throughCmd(args)], ["cmd.exe", "C:\\R&D\\npm.cmd", ...words]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000, examples: [[WORDS]] });
  });

  it("uses no shell for any other program", () => {
    assert.deepEqual(invocationOf("C:\\R&D\\Code.exe", WORDS), { command: "C:\\R&D\\Code.exe", args: WORDS });
  });

  onWindows("does so with the real cmd", () => {
    const folder = folderOf({
      "R&D/echo.cmd": `@"${process.execPath}" "%~dp0echo.js" %*\r\n`,
      "R&D/echo.js": "console.log(JSON.stringify(process.argv.slice(2)))",
    });
    assert.deepEqual(JSON.parse(run(join(folder, "R&D/echo.cmd"), WORDS, { stdio: "pipe" })), WORDS);
  });

  onUnix("finds the program of a recent VS Code for macOS, and hands it paths as they are", async () => {
    const program = "Visual Studio Code.app/Contents/MacOS/Code";
    const home = folderOf({ [program]: '#!/bin/sh\nprintf "%s\\n" "$@" > "$0.args"\n', "R&D plans/keep": "" });
    chmodSync(join(home, program), 0o755);
    const application = await desktopApplication("stable", async () => join(home, program, "../Electron"));
    assert.equal(application, join(home, program));
    const scratch = join(home, "R&D plans");
    launchWithTests(application, {}, { report: "", scratch });
    const args = readFileSync(`${application}.args`, "utf8").split("\n");
    assert.deepEqual(args.slice(0, 2), [join(scratch, "workspace"), `--user-data-dir=${join(scratch, "data")}`]);
  });
});
