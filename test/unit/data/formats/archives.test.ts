import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { joined, little16, little32 } from "../../../../scripts/bench/support/binary.mjs";
import { shapefileOf } from "../../../../scripts/bench/support/shapefile-writer.mjs";
import { xlsxOf, xlsxParts, zipOf } from "../../../../scripts/bench/support/workbook-writers.mjs";
import { memoryFiles } from "../../../../server/src/data/data-files";
import { DataFile } from "../../../../server/src/data/formats/format";
import { openTable } from "../../../../server/src/data/open-table";
import { PLANE } from "../../../../server/src/spaces/plane";
import { assertProblem, point, readClean, readTable } from "../../../support/tables";

const CSV = "x,y\n1,2\n3,4\n";
const ROWS = [["1", "2"], ["3", "4"]]; // prettier-ignore
const sheet = (x) => [["x", "y"], [x, 0]]; // prettier-ignore
const shapes = (name, n) => shapefileOf(name, ["n"], [{ values: [n], geometry: point(0, 0) }]);

/** Edits the last entry of the archive's directory. */
function withEntry(archive, edit) {
  const copy = Buffer.from(archive);
  edit(copy.subarray(copy.lastIndexOf("PK\x01\x02")));
  return copy;
}

describe("gzip", () => {
  it("wraps any format, in one member or several", () => {
    for (const a of [gzipSync(CSV), joined(gzipSync(CSV.slice(0, 5)), gzipSync(""), gzipSync(CSV.slice(5)))])
      assert.deepEqual(readClean({ a }).rows, ROWS);
    assert.deepEqual(readClean({ a: gzipSync(JSON.stringify(point(1, 2))) }).geometries, [point(1, 2)]);
  });

  it("reads members that end anywhere in a long file", () => {
    const lines = Array.from({ length: 9000 }, (_, i) => `${i},${(i * 7919) % 10007}\n`);
    const inTens = Array.from({ length: 900 }, (_, i) => lines.slice(10 * i, 10 * i + 10).join(""));
    for (const parts of [[lines.join("")], inTens]) {
      const a = joined(["x,y\n", ...parts].map((part) => gzipSync(part)));
      assert.deepEqual(
        readClean({ a }).rows.map((row) => `${row}\n`),
        lines,
      );
    }
  });

  it("refuses what expands too far, and what the host has no room for", () => {
    assertProblem({ a: joined(Array(2000).fill(gzipSync(Buffer.alloc(1e6, "1")))) }, "file-too-large", /400 times/);
    const files = { ...memoryFiles(), refuseSize: () => ({ code: "file-too-large", message: "No room." }) };
    for (const bytes of [gzipSync(CSV), zipOf({ "a.csv": CSV })])
      assert.equal(
        openTable(new DataFile("a", bytes, files), { space: PLANE, position: [], others: [] }).message,
        "No room.",
      );
  });
});

