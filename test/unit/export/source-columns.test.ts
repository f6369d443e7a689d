import assert from "node:assert/strict";
import Papa from "papaparse";
import { memoryFiles } from "../../../server/src/data/data-files";
import { exportChunks } from "../../../server/src/export/export";
import { ExportError } from "../../../server/src/export/subject";
import { solved } from "../../support/running";

const OWN_COLUMNS = 16;
const write = (format, subject) => [...exportChunks(format, subject)].join("");

/** The CSV without the export's own columns. */
async function sourceRows(text, files) {
  const { data } = Papa.parse<string[]>(write("csv", await solved(text, files)), { skipEmptyLines: true });
  assert.ok(data.every((row) => row.length === data[0].length));
  return data.map((row) => row.slice(OWN_COLUMNS));
}

const FILES = {
  "homes.csv": "x,y,zip,Status,2020\n0,0,00501,let,7\n-1.5,0,,sold,8\n",
  "sites.csv": "ZIP,x,y,owner\n10001,0,0,city\n",
};
const PLAN = 'solve set-cover\npoint (1, 0)\npoints from "homes.csv"\npoint (0, 1)\ndisks from "sites.csv" radius 2';

describe("source columns in exports", () => {
  it("follow the CSV's own, as they were typed", async () => {
    assert.deepEqual(await sourceRows(PLAN, FILES), [
      ["source_x", "source_y", "zip", "source_Status", "2020", "owner"],
      ["0", "0", "10001", "", "", "city"],
      ["", "", "", "", "", ""],
      ["0", "0", "00501", "let", "7", ""],
      ["-1.5", "0", "", "sold", "8", ""],
      ["", "", "", "", "", ""],
    ]);
  });

  it("follow GeoJSON's own properties, whatever they are called", async () => {
    const files = { "a.csv": "x,y,2020,__proto__,chosen\n0,0,007,p,maybe\n" };
    const text = write("geojson", await solved('points from "a.csv"\ndisk (0, 0) radius 1', files));
    assert.match(text, /"chosen":true.*,"source_y":"0","2020":"007","__proto__":"p","source_chosen":"maybe"\}\}/);
    assert.equal(JSON.parse(text).features.length, 2);
  });

  it("keep repeated, blank and clashing headers apart", async () => {
    const files = { "a.csv": "x,y,cost,source_cost,note,Note,,note_2\n0,0,a,b,c,d,e,f\n" };
    const [header, row] = await sourceRows('points from "a.csv"', files);
    assert.deepEqual(header.slice(2), ["source_cost_2", "source_cost", "note", "Note_3", "column_7", "note_2"]);
    assert.deepEqual(row.slice(2), [..."abcdef"]);
  });

  it("go with items made around the points of several files", async () => {
    const text =
      'solve set-cover\npoints from "homes.csv"\npoint (9, 9)\npoints from "sites.csv"\ndisks around points radius 1';
    const zips = (await sourceRows(text, FILES)).map((row) => row[2]);
    assert.deepEqual(zips, ["zip", "00501", "", "", "10001", "00501", "", "", "10001"]);
  });

  it("start no header or cell with a formula", async () => {
    const files = { "a.csv": 'x,y,=head,é\n0,0,"=1+1","a;@b"\n1,0,-2+3,+4\n2,0,-1e3*A1,"-1,5"\n' };
    const csv = write("csv", await solved('points from "a.csv"', files));
    assert.equal(csv[0], "\ufeff");
    for (const delimiter of [",", ";", "\t"]) {
      const cells = Papa.parse<string[]>(csv, { delimiter }).data.flat();
      const risky = cells.filter((cell) => /^\s*[=+\-@]/.test(cell));
      assert.deepEqual(risky, delimiter === "," ? ["-1,5"] : []);
    }
  });

  it("are refused once the file has changed or gone", async () => {
    const subject = await solved(PLAN, FILES);
    const changed = memoryFiles({ ...FILES, "sites.csv": FILES["sites.csv"].replace("city", "town") });
    for (const format of ["csv", "geojson"] as const) {
      assert.throws(() => exportChunks(format, { ...subject, files: changed }).next(), /sites.csv.* has changed/);
      assert.throws(() => exportChunks(format, { ...subject, files: memoryFiles() }).next(), ExportError);
    }
  });
});
