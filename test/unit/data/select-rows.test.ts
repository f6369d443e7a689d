import assert from "node:assert/strict";
import { memoryFiles } from "../../../server/src/data/data-files";
import { readSourceColumns } from "../../../server/src/data/source-columns";
import { load, loadClean, namesOf } from "../../support/loading";
import { afterFix, codesOf, collection, feature, FLAT, ON_EARTH } from "../../support/rows";

describe("where", () => {
  const LOTS =
    "name,x,y,area,owner,zip,built\nA,1,1,90,City,00501,2019-05-01\nB,2,2,400.0, PRIVATE ,501,2021-01-01\nC,3,3,1000,city,,2020-12-31";
  const kept = (where, a = LOTS) => namesOf(loadClean(`${FLAT} where ${where}`, { a }).points).join("");

  it("compares numbers as numbers, and text without regard to case or outer spaces", () => {
    const CASES = {
      "area = 400": "B",
      "area != 400": "AC",
      "area < 400": "A",
      "area <= 400": "AB",
      "area > 400": "C",
      "area >= 4e2": "BC",
      "owner = CITY": "AC",
      "owner != private and area > 100": "C",
      "zip = 501": "AB",
      'zip = "00501"': "A",
      'zip = ""': "C",
      "zip != 501": "C",
      'built < "2021-01-01"': "AC",
    };
    for (const [where, names] of Object.entries(CASES)) assert.equal(kept(where), names, where);
  });

  it("settles 1,234 by the rest of its column", () => {
    assert.equal(kept("n > 100", 'name,x,y,n\nA,1,1,"1,234"\nB,2,2,0.5'), "A");
    assert.equal(kept("n < 100", "name;x;y;n\nA;1;1;1,234\nB;2;2;0,5"), "AB");
    assert.deepEqual(codesOf(`${FLAT} where n > 100`, 'x,y,n\n1,1,"1,234"\n2,2,500'), ["ambiguous-number"]);
  });

  it("does not look at the other cells of a row that fails", () => {
    assert.equal(kept("open = yes and n > 1", "name,x,y,open,n\nA,1,1,yes,2\nB,,,no,"), "A");
  });

  it("drops no row whose cell cannot be compared", () => {
    assert.deepEqual(codesOf(`${FLAT} where zip > 5`, LOTS), ["bad-row"]);
    assert.deepEqual(codesOf(`${FLAT} where zip > 5 skip invalid`, LOTS), ["rows-skipped"]);
    assert.deepEqual(codesOf(`${FLAT} where day > "2020-01-01"`, "x,y,day\n1,2,31.12.2019"), ["bad-row"]);
  });

  it("warns of a value that no row has, and of a filter that leaves nothing", () => {
    assert.equal(afterFix(`${FLAT} where owner != privat`, { a: LOTS }), `${FLAT} where owner != PRIVATE`);
    assert.match(
      load(`${FLAT} where owner = state`, { a: LOTS }).diagnostics[0].message,
      /It has "City", "PRIVATE" and "city"/,
    );
    assert.deepEqual(codesOf(`${FLAT} where area > 5000`, LOTS), ["empty-data"]);
    assert.equal(kept("owner != state"), "ABC");
  });
});

describe("where, on cells that were typed by hand", () => {
  it("passes full-width letters, and warns of a spelling that it does not pass", () => {
    const a = "name,x,y,status\nA,1,1,open\nB,2,2,ｏｐｅｎ\nC,3,3,Open.";
    const { instance, diagnostics } = load(`${FLAT} where status = open`, { a });
    assert.deepEqual([namesOf(instance.points), diagnostics.map(({ code }) => code)], [["A", "B"], ["similar-value"]]);
  });
});

