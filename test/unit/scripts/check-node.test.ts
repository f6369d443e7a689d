import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { ROOT } from "../../../scripts/lib/system.mjs";

function checkOn(node) {
  const seen = {};
  const process = { versions: { node }, exit: (code) => (seen.code = code) };
  const console = { error: (message) => (seen.message = message) };
  runInNewContext(readFileSync(join(ROOT, "scripts/check-node.cjs"), "utf8"), { process, console });
  return seen;
}

describe("the check of Node's version", () => {
  it("lets through those that the tools support", () => {
    for (const node of ["20.19.0", "22.13.0", "24.0.0", "25.1.0"]) assert.deepEqual(checkOn(node), {});
  });

  it("stops the others, and names both what is needed and what is there", () => {
    for (const node of ["12.22.9", "20.18.3", "21.7.0", "22.12.0", "23.11.0"]) {
      const { code, message } = checkOn(node);
      assert.equal(code, 1);
      assert.ok(message.includes("20.19") && message.includes(node));
    }
  });
});
