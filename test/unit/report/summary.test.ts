import assert from "node:assert/strict";
import fc from "fast-check";
import { formatDistance, formatDuration, formatNumber, formatShare } from "../../../server/src/report/text/numbers";
import { formatBound, summarize } from "../../../server/src/report/text/summary";
import { solved } from "../../support/running";

const TWO = "point a (0, 0)\npoint b (5, 0)\ndisk A (0, 0) radius 1\ndisk B (5, 0) radius 1\n";

async function summary(text, changes = {}) {
  const { instance, result } = await solved(text);
  return summarize(instance, { ...result, ms: 8, ...changes });
}

describe("summarize", () => {
  it("does not pass a stand-in off as the answer of the algorithm", async () => {
    assert.match(await summary(TWO, { details: { cutShort: true } }), /a quick stand-in/);
  });

  const cases = [
    [TWO, "2 points hit all 2 disks · optimal"],
    ["point (0, 0, 0)\nbox (0, 0, 0) (1, 1, 1)", "1 point hits the only box · optimal"],
    [`${TWO}rect (0, 0) (1, 1)`, "2 points hit all 3 shapes · optimal"],
    ["", "0 points chosen, with no shapes to hit · optimal"],
    [`${TWO}point (9, 9)\nsolve set-cover`, "2 disks cover 2 of 3 points · 1 unreachable · the fewest that can"],
    [`${TWO}point (9, 9) demand 0\nsolve set-cover`, "2 disks meet the demand of all 3 points · optimal"],
    ["point (0, 0)\npoint (0, 1)\ndisk (0, 0) radius 1 demand 2", "2 points hit the only disk twice · optimal"],
    [
      "point (0, 0) cost 0.1\npoint p (5, 0) cost 0.2\ndisk (0, 0) radius 1\nrequire p",
      "2 points hit the only disk · 1 required · cost 0.3 · optimal",
    ],
    [`${TWO}solve set-cover budget 1`, "1 disk covers 1 of 2 points (50%) · 1 unmet · cost 1 of 1 · optimal"],
    [
      `${TWO}point (5, 1) weight 2000\npoint (9, 9) weight 498\nsolve set-cover budget 1.5`,
      "1 disk covers 2 of 4 points · weight 2,001 of 2,500 (80%) · 2 unmet (1 unreachable) · cost 1 of 1.5 · optimal",
    ],
    [`${TWO}disk (0, 0) radius 9\nsolve independent-set`, "2 of 3 disks share no point · optimal"],
    [
      `${TWO}disk (0, 0) radius 9 weight 6\nsolve independent-set using exact`,
      "1 of 3 disks shares no point · weight 6 of 8 (75%) · optimal",
    ],
  ];
  for (const [text, expected] of cases) {
    it(`says "${expected}"`, async () => assert.equal(await summary(text), `${expected} · 8 ms`));
  }

  it("gives the bound of an answer that is not proven", async () => {
    const open = (bound) => ({ status: "feasible", bound });
    assert.equal(await summary(TWO, open(1)), "2 points hit all 2 disks · at least 1 needed · 8 ms");
    assert.match(await summary(TWO, { ...open(1), details: { tooLargeToProve: true } }), / · too large to prove · /);
    assert.match(await summary(`${TWO}solve independent-set`, open(3)), / · at most 3 possible · /);
    assert.match(await summary(`${TWO}point (7, 7) cost 3`, open(1.5)), / · cost 2 · none costs less than 1.5 · /);
  });

  it("never rounds a bound into a false one", () => {
    const property = fc.property(fc.double({ min: 1e-12, max: 1e15, noNaN: true }), (bound) => {
      const shown = (problem) => Number(formatBound({ problem, bound, value: -1 }).replaceAll(",", ""));
      assert.ok(shown("set-cover") <= bound && shown("set-cover") > bound * 0.99999);
      assert.ok(shown("independent-set") >= bound && shown("independent-set") < bound * 1.00001);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it("writes numbers for people", () => {
    assert.deepEqual([999, 1234567.8912, 0.00012].map(formatNumber), ["999", "1,234,567.8912", "0.00012"]);
    assert.deepEqual(
      [0, 1, 99999, 1e5].map((part) => formatShare(part, 1e5)),
      ["0%", "<0.1%", ">99.9%", "100%"],
    );
    assert.deepEqual([0, 999.6, 59999, 125000].map(formatDuration), ["1 ms", "1.0 s", "1 min 0 s", "2 min 5 s"]);
    assert.deepEqual(
      [12.34, 999.9, 2345678].map((m) => formatDistance(m, "earth")),
      ["12.3 m", "1 km", "2,350 km"],
    );
  });
});
