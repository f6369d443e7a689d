import assert from "node:assert/strict";
import { Snapshot } from "../../../server/src/features/document/snapshot";
import { rangeOf } from "../../../server/src/features/document/spans";
import { completion } from "../../../server/src/features/editing/completion";
import { hover } from "../../../server/src/features/editing/hover";
import { dataLinks, definition, references } from "../../../server/src/features/editing/navigation";
import { outline } from "../../../server/src/features/editing/outline";
import { rename } from "../../../server/src/features/editing/rename";
import { semanticTokens, TOKEN_LEGEND } from "../../../server/src/features/editing/semantic-tokens";
import { signatureHelp } from "../../../server/src/features/editing/signature";
import { check, contextOf, URI } from "../../support/editor-fixture";
import { load } from "../../support/loading";

const PARK = "region park (0, 0) (4, 3)\n";
const files = { "drive.csv": "clinic,tract,minutes\na,b,3\n", "plan.png": "", "city.kml": "", "old.json": "" };

/** What a feature gives at the ‸. */
async function at(feature, marked, options = { files }) {
  const lines = marked.split("\n");
  const line = lines.findIndex((text) => text.includes("‸"));
  return feature(await contextOf(marked.replace("‸", ""), options), { line, character: lines[line].indexOf("‸") });
}

describe("completion of areas and questions", () => {
  const offered = async (marked) =>
    (await at((context, cursor) => completion(context, cursor, {}), marked)).items.map(({ label }) => label).join(" ");

  const CASES = [
    [`${PARK}region pond (1, 1) (2, 2)\ncover ‸`, "park pond"],
    [`${PARK}region pond (1, 1) (2, 2)\ncover park outside ‸`, "pond"],
    [`${PARK}cover pa‸rk`, "park"],
    [`${PARK}points grid 1 in ‸`, "park"],
    [`${PARK}disks anywhere ‸`, "radius cost in outside"],
    ["disks anywhere ‸", "radius cost"],
    ["points grid 1 ‸", "in"],
    ['backdrop "plan.png" ‸', "in"],
    ["region park ‸", "from"],
    ["disks d ‸", "anywhere from around random grid"],
    ["point (0, 0, 0)\npoints p ‸", "from around random grid"],
    ['solve set-cover start "‸"', "drive.csv old.json"],
    ['backdrop "‸"', "plan.png"],
    ['backdrop from "‸"', "city.kml drive.csv old.json"],
    ['region r from "‸"', "city.kml drive.csv old.json"],
    ['distances from "‸"', "drive.csv"],
    ['distances from "drive.csv" columns (‸', "clinic tract minutes"],
    ['distances from "drive.csv" in ‸', "s min h"],
    ['space earth\ndistances from "drive.csv" in ‸', "m km ft mi nmi s min h"],
    ['distances from "drive.csv" in min\ndisk (0, 0) radius 5‸', "s min h"],
    ["solve set-cover share 90‸", "%"],
    ["solve set-cover budget 1..9 ‸", "step using seed within start"],
    ["solve smallest-radius ‸", "using seed within budget start"],
  ];
  for (const [marked, labels] of CASES)
    it(marked.replaceAll("\n", " ¶ "), async () => assert.equal(await offered(marked), labels));
});

describe("the names of regions", () => {
  const to = (name) => async (context, cursor) =>
    (await rename(context, cursor, name)).changes[URI].map(({ range, newText }) => [range, `→ ${newText}`]);

  it("lead to their statement, and not to a group of that name", async () => {
    const text = `${PARK}points park grid 1 in pa‸rk\nrequire park\ncover park`;
    const places = (found) => found.map(({ range: { start } }) => [start.line, start.character]);
    assert.deepEqual(places(await at(definition, text)), [[0, 7]]);
    assert.deepEqual(places(await at((context, cursor) => references(context, cursor, false), text)), [
      [1, 22],
      [3, 6],
    ]);
  });

  it("are renamed apart from items, even to an item's name", () =>
    check(
      to("old town"),
      `
      region park (0, 0) (4, 3)
             ^^^^ → "old town"
      disks park anywhere outside park‸ radius 1
                                  ^^^^ → "old town"
      point "old town" (0, 0)
      require park
      `,
    ));

  it("keep their uses with the first of two twins", () =>
    check(to("b"), `${PARK}region park‸ (0, 0) (1, 1)\n       ^^^^ → b\ncover park`));

  it("cannot take another region's name, and must be declared", async () => {
    await assert.rejects(check(to("park"), `${PARK}region b‸ (0, 0) (1, 1)`), /already used on line 1/);
    await assert.rejects(check(to("b"), "cover a‸"), /no region of that name/);
  });
});

