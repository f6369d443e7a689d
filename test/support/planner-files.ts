// A planner's workbook and shapefile, for the tests of the editor.
import { strToU8, zipSync } from "fflate";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const cell = (value) =>
  typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;

/** From { sheet: rows }. */
function workbook(sheets) {
  const names = Object.keys(sheets);
  const listed = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`);
  const links = names.map(
    (_, i) => `<Relationship Id="s${i}" Type="${RELATIONS}/worksheet" Target="worksheets/${i}.xml"/>`,
  );
  const parts = {
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
  };
  for (const [i, name] of names.entries()) {
    const rows = sheets[name].map((row) => `<row>${row.map(cell).join("")}</row>`);
    parts[`xl/worksheets/${i}.xml`] = `<worksheet xmlns="${MAIN}"><sheetData>${rows.join("")}</sheetData></worksheet>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

/** At 3 km, the stations in service cover all three homes, and it takes two of them. */
export const CITY = workbook({
  Stations: [
    ["Station name", "Status", "Lat", "Long"],
    ["Acomb", "in service", 53.956, -1.13],
    ["Fulford", "in service", 53.94, -1.07],
    ["Central", "closed", 53.95, -1.1],
    ["Huntington", "in service", 53.995, -1.06],
  ],
  Homes: [
    ["Name", "Latitude", "Longitude", "People"],
    ["Holgate", 53.955, -1.11, 900],
    ["Foxwood", 53.942, -1.135, 400],
    ["Heslington", 53.945, -1.047, 700],
  ],
});

/** The .shp file of one point. */
export function pointShapes(x, y) {
  const bytes = Buffer.alloc(128);
  bytes.writeInt32BE(9994, 0);
  bytes.writeInt32BE(bytes.length / 2, 24);
  bytes.writeInt32LE(1000, 28);
  bytes.writeInt32LE(1, 32);
  bytes.writeInt32BE(1, 100);
  bytes.writeInt32BE(10, 104);
  bytes.writeInt32LE(1, 108);
  bytes.writeDoubleLE(x, 112);
  bytes.writeDoubleLE(y, 120);
  return bytes;
}

/** The .dbf file of one row with one text. */
export function oneCellTable(column, text) {
  const bytes = Buffer.alloc(66 + text.length);
  bytes[0] = 3;
  bytes.writeInt32LE(1, 4);
  bytes.writeInt16LE(65, 8);
  bytes.writeInt16LE(1 + text.length, 10);
  bytes.write(column, 32);
  bytes.write("C", 43);
  bytes[48] = text.length;
  bytes.write(`\r ${text}`, 64);
  return bytes;
}
