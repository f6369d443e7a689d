import assert from "node:assert/strict";
import { memoryFiles } from "../../../server/src/data/data-files";
import { DataReport } from "../../../server/src/data/data-report";
import { DataFile } from "../../../server/src/data/formats/format";
import { openTable } from "../../../server/src/data/open-table";
import { badData } from "../../../server/src/data/table";
import { DiagnosticList } from "../../../server/src/language/findings";
import { PLANE } from "../../../server/src/spaces/plane";

function geometriesOf(json) {
  const file = new DataFile("a", Buffer.from(json), memoryFiles());
  const table = openTable(file, { space: PLANE, position: [], others: [] });
  assert.ok("read" in table);
  const found = [];
  table.read({
    cells: [],
    needsGeometry: true,
    row: (_cells, _place, geometry) => found.push(geometry) > 0,
    problem: ({ message }) => assert.fail(message),
  });
  return found;
}

describe("the table that formats give", () => {
  it("carries a geometry with its holes and parts", () => {
    const parts = "[[[[0,0],[9,0],[0,9],[0,0]],[[1,1],[2,1],[1,2],[1,1]]],[[[20,0],[21,0],[20,1],[20,0]]]]";
    const json = `{"type":"MultiPolygon","coordinates":${parts}}`;
    assert.deepEqual(geometriesOf(json), [JSON.parse(json)]);
  });

  it("keeps a damaged geometry to the depth of its type", () => {
    const json = '[{"type":"Polygon","coordinates":[[[1,null],2],3]},{"type":"constructor"},{"geometry":null}]';
    assert.deepEqual(geometriesOf(json), [
      { type: "Polygon", coordinates: [[[1, undefined], []], []] },
      { type: "Other", name: "constructor" },
      undefined,
    ]);
  });

  it("lets a format read the file beside its own", () => {
    const files = memoryFiles({ "v1.2/a.b.prj": "one", "v1.2/c.prj": "two" });
    const beside = (path) => new DataFile(path, new Uint8Array(), files).sibling(".prj");
    assert.deepEqual(beside("v1.2/a.b.shp"), files.read("v1.2/a.b.prj"));
    assert.deepEqual(beside("v1.2/c"), files.read("v1.2/c.prj"));
    assert.ok("code" in beside("v1.2/d.shp"));
  });

  it("places a problem by its row where the file has no lines", () => {
    const diagnostics = new DiagnosticList();
    const report = new DataReport(diagnostics, { line: 0, start: 0, end: 1 }, { written: "a", resolved: "a" }, "row");
    report.add(badData("bad-row", 4, "Mend it."));
    const [{ message, related }] = diagnostics.finish();
    assert.deepEqual([message, related[0].span.line], ["a, row 5: Mend it.", 0]);
  });
});
