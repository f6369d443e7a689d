import assert from "node:assert/strict";
import fc from "fast-check";
import { parseLine } from "../../../server/src/language/parse/line";
import { checkLines } from "../../support/check-lines";
import { applyFix } from "../../support/loading";
import { anyLine } from "../../support/statements";

const check = (text) => checkLines(text.split("\n").map((line) => parseLine(line)));
const FROM = 'points from "a.csv"';
const EARTH = "space earth\n";
const PARK = "region park (0, 0) (4, 3)\n";
const TIMES = 'distances from "a.csv" in min\n';

// Each case: a text with one mistake, what its message says, and the text after each fix, which must have none.
const CASES = {
  "planners' words": [
    ["solve max-coverage budget 2", /Write "set-cover budget 2"/, "solve set-cover budget 2"],
    ["solve mclp", /"set-cover budget 10", with your number of sites/, "solve set-cover budget 10"],
    ["solve MCLP p=5 within 2s", /"set-cover budget 5"/, "solve set-cover budget 5 within 2s"],
    ["solve maximal covering location problem 4", /budget 4/, "solve set-cover budget 4"],
    ["solve lscp # all", /Write "set-cover"/, "solve set-cover # all"],
    ["solve set covering", /Write "set-cover"/, "solve set-cover"],
    ["solve p-center budget 3", /smallest radius/, "solve smallest-radius budget 3"],
    ["solve smallest radius budget 3", /smallest-radius/, "solve smallest-radius budget 3"],
    ["solve partial-coverage", /share of the weight/, "solve set-cover share 90%"],
    ["solve trade-off", /range of budgets/, "solve set-cover budget 1..10"],
    ["solve clscp", /"capacity"/],
    ["solve piercing", /"points anywhere"/],
    ["solve p median", /does not add up distances/],
    ["solve backup-coverage", /"demand 2"/],
    ["solve set-cover p 5", /"budget"/, "solve set-cover budget 5"],
    ["set-cover budget 3", /"solve"/, "solve set-cover budget 3"],
    ["point (0, 0) population 300", /"weight"/, "point (0, 0) weight 300"],
    [`${EARTH}disk (0N, 0E) radius 10min`, /distances from.*"polygons from"/],
    [`${EARTH}${TIMES}disk (0N, 0E) radius 10 minutes`, /Write min/, `${EARTH}${TIMES}disk (0N, 0E) radius 10 min`],
  ],
  questions: [
    ["solve set-cover share 0.9", /percentage/, "solve set-cover share 90%"],
    ["solve set-cover share 90 percent", /percentage/, "solve set-cover share 90%"],
    ["solve set-cover share 101%", /at most 100%/],
    ["solve set-cover share 9% budget 2", /Keep one/, "solve set-cover share 9%", "solve set-cover budget 2"],
    ["solve independent-set share 9%", /goes with/, "solve independent-set"],
    ["solve set-cover budget 1-20", /"\.\."/, "solve set-cover budget 1..20"],
    ["solve set-cover budget 20..1", /smaller end/, "solve set-cover budget 1..20"],
    ["solve set-cover budget 1..20 by 2", /"step"/, "solve set-cover budget 1..20 step 2"],
    ["solve set-cover budget 0..5000", /at most 200/, "solve set-cover budget 0..5000 step 100"],
    ["solve set-cover capacity 9", /belongs to the sites/],
    ["share 90%", /part of a "solve" statement/],
    ["solve smallest-radius", /Add a budget/, "solve smallest-radius budget 10"],
    ["solve set-cover start a.csv", /double quotes/, 'solve set-cover start "a.csv"'],
  ],
  regions: [
    [`${PARK}cover prak`, /Did you mean "park"/, `${PARK}cover park`],
    [`${PARK}points a grid 1 in park\ncover a`, /a group, not a region/, `${PARK}points a grid 1 in park\ncover park`],
    ["cover city", /Add a "region" statement/],
    [`${PARK}cover park outside park`, /Nothing is both/],
    [PARK + PARK, /line 1 is also called/, PARK + PARK.replace("park", "park-2")],
    ["region (0, 0) (1, 1)", /a name/, "region area (0, 0) (1, 1)"],
    ['region a "a.kml"', /"from"/, 'region a from "a.kml"'],
    ["region a (0, 0) radius 5", /straight edges/],
    ["region a (0, 0) (0, 1)", /no area/],
    ["region a (0, 0) (1, 1) (2, 2)", /one line/],
    [`${PARK}point (0, 0, 0)`, /region is 2D, but line 2 is 3D/],
    ["region a (0, 0, 0) (1, 1, 1)\npoint (0, 0, 0)", /in a 3D file, remove this statement/],
    ['backdrop "roads.shp"', /"from"/, 'backdrop from "roads.shp"'],
  ],
  "placing anywhere": [
    ["disk masts anywhere radius 2", /"disks"/, "disks masts anywhere radius 2"],
    ["disks 10 anywhere radius 2", /not a count.*"budget 10"/, "disks anywhere radius 2"],
    [
      `${PARK}points a in park`,
      /before "in"/,
      `${PARK}points a anywhere in park`,
      `${PARK}points a random 100 in park`,
    ],
    ["balls anywhere radius 1", /Only disks and points/],
    ["point (0, 0, 0)\npoints anywhere", /only in 2D/],
    ["disks anywhere radius 1..2", /one number/],
    ["disks anywhere radius 1 capacity 2", /no capacity/],
    ["disks anywhere radius 1\ndisk (0, 0) radius 1 capacity 2", /capacity on line 2/],
    [`disks anywhere radius 1\n${TIMES}`, /cannot list/],
    ["disks a anywhere radius 1\nrequire a", /only in an answer/],
    ["points a anywhere\ndisks around a radius 1", /only in an answer/],
  ],
  distances: [
    [TIMES + TIMES, /one table/, `${TIMES}\n`],
    [`${TIMES}${PARK}cover park`, /not every place/],
    [`${TIMES}rects around points size (1, 1)`, /disk or a ball/],
    [`${EARTH}disk (0N, 0E) radius 5km\n${TIMES}`, /line 3 is in min/, `${EARTH}disk (0N, 0E) radius 5min\n${TIMES}`],
    ['distances from "a.csv" in km', /"space earth"/, `${EARTH}distances from "a.csv" in km`, 'distances from "a.csv"'],
    [
      'disk (0, 0) radius 1h\ndistances from "a.csv"',
      /add "in"/,
      ...["s", "min", "h"].map((unit) => `disk (0, 0) radius 1h\ndistances from "a.csv" in ${unit}`),
    ],
  ],
  tries: [
    ["solve set-cover tries 9", /Only .* game/, "solve set-cover using game tries 9", "solve set-cover"],
    [
      "solve set-cover tries 9 using exact",
      /"using game"/,
      "solve set-cover tries 9 using game",
      "solve set-cover using exact",
    ],
    ["solve set-cover tries 9 budget 2", /Remove them/, "solve set-cover budget 2"],
    ...[0, 1.5, 10_001].map((count) => [`solve set-cover using game tries ${count}`, /from 1 to 10,000/]),
  ],
  "reading a file": [
    ['polygon reach from "a.csv"', /"polygons"/, 'polygons reach from "a.csv"'],
    ['points "a.csv"', /"from"/, FROM],
    ['points homes "a.csv" cost 2', /"from"/, 'points homes from "a.csv" cost 2'],
    [`${FROM} radius 2`, /no radius/, 'disks from "a.csv" radius 2'],
    ['polygons from "a.csv" radius 2', /outlines/, 'disks from "a.csv" radius 2'],
    ['polygons from "a.csv" columns (x, y)', /"position column"/],
    ["polygons around points", /only "from"/],
    ["disks around points where x = 1 radius 2", /goes with "from"/],
    [`${FROM} sheet Sites`, /"layer"/, `${FROM} layer Sites`],
    [`${FROM} layer Sheet 1`, /"Sheet 1" in quotes/, `${FROM} layer "Sheet 1"`],
    [`${FROM} weight column Total Pop cost 2`, /in quotes/, `${FROM} weight column "Total Pop" cost 2`],
    [`${FROM} name column id wieght column n`, /"weight"/, `${FROM} name column id weight column n`],
    [`${FROM} name column id wieght 2`, /"weight"/, `${FROM} name column id weight 2`],
    [`${FROM} name column id cost2`, /"cost 2"/, `${FROM} name column id cost 2`],
    [`${FROM} crs EPSG:27700`, /number/, `${FROM} crs 27700`],
    [`${FROM} crs "WGS 84"`, /number/, `${FROM} crs 4326`],
    [`${FROM} crs 0.5`, /EPSG code/],
    [`${FROM} skip`, /"invalid"/, `${FROM} skip invalid`],
    [`${FROM} skip 3`, /"invalid"/],
    [`${FROM} position at`, /"column"/, `${FROM} position column at`],
    [`${FROM} position column at columns (x, y) cost 1`, /Keep one/, `${FROM} position column at cost 1`],
  ],
  conditions: [
    [`${FROM} where kind = fire station cost 2`, /in quotes/, `${FROM} where kind = "fire station" cost 2`],
    [`${FROM} where site type = x`, /in quotes/, `${FROM} where "site type" = x`],
    [`${FROM} where kind = N/A`, /in quotes/, `${FROM} where kind = "N/A"`],
    [`${FROM} where kind = 'a b'`, /double quotes/, `${FROM} where kind = "a b"`],
    [`${FROM} where "n = 3"`, /without quotes/, `${FROM} where n = 3`],
    [`${FROM} where column n = 3`, /alone/, `${FROM} where n = 3`],
    [`${FROM} where n == 3`, /"="/, `${FROM} where n = 3`],
    [`${FROM} where n is not 3`, /"!="/, `${FROM} where n != 3`],
    [`${FROM} where n > 1,000`, /no commas/, `${FROM} where n > 1.000`, `${FROM} where n > 1000`],
    ...[" && ", "&", ", ", " "].map((gap) => [
      `${FROM} where a = 1 ${gap}b = 2`,
      /"and"/,
      `${FROM} where a = 1 and b = 2`,
    ]),
    [`${FROM} where a = 1 cost 2 where b = 2`, /once/, `${FROM} where a = 1 and b = 2 cost 2`],
    [`${FROM} where a = 1 or a = 2`, /one statement for each case/],
    [`${FROM} where a in (1, 2)`, /one of =, !=/],
    [`${FROM} where a =`, /"" for a blank/],
  ],
  spaces: [
    [`${EARTH}point (53°57'44"N, 1°4'57"W)`, /decimal degrees/, `${EARTH}point (53.962222N, 1.0825W)`],
    [`${EARTH}point (53° 57.5′ N 1° 3′ W) cost 2`, /decimal degrees/, `${EARTH}point (53.958333N, 1.05W) cost 2`],
    [`${EARTH}point (N53.9, W1.08)`, /then a hemisphere/, `${EARTH}point (53.9N, 1.08W)`],
    [`${EARTH}point (53°75'N, 1°4'W)`, /decimal degrees/],
    [`${EARTH}point (460300, 452000)`, /too large for degrees.*"crs"/],
    [`${EARTH}point (1N, -2E)`, /minus/, `${EARTH}point (1N, 2W)`, `${EARTH}point (1N, 2E)`],
    [`${EARTH}disk (1N, 2E)`, /"radius 1km"/, `${EARTH}disk (1N, 2E) radius 1km`],
    [`${EARTH}disk (1N, 2E, 3) radius 1km`, /2 values here\.$/],
    [`${EARTH}points random 5`, /\(53N, 2W\)/],
    [`${EARTH}balls around points radius 1km`, /no ball on/, `${EARTH}disks around points radius 1km`],
    [`${EARTH}halfspace (1, 2) <= 3`, /^(?!.*remove)/i],
    ["space flat", /Remove this statement/, ""],
    ["disk (500, 300) radius 5km", /unit of the coordinates/, "disk (500, 300) radius 5"],
    ["ball (1, 1, 1) radius 1km..2km", /cannot stand/, "ball (1, 1, 1) radius 1..2"],
    ["point (0, 0)\ndisk (1, 1, 1) radius 1", /2 values here\.$/],
    ["point (0, 0, 0)\nrects around points size (1, 1)", /2D or 3D throughout/],
  ],
};

