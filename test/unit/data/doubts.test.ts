import assert from "node:assert/strict";
import fc from "fast-check";
import { load, loadClean } from "../../support/loading";
import { afterFix, codesOf, FLAT, ON_EARTH } from "../../support/rows";

const csv = (rows, header = "lon,lat") => `${header}\n${rows.map((row) => row.join()).join("\n")}`;
const straysIn = (rows) =>
  load(ON_EARTH, { a: csv(rows) }).diagnostics.map(({ code, related }) => [code, related[0].span.line - 1]);

/** Evenly spread over a box, without being a grid. */
function spread(count, [west, south, east, north]) {
  const at = (i, step, low, high) => Number((low + (((i + 1) * step) % 1) * (high - low)).toFixed(5));
  return Array.from({ length: count }, (_, i) => [at(i, 0.7548776662, west, east), at(i, 0.569840291, south, north)]);
}

describe("stray rows", () => {
  const AREAS = {
    Chicago: [-87.8, 41.7, -87.55, 42],
    York: [-1.12, 53.94, -1.04, 53.98],
    Nairobi: [36.7, -1.35, 36.9, -1.22],
    Santiago: [-70.8, -33.6, -70.5, -33.3],
  };
  const SLIPS = {
    "a lost sign": ([x, y]) => (x < 0 ? [-x, y] : [x, -y]),
    "a swap": ([x, y]) => [y, x],
    zeros: () => [0, 0],
  };
  for (const [slip, apply] of Object.entries(SLIPS)) {
    it(`names the row with ${slip}, and no other`, () => {
      fc.assert(
        fc.property(
          fc.constantFrom(...Object.values(AREAS)),
          fc.integer({ min: 8, max: 300 }),
          fc.nat(),
          (area, count, pick) => {
            const rows = spread(count, area);
            assert.deepEqual(straysIn(rows), []);
            assert.deepEqual(straysIn(rows.with(pick % count, apply(rows[pick % count]))), [
              ["stray-row", pick % count],
            ]);
          },
        ),
        { seed: 14, numRuns: 15 },
      );
    });
  }

  it("finds a swapped row that belongs to another town of the region", () => {
    assert.deepEqual(straysIn([...spread(30, [-65.5, -24.9, -65.3, -24.7]), [-23.1, -64.3]]), [["stray-row", 30]]);
  });

  it("leaves honest outliers alone, and still finds a slip among them", () => {
    const far = [
      [-157.92, 21.32],
      [-149.99, 61.17],
      [-174.21, 52.22],
      [174.11, 52.71],
      [144.8, 13.48],
      [-170.71, -14.33],
      [-66, 18.44],
    ];
    const airports = [...spread(800, [-123, 28, -72, 48]), ...far];
    assert.deepEqual(straysIn(airports), []);
    assert.deepEqual(straysIn([...airports, [104.67, 39.86]]), [["stray-row", airports.length]]);
  });

  it("leaves alone data that spans the world, two cities, or a grid through (0, 0)", () => {
    const quakes = [...spread(900, [-124, 33, -110, 42]), ...spread(60, [-180, -60, 180, 70]), [115, 37]];
    const cities = [...spread(60, [-118.5, 33.9, -118.1, 34.2]), ...spread(40, [121.3, 31.1, 121.6, 31.3])];
    const grid = [-10, 0, 10].flatMap((x) => [-10, 0, 10].map((y) => [x, y]));
    for (const rows of [quakes, cities, grid, spread(30, [-170, -80, 170, -67])]) assert.deepEqual(straysIn(rows), []);
  });

  it("finds zeros among the coordinates of a national grid, but not at the corner of a drawing", () => {
    assert.deepEqual(codesOf(FLAT, csv([...spread(9, [460000, 450000, 462000, 453000]), [0, 0]], "x,y")), [
      "stray-row",
    ]);
    loadClean(FLAT, { a: csv([...spread(9, [0, 0, 1e6, 1e6]), [0, 0]], "x,y") });
  });

  it("notices a whole file that lands in Antarctica", () => {
    const a = csv(spread(20, [40.5, -74.2, 40.9, -73.7]), "x,y");
    assert.deepEqual(codesOf(ON_EARTH, a), ["swapped-columns"]);
    assert.ok(loadClean(afterFix(ON_EARTH, { a }), { a }).points.coordinates[1] > 40);
  });

  it("notices minutes that stand in columns of their own", () => {
    const row = "\n48,12,29.5,16,22,25.7";
    assert.deepEqual(codesOf(ON_EARTH, `lat,lat_min,lat_sec,lon,lon_min,lon_sec${row}`), ["minutes-column"]);
    const a = `LAT_D,LAT_M,LAT_S,LON_D,LON_M,LON_S${row}`;
    assert.deepEqual(codesOf(ON_EARTH, a), ["unknown-column"]);
    assert.deepEqual(codesOf(`${ON_EARTH} columns (LON_D, LAT_D)`, a), ["minutes-column"]);
    loadClean(ON_EARTH, { a: "lat,lat_min,lon,lon_min\n48.25,48,16.75,16.5" });
    const joined = loadClean(ON_EARTH, { a: `lat,lon\n48°12'36",16°22'30"` });
    assert.deepEqual([...joined.points.coordinates], [16.375, 48.21]);
  });

  it("notices hemispheres that stand in columns of their own", () => {
    assert.deepEqual(codesOf(ON_EARTH, "lat,ns,lon,ew\n41.88,N,87.63,W\n41.89,N,87.64,W"), ["hemisphere-column"]);
    for (const a of ["Latitude (N),Longitude (W)\n41.88,87.63", "lat,lon,name,lon_dir\n41.88,87.63,A,W"])
      assert.deepEqual(codesOf(ON_EARTH, a), ["hemisphere-column"]);
    loadClean(ON_EARTH, { a: "lat,lon,street_dir\n48.2,16.37,W" });
    loadClean(ON_EARTH, { a: "lat,ns,lon,ew\n41.88,N,-87.63,W\n41.89,N,-87.64,W" });
  });
});