describe("skip invalid", () => {
  const HOMES =
    "name,lat,lon,pop,reach\nA,60,10,5,1\nB,,,5,2\nC,60,10.1,n/a,3\nD,60,10.2,7,\nE,-9999,-9999,5,5\nF,60,10.3,-1,6\nG,60,10.4,9,7";
  const TEXT = 'space earth\npoints p from "a" skip invalid weight column pop';

  it("leaves out each kind of bad row, with one warning that counts and links them", () => {
    const { instance, diagnostics } = load(TEXT, { a: HOMES });
    const { points, batches } = instance;
    assert.deepEqual(
      [namesOf(points), [...points.weight], [...points.coordinates]],
      [
        ["A", "D", "G"],
        [5, 7, 9],
        [10, 60, 10.2, 60, 10.4, 60],
      ],
    );
    assert.deepEqual([[...batches[0].data.lines], batches[0].data.skipped], [[1, 4, 7], 4]);
    assert.deepEqual(
      diagnostics.map(({ code, related }) => [code, related.map(({ span }) => span.line)]),
      [["rows-skipped", [2, 3, 5, 6]]],
    );
  });

  it("keeps the values after around with their own rows", () => {
    const { instance, diagnostics } = load(`${TEXT}\ndisks around p radius column reach m`, { a: HOMES });
    assert.deepEqual([...instance.shapes.parameters], [10, 60, 1, 10.4, 60, 7]);
    assert.deepEqual(
      diagnostics.map(({ message }) => message.slice(0, 9)),
      ["4 invalid", "1 invalid"],
    );
  });

  it("is offered on the line that names the file", () => {
    const text = 'points p from "a"\ndisks around p radius column r';
    assert.equal(afterFix(text, { a: "x,y,r\n1,2,3\n4,5," }), text.replace('"a"', '"a" skip invalid'));
  });

  it("does not hide a file that is being misread", () => {
    const errorsOf = (a) =>
      load(`${ON_EARTH} skip invalid`, { a }).diagnostics.flatMap(({ severity, code }) =>
        severity === "error" ? code : [],
      );
    assert.deepEqual(errorsOf("x,y\n460300,452200\n460400,452300"), ["invalid-latitude"]);
    assert.deepEqual(errorsOf("x,y\n40.7,-74\n41.9,-87.6\n42.3,-83\n37.7,-122.4\n47.6,-122.3"), ["invalid-latitude"]);
    assert.deepEqual(errorsOf("lat,lon\na,b\nc,d"), ["bad-row"]);
    assert.deepEqual(errorsOf('name,lat,lon\nA,1,2\n"B,3,4\nC,5,6'), ["bad-row"]);
  });

  it("quotes a cell as it was typed", () => {
    assert.match(
      load(`${FLAT} cost column n`, { a: 'x,y,n\n1,2,"-$1,200.50"' }).diagnostics[0].message,
      /is "-\$1,200\.50", but/,
    );
  });
});

describe("layer", () => {
  it("is refused for a file that has none", () =>
    assert.deepEqual(codesOf(`${FLAT} layer one`, "x,y\n1,2"), ["unknown-layer"]));
});

describe("source columns", () => {
  const a = collection([
    feature("Point", [1000, 1000], { kind: "shop", ward: "North" }),
    feature(null, undefined, { kind: "stop", ward: "East" }),
    feature(
      "MultiPoint",
      [
        [2000, 2000],
        [3000, 3000],
      ],
      { kind: "stop", ward: "South" },
    ),
  ]).replaceAll("\n", "");
  const origin = () => load(`${FLAT} where kind = stop skip invalid`, { a }).instance.batches[0].data;

  it("are those of each item's own row, even where all rows share a line", () => {
    const { columns, cells } = readSourceColumns(origin(), memoryFiles({ a })) as Exclude<
      ReturnType<typeof readSourceColumns>,
      string
    >;
    assert.deepEqual(
      [columns, [...cells.values()]],
      [
        ["kind", "ward"],
        [
          ["stop", "South"],
          ["stop", "South"],
        ],
      ],
    );
  });

  it("are refused once the file has changed", () => {
    assert.match(readSourceColumns(origin(), memoryFiles({ a: a.replace("South", "SouTh") })) as string, /has changed/);
  });
});
