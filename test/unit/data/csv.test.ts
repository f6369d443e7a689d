import assert from "node:assert/strict";
import { assertDiagnostic, load, loadClean, namesOf } from "../../support/loading";
import { columnNames } from "../../support/tables";

const CLEAN = "name,x,y,n\nCafé €,1.5,-2.25,1200\n00501,3,4,35\n";
const EUROPEAN = "name;x;y;n\nCafé €;1,5;-2,25;1200\n00501;3;4;35\n";
const FROM = 'points from "a"';
const MARKED = 'points from ‹"a"›';

const read = (a, text = FROM) => loadClean(text, { a }).points;
const assertProblem = (a, code, more = {}, marked = MARKED) =>
  assertDiagnostic(marked, code, { files: { a }, ...more });

describe("CSV as people save it", () => {
  const FORMS = {
    clean: CLEAN,
    "UTF-8 with a mark": `\ufeff${CLEAN}`,
    "UTF-16 with tabs": Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le"),
    "UTF-16 big-endian without a mark": Buffer.from(CLEAN, "utf16le").swap16(),
    "Windows-1252": Buffer.from(CLEAN.replace("€", "\x80"), "latin1"),
    CRLF: CLEAN.replaceAll("\n", "\r\n"),
    "mixed line ends": CLEAN.replace("\n", "\r").trimEnd(),
    "semicolons and decimal commas": EUROPEAN,
    "sep=": `sep=;\r\n${EUROPEAN}`,
    "quoted decimal commas": EUROPEAN.replace(/[^;\n]+/g, '"$&"').replaceAll(";", ","),
    "spaces before quotes": CLEAN.replace(/[^,\n]+/g, ' "$&"'),
    "a title and blank rows": `Sites, as of 2025\n,,,\n\n${CLEAN.replace("\n0", "\n,,,\n \n0")}\n\n`,
    "headers in any case and order": " N , Y , Id,NAME, X (m)\n1200,-2.25,7,Café €,1.5\n35,4,8,00501,3",
    "delimiters at the ends": CLEAN.replaceAll("\n", ",\n"),
    "thousands marks": CLEAN.replace("1200", '"1,200"'),
    "spaces in thousands": EUROPEAN.replace("1200", "1\u202f200,00"),
    "a currency": CLEAN.replace("1200", '"$1,200.00"').replace("35", "$35"),
    "a pasted minus and Excel's text": CLEAN.replace("-", "−").replace("00501", '="00501"'),
    "full-width digits": CLEAN.replace("1.5", "１．５"),
    "columns lined up with spaces": 'name     x    y      n\n"Café €" 1.5  -2.25  1200\n00501    3    4      35\n',
  };
  for (const [form, content] of Object.entries(FORMS)) {
    it(form, () => {
      const points = read(content, `${FROM} weight column n`);
      assert.deepEqual(
        [[...points.coordinates], [...points.weight], namesOf(points)],
        [
          [1.5, -2.25, 3, 4],
          [1200, 35],
          ["Café €", "00501"],
        ],
      );
    });
  }

  it("reads a file without a header where its columns are clear", () => {
    for (const a of ["1.5,2\n3,4", "1,5;2\n3;4", "1.5 2\n3 4", "p,1.5,2\nq,3,4"])
      assert.deepEqual([...read(a).coordinates], [1.5, 2, 3, 4]);
    assert.deepEqual(namesOf(read("N1,1,2\nN2,3,4")), ["N1", "N2"]);
    assert.deepEqual([...read("7,1,2\n8,3,4", `${FROM} columns (3, 2)`).coordinates], [2, 1, 4, 3]);
    assert.deepEqual([...read("7,1,2", `${FROM}\nballs around points radius 1`).coordinates], [7, 1, 2]);
    assertProblem("7,1,2\n8,3,4", "ambiguous-column", {
      fixed: ["1, 2", "2, 3", "1, 2, 3"].map((list) => `${FROM} columns (${list})`),
    });
    assertProblem("My sites\n1,2\n3,4", "skipped-title");
    assertProblem("1,2\nx,y,name\n3,4,a", "skipped-title");
  });

  it("does not take a bad first row for a header", () => {
    for (const a of ["1,oops\n3,4\n5,6", "NA,NA\n3,4\n5,6"]) assertProblem(a, "bad-row", { says: /^a:1: / });
  });

  it("settles 1,234 by the other cells, and says where it had to assume", () => {
    const weights = (a) => [...load(`${FROM} weight column n`, { a }).instance.points.weight];
    const marked = `${MARKED} weight column n`;
    assert.deepEqual(weights("x;y;n\n1;2;1,234\n3;4;0,5"), [1.234, 0.5]);
    assert.deepEqual(weights("x,y,n\n1,2,1.234\n3,4,5"), [1.234, 5]);
    assert.deepEqual(weights("x;y;n\n1,5;2;1.234\n3;4;5"), [1234, 5]);
    assertProblem("x;y;n\n1,5;2;1.234\n3;4;5", "ambiguous-number", { says: /read as 1234\./ }, marked);
    assertProblem("x;y;n\n1;2;1.234\n3;4;5", "ambiguous-number", { says: /read as 1\.234\./ }, marked);
    assert.equal(assertProblem('x,y,n\n1,2,"1,234"', "ambiguous-number", {}, marked).severity, "error");
  });

  it("warns of another code page", () => {
    assertProblem(Buffer.from("name,x,y\n\xcc\xee\xf1\xea\xe2\xe0,1,2", "latin1"), "unknown-encoding");
  });
});