describe("advice", () => {
  for (const [topic, cases] of Object.entries(CASES)) {
    for (const [text, says, ...fixed] of cases) {
      it(`on ${topic}: ${JSON.stringify(text)}`, () => {
        const [diagnostic, ...others] = check(text);
        assert.match(diagnostic.message, says);
        assert.deepEqual(others, []);
        assert.deepEqual(diagnostic.fixes?.map((fix) => applyFix(text, fix)) ?? [], fixed);
        for (const mended of fixed) assert.deepEqual(check(mended), []);
      });
    }
  }

  it("never offers a fix that leaves its own diagnostic standing", () => {
    const texts = fc.tuple(fc.constantFrom("", EARTH, "point (0, 0)\n", "point (0, 0, 0)\n"), anyLine);
    const property = fc.property(texts, ([head, line]) => {
      const text = head + line;
      for (const { code, message, span, fixes = [] } of check(text)) {
        for (const fix of fixes) {
          const mended = applyFix(text, fix);
          const last = mended.split("\n").length - 1;
          const isSame = (other) =>
            other.message === message &&
            other.span.line === last &&
            other.span.start === span.start &&
            other.span.end === span.end;
          // Of two alike, such as in ",,", the second moves up to the place of the first.
          assert.ok(!check(mended).some(isSame) || mended.length < text.length, `${code}: ${mended}`);
        }
      }
    });
    fc.assert(property, { seed: 5, numRuns: 3000 });
  });
});