describe("hovering over areas", () => {
  const shown = async (marked, options) => (await at(hover, marked, options)).contents.value;

  const solved = { solved: true };

  it("gives a region's area wherever its name stands", async () => {
    const rest = "points grid 1 in park\ndisk (0, 0) radius 9\nsolve hitting-set using greedy";
    for (const marked of [PARK.replace("park", "pa‸rk") + rest, PARK + rest.replace("park", "pa‸rk")])
      assert.equal(await shown(marked, solved), "The region `park` has an area of **12**.");
  });

  it("measures on the earth, and says what a region's file gave", async () => {
    const square = JSON.stringify({
      type: "Polygon",
      coordinates: [
        [
          [0, 0],
          [1, 0],
          [1, 1],
          [0, 1],
          [0, 0],
        ],
      ],
    });
    const text = await shown('space earth\nregion r from "a.ge‸ojson"', { ...solved, files: { "a.geojson": square } });
    assert.match(text, /\*\*12,400 km²\*\*[^]*Read \*\*1 row\*\* of `a.geojson`\./);
  });

  it("gives no area for a region that has been edited since", async () => {
    const text = "region park (0, 0) (9, 9)\npoints grid 1 in pa‸rk";
    assert.equal(await at(hover, text, { solved: `${PARK}points grid 1 in park` }), null);
  });

  it("gives the area to cover, and counts what each kind places", async () => {
    const kinds = "disks anywhere radius 1\ndisks anywhere radius 2 cost 3";
    const text = `${PARK}region pond (0, 0) (1, 2)\ncover park outside pond\n${kinds}\nsolve set-cover`;
    const context = await contextOf(text);
    const { instance } = load(text);
    const results = [{ problem: "set-cover", placed: { kinds: Uint32Array.of(0, 0, 1) } }];
    context.solution = {
      snapshot: new Snapshot(context.source),
      instance,
      requests: instance.requests,
      results,
      marked: 0,
    };
    const on = async (line) => (await hover(context, { line, character: 1 })).contents.value;
    assert.match(await on(2), /^An area of \*\*10\*\* /);
    assert.match(await on(3), /places \*\*2 disks\*\*/);
    assert.match(await on(4), /places \*\*1 disk\*\*/);
  });

  it("explains a word as its statement means it", async () => {
    assert.match(await shown('distances from "a.csv" i‸n min'), /unit of the table/);
    assert.match(await shown("points anywhere i‸n park"), /Keeps to a region/);
  });
});

describe("the statements of areas and questions", () => {
  const FIXTURE = [
    'region city from "city.kml"',
    "cover city",
    "disks masts anywhere radius 1",
    'backdrop "plan.png" in (0, 0) (1, 1)',
    'distances from "drive.csv"',
    'solve set-cover start "old.json"',
  ];

  it("link their paths", async () => {
    const targets = dataLinks(await contextOf(FIXTURE.join("\n"))).map(({ target }) => target);
    assert.deepEqual(targets, ["data:city.kml", "data:plan.png", "data:drive.csv", "data:old.json"]);
  });

  it("stand in the outline", async () => {
    const names = (await outline(await contextOf(FIXTURE.join("\n")))).map(({ name }) => name);
    assert.deepEqual(names, FIXTURE.with(0, "city").with(2, "masts"));
  });

  it("need no radius while every question finds it", async () => {
    const codes = async (text) => (await contextOf(text)).syntax.problems().diagnostics.map(({ code }) => code);
    const text = "disk (0, 0)\ndisks anywhere\nsolve smallest-radius budget 1";
    assert.deepEqual(await codes(text), []);
    assert.deepEqual(await codes(`${text}\nsolve set-cover`), ["missing-size", "missing-size"]);
  });
});

describe("semantic tokens", () => {
  async function tokens(context) {
    const { data } = await semanticTokens(context);
    const found = [];
    for (let index = 0, line = 0, start = 0; index < data.length; index += 5) {
      const [down, right, length, type, declares] = data.slice(index);
      [line, start] = [line + down, down ? right : start + right];
      found.push([
        rangeOf({ line, start, end: start + length }),
        TOKEN_LEGEND.tokenTypes[type] + (declares ? "!" : ""),
      ]);
    }
    return found;
  }

  it("tell groups, regions and columns apart", () =>
    check(
      tokens,
      `
      region a (0, 0) (1, 1)
             ^ struct!
      points a from "a.csv" in a cost column a
             ^ namespace!
                               ^ struct
                                             ^ property
      require b, a
                 ^ namespace
      `,
    ));
});

describe("signature help", () => {
  const CASES = [
    ["solve set-cover seed 1 budget 1..9 step ‸", "[budget B | A..B [step S]]"],
    ["solve set-cover share ‸ seed 1", "[share P%]"],
    ["disk in (0, ‸", "(centre)"],
    ["disks anywhere outside in ‸", "[outside REGION]"],
    ['disks from "a.csv" capacity column ‸', "[capacity C]"],
    ['distances from "a.csv" in ‸', "[in UNIT]"],
    ["cover ‸", "REGION"],
    ["cover a # ‸", undefined],
  ];
  for (const [marked, part] of CASES) {
    it(`marks the clause of ${marked}`, async () => {
      const help = await at(signatureHelp, marked);
      assert.equal(help?.signatures[0].parameters[help.activeParameter].label, part);
    });
  }
});
