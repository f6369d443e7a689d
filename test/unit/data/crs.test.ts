import assert from "node:assert/strict";
import { conversionOf } from "../../../server/src/data/crs/conversion";
import { systemOf } from "../../../server/src/data/crs/system";
import { load, loadClean } from "../../support/loading";
import { afterFix, assertNear, codesOf, collection, feature, FLAT, ON_EARTH } from "../../support/rows";

// A code, a place, its x and y by GDAL 3.6, and its longitude and latitude.
const PLACES: [number, string, number, number, number, number][] = [
  [27700, "York", 460462.0, 451937.6, -1.08, 53.96],
  [27700, "Penzance", 147047.8, 30438.3, -5.54, 50.12],
  [29902, "Dublin", 315920.0, 234694.1, -6.26, 53.35],
  [2157, "Cork", 567655.4, 572087.5, -8.47, 51.9],
  [2154, "Lyon", 843011.1, 6519488.1, 4.84, 45.76],
  [27572, "Paris", 600990.7, 2429074.2, 2.35, 48.86],
  [4807, "Paris", 0.014993, 54.288966, 2.35, 48.86],
  [25832, "Cologne", 356675.7, 5645134.3, 6.96, 50.94],
  [31467, "Stuttgart", 3513304.2, 5404738.0, 9.18, 48.78],
  [31469, "Dresden", 5411784.7, 5657957.9, 13.74, 51.05],
  [28992, "Utrecht", 136687.5, 455782.6, 5.12, 52.09],
  [31370, "Ghent", 104509.1, 193513.8, 3.72, 51.05],
  [2056, "Zurich", 2683170.7, 1248268.5, 8.54, 47.38],
  [21781, "Geneva", 499761.0, 117336.1, 6.14, 46.2],
  [31256, "Vienna", 2814.3, 341289.4, 16.37, 48.21],
  [3003, "Milan", 1514882.6, 5034090.2, 9.19, 45.46],
  [3003, "Cagliari", 1509526.7, 4341201.8, 9.11, 39.22],
  [3004, "Palermo", 2376246.4, 4220401.8, 13.36, 38.12],
  [5514, "Prague", -742860.1, -1042721.4, 14.42, 50.09],
  [5514, "Brno", -597958.3, -1160228.0, 16.61, 49.2],
  [5514, "Kosice", -262642.9, -1239634.9, 21.26, 48.72],
  [2180, "Warsaw", 637231.1, 486786.4, 21.01, 52.23],
  [23700, "Budapest", 649439.1, 239562.9, 19.04, 47.5],
  [3844, "Bucharest", 587700.4, 326177.2, 26.1, 44.43],
  [2100, "Athens", 476138.6, 4203342.4, 23.73, 37.98],
  [3006, "Kiruna", 719740.7, 7536553.5, 20.23, 67.86],
  [3035, "Lisbon", 2665402.8, 1946531.1, -9.14, 38.72],
  [2039, "Haifa", 199368.5, 743945.9, 34.99, 32.79],
  [2263, "New York", 987020.7, 212522.0, -73.99, 40.75],
  [2227, "San Francisco", 6006747.1, 2108528.9, -122.42, 37.77],
  [2913, "Portland", 7643413.0, 683215.0, -122.68, 45.52],
  [26912, "Salt Lake City", 424878.3, 4512496.3, -111.89, 40.76],
  [5070, "Denver", -762375.2, 1893930.4, -104.99, 39.74],
  [3078, "Lansing", 617759.2, 243175.0, -84.56, 42.73],
  [3857, "Sydney", 16832620.2, -4011359.5, 151.21, -33.87],
  [3395, "Oslo", 1196684.5, 8342722.0, 10.75, 59.91],
  [7855, "Melbourne", 320422.8, 5813305.2, 144.96, -37.81],
  [2193, "Wellington", 1749045.8, 5427521.4, 174.78, -41.29],
  [3460, "Taveuni", 2136382.4, 4016152.0, -179.97, -16.85],
  [3414, "Singapore", 26517.8, 36901.7, 103.82, 1.35],
  [3375, "Kuala Lumpur", 410417.8, 347499.3, 101.69, 3.14],
  [2326, "Hong Kong", 835559.7, 820110.4, 114.17, 22.32],
  [5174, "Seoul", 198163.5, 451968.3, 126.98, 37.57],
  [6677, "Tokyo", -12972.6, -34383.5, 139.69, 35.69],
  [31983, "Sao Paulo", 333624.2, 7394647.5, -46.63, -23.55],
  [3413, "Nuuk", -332729.1, -2823880.5, -51.72, 64.18],
  [4269, "Ottawa", -75.7, 45.42, -75.7, 45.42],
  [4277, "York", -1.0784, 53.959791, -1.08, 53.96],
];

