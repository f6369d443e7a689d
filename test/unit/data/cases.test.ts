// Ordinary mistakes in data, each of which once gave a wrong answer or no help.
import assert from "node:assert/strict";
import { nameOf } from "../../../server/src/instance/instance";
import { hasErrors } from "../../../server/src/language/diagnostic";
import { load } from "../../support/loading";
import { afterFix, assertNear, collection, feature } from "../../support/rows";
import { solve } from "../../support/solving";

const cover = (radius, clauses = "") => `solve set-cover\npoints p from "a"${clauses}\ndisks around p radius ${radius}`;
const onEarth = (radius, clauses = "") => `space earth\n${cover(radius, clauses)}`;

/** Each diagnostic as its code and the lines that it links. */
const said = (text, a) =>
  load(text, { a }).diagnostics.map(({ code, related = [] }) =>
    [code, ...related.map(({ span }) => span.line + 1)].join(" "),
  );

async function answer(text, a) {
  const { instance, diagnostics } = load(text, { a });
  assert.ok(!hasErrors(diagnostics), diagnostics[0]?.message);
  const result = await solve(instance, instance.requests[0]);
  return { value: result.value, names: Array.from(result.chosen, (index) => nameOf(instance.shapes, index)).join() };
}
const valueOf = async (text, a) => (await answer(text, a)).value;

/** The fix for a flat file, and the unit that the earth then asks for. */
const movedToEarth = (text, a) => afterFix(afterFix(text, { a }), { a });

const STOPS = "stop_id,stop_name,stop_lat,stop_lon\n1,A,60.00,10.00\n2,B,60.00,10.03";
const CHICAGO = "name,lat,lon\nA,41.88,-87.63\nB,41.881,-87.631\n";

describe("planners' files", () => {
  const READ_AS_THEY_ARE = {
    "the stops of a timetable": STOPS,
    "a position in one column": 'name,location\nA,"(41.88, -87.63)"\nB,"(41.881, -87.631)"',
    "a column of WKT": "WKT,name\nPOINT (-73.95 40.79),A\nPOINT (-73.96 40.78),B",
  };
  for (const [what, a] of Object.entries(READ_AS_THEY_ARE))
    it(what, async () => assert.match((await answer(onEarth("2km"), a)).names, /^[AB]$/));

  it("blank coordinates", async () => {
    const a = "name,lat,lon\nA,60,10\nB,,\nC,60,10.01";
    const skipping = afterFix(onEarth("2km"), { a });
    assert.deepEqual([said(onEarth("2km"), a), skipping], [["bad-row 3"], onEarth("2km", " skip invalid")]);
    assert.deepEqual([said(skipping, a), await valueOf(skipping, a)], [["rows-skipped 3"], 1]);
  });

  it("a row at (0, 0)", async () => {
    const a = `${CHICAGO}C,41.882,-87.629\nD,0,0`;
    assert.deepEqual(said(onEarth("2km"), a), ["stray-row 5"]);
    assert.equal(await valueOf(afterFix(onEarth("2km"), { a }), a), 1);
  });

  it("a lost minus sign and a swapped row", async () => {
    assert.deepEqual(said(onEarth("2km"), `${CHICAGO}C,41.882,87.629\nD,-87.63,41.88`), ["stray-row 4", "stray-row 5"]);
    const mended = `${CHICAGO}C,41.882,-87.629\nD,41.88,-87.63`;
    assert.deepEqual([said(onEarth("2km"), mended), await valueOf(onEarth("2km"), mended)], [[], 1]);
  });

  it("the latitude named first", async () => {
    for (const [latitude, longitude] of [
      ["stop_lat", "stop_lon"],
      ["latitud", "longitud"],
      ["Y", "X"],
    ]) {
      const a = STOPS.replace("stop_lat,stop_lon", `${latitude},${longitude}`);
      const text = onEarth("2km", ` columns (${latitude}, ${longitude})`);
      assert.deepEqual([said(text, a), await valueOf(afterFix(text, { a }), a)], [["swapped-columns"], 1]);
    }
  });

  const DEGREES_IN_THE_PLANE = [
    ["named columns", cover(400, " columns (stop_lon, stop_lat)"), STOPS, 2],
    ["x and y", cover(2000), "X,Y,name\n-122.3301,47.6012,A\n-122.2905,47.6971,B\n-122.3902,47.5203,C", 3],
  ] as const;
  for (const [what, text, a, value] of DEGREES_IN_THE_PLANE) {
    it(`degrees in a flat file, under ${what}`, async () => {
      assert.deepEqual([said(text, a), await valueOf(movedToEarth(text, a), a)], [["degrees-without-earth"], value]);
    });
  }

  it("Web Mercator in a flat file", async () => {
    const a = collection([feature("Point", [1113194.9, 8399737.9]), feature("Point", [1116534.5, 8399737.9])], 3857);
    assert.deepEqual([said(cover(2000), a), await valueOf(cover(2000), a)], [["stretched-units"], 2]);
    assert.equal(await valueOf(movedToEarth(cover(2000), a), a), 1);
  });

  it("a declared national grid", () => {
    const a = collection([feature("Point", [460300, 452200])], 27700);
    assert.equal(load(cover(500), { a }).instance.batches[1].data.crs.epsg, 27700);
    assertNear(load(onEarth("500m"), { a }).instance.points.coordinates, [-1.08242, 53.96238]);
  });

  it("degrees that a spreadsheet has dotted", () => {
    const a = "name;x;y\nA;7.350.000;51.490.000\nB;7.360.000;51.490.000";
    const [{ severity, message }] = load(onEarth("2000m"), { a }).diagnostics;
    assert.equal(severity, "error");
    assert.match(message, /"51\.490\.000".*decimal point/);
    assert.doesNotMatch(message, /space earth|crs/);
    assert.deepEqual(said(cover(2000), a), ["ambiguous-number 2"]);
  });

  it("a population given as a demand", async () => {
    const a = "name,x,y,pop\na,0,0,100\nb,10,0,50";
    const text = cover(2, " demand column pop").replace("set-cover", "set-cover budget 1");
    assert.deepEqual([said(text, a), await valueOf(afterFix(text, { a }), a)], [["demand-as-weight"], 100]);
  });
});
