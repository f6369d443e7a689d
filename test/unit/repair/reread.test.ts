import assert from "node:assert/strict";
import fc from "fast-check";
import { hasErrors } from "../../../server/src/language/diagnostic";
import { reread } from "../../../server/src/repair/reread";
import { load } from "../../support/loading";

const FILES = { "homes.csv": "name,lon,lat\nh1,1,2\nh2,3,4\n" };
const COMMON = ["", "# note", "require a", "forbid homes.1", "solve set-cover", 'solve hitting-set start "homes.csv"'];
const PLURALS = ['points homes from "homes.csv"', 'disks from "homes.csv" radius 2', "disks around points radius 1"];
const FLAT = [
  ...["point (1, 2)", "point a (0, 0) cost 2", 'point "b c" (3, 1) demand 2', "point homes (5, 5)", "point (1, 2, 3)"],
  ...["disk (1, 2) radius 1..2", "disk a (1, 1) radius 2 capacity 3", "polygon p (0, 0) (4, 0) (0, 3) weight 2"],
  ...["disk (1, 2)", "disk (0, 0) radius 5min", "region p (0, 0) (9, 9)", "points random 3 in (0, 0) (1, 1)", "dis"],
];
const EARTH = [
  "point (1N, 2E)",
  "point a (3N, 4W) weight 2",
  "disk d (1N, 2E) radius 3km",
  "rect (1N, 179E) (2N, 179W)",
];

describe("reading only the lines that changed", () => {
  for (const [space, head, pool] of [
    ["the plane", [], [...COMMON, ...PLURALS, ...FLAT]],
    [
      "the earth",
      ["space earth"],
      [...COMMON, ...PLURALS.map((line) => line.replace(/\d$/, "$&km")), ...EARTH, ...EARTH],
    ],
  ] as const) {
    it(`gives what a whole reading gives, or nothing, on ${space}`, () => {
      const lines = (maxLength) => fc.array(fc.constantFrom(...pool), { maxLength });
      let [tried, followed] = [0, 0];
      const property = fc.property(lines(4), lines(2), lines(2), lines(4), (above, removed, added, below) => {
        const [then, now] = [removed, added].map((own) => [...head, ...above, ...own, ...below].join("\n"));
        const before = load(then, FILES);
        fc.pre(!hasErrors(before.diagnostics));
        const instance = reread(before.instance, then, now);
        tried++;
        if (!instance) return;
        followed++;
        const whole = load(now, FILES);
        assert.ok(!hasErrors(whole.diagnostics));
        assert.deepEqual(instance, whole.instance);
      });
      fc.assert(property, { seed: 18, numRuns: 300 });
      assert.ok(followed > tried / 10, `${followed} of ${tried}`);
    });
  }

  it("finds a change deep in a long text", () => {
    const lines = Array.from({ length: 3000 }, (_, i) => `point p${i} (${i}, 0)`);
    const [then, now] = [lines, lines.toSpliced(1500, 1, "disk (0, 0) radius 1", "")].map((some) => some.join("\n"));
    assert.deepEqual(reread(load(then).instance, then, now), load(now).instance);
  });
});
