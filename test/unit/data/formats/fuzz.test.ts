import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { geoPackageOf } from "../../../../scripts/bench/support/geopackage-writer.mjs";
import { shapefileOf } from "../../../../scripts/bench/support/shapefile-writer.mjs";
import { odsParts, xlsxOf, xlsxParts, zipOf } from "../../../../scripts/bench/support/workbook-writers.mjs";
import { glance } from "../../../../server/src/data/glance";
import { assertWellFormed, load } from "../../../support/loading";
import { point, readTable, square } from "../../../support/tables";

const SHEETS = { Sites: [["name", "x", "y"], ["a", 1.5, 2]], Notes: [["b"]] }; // prettier-ignore
const RINGS = [square(0, 0, 9), square(1, 1, 1).toReversed(), square(20, 0, 1)];
const shapes = (geometry) =>
  shapefileOf(
    "a",
    ["name", "n"],
    [
      { values: ["é", 1], geometry },
      { values: ["b", 2], geometry },
    ],
  );
const KML = `<kml><Folder><name>f</name><Placemark><name>a</name><description>&lt;tr>&lt;td>k&lt;td>v&lt;/tr></description><MultiGeometry><Point><coordinates>1,2</coordinates></Point><Polygon><outerBoundaryIs><LinearRing><coordinates>${RINGS[0].join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry></Placemark></Folder></kml>`;
const GPX = '<gpx><wpt lat="1" lon="2"><ele>3</ele></wpt><rte><rtept lat="1" lon="2"/></rte></gpx>';
const ESRI = JSON.stringify({
  spatialReference: { wkid: 4326 },
  features: [{ attributes: { n: 1 }, geometry: { rings: RINGS } }],
});
const TOWN = readFileSync(join(__dirname, "../../../fixtures/bytes/town.gpkg"));
const stored = (parts) => ({ a: zipOf(parts, 0) });

/** The files to damage, the layers to ask for, and how to pack them afterwards, so that no checksum hides the damage. */
const SAMPLES = {
  points: [shapes(point(1, 2, 3))],
  polygons: [shapes({ type: "Polygon", coordinates: RINGS })],
  GeoPackage: [{ a: TOWN }, ["stops", "shapes", "notes"]],
  xlsx: [xlsxParts(SHEETS), [undefined], stored],
  ods: [odsParts(SHEETS), [undefined], stored],
  KML: [{ a: KML }],
  GPX: [{ a: GPX }, [undefined, "routes"]],
  "Esri JSON": [{ a: ESRI }],
  zip: [{ a: zipOf({ ...shapes(point(1, 2)), "b.csv.gz": gzipSync("x,y\n1,2") }) }, ["a", "b.csv", undefined]],
};

const startReader = (files) => (path, most) => files[path] && Buffer.from(files[path]).subarray(0, most);

describe("fuzzing the readers of each format", () => {
  const byte = fc.oneof(fc.constantFrom(0, 1, 127, 128, 255, ...Buffer.from('<>/"&-9,[]')), fc.nat(255));
  const place = fc.noBias(fc.nat());
  const edits = fc.array(fc.tuple(place, place, byte, fc.constantFrom(1, 1, 1, 4, 0)), { minLength: 1, maxLength: 4 });

  for (const [format, [parts, layers = [undefined], pack = (files) => files]] of Object.entries(SAMPLES)) {
    it(`gives a well-formed result for a damaged file: ${format}`, () => {
      const names = Object.keys(parts);
      const property = fc.property(edits, fc.constantFrom(...layers), (changes, layer) => {
        const damaged = Object.fromEntries(names.map((name) => [name, Buffer.from(parts[name])]));
        for (const [which, where, value, length] of changes) {
          const name = names[which % names.length];
          const [bytes, at] = [damaged[name], where % damaged[name].length];
          if (length > 0) bytes.fill(value, at, Math.min(bytes.length, at + length));
          else damaged[name] = Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + (value % 16))]);
        }
        const files = pack(damaged);
        const [path] = Object.keys(files);
        const text = `points from "${path}"${layer ? ` layer "${layer}"` : ""}`;
        assertWellFormed(text, load(text, files));
        assert.ok(readTable(files, { layer }).places.every((place, i, all) => place >= (all[i - 1] ?? 0)));
        const { columns, values } = glance(path, startReader(files), layer);
        assert.ok(columns.every((column) => !values(column).includes("")));
      });
      fc.assert(property, { seed: 1, numRuns: 400 });
    });
  }
});

describe("a glance", () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [i % 3 ? "open" : "closed", (i * 7919) % 10007, i / 7]);
  const features = rows.map(([status, x, y]) => ({ values: [status], geometry: point(x, y) }));
  const csv = [["status", "x", "y"], ...rows].join("\n");
  const placemark = ([status]) => `<Placemark><ExtendedData><status>${status}</status></ExtendedData></Placemark>`;

  it("lists the columns and values of a large file from a bounded part of it", () => {
    const shapefile = shapefileOf("a", ["status"], features);
    for (const files of [
      { a: csv },
      { a: gzipSync(csv, { level: 0 }) },
      { a: `<kml>${rows.map(placemark).join("")}</kml>` },
      { a: xlsxOf({ Sites: [["status", "x", "y"], ...rows] }) },
      { a: geoPackageOf("sites", ["status"], features) },
      { a: zipOf(shapefile) },
      shapefile,
    ]) {
      const { columns, values } = glance(Object.keys(files)[0], startReader(files));
      assert.deepEqual([columns.includes("status"), values("Status")], [true, ["open", "closed"]]);
    }
  });

  it("lists the layers where none is chosen yet, and nothing for a missing file", () => {
    const look = (layer) => glance("a", startReader({ a: TOWN }), layer);
    assert.deepEqual([look(undefined).layers, look(undefined).columns], [["stops", "shapes"], []]);
    assert.deepEqual(look("shapes").columns, ["name", "id"]);
    assert.deepEqual(glance("b", startReader({})).columns, []);
  });
});
