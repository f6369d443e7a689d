import assert from "node:assert/strict";
import { loadClean } from "../../../support/loading";
import { assertProblem, point, readClean, square } from "../../../support/tables";

const feature = (geometry, properties = {}) => ({ type: "Feature", properties, geometry });
const read = (json, request = {}) => readClean({ a: JSON.stringify(json) }, request);
const named = (name) => ({ type: "name", properties: { name } });

describe("the reference system of a JSON file", () => {
  const features = [feature(point(1, 2))];

  it("is read in each way of naming it", () => {
    const wkt = 'PROJCS["Own",AUTHORITY["EPSG","1"]]';
    for (const [crs, expected] of [
      [named("urn:ogc:def:crs:EPSG::27700"), { epsg: 27700 }],
      [named("EPSG:2263"), { epsg: 2263 }],
      [named("http://www.opengis.net/def/crs/EPSG/0/25832"), { epsg: 25832 }],
      [{ type: "EPSG", properties: { code: 3035 } }, { epsg: 3035 }],
      [named("ESRI:102100"), { epsg: 3857 }],
      [named(wkt), { wkt }],
      [named("urn:ogc:def:crs:OGC:1.3:CRS84"), undefined],
      [named("EPSG:4326"), undefined],
      [null, undefined],
    ]) {
      const table = read({ crs, features });
      assert.deepEqual([table.crs, table.geographic], [expected, !expected]);
    }
  });

  it("is found after the features and in a geometry, but not among the properties", () => {
    const crs = named("EPSG:27700");
    assert.deepEqual(read({ features: Array(1500).fill(features[0]), crs }).crs, { epsg: 27700 });
    assert.deepEqual(read([feature({ ...point(1, 2), crs })]).crs, { epsg: 27700 });
    assert.equal(read({ features: [feature(point(1, 2), { crs })] }).crs, undefined);
  });
});

describe("JSON beyond plain GeoJSON", () => {
  it("reads a collection as its parts of the highest dimension", () => {
    const polygon = { type: "Polygon", coordinates: [square(0, 0, 1)] };
    const collection = (...geometries) => feature({ type: "GeometryCollection", geometries });
    assert.deepEqual(read([collection(point(1, 2), point(3, 4)), collection(point(1, 2), polygon)]).geometries, [
      { type: "MultiPoint", coordinates: [point(1, 2).coordinates, point(3, 4).coordinates] },
      polygon,
    ]);
  });

  it("gives every property in full where all are asked for", () => {
    const features = [...Array(1500).fill(feature(point(0, 0))), feature(point(0, 0), { tags: { a: [1] } })];
    assert.deepEqual(read(features, { everyColumn: true }).rows.at(-1), ['{"a":[1]}']);
  });

  it("reads Esri's JSON, and warns of a first page", () => {
    const rings = [square(0, 0, 9), square(1, 1, 1).toReversed()];
    const features = [
      { attributes: { n: 1 }, geometry: { x: 1, y: 2 } },
      { attributes: { n: 2 }, geometry: { rings } },
    ];
    const { rows, geometries, crs } = read({ spatialReference: { wkid: 102718, latestWkid: 2263 }, features });
    assert.deepEqual(
      [rows, geometries, crs],
      [[[1], [2]], [point(1, 2), { type: "Polygon", coordinates: rings }], { epsg: 2263 }],
    );
    assertProblem(
      { a: JSON.stringify({ features, exceededTransferLimit: true }) },
      "partial-download",
      /only the first/,
    );
  });

  it("reads a list of records as a table", () => {
    const a = JSON.stringify([{ name: "a", lat: "50.5", lon: 7, zone: { id: 3 } }]);
    assert.deepEqual([...loadClean('space earth\npoints from "a"', { a }).points.coordinates], [7, 50.5]);
    assert.deepEqual(readClean({ a }).columns, ["name", "lat", "lon", "zone.id"]);
  });
});

describe("a portal's answer", () => {
  const records = [
    { name: "a", lat: 50.5, lon: 7 },
    { name: "b", lat: 50.6, lon: 7.1 },
  ];
  const positionsIn = (json, clauses = "") => [
    ...loadClean(`space earth\npoints from "a" ${clauses}`, { a: JSON.stringify(json) }).points.coordinates,
  ];

  it("gives the list that holds positions", () => {
    for (const json of [
      { success: true, result: { fields: [{ id: "lat", type: "text" }], records, total: 2 } },
      { total_count: 2, results: records },
      { centre_lat: 50.1234, centre_lon: 7.1234, data: { stations: records } },
      { ok: true, data: { features: records.map(({ lon, lat }) => feature(point(lon, lat))) } },
    ])
      assert.deepEqual(positionsIn(json), [7, 50.5, 7.1, 50.6]);
  });

  it("keeps the lines of the file, and the system of a collection", () => {
    const lines = records.map((record) => JSON.stringify(record)).join(",\n");
    assert.deepEqual(readClean({ a: `{"ok": true,\n"results": [\n${lines}]}` }).places, [2, 3]);
    const data = { crs: named("EPSG:27700"), features: [feature(point(1, 2))] };
    assert.deepEqual(read({ data }).crs, { epsg: 27700 });
  });

  it("counts rows where all records share a line", () => {
    const { placeUnit, places } = read({ results: records });
    assert.deepEqual([placeUnit, places], ["row", [0, 1]]);
  });

  it("asks which of several lists is meant", () => {
    const json = { clinics: records.slice(0, 1), schools: records.slice(1) };
    assertProblem({ a: JSON.stringify(json) }, "ambiguous-layer", /"clinics" and "schools"/);
    assert.deepEqual(positionsIn(json, "layer schools"), [7.1, 50.6]);
  });

  it("warns of a first page", () => {
    assertProblem({ a: JSON.stringify({ results: records, total_count: 9 }) }, "partial-download", /2 of its 9 rows/);
  });

  it("is not a record with a list of its own, nor several of them", () => {
    const withHours = records.map((record) => ({ ...record, hours: [{ day: 1, until: 17 }] }));
    assert.deepEqual(positionsIn(withHours[0]), [7, 50.5]);
    assert.equal(readClean({ a: withHours.map((record) => JSON.stringify(record)).join("\n") }).rows.length, 2);
  });
});

describe("TSPLIB on the earth", () => {
  it("reads GEOM as decimal degrees, the latitude first", () => {
    const a = "DIMENSION: 2\nEDGE_WEIGHT_TYPE: GEOM\nNODE_COORD_SECTION\n1 48.85 2.35\n2 52.52 13.40\nEOF";
    assert.deepEqual(
      [...loadClean('space earth\npoints from "a"', { a }).points.coordinates],
      [2.35, 48.85, 13.4, 52.52],
    );
  });
});
