import assert from "node:assert/strict";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT, run, runNode } from "../../scripts/lib/system.mjs";
import { CHESSBOARD } from "../support/chessboard";

const NOT_SOURCE = /^(node_modules|dist|\.git|\.vscode-test|test-results|.*\.(vsix|tgz))$/;

const PROGRAM = `import { load, type Report } from "geoset";

const model = load(${JSON.stringify(CHESSBOARD)});
const report: Report = await model.solve({ signal: new AbortController().signal, onProgress: ({ value }) => value.toFixed() });
console.log(report.results[0].status, report.results[0].value);

// @ts-expect-error The types know the algorithms.
export const misuse = () => model.solve({ algorithm: "magic" });
`;

function freshCopy(scratch) {
  const folder = join(scratch, "repository");
  cpSync(ROOT, folder, { recursive: true, filter: (path) => path === ROOT || !NOT_SOURCE.test(basename(path)) });
  return folder;
}

const SOURCES = {
  "the tarball of `npm pack` in a fresh clone": (scratch) => {
    run("npm", ["pack", "--pack-destination", scratch], { cwd: freshCopy(scratch), stdio: "pipe" });
    const tarball = readdirSync(scratch).find((name) => name.endsWith(".tgz"));
    return join(scratch, tarball);
  },
  // A new repository, so that uncommitted changes are tested too.
  "a git URL": (scratch) => {
    const cwd = freshCopy(scratch);
    const git = (...args) =>
      run("git", ["-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false", ...args], {
        cwd,
        stdio: "pipe",
      });
    git("init");
    git("add", "--all");
    git("commit", "--message", "Snapshot");
    return `git+${pathToFileURL(cwd)}`;
  },
};

for (const [name, makeSource] of Object.entries(SOURCES)) {
  describe(`the npm package, installed from ${name}`, () => {
    let scratch, cwd;

    before(function () {
      this.timeout(600_000);
      scratch = mkdtempSync(join(tmpdir(), "geoset-npm-"));
      const source = makeSource(scratch);
      cwd = join(scratch, "user");
      mkdirSync(cwd);
      run("npm", ["install", "--prefix", cwd, "--prefer-offline", "--no-audit", "--no-fund", source], {
        cwd,
        stdio: "pipe",
      });
    });

    after(() => rmSync(scratch, { recursive: true, force: true }));

    it("has a `geoset` command that proves an optimum with HiGHS", () => {
      writeFileSync(join(cwd, "board.geoset"), CHESSBOARD);
      const args = ["solve", "board.geoset", "--json"];
      const [result] = JSON.parse(run(join(cwd, "node_modules/.bin/geoset"), args, { cwd, stdio: "pipe" })).results;
      assert.deepEqual([result.status, result.value, result.details.usedHighs], ["optimal", 16, true]);
    });

    it("has an API that passes a strict type check, and runs", () => {
      writeFileSync(join(cwd, "use.mts"), PROGRAM);
      runNode(
        "node_modules/typescript/bin/tsc",
        ["--strict", "--module", "nodenext", "--target", "es2022", "use.mts"],
        { cwd, stdio: "pipe" },
      );
      assert.equal(run(process.execPath, ["use.mjs"], { cwd, stdio: "pipe" }), "optimal 16\n");
    });

    it("brings no other package, and nothing of the extension", () => {
      assert.deepEqual(
        readdirSync(join(cwd, "node_modules")).filter((entry) => !entry.startsWith(".")),
        ["geoset"],
      );
      const dist = join(cwd, "node_modules/geoset/dist");
      assert.deepEqual(
        // The HTML export takes its coastlines from the viewer's atlas.
        readdirSync(dist, { recursive: true }).filter((file) => /^(extension|web|viewer.(?!atlas))|\.map$/.test(file)),
        [],
      );
      assert.match(readFileSync(join(dist, "third-party-notices.txt"), "utf8"), /^highs \d/m);
    });
  });
}
