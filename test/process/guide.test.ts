import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../../scripts/lib/system.mjs";

const [introduction, ...steps] = readFileSync(join(ROOT, "docs/guide.md"), "utf8").split(/^```geoset\n/m);
const withoutCode = (text) => text.replace(/^```.*?^```|`[^`]*`|\]\([^)]*\)/gms, "");
/** What the guide quotes from a result is in italics. */
const QUOTE = /\b_([^_]+)_(?!\w)/g;

describe("the guide", () => {
  let folder;
  const geoset = (...args) => {
    const ran = spawnSync(process.execPath, [join(ROOT, "dist/cli.js"), ...args], { cwd: folder, encoding: "utf8" });
    assert.equal(ran.status, 0, ran.stderr);
    assert.doesNotMatch(ran.stderr, /warning/);
    return ran.stdout;
  };

  before(() => {
    folder = mkdtempSync(join(tmpdir(), "geoset-guide-"));
    cpSync(join(ROOT, "examples/data"), join(folder, "data"), { recursive: true });
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  it("has no figure outside its quotes", () => {
    const prose = [introduction, ...steps.map((step) => step.slice(step.indexOf("```") + 3))].join("");
    assert.doesNotMatch(withoutCode(prose).replace(QUOTE, ""), /\d/);
  });

  for (const [number, step] of steps.entries()) {
    it(`quotes what its file ${number + 1} and the commands after it give`, () => {
      const end = step.indexOf("```");
      const prose = step.slice(end + 3);
      writeFileSync(join(folder, "plan.geoset"), step.slice(0, end));
      const commands = ["solve plan.geoset", ...Array.from(prose.matchAll(/^geoset (.*)/gm), ([, words]) => words)];
      const output = commands.map((words) => geoset(...words.split(" "))).join("");
      const quotes = Array.from(withoutCode(prose).matchAll(QUOTE), ([, quote]) => quote.replace(/\s+/g, " "));
      assert.ok(quotes.length > 0);
      // In the order of the output, so that no quote can pass on another line's result.
      quotes.reduce((rest, quote) => {
        const at = rest.search(new RegExp(`(?<![\\d.])${quote.replaceAll(".", "\\.")}(?!\\d)`));
        assert.ok(at >= 0, `"${quote}" is not in what remains of:\n${output}`);
        return rest.slice(at);
      }, output);
    });
  }
});