const TEXTS = {
  "Esri's, with a datum to shift": [
    27700,
    'PROJCS["British_National_Grid",GEOGCS["GCS_OSGB_1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",400000.0],PARAMETER["False_Northing",-100000.0],PARAMETER["Central_Meridian",-2.0],PARAMETER["Scale_Factor",0.9996012717],PARAMETER["Latitude_Of_Origin",49.0],UNIT["Meter",1.0]]',
  ],
  "Esri's, in feet": [
    2263,
    'PROJCS["NAD_1983_StatePlane_New_York_Long_Island_FIPS_3104_Feet",GEOGCS["GCS_North_American_1983",DATUM["D_North_American_1983",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",984250.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",-74.0],PARAMETER["Standard_Parallel_1",41.0333333333333],PARAMETER["Standard_Parallel_2",40.6666666666667],PARAMETER["Latitude_Of_Origin",40.1666666666667],UNIT["US survey foot",0.304800609601219]]',
  ],
  "Esri's, in grads from Paris": [
    27572,
    'PROJCS["NTF_Paris_Lambert_Zone_II",GEOGCS["GCS_NTF_Paris",DATUM["D_NTF",SPHEROID["Clarke_1880_IGN",6378249.2,293.466021293627]],PRIMEM["Paris",2.33722917],UNIT["Grad",0.0157079632679489]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",600000.0],PARAMETER["False_Northing",2200000.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",52.0],PARAMETER["Scale_Factor",0.99987742],PARAMETER["Latitude_Of_Origin",52.0],UNIT["Meter",1.0]]',
  ],
  "Esri's Web Mercator": [
    3857,
    'PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],UNIT["Meter",1.0]]',
  ],
  "GDAL's Web Mercator": [
    3857,
    'PROJCS["WGS 84 / Pseudo-Mercator",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563,AUTHORITY["EPSG","7030"]],AUTHORITY["EPSG","6326"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AUTHORITY["EPSG","4326"]],PROJECTION["Mercator_1SP"],PARAMETER["central_meridian",0],PARAMETER["scale_factor",1],PARAMETER["false_easting",0],PARAMETER["false_northing",0],UNIT["metre",1,AUTHORITY["EPSG","9001"]],AXIS["Easting",EAST],AXIS["Northing",NORTH],EXTENSION["PROJ4","+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=0 +x_0=0 +y_0=0 +k=1 +units=m +nadgrids=@null +wktext +no_defs"],AUTHORITY["EPSG","3857"]]',
  ],
  "GDAL's, with the northing as first axis": [
    31467,
    'PROJCS["DHDN / 3-degree Gauss-Kruger zone 3",GEOGCS["DHDN",DATUM["Deutsches_Hauptdreiecksnetz",SPHEROID["Bessel 1841",6377397.155,299.1528128,AUTHORITY["EPSG","7004"]],AUTHORITY["EPSG","6314"]],PRIMEM["Greenwich",0,AUTHORITY["EPSG","8901"]],UNIT["degree",0.0174532925199433,AUTHORITY["EPSG","9122"]],AUTHORITY["EPSG","4314"]],PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",9],PARAMETER["scale_factor",1],PARAMETER["false_easting",3500000],PARAMETER["false_northing",0],UNIT["metre",1,AUTHORITY["EPSG","9001"]],AXIS["Northing",NORTH],AXIS["Easting",EAST],AUTHORITY["EPSG","31467"]]',
  ],
  "version 2": [
    2056,
    'PROJCRS["CH1903+ / LV95",BASEGEOGCRS["CH1903+",DATUM["CH1903+",ELLIPSOID["Bessel 1841",6377397.155,299.1528128,LENGTHUNIT["metre",1]]],PRIMEM["Greenwich",0,ANGLEUNIT["degree",0.0174532925199433]],ID["EPSG",4150]],CONVERSION["Swiss Oblique Mercator 1995",METHOD["Hotine Oblique Mercator (variant B)",ID["EPSG",9815]],PARAMETER["Latitude of projection centre",46.9524055555556,ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",8811]],PARAMETER["Longitude of projection centre",7.43958333333333,ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",8812]],PARAMETER["Azimuth of initial line",90,ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",8813]],PARAMETER["Angle from Rectified to Skew Grid",90,ANGLEUNIT["degree",0.0174532925199433],ID["EPSG",8814]],PARAMETER["Scale factor on initial line",1,SCALEUNIT["unity",1],ID["EPSG",8815]],PARAMETER["Easting at projection centre",2600000,LENGTHUNIT["metre",1],ID["EPSG",8816]],PARAMETER["Northing at projection centre",1200000,LENGTHUNIT["metre",1],ID["EPSG",8817]]],CS[Cartesian,2],AXIS["(E)",east,ORDER[1],LENGTHUNIT["metre",1]],AXIS["(N)",north,ORDER[2],LENGTHUNIT["metre",1]],ID["EPSG",2056]]',
  ],
} as const;

