// Times reading alone, for each kind of input at two sizes. It is linear where the ratio stays near 10 or below.
// --only TEXT keeps the inputs with that in their names, and --scale F multiplies every size.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { geoPackageOf } from "./support/geopackage-writer.mjs";
import { shapefileOf } from "./support/shapefile-writer.mjs";
import { odsOf, xlsxOf, zipOf } from "./support/workbook-writers.mjs";

const options = { only: { type: "string", default: "" }, scale: { type: "string", default: "1" } };
const { only, scale } = parseArgs({ options }).values;

const API = fileURLToPath(new URL("../../dist/api.js", import.meta.url));

// Each input gets a process of its own, so that none inherits another's heap or compiled code.
const LOAD = `
  const [api, folder] = process.argv.slice(1);
  const { load, GeosetError } = require(api);
  const start = performance.now();
  let failed = false;
  try {
    load(fs.readFileSync(path.join(folder, "input.geoset"), "utf8"), { folder });
  } catch (error) {
    if (!(error instanceof GeosetError)) throw error;
    failed = true;
  }
  const seconds = (performance.now() - start) / 1000;
  console.log(JSON.stringify({ seconds, failed, megabytes: process.resourceUsage().maxRSS >> 10 }));
`;

const x = (i) => ((i * 7919) % 1_000_003) / 100;
const y = (i) => ((i * 104_729) % 999_983) / 100;
const repeat = (count, make, separator = "\n") => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const typed = (make) => (count) => ({ text: repeat(count, make) });
const imported = (header, make) => (count) => ({
  text: 'points from "data"',
  data: `${header}\n${repeat(count, make)}\n`,
});
const place = (i) => [(x(i) / 100).toFixed(4), (y(i) / 200).toFixed(4)];
const feature = (i) =>
  `{"type":"Feature","properties":{"name":"p${i}"},"geometry":{"type":"Point","coordinates":[${place(i)}]}}`;
// Every tooth of a comb lies across the sweep line at once.
const combCorner = (i) => `(${i % 2 ? 1000 : 1}, ${i})`;

const POINTS = 5000;
const kilometres = (site, point) => x(site * POINTS + point) / 100;
const longTable = (count) =>
  `site,point,km\n${repeat(count, (site) => repeat(POINTS, (point) => `s${site},p${point},${kilometres(site, point).toFixed(2)}`))}`;
const wideTable = (count) =>
  `,${repeat(POINTS, (point) => `p${point}`, ",")}\n` +
  repeat(count, (site) => `s${site},${repeat(POINTS, (point) => kilometres(site, point).toFixed(2), ",")}`);
const namedPlaces = (count, letter) => `name,longitude,latitude\n${repeat(count, (i) => `${letter}${i},${place(i)}`)}`;
const distances = (table) => (pairs) => {
  const count = Math.ceil(pairs / POINTS);
  return {
    text: 'space earth\npoints from "points"\ndisks from "sites" radius 5km\ndistances from "data" in km',
    files: { points: namedPlaces(POINTS, "p"), sites: namedPlaces(count, "s"), data: table(count) },
  };
};

// Each of these holds the same named places, so that its time can be set against that of the first.
const SITE_HEADER = ["name", "longitude", "latitude"];
const SITE_ROWS = 1e5;
const sites = (count) => Array.from({ length: count }, (_, i) => [`p${i}`, ...place(i).map(Number)]);
const siteCsv = (rows) => [SITE_HEADER, ...rows].join("\n");
const siteFeatures = (rows) =>
  rows.map(([name, ...coordinates]) => ({ values: [name], geometry: { type: "Point", coordinates } }));
const siteShapefile = (rows) => shapefileOf("data", ["name"], siteFeatures(rows));
const placemark = ([name, ...position]) =>
  `<Placemark><name>${name}</name><Point><coordinates>${position}</coordinates></Point></Placemark>`;
const siteKml = (rows) => `<kml><Document>\n${rows.map(placemark).join("\n")}\n</Document></kml>`;
const waypoint = ([name, lon, lat]) => `<wpt lat="${lat}" lon="${lon}"><name>${name}</name></wpt>`;
const SITE_FORMATS = {
  CSV: (rows) => ({ "data.csv": siteCsv(rows) }),
  "CSV, gzip": (rows) => ({ "data.csv.gz": gzipSync(siteCsv(rows)) }),
  xlsx: (rows) => ({ "data.xlsx": xlsxOf({ Sites: [SITE_HEADER, ...rows] }) }),
  ods: (rows) => ({ "data.ods": odsOf({ Sites: [SITE_HEADER, ...rows] }) }),
  shapefile: siteShapefile,
  "shapefile, zip": (rows) => ({ "data.zip": zipOf(siteShapefile(rows)) }),
  GeoPackage: (rows) => ({ "data.gpkg": geoPackageOf("sites", ["name"], siteFeatures(rows)) }),
  KML: (rows) => ({ "data.kml": siteKml(rows) }),
  KMZ: (rows) => ({ "data.kmz": zipOf({ "doc.kml": siteKml(rows) }) }),
  GPX: (rows) => ({ "data.gpx": `<gpx>\n${rows.map(waypoint).join("\n")}\n</gpx>` }),
};
const inFormat = (write) => (count) => {
  const files = write(sites(count));
  return { text: `space earth\npoints from "${Object.keys(files)[0]}"`, files };
};

