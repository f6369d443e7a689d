import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { findProgram, ROOT, run } from "../../scripts/lib/system.mjs";

describe("Neovim, set up as the docs say", () => {
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "geoset-neovim-"))));
  after(() => rmSync(folder, { recursive: true, force: true }));

  it("shows the result, an error while typing, and the new result after a save", function () {
    const nvim = findProgram("nvim");
    if (!nvim && !process.env.CI) {
      this.test.title += " (skipped: Neovim is not installed)";
      this.skip();
    }
    assert.ok(
      nvim,
      "This test needs Neovim 0.7 or later. Debian: sudo apt-get install neovim. macOS: brew install neovim.",
    );
    symlinkSync(join(ROOT, "dist/cli.js"), join(folder, "geoset"));
    writeFileSync(join(folder, "a b.geoset"), "point (0, 0)\ndisk (0, 0) radius 1\nsolve set-cover\n");
    const [, setUp] = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/editor.md"), "utf8"));
    writeFileSync(join(folder, "init.lua"), setUp);
    const session = join(ROOT, "test/support/neovim-session.lua");
    const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", "a b.geoset", "-S", session];
    const env = { PATH: folder + delimiter + process.env.PATH, HOME: folder, LANG: "C.UTF-8" };
    const { opened, mistyped, saved, errors } = JSON.parse(
      run(nvim, args, { cwd: folder, env, stdio: "pipe", timeout: 100_000 }),
    );

    assert.equal(opened.line, 2);
    assert.match(opened.message, /^1 disk covers the only point · optimal/);
    // Neovim counts columns in bytes.
    assert.deepEqual([mistyped.line, mistyped.column], [4, Buffer.byteLength("disk Zürich (9, 9) ")]);
    assert.match(saved.message, /^2 disks cover all 2 points · optimal/);
    assert.equal(errors, 0);
  });
});
