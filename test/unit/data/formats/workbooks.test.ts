import assert from "node:assert/strict";
import fc from "fast-check";
import { odsOf, odsParts, xlsxOf, xlsxParts, zipOf } from "../../../../scripts/bench/support/workbook-writers.mjs";
import { assertDiagnostic, loadClean, namesOf } from "../../../support/loading";
import { assertProblem, readClean } from "../../../support/tables";

const HEADER = ["name", "x", "y"];
const SITES = [HEADER, ["a", 1.234, 2], ["007", -3, 4e-7]];
const inline = (text) => `<c t="inlineStr"><is><t>${text}</t></is></c>`;
const HEADER_XML = `<row>${["x", "y", "value"].map(inline).join("")}</row>`;

for (const [format, write] of Object.entries({ xlsx: xlsxOf, ods: odsOf })) {
  describe(`${format} workbooks`, () => {
    it("loads, with numbers in no doubt and names as text", () => {
      const { points } = loadClean('points from "a"', { a: write({ Sites: SITES }) });
      assert.deepEqual(
        [[...points.coordinates], namesOf(points)],
        [
          [1.234, 2, -3, 4e-7],
          ["a", "007"],
        ],
      );
    });

    it("reads back any table, wherever it starts", () => {
      const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
      const text = fc.string({ unit: "grapheme", minLength: 1 }).map((inner) => `<${inner}&amp;`);
      const rows = fc.array(fc.tuple(fc.option(text, { nil: undefined }), number, number), { minLength: 1 });
      const property = fc.property(rows, fc.nat(3), fc.nat(30), (data, above, left) => {
        const shifted = [HEADER, ...data].map((row) => [...Array(left).fill(undefined), ...row]);
        const table = readClean({ a: write({ Sites: [...Array(above).fill(["A title"]), ...shifted] }) });
        assert.deepEqual([table.columns.slice(left), table.rows], [HEADER, shifted.slice(1)]);
        assert.deepEqual(
          table.places,
          data.map((_, row) => above + 1 + row),
        );
      });
      fc.assert(property, { seed: 1, numRuns: 60 });
    });

    it("takes the only sheet with positions, and asks among several", () => {
      const others = {
        "Read me": [
          ["Field", "Meaning"],
          ["x", "East"],
        ],
        Empty: [],
      };
      assert.equal(readClean({ a: write({ ...others, Sites: SITES }) }).layer, "Sites");
      const a = write({ ...others, Old: SITES, "New ": [HEADER, ["b", 5, 6]] });
      assert.deepEqual(assertProblem({ a }, "ambiguous-layer", /"Old" and "New "/).layers, ["Old", "New "]);
      assert.deepEqual(readClean({ a }, { layer: "new" }).rows, [["b", 5, 6]]);
      assertProblem({ a }, "unknown-layer", /no sheet "Odl".*"Old"/, { layer: "Odl" });
      assertProblem({ a }, "empty-data", /sheet is empty/, { layer: "Empty" });
    });

    it("warns of numbers above the header", () => {
      const a = write({ Sites: [[5, 6], ...SITES] });
      assertProblem({ a }, "skipped-title", /above row 2/);
    });
  });
}