const point = (x, y, epsg) => collection([feature("Point", [x, y])], epsg);
const converted = (wkt, x, y) => conversionOf(systemOf({ wkt })).convert(x, y);

describe("reference systems on the earth", () => {
  for (const [code, place, x, y, longitude, latitude] of PLACES) {
    it(`puts ${place} within 5 m from EPSG:${code}`, () => {
      assertNear(loadClean(`${ON_EARTH} crs ${code}`, { a: `x,y\n${x},${y}` }).points.coordinates, [
        longitude,
        latitude,
      ]);
    });
  }

  for (const [kind, [code, wkt]] of Object.entries(TEXTS)) {
    it(`reads well-known text: ${kind}`, () => {
      const [, , x, y, longitude, latitude] = PLACES.find(([other]) => other === code);
      assertNear(converted(wkt, x, y), [longitude, latitude]);
      assert.equal(systemOf({ wkt }).described.epsg, code);
    });
  }

  it("goes by the parameters of a text, and not by its name", () => {
    const wkt = TEXTS["Esri's, in feet"][1].replace("984250.0", "1984250.0");
    const [, , x, y, longitude, latitude] = PLACES.find(([code]) => code === 2263);
    assertNear(converted(wkt, x + 1e6, y), [longitude, latitude]);
    assert.equal(systemOf({ wkt }).described.epsg, undefined);
  });

  it("refuses a text that it understands only in part", () => {
    const wkt = TEXTS["Esri's, in feet"][1];
    const others = [
      wkt.replace("Lambert_Conformal_Conic", "Fuller"),
      wkt.replace("False_Northing", "Twist"),
      'LOCAL_CS["site"]',
    ];
    for (const other of others) assert.equal(conversionOf(systemOf({ wkt: other })), undefined);
    for (let end = 0; end < wkt.length; end += 7)
      assert.equal(systemOf({ wkt: wkt.slice(0, end) }).definition, undefined);
  });

  it("honours what a file declares, unless crs overrides it", () => {
    const [, , x, y, longitude, latitude] = PLACES[0];
    const ewkt = `geom\nSRID=27700;POINT(${x} ${y})`;
    for (const [text, a] of [
      [ON_EARTH, point(x, y, 27700)],
      [ON_EARTH, ewkt],
      [`${ON_EARTH} crs 27700`, point(x, y, 3857)],
    ]) {
      const { points, batches } = loadClean(text, { a });
      assertNear(points.coordinates, [longitude, latitude]);
      assert.equal(batches[0].data.crs.name, "EPSG:27700");
    }
    assert.deepEqual(codesOf(ON_EARTH, `${ewkt}\nSRID=3857;POINT(1 2)`), ["bad-row"]);
  });

  it("does not apply the system of a geometry to columns beside it", () => {
    const a = collection([feature("Point", [460300, 452200], { lon: 2, lat: 3 })], 27700);
    assert.deepEqual([...loadClean(`${ON_EARTH} columns (lon, lat)`, { a }).points.coordinates], [2, 3]);
  });

  it("takes x and y with a projected crs, and degrees without one", () => {
    const a = `Easting,Northing,site_lat,site_lon\n"460,300.5","452,200.5",10,20`;
    assertNear(loadClean(`${ON_EARTH} crs 27700`, { a }).points.coordinates, [-1.08242, 53.96238]);
    assert.deepEqual([...loadClean(ON_EARTH, { a }).points.coordinates], [20, 10]);
  });

  const DOUBTS = [
    ["an unknown code", `${ON_EARTH} crs 12345`, "x,y\n1,2", "unknown-crs", "error"],
    ["an unknown declared code", ON_EARTH, point(5e5, 5e5, 12345), "unknown-crs", "error"],
    ["a projection that is not converted", `${ON_EARTH} crs 29701`, "x,y\n400000,800000", "unsupported-crs", "error"],
    ["no finite position", `${ON_EARTH} crs 32632`, "x,y\n1e12,5e6", "invalid-position", "error"],
    ["a position beyond the map", `${ON_EARTH} crs 3857`, "x,y\n9e7,5e6", "invalid-position", "error"],
    ["a datum that needs a grid", `${ON_EARTH} crs 26717`, "x,y\n500000,4000000", "approximate-crs", "warning"],
    ["a datum far from its home", `${ON_EARTH} crs 31267`, "x,y\n7457000,4963000", "approximate-crs", "warning"],
    ["degrees under a projected crs", `${ON_EARTH} crs 27700`, "x,y\n-1.08,53.96", "doubtful-crs", "warning"],
    ["the code of another country", `${ON_EARTH} crs 27700`, "x,y\n356000,5645000", "doubtful-crs", "warning"],
    [
      "a row with a digit too many",
      `${ON_EARTH} crs 27700`,
      "x,y\n460300,452200\n460310,452200\n460300,4522000",
      "stray-row",
      "warning",
    ],
    ["a row of zeros", `${ON_EARTH} crs 27700`, "x,y\n460300,452200\n460310,452200\n0,0", "stray-row", "warning"],
  ];
  for (const [what, text, a, code, severity] of DOUBTS) {
    it(`speaks up about ${what}`, () => {
      assert.deepEqual(
        load(text, { a }).diagnostics.map((found) => [found.code, found.severity]),
        [[code, severity]],
      );
    });
  }

  it("reads degrees as degrees where a file still declares its old projection", () => {
    const { instance, diagnostics } = load(ON_EARTH, { a: point(-1.08, 53.96, 27700) });
    assert.deepEqual(
      [[...instance.points.coordinates], diagnostics.map(({ code }) => code)],
      [[-1.08, 53.96], ["doubtful-crs"]],
    );
    loadClean(`${ON_EARTH} crs 4326`, { a: point(-1.08, 53.96, 27700) });
  });
});

