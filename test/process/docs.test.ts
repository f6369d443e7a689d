import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "../../scripts/lib/system.mjs";

const pagesIn = (folder) =>
  readdirSync(join(ROOT, folder))
    .filter((file) => file.endsWith(".md"))
    .map((file) => `${folder}/${file}`);
const PAGES = ["README.md", ...pagesIn("docs"), ...pagesIn("docs/algorithms"), ...pagesIn("media/walkthrough")];
/** Holds the data files that the pages name. */
const DATA = join(ROOT, "test/fixtures/docs");

describe("the documentation", () => {
  // The guide has a test of its own.
  for (const page of PAGES.filter((each) => each !== "docs/guide.md")) {
    const text = readFileSync(join(ROOT, page), "utf8");

    for (const { 1: source, index } of text.matchAll(/^```geoset\n(.*?)^```/gms)) {
      it(`has an example that solves without a warning at ${page}:${text.slice(0, index).split("\n").length}`, () => {
        const args = [join(ROOT, "dist/cli.js"), "solve", "-", "--json", "--within", "200ms"];
        const { status, stdout, stderr } = spawnSync(process.execPath, args, {
          input: source,
          cwd: DATA,
          encoding: "utf8",
        });
        assert.equal(status, 0, stderr);
        const { diagnostics, results } = JSON.parse(stdout);
        assert.deepEqual(
          diagnostics.filter(({ severity }) => severity !== "information"),
          [],
        );
        assert.equal(results.length, source.match(/^solve\b/gim)?.length ?? 1);
      });
    }
  }

  it("links only to files and headings that exist", () => {
    const read = (path) => readFileSync(join(ROOT, path), "utf8");
    const anchorsOf = (path) =>
      [...read(path).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-"),
      );
    const links = PAGES.flatMap((page) =>
      [...read(page).matchAll(/\]\((?!\w+:)([^)#\s]*)#?([^)\s]*)\)/g)].map(([, path, anchor]) => ({
        page,
        target: path ? join(dirname(page), path) : page,
        anchor,
      })),
    );
    assert.ok(links.some(({ anchor }) => anchor));
    assert.deepEqual(
      links.filter(
        ({ target, anchor }) => !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor)),
      ),
      [],
    );
  });
});
