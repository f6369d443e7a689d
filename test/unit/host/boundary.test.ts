import assert from "node:assert/strict";
import { ESLint } from "eslint";
import { build } from "esbuild";
import { ROOT } from "../../../scripts/lib/system.mjs";

describe("the boundary around Node", () => {
  it("leaves the server and a job free to be bundled for a browser", async () => {
    const entryPoints = ["lsp/web-main", "host/browser/worker", "host/brief-job"].map(
      (name) => `server/src/${name}.ts`,
    );
    const options = { absWorkingDir: ROOT, bundle: true, platform: "browser", write: false, outdir: "unused" };
    assert.equal((await build({ ...options, entryPoints })).outputFiles.length, entryPoints.length);
  });

  it("is held by ESLint", async () => {
    const eslint = new ESLint({ cwd: ROOT });
    const cases = [
      ["server/src/lsp/a.ts", 'import "node:fs";', 1],
      ["server/src/lsp/a.ts", 'import "fs/promises";', 1],
      ["server/src/lsp/a.ts", 'import "../host/node/files";', 1],
      ["server/src/lsp/a.ts", "setImmediate(process.exit);", 2],
      ["server/src/host/a.ts", 'import "./node/files";', 1],
      ["server/src/solvers/a.ts", 'import "node:os"; import "../report/json";', 2],
      ["server/src/protocol.ts", 'import "./lsp/session";', 1],
      ["client/src/a.ts", 'import "node:path";', 1],
      ["server/src/host/node/a.ts", 'import "node:fs"; import "../../lsp/session";', 1],
      ["server/src/cli/a.ts", 'import "node:fs"; process.exit();', 0],
    ];
    for (const [filePath, code, errors] of cases) {
      assert.equal((await eslint.lintText(code, { filePath }))[0].errorCount, errors, `${filePath}: ${code}`);
    }
  });
});
