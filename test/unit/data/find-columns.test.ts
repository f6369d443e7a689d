import assert from "node:assert/strict";
import fc from "fast-check";
import { assertWellFormed, applyFix, load, loadClean, namesOf } from "../../support/loading";
import { afterFix, assertNear, codesOf, FLAT, ON_EARTH } from "../../support/rows";

const positionsIn = (a, text = ON_EARTH) => [...loadClean(text, { a }).points.coordinates];
const inCell = (cell, header = "location") => `name,${header}\nA,"${cell.replaceAll('"', '""')}"`;

describe("finding the position by its headers", () => {
  const HEADERS = `stop_lat,stop_lon decimalLatitude,decimalLongitude INTPTLAT,INTPTLON LAT_DD,LONG_DD latitud,longitud
    Latitudine,Longitudine Breitengrad,Längengrad breedtegraad,lengtegraad szerokość,długość Широта,Долгота
    POINT_Y,POINT_X YCoord,XCoord ycoord,xcoord COORDENADA-Y,COORDENADA-X Y_WGS84,X_WGS84 Y_LAT,X_LON geo.lat,geo.lng
    GPSLatitude,GPSLongitude Hochwert,Rechtswert ylat,xlong clinic_y,clinic_x X(Latitude),Y(Longitude)`.split(/\s+/);
  for (const headers of HEADERS) {
    it(headers, () => {
      assert.deepEqual(positionsIn(`Sites\nbeds,${headers}\n7,53.9612,10.0834`), [10.0834, 53.9612]);
      const [latitude, longitude] = headers.split(",").map((header) => `"${header}"`);
      const swapped = `${ON_EARTH} columns (${latitude}, ${longitude})`;
      const a = `${headers}\n53.9612,10.0834`;
      assert.deepEqual(codesOf(swapped, a), ["swapped-columns"]);
      assert.deepEqual(positionsIn(a, afterFix(swapped, { a })), [10.0834, 53.9612]);
    });
  }

  it("takes nothing that only sounds like a position", () => {
    for (const a of [
      "Länge,Breite\n12.5,4",
      "size_x,size_y\n3,4",
      "max,may\n1,2",
      "E,N\n1,2",
      "long_name,lat_name\na,b",
      "plate,salon\n1,2",
    ])
      for (const text of [FLAT, ON_EARTH]) assert.deepEqual(codesOf(text, a), ["unknown-column"], a);
  });

  it("names the cell where one of the two columns cannot be read", () => {
    assert.match(
      load(ON_EARTH, { a: "stop_name,stop_lat,stop_lon\nA,53.96,1.08-" }).diagnostics[0].message,
      /"stop_lon" is "1.08-"/,
    );
  });

  it("asks where two pairs fit, with a fix for each", () => {
    const a = "from_lat,from_lon,to_lat,to_lon\n1,2,3,4";
    const [{ code, fixes }] = load(ON_EARTH, { a }).diagnostics;
    assert.equal(code, "ambiguous-column");
    assert.deepEqual(
      fixes.map((fix) => positionsIn(a, applyFix(ON_EARTH, fix))),
      [
        [2, 1],
        [4, 3],
      ],
    );
  });

  it("prefers the plain headers, and the pair whose values suit the space", () => {
    assert.deepEqual(positionsIn("home_lat,home_lon,lat,lon\n1,2,3,4"), [4, 3]);
    const a = "X_COORD,Y_COORD,SITE_LAT,SITE_LON\n460300,452200,53.96,-1.08";
    assert.deepEqual(
      [positionsIn(a), positionsIn(a, FLAT)],
      [
        [-1.08, 53.96],
        [460300, 452200],
      ],
    );
  });

  it("lets the values overrule headers that are the wrong way round", () => {
    for (const [a, longitude] of [
      ["lat,lon\n-122.4,37.7\n-122.5,37.8", -122.4],
      ["lat,lon\n-74,40.7\n-74.1,40.8", -74],
    ] as const)
      assert.equal(positionsIn(a, afterFix(ON_EARTH, { a }))[0], longitude);
  });

  it("takes y before x by number, as its message says", () => {
    const a = "X,Y\n52.2,21";
    assert.match(load(`${ON_EARTH} columns (Y, X)`, { a }).diagnostics[0].message, /numbers: \(2, 1\)/);
    assert.deepEqual(positionsIn(a, `${ON_EARTH} columns (2, 1)`), [21, 52.2]);
  });

  it("says which columns it took", () => {
    const { columns, extent } = loadClean(ON_EARTH, { a: "stop_name,stop_lat,stop_lon\nA,1,5\nB,3,4" }).batches[0].data;
    assert.deepEqual([columns.position, columns.name, extent], [["stop_lon", "stop_lat"], "stop_name", [4, 1, 5, 3]]);
  });
});

