import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../../server/src/language/limits";
import { withCommas } from "../../../server/src/language/quoting";

const ROOT = join(__dirname, "../../..");
const page = readFileSync(join(ROOT, "docs/language.md"), "utf8");

describe("docs/language.md", () => {
  it("lists every code that reading can give", () => {
    const source = ["language", "data", "instance"]
      .map((layer) => join(ROOT, "server/src", layer))
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
      .filter((path) => path.endsWith(".ts"))
      .map((path) => readFileSync(path, "utf8"))
      .join("\n");
    const calls = /\b(?:error|warning|fail|failExpecting|badData|doubtfulData|askForColumns)\(\s*"([a-z-]+)"/g;
    const codes = new Set([...source.matchAll(calls)].map(([, code]) => code));
    assert.ok(codes.size > 50);
    assert.deepEqual(
      [...codes].filter((code) => !page.includes(`\`${code}\``)),
      [],
    );
  });

  it("states every limit", () => {
    const section = page.slice(page.indexOf("## Limits"), page.indexOf("## Diagnostic codes"));
    const figures = section.match(/\d+(?:,\d{3})*(?:e\d+)?/g);
    const limits = Object.values(LIMITS).map((limit) => withCommas(limit).replace("+", ""));
    assert.deepEqual(figures.toSorted(), limits.toSorted());
  });
});