// Each row: its name, its larger size, whether it has errors, and what makes it.
const CASES = [
  ["plain lines", 2e6, false, typed((i) => (i % 2 ? `point (${x(i)}, ${y(i)})` : `disk (${x(i)}, ${y(i)}) radius 25`))],
  ["named lines", 1e6, false, typed((i) => `point p${i} (${x(i)}, ${y(i)}) cost ${i % 7}`)],
  ["lines on the earth", 5e5, false, typed((i) => (i ? `point (${place(i)[1]}N, ${place(i)[0]}E)` : "space earth"))],
  ["lines, all errors", 5e5, true, typed((i) => (i % 2 ? `piont (${i}, 1)` : `disk ${i} 2 radius -1`))],
  ["lines, all duplicates", 1e6, false, typed(() => "point same (1, 2)")],
  ["one line: a polygon", 19e4, false, (n) => ({ text: `polygon ${repeat(n, combCorner, " ")} (0, ${n}) (0, -1)` })],
  ["one line: names", 5e5, true, (n) => ({ text: `require ${repeat(n, (i) => `p${i}`, ", ")}` })],
  ["CSV rows", 1e6, false, imported("name,x,y", (i) => `p${i},${x(i)},${y(i)}`)],
  [
    "CSV, quoted, decimal commas",
    1e6,
    false,
    imported("name;x;y", (i) => `"p${i}";${x(i)};${y(i)}`.replaceAll(".", ",")),
  ],
  ["CSV, all errors", 1e6, true, imported("name,x,y", (i) => `p${i},NA,${y(i)}`)],
  ["CSV, all duplicates", 1e6, false, imported("name,x,y", () => "same,1,2")],
  [
    "GeoJSON on one line",
    5e5,
    false,
    (n) => ({
      text: 'space earth\npoints from "data"',
      data: `{"type":"FeatureCollection","features":[${repeat(n, feature, ",")}]}`,
    }),
  ],
  ["distances, a row a pair", 1e7, false, distances(longTable)],
  ["distances, wide", 1e7, false, distances(wideTable)],
  [
    "random points and disks",
    5e6,
    false,
    (n) => ({ text: `points random ${n} in (0, 0) (1, 1)\ndisks around points radius 0.1..0.2` }),
  ],
];

const folder = mkdtempSync(join(tmpdir(), "geoset-reading-"));

function measure({ text, data = "", files = { data } }, hasErrors) {
  writeFileSync(join(folder, "input.geoset"), text);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const measured = JSON.parse(execFileSync(process.execPath, ["-e", LOAD, API, folder], { encoding: "utf8" }));
  if (measured.failed !== hasErrors)
    throw new Error(`Wrongly ${hasErrors ? "accepted" : "refused"}: ${text.slice(0, 80)}`);
  return measured;
}

function measureGrowth(fullSize, hasErrors, make) {
  const size = 20 * Math.ceil((fullSize * Number(scale)) / 20);
  const [small, large] = [size / 10, size].map((count) => measure(make(count), hasErrors));
  const row = {
    size,
    "a tenth (s)": +small.seconds.toFixed(2),
    "whole (s)": +large.seconds.toFixed(2),
    ratio: +(large.seconds / small.seconds).toFixed(1),
    "peak MB": large.megabytes,
  };
  return { row, small };
}

try {
  const rows = {};
  for (const [name, size, hasErrors, make] of CASES)
    if (name.includes(only)) rows[name] = measureGrowth(size, hasErrors, make).row;
  if (Object.keys(rows).length > 0) console.table(rows);

  const formatRows = {};
  let csvSeconds;
  for (const [name, write] of Object.entries(SITE_FORMATS)) {
    if (name !== "CSV" && !`format: ${name}`.includes(only)) continue;
    const { row, small } = measureGrowth(10 * SITE_ROWS, false, inFormat(write));
    csvSeconds ??= small.seconds;
    formatRows[`format: ${name}`] = { ...row, "a tenth, against CSV": +(small.seconds / csvSeconds).toFixed(1) };
  }
  console.table(formatRows);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