describe("bad CSV", () => {
  it("names and links the line of a bad row, past cells with line breaks", () => {
    const { related } = assertProblem('name,x,y\n"two\r\nlines",1,2\n\nc,NA,3\n', "bad-row", {
      says: /^a:5: Column "x" is "NA"/,
    });
    assert.deepEqual(
      related.map(({ path, span }) => [path, span.line]),
      [["a", 4]],
    );
  });

  const CASES = [
    ["x,y\n1,\n", "bad-row", /"y" is empty/],
    ["x,y\n1,2\n1,5,2,5\n", "bad-row", /4 cells, but the header has 2/],
    ["x,y,\n1,2,\n1,5,2\n", "bad-row", /3 cells, but the header has 2/],
    ["x,y\n1,2\nThe end\n", "bad-row", /This line is "The end"/],
    ['name,x,y\n"a,1,2\nb,3,4\n', "bad-row", /a:2: A quote/],
    ["x,y\n1e999,2\n", "bad-row", /too large/],
    ["x,y\n0x10,2\n", "bad-row", /"0x10"/],
    ["x,y\n12N,2\n", "bad-row", /"12N"/],
    ["x,y\n$1,2\n£1,2\n", "bad-row", /one currency/],
    ["x,y,note\n1,2\n", "short-row", /2 cells/],
    ["name,x,y\na,1,2\nb,3,5\nTotal,4,7\n", "totals-row", /a:4/],
    ["", "empty-data", /empty/],
    ["x,y\n", "empty-data", /no rows/],
    ["PK\x03\x04\x14\0\x06", "bad-data", /archive is damaged or cut short/],
    ["QL\x03\x04\x14\0\x06", "unknown-format", /save it as CSV/],
    ["<?xml version='1.0'?>", "unknown-format", /not CSV/],
    ["x,X,y\n1,2,3\n", "ambiguous-column", /several columns for x/],
  ];
  for (const [a, code, says] of CASES) it(`${code}: ${JSON.stringify(a)}`, () => void assertProblem(a, code, { says }));

  it("keeps a last row that is called Total but is no sum", () => {
    assert.equal(read("name,x,y\nShell,1,2\nEsso,3,5\nTotal,4,1\n").count, 3);
  });

  it("checks values as it does typed ones", () => {
    assertProblem("x,y,n\n1,2,1.5", "bad-row", { says: /demand must be a whole number/ }, `${MARKED} demand column n`);
    assertProblem("x,y,n\n1,2,-1", "bad-row", { says: /radius must be 0 or more/ }, 'disks from ‹"a"› radius column n');
  });

  it("counts the bad rows that it does not list", () => {
    const { diagnostics } = load(FROM, { a: `x,y\n${"?,?\n".repeat(2500)}` });
    assert.equal(diagnostics.length, 11);
    assert.match(diagnostics[10].message, /^a:12: 2,490 more errors/);
  });

  it("lists the columns, and offers the one that was meant", () => {
    assertProblem(
      CLEAN,
      "unknown-column",
      { says: /"name", "x", "y" and "n"/, fixed: [`${FROM} name column name`] },
      `${FROM} name column ‹nmae›`,
    );
    assertProblem("site,across,up\np,1,2", "unknown-column", { fixed: [`${FROM} columns (across, up)`] });
  });

  it("offers the file that was meant, and still lists the missing one", () => {
    assertDiagnostic('points from ‹"hoems.csv"›', "file-not-found", {
      files: { "homes.csv": "" },
      fixed: ['points from "homes.csv"'],
    });
    assert.deepEqual(load('points from "b"\ndisks from "b"\ndisks from "c" radius -1').dataPaths, ["b", "c"]);
  });

  it("does not drop a third coordinate unasked", () => {
    assert.equal(read("x,y,z\n1,2,3").coordinates.length, 3);
    assertProblem(
      "x,y,z\n1,2,3",
      "mixed-dimensions",
      { fixed: ['disks from "a" columns (x, y) radius 1'] },
      'disks from ‹"a"› radius 1',
    );
  });
});