describe("finding a name", () => {
  const namesIn = (a) => namesOf(loadClean(FLAT, { a }).points);

  it("takes the column that names the row itself", () => {
    assert.deepEqual(namesIn("x,y,CITY_NAME,FacilityName\n1,2,York,A\n3,4,York,B"), ["A", "B"]);
    assert.deepEqual(namesIn("x,y,nom_commune,nom\n1,2,Lyon,A\n3,4,Nice,B"), ["A", "B"]);
    assert.deepEqual(namesIn("x,y,city_name\n1,2,York\n3,4,York"), [undefined, undefined]);
    assert.deepEqual(namesIn("x,y,id,site_name\n1,2,7,A"), ["7"]);
  });

  it("never causes an error by it", () => {
    assert.deepEqual(namesIn(`x,y,site_name\n1,2,${"n".repeat(10_001)}\n3,4,B`), [undefined, "B"]);
    const a = "x,y,site_name\n1,2,depot\n3,4,shop";
    const { rules } = loadClean(`${FLAT}\npoint depot (0, 0)\nrequire depot, shop`, { a });
    assert.deepEqual(
      rules.map(({ points }) => [...points]),
      [[2], [1]],
    );
  });
});

describe("degrees, minutes and seconds", () => {
  const FORMS = [
    [`33°52'12"S`, `151°12'36"E`],
    ["33º 52′ 12″ S", "151º 12′ 36″ E"],
    ["S 33 52.2", "E 151 12.6"],
    ["-33:52:12", "151:12:36,0"],
    ["-33d52m12s", "151d12m36s"],
    ["33d52m12sS", "151d12m36sE"],
    ["33-52-12.0S", "151-12-36.0E"],
    ["33° 52' 12'' s", "151°12.6'"],
  ];
  for (const [latitude, longitude] of FORMS)
    it(`${latitude} ${longitude}`, () =>
      assert.deepEqual(positionsIn(`lat\tlon\n${latitude}\t${longitude}`), [151.21, -33.87]));

  it("keeps the sign of less than a degree", () =>
    assert.deepEqual(positionsIn("lat,lon\n51°30',-0°7'30"), [-0.125, 51.5]));

  it("refuses what is no angle, or is that of the other axis", () => {
    for (const latitude of ["33°72'S", "33°52.5'12S", "12-05-20", "-33°52'S", "33°52'E", "33°52'O"])
      assert.deepEqual(codesOf(ON_EARTH, `lat,lon\n${latitude},10`), ["bad-row"], latitude);
  });
});