describe("zip", () => {
  it("takes the only file with positions", () => {
    const others = {
      "readme.txt": "About this data",
      "routes.txt": "id,name\n1,a",
      "__MACOSX/._stops.txt": CSV,
      "terms.xlsx": xlsxOf({ A: [["a"]], B: [["b"]] }),
    };
    for (const level of [0, 6]) {
      const { rows, layer } = readClean({ a: zipOf({ ...others, "gtfs/stops.txt": CSV }, level) });
      assert.deepEqual([rows, layer], [ROWS, "stops"]);
    }
  });

  it("asks among several, and every layer that it lists can be named", () => {
    const a = zipOf({ ...shapes("2020/tracts", 1), ...shapes("2021/tracts", 2), ...shapes("roads", 3) });
    const { layers } = assertProblem({ a }, "ambiguous-layer", /Several files/);
    assert.deepEqual(layers, ["2020/tracts.shp", "2021/tracts.shp", "roads"]);
    assert.deepEqual(
      [...layers, "2021/tracts", "Roads.shp"].map((layer) => readClean({ a }, { layer }).rows[0][0]),
      [1, 2, 3, 2, 3],
    );
    assertProblem({ a }, "ambiguous-layer", /called "tracts"/, { layer: "tracts" });
    assertProblem({ a }, "unknown-layer", /no file "rods".*"roads"/, { layer: "rods" });
  });

  it("reaches the layers of a file within it", () => {
    const book = xlsxOf({ book: sheet(1), other: sheet(2) });
    const first = (files, layer) => readClean({ a: zipOf(files) }, { layer }).rows[0][0];
    assert.deepEqual(
      ["book", "other", "book/other"].map((layer) => first({ "book.xlsx": book }, layer)),
      [1, 2, 2],
    );
    const two = { "b.xlsx": book, "c.csv": CSV };
    const { layers } = assertProblem({ a: zipOf(two) }, "ambiguous-layer", /"b\/book"/, { layer: "b" });
    assert.deepEqual(
      layers.map((layer) => first(two, layer)),
      [1, 2],
    );
    assertProblem({ a: zipOf({ "c.csv": CSV }) }, "unknown-layer", /no file "d"/, { layer: "d" });
    assertProblem({ a: CSV }, "unknown-layer", /Remove "layer"/, { layer: "d" });
  });

  it("does not let a file that cannot be read give way to another", () => {
    const a = withEntry(zipOf({ "old.csv": CSV, "new.csv": CSV }), (entry) => (entry[8] |= 1));
    assertProblem({ a }, "ambiguous-layer", /"old" and "new"/);
    assertProblem({ a }, "bad-data", /"new.csv" is encrypted/, { layer: "new" });
  });

  it("looks for nothing outside itself", () => {
    const files = shapes("../b", 1);
    assertProblem({ a: zipOf({ "../b.shp": files["../b.shp"] }), ...files }, "missing-dbf", /b.dbf/);
  });

  it("reads Zip64", () => {
    const plain = zipOf({ "a.csv": CSV });
    const [start, end] = ["PK\x01\x02", "PK\x05\x06"].map((signature) => plain.lastIndexOf(signature));
    const entry = Buffer.from(plain.subarray(start, end));
    const wide = joined(little16(1, 24), little32(entry.readUInt32LE(24), 0, entry.readUInt32LE(20), 0, 0, 0));
    entry.fill(255, 20, 28).fill(255, 42, 46).writeUInt16LE(wide.length, 30);
    const record = little32(0x06064b50, 44, 0, 0, 0, 0, 1, 0, 1, 0, entry.length + wide.length, 0, start, 0);
    const locator = little32(0x07064b50, 0, end + wide.length, 0, 1);
    const a = joined(
      plain.subarray(0, start),
      entry,
      wide,
      record,
      locator,
      Buffer.from(plain.subarray(end)).fill(255, 8, 20),
    );
    assert.deepEqual(readClean({ a }).rows, ROWS);
  });

  it("refuses what is past a limit, and a size that is not true", () => {
    const declaring = (files, size) => ({ a: withEntry(zipOf(files), (entry) => entry.writeUInt32LE(size, 24)) });
    for (const files of [{ "a.csv": CSV }, xlsxParts({ Sites: sheet(1) })]) {
      assertProblem(declaring(files, 50_000_001), "file-too-large", /would unpack/);
      assertProblem(declaring(files, 5), "bad-data", /damaged/);
    }
    assertProblem(
      { a: zipOf(Object.fromEntries(Array.from({ length: 10_001 }, (_, i) => [i, ""])), 0) },
      "file-too-large",
      /10,000 files/,
    );
    const nested = (depth) => (depth === 0 ? CSV : gzipSync(nested(depth - 1)));
    assert.deepEqual(readClean({ a: nested(3) }).rows, ROWS);
    assertProblem({ a: nested(4) }, "file-too-large", /3 deep/);
  });

  it("names a method that it lacks, and what it holds instead of data", () => {
    assertProblem({ a: withEntry(zipOf({ "a.csv": CSV }), (entry) => (entry[10] = 14)) }, "bad-data", /Deflate/);
    assertProblem({ a: zipOf({ "a.doc": "" }) }, "unknown-format", /holds "a.doc"/);
  });
});

describe("a damaged archive", () => {
  const archives = [gzipSync(CSV), zipOf({ "a.csv": CSV }), zipOf({ "a.csv": CSV }, 0), xlsxOf({ Sites: sheet(1) })];

  it("is reported wherever it is cut", () => {
    for (const whole of archives)
      for (let end = 4; end < whole.length; end++)
        assertProblem({ a: whole.subarray(0, end) }, "bad-data", /cut short/);
  });

  it("never gives other rows, whichever byte is changed", () => {
    for (const whole of archives) {
      const { rows } = readClean({ a: whole });
      for (let at = 4; at < whole.length; at++) {
        const a = Buffer.from(whole);
        a[at] ^= 1 << (at % 8);
        const table = readTable({ a });
        if (!table.problems.some(({ severity }) => severity === "error"))
          assert.deepEqual(table.rows, rows, `byte ${at}`);
      }
    }
  });
});

describe("formats that are not read", () => {
  it("are named, with what to do", () => {
    const office = (stream) =>
      joined(Buffer.from("d0cf11e0", "hex"), Buffer.alloc(636), Buffer.from(stream, "utf16le"));
    for (const [a, says] of [
      [office("Workbook"), /\(\.xls\).*Save it as \.xlsx/],
      ["PAR1\x15\x04", /Parquet.*Export/],
      [zipOf({ "town.gdb/a00000001.gdbtable": "" }), /file geodatabase.*GeoPackage/],
      [zipOf({ "[Content_Types].xml": "", "xl/workbook.bin": "" }), /xlsb/],
      [gzipSync(joined(Buffer.alloc(257, "a"), Buffer.from("ustar\0"))), /tar archive/],
      ["<!DOCTYPE html><html>", /web page/],
      ['<?xml version="1.0"?><wfs:FeatureCollection>', /GML/],
      ['{"type":"Topology","objects":{}}', /TopoJSON/],
      ["version https://git-lfs.github.com/spec/v1\nsize 1", /Git LFS/],
    ])
      assertProblem({ a }, "unknown-format", says);
    assertProblem({ a: office("EncryptedPackage") }, "bad-data", /encrypted/);
  });

  it("include a file that is empty, or not what its name says", () => {
    assertProblem({ "a.xlsx": "" }, "empty-data", /export it again/);
    assertProblem({ "a.shp": Buffer.alloc(200) }, "unknown-format", /does not start as a .shp file/);
  });

  it("do not include a CSV file that starts with the same letters", () => {
    for (const first of ["PAR1", "PK", "LASF", "CDF", "II*", "version 2"])
      assert.equal(readClean({ a: `${first},x,y\na,1,2` }).rows.length, 1);
  });
});