describe("CSV on the earth", () => {
  const EARTH = `space earth\n${FROM}`;
  const marked = `space earth\n${MARKED}`;

  it("prefers longitude and latitude to x and y, and reads hemispheres and longitudes up to 360", () => {
    const points = read("X,Y,Lat,Long,z\n1,1,53.960,-1.08,9\n2,2,33.9° S,151.2E,9\n3,3,0,359.9,9", EARTH);
    assert.deepEqual([...points.coordinates], [-1.08, 53.96, 151.2, -33.9, -0.1, 0]);
  });

  it("suspects swapped columns", () => {
    assertProblem(
      "x,y\n37.7,-122.4",
      "invalid-latitude",
      { says: /swapped/, fixed: [`${EARTH} columns (y, x)`] },
      marked,
    );
    assertProblem(
      "lat,lon\n1,2",
      "swapped-columns",
      { fixed: [`${EARTH} columns (lon, lat)`] },
      `${EARTH} columns ‹(lat, lon)›`,
    );
    assertProblem("x,y\n460000,452000", "invalid-latitude", { says: /projected/ }, marked);
  });

  it("asks which is which where there is no header, unless only one order fits", () => {
    assertProblem(
      "53.9,-1.08",
      "ambiguous-column",
      { fixed: [`${EARTH} columns (1, 2)`, `${EARTH} columns (2, 1)`] },
      marked,
    );
    assert.deepEqual([...read("37.7,-122.4", EARTH).coordinates], [-122.4, 37.7]);
  });

  it("warns of degrees in a flat file", () => {
    assert.equal(assertProblem("X,lat,lon\n1,2,3", "degrees-without-earth", { fixed: [EARTH] }).severity, "warning");
  });
});

describe("columnNames", () => {
  it("lists the columns from a start that is cut anywhere", () => {
    const csv = Buffer.from(`Title\nStraße;x;y\n${'"é";1;2\n'.repeat(1000)}`);
    for (let end = 5000; end < 5010; end++)
      assert.deepEqual(columnNames("a.csv", csv.subarray(0, end)), ["Straße", "x", "y"]);
    const json = '{"features":[{"properties":{"a":1,"b c":2},"geometry":null},{"prop';
    assert.deepEqual(columnNames("a.geojson", Buffer.from(json)), ["a", "b c"]);
  });
});
