import assert from "node:assert/strict";
import fc from "fast-check";
import { xlsxOf } from "../../../scripts/bench/support/workbook-writers.mjs";
import { readCellNumber } from "../../../server/src/data/rows/cell-number";
import { nameOf } from "../../../server/src/instance/instance";
import { scaled } from "../../../server/src/language/quantities";
import { applyFix, assertDiagnostic, assertWellFormed, load, loadClean } from "../../support/loading";

const ITEMS = "disk A (0, 0) radius 5\ndisk B (9, 0) radius 5\npoint p (1, 1)\npoint q (2, 2)\npoint r (3, 3)\n";
const PAIRS = { "A p": 1.5, "A q": 2, "B q": 30, "B r": 0 };
const LONG = "site,point,distance\nB,r,0\nA,q,2\nB,q,30\nA,p,1.5\n";

function pairsOf({ distances, shapes, points }) {
  const pairs = {};
  for (let site = 0; site < shapes.count; site++) {
    for (let at = distances.offsets[site]; at < distances.offsets[site + 1]; at++) {
      assert.ok(at === distances.offsets[site] || distances.points[at] > distances.points[at - 1]);
      pairs[`${nameOf(shapes, site)} ${nameOf(points, distances.points[at])}`] = distances.lengths[at];
    }
  }
  return pairs;
}

const read = (table, clauses = "", items = ITEMS) =>
  pairsOf(loadClean(`${items}distances from "d" ${clauses}`, { d: table }));
const refused = (table, code, says, items = ITEMS) =>
  assertDiagnostic(`${items}distances from ‹"d"›`, code, { files: { d: table }, says });

