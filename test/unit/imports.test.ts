import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import ts from "typescript";

const ROOT = path.resolve(__dirname, "../..");

/** The files that each source file imports or exports from, also where it takes only types. */
function importGraph() {
  const files = ["server/src", "client/src", "client/viewer"].flatMap((folder) =>
    readdirSync(path.join(ROOT, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".ts"))
      .map((name) => path.join(folder, name)),
  );
  return new Map(files.map((file) => [file, importsOf(file)]));
}

function importsOf(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(path.join(ROOT, file), "utf8"));
  return importedFiles
    .filter(({ fileName }) => fileName.startsWith("."))
    .map(({ fileName }) => {
      const target = path.join(path.dirname(file), fileName);
      const candidates = [`${target}.ts`, path.join(target, "index.ts"), target];
      return candidates.find((name) => existsSync(path.join(ROOT, name))) ?? assert.fail(`${file}: no ${fileName}`);
    });
}

/** At least one circle wherever there are any. */
function circlesIn(graph) {
  const circles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const next of new Set(graph.get(file))) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return circles;
}

describe("the source's imports", () => {
  it("are told apart as circles and diamonds", () => {
    const diamond = { a: ["b", "c"], b: ["d"], c: ["d"] };
    assert.deepEqual(circlesIn(new Map(Object.entries(diamond))), []);
    assert.deepEqual(circlesIn(new Map(Object.entries({ ...diamond, d: ["b"] }))), ["b → d → b"]);
  });

  it("form no circle, not even of types", () => {
    const graph = importGraph();
    const [space, plane] = ["space", "plane"].map((name) => path.join("server/src/spaces", `${name}.ts`));
    assert.ok(graph.get(plane)?.includes(space), "an import of types alone is seen");
    assert.deepEqual(circlesIn(graph), []);
  });
});
