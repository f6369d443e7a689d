// Writes zip archives and workbooks, for the benchmark of reading and for the tests. Sheets are lists of rows, by name.
import { zipSync } from "fflate";

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

const escapeXml = (text) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);

export function zipOf(files, level = 6) {
  const entries = Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: new Date(2020, 0) }));
}

const columnName = (index) =>
  (index < 26 ? "" : columnName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));

/** The parts of an xlsx file, laid out as by Excel. A sheet given as text is the XML of its rows. */
export function xlsxParts(sheets) {
  const texts = new Map();
  const cell = (value, reference) => {
    if (value === undefined) return "";
    if (typeof value === "number") return `<c r="${reference}"><v>${value}</v></c>`;
    if (!texts.has(value)) texts.set(value, texts.size);
    return `<c r="${reference}" t="s"><v>${texts.get(value)}</v></c>`;
  };
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, columnName(j) + (i + 1))).join("")}</row>`;
  const relation = (id, type, target) => `<Relationship Id="${id}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  const names = Object.keys(sheets);
  const sheetParts = Object.values(sheets).map((rows, i) => [
    `xl/worksheets/sheet${i + 1}.xml`,
    `<worksheet ${MAIN}><sheetData>${typeof rows === "string" ? rows : rows.map(row).join("")}</sheetData></worksheet>`,
  ]);
  const listed = names.map((name, i) => `<sheet name="${escapeXml(name)}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const relations = [
    ...names.map((_, i) => relation(`r${i}`, "worksheet", `worksheets/sheet${i + 1}.xml`)),
    relation("texts", "sharedStrings", "sharedStrings.xml"),
    relation("styles", "styles", "styles.xml"),
  ];
  return {
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr/><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relations.join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst ${MAIN}>${[...texts.keys()].map((text) => `<si><t>${escapeXml(text)}</t></si>`).join("")}</sst>`,
    ...Object.fromEntries(sheetParts),
  };
}

export const xlsxOf = (sheets) => zipOf(xlsxParts(sheets));

export function odsParts(sheets) {
  const cell = (value) => {
    if (value === undefined) return "<table:table-cell/>";
    if (typeof value === "number") return `<table:table-cell office:value-type="float" office:value="${value}"/>`;
    return `<table:table-cell office:value-type="string"><text:p>${escapeXml(value)}</text:p></table:table-cell>`;
  };
  const row = (cells) => `<table:table-row>${cells.map(cell).join("")}</table:table-row>`;
  const tables = Object.entries(sheets).map(
    ([name, rows]) =>
      `<table:table table:name="${escapeXml(name)}">${typeof rows === "string" ? rows : rows.map(row).join("")}</table:table>`,
  );
  return {
    mimetype: "application/vnd.oasis.opendocument.spreadsheet",
    "content.xml": `<office:document-content><office:body><office:spreadsheet>${tables.join("")}</office:spreadsheet></office:body></office:document-content>`,
  };
}

export const odsOf = (sheets) => zipOf(odsParts(sheets));