describe("the cells of an xlsx file", () => {
  const valuesOf = (cells, parts = {}, edit = (xml) => xml) => {
    const rows = cells.map((cell) => `<row><c><v>1</v></c><c><v>2</v></c>${cell}</row>`);
    const all = { ...xlsxParts({ Sites: HEADER_XML + rows.join("") }), ...parts };
    return readClean({ a: zipOf({ ...all, "xl/workbook.xml": edit(all["xl/workbook.xml"]) }) }).rows.map(
      (row) => row[2],
    );
  };

  it("gives the saved value of a formula, and text without its phonetic guide", () => {
    const texts = "<sst><si><r><t>東</t></r><r><t>京</t></r><rPh><t>トウ</t></rPh></si></sst>";
    const cells = {
      "<c><f>1+2</f><v>3</v></c>": 3,
      "<c><f>1+2</f></c>": undefined,
      '<c t="str"><f>A1</f><v>a_x000D_b</v></c>': "a\rb",
      '<c t="e"><v>#N/A</v></c>': "#N/A",
      '<c t="b"><v>0</v></c>': "FALSE",
      '<c t="s"><v>0</v></c>': "東京",
    };
    assert.deepEqual(valuesOf(Object.keys(cells), { "xl/sharedStrings.xml": texts }), Object.values(cells));
  });

  it("gives dates and codes as they were typed, and other numbers in full", () => {
    const codes = ["dd/mm/yyyy\\ hh:mm", "00000", "0.0&quot; days&quot;", "[Red]#,##0\\m", "0.00E+00", "mm:ss.000"];
    const custom = codes.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`).join("");
    const styles = [14, ...codes.map((_, i) => 164 + i)].map((id) => `<xf numFmtId="${id}"/>`).join("");
    const parts = {
      "xl/styles.xml": `<styleSheet><numFmts>${custom}</numFmts><cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs>${styles}</cellXfs></styleSheet>`,
    };
    const cells = [45352, 45352.75, 501, 1.25, 1200.5, 3, 0.5].map(
      (value, style) => `<c s="${style}"><v>${value}</v></c>`,
    );
    assert.deepEqual(valuesOf(cells, parts), [
      "2024-03-01",
      "2024-03-01 18:00:00",
      "00501",
      1.25,
      1200.5,
      3,
      "12:00:00",
    ]);
    const from1904 = (xml) => xml.replace("<workbookPr", '$& date1904="1"');
    assert.deepEqual(valuesOf(cells.slice(0, 1), parts, from1904), ["2028-03-02"]);
  });

  it("warns of cells merged over rows, only in a column that is used", () => {
    const parts = xlsxParts({
      Sites: [
        [...HEADER, "status"],
        ["a", 1, 2, "open"],
        ["b", 3, 4],
      ],
    });
    const sheet = "xl/worksheets/sheet1.xml";
    parts[sheet] = parts[sheet].replace(
      "</sheetData>",
      '$&<mergeCells><mergeCell ref="A3:B3"/><mergeCell ref="D2:D3"/></mergeCells>',
    );
    const files = { a: zipOf(parts) };
    assert.equal(loadClean('points from "a"', files).points.count, 2);
    assertDiagnostic('points from ‹"a"› where status = open', "merged-cells", {
      files,
      says: /^a, row 2: Column "status"/,
    });
  });

  it("lets a hidden sheet give way", () => {
    const parts = xlsxParts({ Old: SITES, New: SITES });
    parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace('name="Old"', '$& state="hidden"');
    assert.equal(readClean({ a: zipOf(parts) }).layer, "New");
  });

  it("refuses a text, a column or a row that cannot be", () => {
    for (const row of ['<row><c t="s"><v>9</v></c></row>', '<row><c r="ZZZZ2"><v>1</v></c></row>', '<row r="1"/>'])
      assertProblem({ a: xlsxOf({ Sites: HEADER_XML + row }) }, "bad-data", /sheet is damaged/);
  });
});

describe("the cells of an ods file", () => {
  const text = (inner) => `<table:table-cell office:value-type="string">${inner}</table:table-cell>`;
  const header = `<table:table-row>${["x", "y", "name"].map((name) => text(`<text:p>${name}</text:p>`)).join("")}</table:table-row>`;
  const row = (repeats, last = "") =>
    `<table:table-row table:number-rows-repeated="${repeats}"><table:table-cell table:number-columns-repeated="2" office:value="7"><text:p>7,00</text:p></table:table-cell>${last}</table:table-row>`;

  it("repeats rows and cells, and leaves comments out", () => {
    const name = text(
      "<office:annotation><text:p>No</text:p></office:annotation><text:p>a<text:s/><text:span>b</text:span>c</text:p><text:p>d</text:p>",
    );
    const blank = '<table:table-row table:number-rows-repeated="1048000"><table:table-cell/></table:table-row>';
    assert.deepEqual(
      readClean({ a: odsOf({ Sites: header + row(2, name) + blank }) }).rows,
      Array(2).fill([7, 7, "a bc\nd"]),
    );
  });

  it("warns of cells merged over rows", () => {
    const merged = '<table:table-cell table:number-rows-spanned="2"><text:p>a</text:p></table:table-cell>';
    assertProblem({ a: odsOf({ Sites: header + row(1, merged) + row(1) }) }, "merged-cells", /"name"/);
  });

  it("refuses more repeats than a sheet has rows, and an encrypted file", () => {
    assertProblem({ a: odsOf({ Sites: header + row(999_999_999) }) }, "bad-data", /damaged/);
    const a = zipOf({ ...odsParts({}), "META-INF/manifest.xml": "<manifest:encryption-data/>" });
    assertProblem({ a }, "bad-data", /encrypted/);
  });
});