describe("a position in one cell", () => {
  const CELLS = [
    "37.75, -122.45",
    "(37.75,-122.45)",
    "-122.45 37.75",
    "[-122.45, 37.75]",
    "c(-122.45, 37.75)",
    "0101000020E6100000cdcccccccc9c5ec00000000000e04240",
    "-122.450,37.750,0",
    "37,75; -122,45",
    "37,75, -122,45",
    "122.45W 37.75N",
    `37°45'00"N 122°27'00"W`,
    "N 37 45.00, W 122 27.00",
    "12 Main St (rear)\nSan Francisco, CA 94110\n(37.75, -122.45)",
    "12 Main St, 37.750, -122.450",
    "POINT (-122.45 37.75)",
    "12 Main St\nPOINT (-122.45 37.75)",
    "SRID=4326;point z(-122.45 37.75 9)",
    "MULTIPOINT ((-122.45 37.75))",
    '{"type": "Point", "coordinates": [-122.45, 37.75]}',
    "{'latitude': '37.75', 'longitude': '-122.45'}",
  ];
  for (const cell of CELLS)
    it(JSON.stringify(cell), () => assert.deepEqual(positionsIn(inCell(cell)), [-122.45, 37.75]));

  it("says which order it took where it cannot be told, and follows its own advice", () => {
    const { instance, diagnostics } = load(ON_EARTH, { a: inCell("53.96, -1.08") });
    assert.deepEqual(
      [[...instance.points.coordinates], diagnostics.map(({ code }) => code)],
      [[-1.08, 53.96], ["assumed-order"]],
    );
    assert.match(diagnostics[0].message, /latitude first.*header lon_lat/);
    assert.deepEqual(positionsIn(inCell("53.96, -1.08", "lon_lat")), [53.96, -1.08]);
    assert.deepEqual(positionsIn(inCell("53.96, -1.08", "LatLng")), [-1.08, 53.96]);
  });

  it("reads x first in a flat file and in a projection", () => {
    assert.deepEqual(positionsIn(inCell("3, 4", "at"), `${FLAT} position column at`), [3, 4]);
    assertNear(positionsIn(inCell("460300.00 452200.00"), `${ON_EARTH} crs 27700`), [-1.08242, 53.96238]);
  });

  it("finds the header below a title, above rows without a position", () => {
    const a = 'Sites\nname,geom\nA,\nB,POINT EMPTY\nC,"POINT (1 2)"';
    const { instance, diagnostics } = load(`${ON_EARTH} skip invalid`, { a });
    assert.deepEqual([namesOf(instance.points), diagnostics[0].related.map(({ span }) => span.line)], [["C"], [2, 3]]);
  });

  it("takes no row of numbers for the header of such a column", () => {
    assert.deepEqual(positionsIn("1,2,unknown\n3,4,POINT (5 6)", FLAT), [1, 2, 3, 4]);
  });

  it("does not let the points in such a cell decide what 1.200 means", () => {
    assert.deepEqual(codesOf(`${ON_EARTH} weight column n`, "latlon;n\n53.96, -1.08;1.200\n53.97, -1.09;35"), [
      "ambiguous-number",
    ]);
  });

  it("asks between two such columns", () => {
    const a = "pickup_point,dropoff_point\nPOINT (1 2),POINT (3 4)";
    assert.equal(afterFix(ON_EARTH, { a }), `${ON_EARTH} position column pickup_point`);
  });

  it("takes no house number, range or year for a position", () => {
    for (const cell of ["12 Main St (1990, 2001)", "12, 14", "12-14", "53,96", "Point Reyes (north)"])
      assert.deepEqual(codesOf(ON_EARTH, inCell(cell)), ["unknown-column"], cell);
  });

  it("gives a diagnostic or a finite position for any cell", () => {
    const pieces = [
      "POINT",
      "POLYGON",
      "MULTI",
      "SRID=27700;",
      "(",
      ")",
      ",",
      " ",
      "1.25",
      "-122.45",
      "1e999",
      "°",
      "'",
      "N",
      "W",
      "{",
      "}",
      '"type"',
      ":",
      "null",
      "[",
      "]",
    ];
    const cell = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((parts) => parts.join(""));
    fc.assert(
      fc.property(cell, fc.constantFrom(FLAT, ON_EARTH, 'space earth\npolygons from "a"'), (text, start) => {
        const statement = `${start} position column location`;
        assertWellFormed(statement, load(statement, { a: inCell(text) }));
      }),
      { seed: 14, numRuns: 1000 },
    );
  });
});
