import assert from "node:assert/strict";
import { gzipSync, zipSync } from "fflate";
import { completion } from "../../../server/src/features/editing/completion";
import { hover } from "../../../server/src/features/editing/hover";
import { dataLinks, definition } from "../../../server/src/features/editing/navigation";
import { contextOf, URI } from "../../support/editor-fixture";

const STATIONS =
  "name,stop_lat,stop_lon,status\nAsh,53.9,-1.1,open\nOak,54,-1,shut down\nElm,53.95,-1.05,open\nFir,,,open\n";
const files = {
  "stations.csv": STATIONS,
  "stations.csv.gz": gzipSync(Buffer.from(STATIONS)),
  "city.zip": zipSync({ "Fire stations.csv": Buffer.from(STATIONS), "homes.csv": Buffer.from("x,y,people\n1,2,30\n") }),
  "lots.csv": "easting,northing\n460300,452000\n",
  "cells.csv": 'name,location\nA,"(41.88, -87.63)"\n',
  "pair.geojson": JSON.stringify({
    type: "FeatureCollection",
    features: [
      {
        type: "Feature",
        geometry: {
          type: "MultiPoint",
          coordinates: [
            [1, 2],
            [3, 4],
          ],
        },
      },
    ],
  }),
  ...Object.fromEntries(["a.shp", "a.dbf", "a.prj", "a.xlsx", "a.gpkg", "a.pdf"].map((name) => [`maps/${name}`, ""])),
};

/** Runs a feature at the ‸ of the text. */
async function at(feature, marked, options = {}) {
  const lines = marked.split("\n");
  const line = lines.findIndex((text) => text.includes("‸"));
  const context = await contextOf(marked.replace("‸", ""), { files, ...options });
  return feature(context, { line, character: lines[line].indexOf("‸") }, { snippets: false });
}

describe("completion from a data file", () => {
  const inserted = async (text) => (await at(completion, text)).items.map(({ textEdit }) => textEdit.newText);

  it("offers each format once", async () => {
    assert.deepEqual(await inserted('points from "maps/‸"'), ["a.gpkg", "a.shp", "a.xlsx"]);
  });

  it("offers the clauses with their second words, and only after from", async () => {
    const offered = await inserted('polygons from "a" ‸');
    for (const clause of ["where ", "layer ", "crs 4326", "position column ", "skip invalid"])
      assert.ok(offered.includes(clause), clause);
    assert.ok(!offered.includes("columns ()"));
    assert.deepEqual(await inserted("points around homes ‸"), ["cost", "demand", "weight", "capacity", "seed"]);
  });

  it("offers layers, and the columns of the layer that is named", async () => {
    assert.deepEqual(await inserted('points from "city.zip" layer ‸'), ['"Fire stations"', "homes"]);
    assert.deepEqual(await inserted('points from "city.zip" layer homes where ‸'), ["x", "y", "people"]);
    assert.deepEqual(await inserted('points from "city.zip" where ‸ layer homes'), ["x", "y", "people"]);
    const around = 'points h from "city.zip" layer homes\ndisks around h radius column ‸';
    assert.deepEqual(await inserted(around), ["x", "y", "people"]);
  });

  it("leads through a condition: operators, the column's values, then and", async () => {
    const start = 'points from "stations.csv" where name != Ash and status';
    assert.deepEqual(await inserted(`${start} ‸`), ["= ", "!= ", "< ", "<= ", "> ", ">= "]);
    for (const rest of [" = ‸", "=o‸", ' = "sh‸" cost 2']) {
      assert.deepEqual(await inserted(start + rest), ["open", '"shut down"']);
    }
    assert.equal((await inserted(`${start} = open ‸`))[0], "and ");
    assert.deepEqual(await inserted('points from "missing.csv" where a = ‸'), []);
  });
});

describe("hover on a data file", () => {
  const shown = async (text, options = { solved: true }) => (await at(hover, text, options))?.contents.value;

  it("says what was taken and what was left out", async () => {
    assert.equal(
      await shown('space earth\npoints from "ci‸ty.zip" layer "Fire stations" where status = open skip invalid'),
      [
        "Read **2 rows** of `Fire stations` in `city.zip`, leaving out 1 by `where` and skipping 1 as invalid.\n",
        "- Longitude from `stop_lon`, latitude from `stop_lat`",
        "- Names from `name`",
        "- Extent: 53.9N to 53.95N, 1.1W to 1.05W",
      ].join("\n"),
    );
  });

  it("says how coordinates were read", async () => {
    assert.match(await shown('space earth\npoints from "ce‸lls.csv"'), /`location`, read as latitude, longitude/);
    const converted = await shown('space earth\npoints from "lo‸ts.csv" crs 27700');
    assert.match(converted, /x from `easting`, y from `northing`.*53\.96\d*N, 1\.08\d*W.*Converted from `.*27700/s);
    assert.match(await shown('points from "lo‸ts.csv" crs 27700'), /x 460300, y 452000.*kept as it is/s);
    assert.match(await shown('space earth\npoints from "pa‸ir.geojson"'), /1 row\*\*.*with 2 positions.*own geometry/s);
  });

  it("explains a clause beside the facts, also while another line has an error", async () => {
    const text = 'points from "lots.csv" wh‸ere easting > 0\nrequire nobody';
    assert.match(await shown(text), /^Read \*\*1 row\*\*.*---\n\n\*\*where\*\*: Keeps the rows/s);
  });

  it("says nothing of a statement that has been edited since, or that only stands around the points", async () => {
    assert.equal(await shown('points from "lo‸ts.csv" cost 2', { solved: 'points from "lots.csv"' }), undefined);
    assert.doesNotMatch(await shown('points p from "lots.csv"\ndisks aro‸und p radius 1'), /Read/);
  });
});

describe("navigation to a binary file", () => {
  it("leads from a name to the statement that reads it, and keeps the path a link", async () => {
    for (const path of ['"stations.csv.gz"', '"city.zip" layer "Fire stations"']) {
      const statement = `points from ${path} skip invalid`;
      const found = await at(definition, `space earth\n${statement}\nforbid O‸ak`, { solved: true });
      assert.deepEqual(
        found.map(({ uri, range }) => [uri, range.start.line]),
        [[URI, 1]],
      );
      const onPath = statement.replace('"', '"‸');
      assert.deepEqual([await at(definition, onPath), (await at(dataLinks, onPath)).length], [[], 1]);
    }
  });
});
