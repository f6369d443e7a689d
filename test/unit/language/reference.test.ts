import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../../server/src/language/limits";
import { withCommas } from "../../../server/src/language/quoting";

const ROOT = join(__dirname, "../../..");
const pageOf = (name) => readFileSync(join(ROOT, `docs/${name}.md`), "utf8");

describe("the pages of reference", () => {
  it("list every diagnostic code", () => {
    const source = ["language", "data", "instance", "report", "features", "host"]
      .map((layer) => join(ROOT, "server/src", layer))
      .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
      .filter((path) => path.endsWith(".ts"))
      .map((path) => readFileSync(path, "utf8"))
      .join("\n");
    const uses =
      /\b(?:(?:error|warning|fail|failExpecting|badData|doubtfulData|askForColumns|addSummary)\(|code:)\s*"([a-z-]+)"/g;
    const codes = new Set([...source.matchAll(uses)].map(([, code]) => code));
    assert.ok(codes.has("unknown-statement") && codes.has("unreachable"));
    const page = pageOf("diagnostics");
    assert.deepEqual(
      [...codes].filter((code) => !page.includes(`\`${code}\``)),
      [],
    );
  });

  it("state every limit", () => {
    const pages = ["language", "formats"].map(pageOf);
    const sections = pages.flatMap((page) => page.split(/^(?=## )/m).filter((part) => part.startsWith("## Limits")));
    const tables = sections.join("").match(/^\|.*/gm).join();
    const figures = tables.match(/\d+(?:,\d{3})*(?:e\d+)?/g);
    const limits = Object.values(LIMITS).map((limit) => withCommas(limit).replace("+", ""));
    assert.deepEqual(figures.toSorted(), limits.toSorted());
  });
});