describe("tables of distances", () => {
  const FORMS = {
    long: LONG,
    "long, in another order": "km,to,from\n0,r,B\n2,q,A\n30,q,B\n1.5,p,A\n",
    "long, without a header": "B,r,0\nA,q,2\nB,q,30\nA,p,1.5\n",
    "long, with an index, a title and gaps":
      'Drive, 2024\n,site,point,way\n0,B,r,0\n1,A,q,2\n2,B,q,30\n3,"A",p,1.5\n4,A,r,\n5,B,p,NA\n',
    "long, with decimal commas and a repeat": "site;point;way\nB;r;0\nA;q;2\nB;q;30\nA;p;1,5\nA;q;2,0\n",
    wide: ",p,q,r\nA,1.5,2,\nB,inf,30,0\n",
    "wide, with the sites across": "tract\tB\tA\nr\t0\t\nq\t30\t2\np\t\t1.5\n",
    "wide, with the names last": "p,q,r,site\n1.5,2,,A\n,30,0,B\n",
    "wide, with remarks": "site,p,q,r,Remarks\nA,1.5,2,,checked\nB,,30,0,\n",
    "wide, without a corner": '"p" "q" "r"\n"A" 1.5 2 NA\n"B" NA 30 0\n',
    "JSON records": JSON.stringify(
      Object.entries(PAIRS).map(([pair, length]) => ({ from: pair[0], to: pair[2], length })),
    ),
    "a workbook with other sheets": xlsxOf({
      Sites: [
        ["name", "x", "y"],
        ["A", 0, 0],
      ],
      Drive: [
        ["", "p", "q", "r"],
        ["A", 1.5, 2, ""],
        ["B", "", 30, 0],
      ],
    }),
  };
  for (const [name, table] of Object.entries(FORMS))
    it(`reads one that is ${name}`, () => assert.deepEqual(read(table), PAIRS));

  it("reads any table alike in both forms, with numbers as names", () => {
    const row = fc.array(fc.option(fc.integer({ min: 100, max: 999 })), { minLength: 3, maxLength: 3 });
    fc.assert(
      fc.property(fc.array(row, { minLength: 4, maxLength: 6 }), (rows) => {
        const items = [
          ...rows.map((_, i) => `disk "${i + 1}" (${i}, 0) radius 1`),
          ...[1, 2, 3].map((j) => `point "${j}" (${j}, 1)`),
          "",
        ].join("\n");
        const cells = rows.flatMap((cells, i) => cells.map((length, j) => [i + 1, j + 1, length]));
        const expected = Object.fromEntries(
          cells.filter((pair) => pair[2] !== null).map(([i, j, length]) => [`${i} ${j}`, length]),
        );
        assert.deepEqual(read(["a,b,c", ...cells.toReversed()].join("\n"), "", items), expected);
        assert.deepEqual(read(cells.join("\n"), "columns (1, 2, 3)", items), expected);
        assert.deepEqual(
          read([",1,2,3", ...rows.map((cells, i) => [i + 1, ...cells])].join("\n"), "", items),
          expected,
        );
      }),
    );
  });

  it("matches names that differ only in a no-break space, or in how an accent is stored", () => {
    const items = 'disk "West End" (0, 0) radius 5\npoint "St\u00a0\u00c5by" (1, 1)\n';
    const table = "site,point,distance\nWest\u00a0End,St A\u030aby,2\n";
    assert.deepEqual(Object.values(read(table, "", items)), [2]);
  });

  it("puts radii and distances in one unit", () => {
    const earth = (radii, unit) =>
      loadClean(
        `space earth\ndisk A (1N, 1E) radius ${radii[0]}\ndisks from "b" radius ${radii[1]}\npoint p (1N, 2E)\ndistances from "d" in ${unit}`,
        {
          b: "name,lat,lon,reach\nB,2,2,0.5",
          d: ",p\nA,1.1\nB,3",
        },
      );
    const facts = ({ shapes, distances }) => [
      shapes.parameters[2],
      shapes.parameters[5],
      ...distances.lengths,
      distances.unit,
    ];
    assert.deepEqual(facts(earth(["1.1km", "column reach km"], "km")), [1100, 500, 1100, 3000, "m"]);
    assert.deepEqual(facts(earth(["66s", "column reach h"], "min")), [1.1, 30, 1.1, 3, "min"]);
    assert.deepEqual(facts(earth(["12.345678901234567min", "60s..1min"], "min")).slice(0, 2), [12.345678901234567, 1]);
  });

  it("gives every size of one site its distances, and refuses one name for two places", () => {
    const items = 'points p from "p"\ndisks around p radius 1\ndisks around p radius 2\ndistances from "d"';
    const { distances } = loadClean(items, { p: "name,x,y\na,0,0\nb,1,1", d: "site,a,b\na,0,1\nb,2,0" });
    assert.deepEqual([...distances.lengths], [0, 1, 2, 0, 0, 1, 2, 0]);
    refused(
      LONG,
      "ambiguous-name",
      /d:3: "A" names several sites/,
      `disks from "d" name column site columns (3, 3) where point = p radius 1\n${ITEMS}`,
    );
  });

  it("passes over the items that their own statement leaves out", () => {
    const text =
      'region west (0, 0) (5, 5)\ndisk A (0, 0) radius 1\npoints from "p" where kind = a in west\ndistances from "d"';
    const files = { p: "name,x,y,kind\np,1,1,a\nq,2,2,b\nr,8,8,a", d: "s,t,d\nA,p,1\nA,q,2\nA,r,3" };
    assert.deepEqual(pairsOf(loadClean(text, files)), { "A p": 1 });
  });

  it("chooses rows with where, and skips bad ones on request", () => {
    const table = "site,point,distance,mode\nB,r,0,car\nA,q,2,car\nA,q,9,bus\nB,q,30,car\nA,p,1.5,car\n";
    refused(table, "duplicate-distance", /d:4: From "A" to "q" is 9 here, but 2 on line 3/);
    assert.deepEqual(read(table, "where mode = car"), PAIRS);
    const { instance, diagnostics } = load(`${ITEMS}distances from "d" skip invalid`, {
      d: `${LONG}Z,p,1\nZ,y,1\nA,r,-1\nB,p,far`,
    });
    assert.deepEqual(
      [pairsOf(instance), instance.distances.skipped, diagnostics.map(({ code }) => code)],
      [PAIRS, 4, ["rows-skipped"]],
    );
  });

  it("refuses what it cannot match or read", () => {
    const zips = 'disk Clinic (0, 0) radius 5\npoint "00501" (1, 1)\n';
    refused(
      "s,p,d\nClinic,501,1\nClinic,501,1",
      "unknown-name",
      /d:2: No point is called "501". Did you mean "00501"\? A spreadsheet/,
      zips,
    );
    refused(",501\nClinic,1", "unknown-name", /d:1: No point is called "501"/, zips);
    refused("s,p,d\nClinic,00501,1\nClinik,00501,1", "unknown-name", /d:3: .* Did you mean "Clinic"/, zips);
    refused(`${LONG}A,r,-1`, "bad-row", /d:6: The distance is "-1"/);
    refused(",p,q,r\nA,1,2,3\nB,1,far,3", "bad-row", /d:3: The distance under "q" is "far"/);
    refused("s,p,d\nX,p,1", "unknown-column", /names of the sites. The sites have names such as "A"/);
    refused("s,p,by car,by bus\nA,p,1,2", "ambiguous-column", /columns \(SITE, POINT, DISTANCE\)/);
    refused(LONG, "missing-name", /line 6 makes an item without one/, `${ITEMS}point (7, 7)\n`);
    refused(LONG, "missing-items", /has no points/, "");
    assertDiagnostic(`${ITEMS}rect (0, 0) (1, 1)\n‹distances› from "d"`, "distances-not-allowed", {
      files: { d: LONG },
    });
  });

  it("offers the order that swapped columns fit", () => {
    const { fixes } = assertDiagnostic(
      `${ITEMS}distances from "d" columns ‹(point, site, distance)›`,
      "swapped-columns",
      { files: { d: LONG } },
    );
    assert.deepEqual(
      pairsOf(loadClean(applyFix(`${ITEMS}distances from "d" columns (point, site, distance)`, fixes[0]), { d: LONG })),
      PAIRS,
    );
  });

  it("warns of items without rows, of a place that does not reach itself, and of another unit", () => {
    refused("s,p,d\nA,p,1\nB,q,1", "unlisted-items", /leaves out 1 point: "r"/);
    refused(
      "s,p,d\na,b,1\nb,a,1\nb,b,0",
      "missing-diagonal",
      /1 site: "a"/,
      "point a (0, 0)\npoint b (1, 1)\ndisks around points radius 1\n",
    );
    assertDiagnostic(`${ITEMS}distances from "d" in ‹min›`, "doubtful-unit", {
      files: { d: LONG.replace("distance", "time_seconds") },
    });
  });

  it("says how each kind of item gets a name", () => {
    refused(LONG, "missing-name", /Name it\.$/, `${ITEMS}point (7, 7)\n`);
    refused(LONG, "missing-name", /"from" a file/, `${ITEMS}points grid 1 in (0, 0) (1, 1)\n`);
    const text = (clause) => `${ITEMS}points from "more" ${clause}\ndistances from "d"`;
    const said = (more, clause = "") =>
      load(text(clause), { d: `${LONG}A,s,1`, more }).diagnostics.map(({ message }) => message);
    assert.match(said("code,x,y\ns,1,1")[0], /with "name column"/);
    assert.deepEqual(said("code,x,y\ns,1,1", "name column code"), []);
    const [, clause] = /blank in line 3 of its data.*: (where .*)/.exec(said("name,x,y\ns,1,1\n,2,2")[0]);
    assert.deepEqual(said("name,x,y\ns,1,1\n,2,2", clause), []);
  });

  it("asks for plain numbers in place of clock times and units", () => {
    refused(",p,q,r\nA,0:12,0:05,1:00\nB,0:30,0:00,0:07", "bad-row", /such as "0:12".*plain number/);
    refused("site,point,time\nA,p,1 hour 5 mins\nB,q,7 mins", "bad-row", /such as "1 hour 5 mins"/);
  });

  describe("whose sites and points share their names", () => {
    const TOWNS = "point a (0, 0)\npoint b (1, 1)\ndisks around points radius 1\n";
    const ROWS = "a,a,0\nb,b,0\na,b,1\nb,a,2";
    const FORWARD = { "a a": 0, "a b": 1, "b a": 2, "b b": 0 };
    const BACKWARD = { ...FORWARD, "a b": 2, "b a": 1 };

    it("take their direction from the headers", () => {
      assert.deepEqual(read(`depot,customer,km\n${ROWS}`, "", TOWNS), FORWARD);
      assert.deepEqual(read(`customer,depot,km\n${ROWS}`, "", TOWNS), BACKWARD);
      assert.deepEqual(read(`demand_id,other_id,km\n${ROWS}`, "", TOWNS), BACKWARD);
      assert.deepEqual(read("site,a,b\na,0,1\nb,2,0", "", TOWNS), FORWARD);
      assert.deepEqual(read("point,a,b\na,0,1\nb,2,0", "", TOWNS), BACKWARD);
    });

    it("say which direction was assumed, where it matters", () => {
      for (const table of [`to,from,km\n${ROWS}`, ROWS]) {
        const { fixes } = refused(table, "assumed-order", /Column 1 is read as the site/, TOWNS);
        const fixed = fixes.map((fix) => pairsOf(loadClean(applyFix(`${TOWNS}distances from "d"`, fix), { d: table })));
        assert.deepEqual(fixed, [FORWARD, BACKWARD]);
      }
      refused(",a,b\na,0,1\nb,2,0", "assumed-order", /Each row is read as a site.*write "point"/, TOWNS);
      assert.deepEqual(read(",a,b\na,0,1\nb,1,0", "", TOWNS), { ...FORWARD, "b a": 1 });
    });

    it("take their direction from a name far down that only one side has", () => {
      const numbers = (count) => Array.from({ length: count }, (_, i) => i + 1);
      const places = (count) =>
        `id,x,y\n${numbers(count)
          .map((i) => `${i},${i},${count}`)
          .join("\n")}`;
      const [sites, points] = [numbers(210), numbers(220)];
      const long = points.flatMap((point) => [1, 2].map((site) => `${point},${site},${1000 * site + point}`));
      const wide = points.map((point) => `${point},${sites.map((site) => 1000 * site + point)}`);
      const everySite = sites.slice(2).map((site) => `1,${site},1`);
      for (const rows of [
        ["InputID,TargetID,Distance", ...long, ...everySite],
        [`ID,${sites}`, ...wide],
      ]) {
        const files = { p: places(220), s: places(210), d: rows.join("\n") };
        const pairs = pairsOf(loadClean('points from "p"\ndisks from "s" radius 1\ndistances from "d"', files));
        assert.deepEqual([pairs["1 2"], pairs["2 220"]], [1002, 2220]);
      }
    });

    it("warn of a triangle, unless the names are shared by chance", () => {
      const triangle = "site,a,b\na,0,1\nb,,0";
      refused(triangle, "one-way-table", /site "b" never reaches point "a"/, TOWNS);
      const apart = TOWNS.replace("disks around points", "disk a (5, 5) radius 1\ndisk b (6, 6)");
      assert.deepEqual(read(triangle, "", apart), { "a a": 0, "a b": 1, "b b": 0 });
    });
  });

  it("survives any damage to a table", () => {
    const text = `${ITEMS}distances from "d"`;
    const tables = Object.values(FORMS).filter((table) => typeof table === "string");
    fc.assert(
      fc.property(
        fc.constantFrom(...tables),
        fc.nat(60),
        fc.nat(60),
        fc.constantFrom("", ",", "\n", '"', "A", "-"),
        (table, at, length, put) =>
          assertWellFormed(text, load(text, { d: table.slice(0, at) + put + table.slice(at + length) })),
      ),
    );
  });

  it("reads and scales short decimals exactly as the long way does", () => {
    fc.assert(
      fc.property(
        fc.nat(1e9),
        fc.nat(99999),
        fc.constantFrom(1000, 0.3048, 1609.344, 1 / 60),
        (whole, fraction, factor) => {
          const text = `${whole % 10 ** (fraction % 10)}.${fraction}`;
          assert.deepEqual(readCellNumber(text), readCellNumber(`+${text}`));
          assert.equal(scaled(Number(text), factor), Number((Number(text) * factor).toPrecision(15)));
        },
      ),
    );
  });
});