describe("reference systems in a flat file", () => {
  it("keeps the coordinates, and notes their system", () => {
    const { points, batches } = loadClean(FLAT, { a: point(460300, 452200, 27700) });
    assert.deepEqual([[...points.coordinates], batches[0].data.crs.epsg], [[460300, 452200], 27700]);
  });

  it("warns of sources that do not line up, and only of those", () => {
    const text = 'points from "a"\ndisks from "b" radius 9\ndisks around points radius 1';
    const codes = (first, second) =>
      load(text, { a: point(5e5, 5e5, first), b: point(5e5, 5e5, second) }).diagnostics.map(({ code }) => code);
    assert.deepEqual(codes(27700, 28992), ["mixed-crs"]);
    assert.deepEqual(codes(2263, 32118), ["mixed-crs"]);
    assert.deepEqual(codes(25832, 32632), []);
    assert.deepEqual(codes(27700, undefined), []);
  });

  it("knows Web Mercator by its numbers where no national grid has them", () => {
    const a = "x,y\n-13617000,6040000\n-13618000,6041000";
    assert.equal(afterFix(FLAT, { a }), `${ON_EARTH} crs 3857`);
    loadClean(`${ON_EARTH} crs 3857`, { a });
    loadClean(FLAT, { a: "x,y\n13481000,305000\n13482000,306000" });
  });
});
