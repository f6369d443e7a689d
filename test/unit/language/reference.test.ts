import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../../server/src/language/limits";
import { withCommas } from "../../../server/src/language/quoting";

const ROOT = join(__dirname, "../../..");
const pages = ["language", "data", "formats"].map((name) => readFileSync(join(ROOT, `docs/${name}.md`), "utf8"));

describe("the pages on the language, data and formats", () => {
  it("list every code that reading can give", () => {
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
      [...codes].filter((code) => !pages.some((page) => page.includes(`\`${code}\``))),
      [],
    );
  });

  it("state every limit", () => {
    const sections = pages.flatMap((page) => page.split(/^(?=## )/m).filter((part) => part.startsWith("## Limits")));
    const tables = sections.join("").match(/^\|.*/gm).join();
    const figures = tables.match(/\d+(?:,\d{3})*(?:e\d+)?/g);
    const limits = Object.values(LIMITS).map((limit) => withCommas(limit).replace("+", ""));
    assert.deepEqual(figures.toSorted(), limits.toSorted());
  });
});