describe("degrees in a flat file", () => {
  const withRadius = (radius) => `${FLAT}\ndisks around points radius ${radius}`;

  it("are known by their values under any header", () => {
    for (const [area, radius] of [
      [[4.7, 52.3, 5, 52.4], 0.01],
      [[-123, 28, -72, 48], 1],
      [[113, -38, 153, -12], 50000],
    ])
      assert.deepEqual(codesOf(withRadius(radius), csv(spread(20, area as number[]), "x,y")), [
        "degrees-without-earth",
      ]);
  });

  it("are not suspected of an ordinary drawing", () => {
    for (const [area, radius] of [
      [[0, 0, 1, 1], 0.1],
      [[0, 0, 80, 80], 10],
      [[-50, -50, 50, 50], 1000],
      [[10, 10, 90, 60], 100],
    ])
      loadClean(withRadius(radius), { a: csv(spread(50, area as number[]), "x,y") });
    loadClean(withRadius(500), { a: "x,y\n50,50\n51,52\n52,50" });
  });
});

describe("a demand that is a population", () => {
  it("is offered as a weight, wherever the clause stands", () => {
    const a = "x,y,Einwohner,n\n1,2,12,300\n3,4,8,200";
    for (const clauses of [
      "demand  column Einwohner",
      "skip invalid demand column n cost 2",
      "where x > 0 demand column n",
    ])
      assert.equal(afterFix(`${FLAT} ${clauses}`, { a }), `${FLAT} ${clauses.replace(/demand +/, "weight ")}`);
  });

  it("is not suspected of a small demand", () =>
    void loadClean(`${FLAT} demand column demand`, { a: "x,y,demand\n1,2,3\n3,4,12" }));
});
