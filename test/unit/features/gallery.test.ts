import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { dataFilesOf, GALLERY } from "../../../client/src/gallery";

const ROOT = join(__dirname, "../../..");
const read = (path) => readFileSync(join(ROOT, path), "utf8");

describe("the gallery", () => {
  it("offers every example, with all the data there is", () => {
    const files = GALLERY.map(({ file }) => file);
    const data = new Set(files.flatMap((file) => dataFilesOf(read(`examples/${file}`))));
    const present = readdirSync(join(ROOT, "examples"), { recursive: true }).map((path) => path.replace("\\", "/"));
    assert.deepEqual([...files, ...data, "data"].sort(), present.sort());
  });

  it("has every example that the walkthrough opens", () => {
    const links = [...read("package.json").matchAll(/geoset\.newInstance\?([^)]+)\)/g)];
    const labels = links.map(([, query]) => JSON.parse(decodeURIComponent(query)));
    assert.ok(labels.length > 0);
    for (const wanted of labels)
      assert.ok(
        GALLERY.some(({ label }) => label === wanted),
        wanted,
      );
  });
});
