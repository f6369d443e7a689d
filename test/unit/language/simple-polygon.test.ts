import assert from "node:assert/strict";
import { findCrossing } from "../../../server/src/language/check/simple-polygon";
import { Random } from "../../../server/src/numeric/random";

const turn = (a, b, c) => Math.sign((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]));
const liesOn = (a, b, p) => turn(a, b, p) === 0 && (p[0] - a[0]) * (p[0] - b[0]) + (p[1] - a[1]) * (p[1] - b[1]) <= 0;

function clash(corners, i, j) {
  const [a, b, c, d] = [i, i + 1, j, j + 1].map((at) => corners[at % corners.length]);
  if (b === c) return liesOn(a, b, d) || liesOn(c, d, a);
  if (d === a) return liesOn(a, b, c) || liesOn(c, d, b);
  const crosses = turn(a, b, c) * turn(a, b, d) < 0 && turn(c, d, a) * turn(c, d, b) < 0;
  return crosses || liesOn(a, b, c) || liesOn(a, b, d) || liesOn(c, d, a) || liesOn(c, d, b);
}

/** Corners of a small grid in order around a centre, with one moved, so that near misses and touches are common. */
function starShaped(random) {
  const size = 5 + random.below(20);
  const corner = () => [random.below(size), random.below(size)];
  const angle = ([x, y]) => Math.atan2(y - size / 2 + 0.13, x - size / 2 + 0.29);
  const corners = Array.from({ length: 4 + random.below(30) }, corner).sort((a, b) => angle(a) - angle(b));
  if (random.below(3) > 0) corners[random.below(corners.length)] = corner();
  return corners.filter((at, i) => String(at) !== String(corners[(i + 1) % corners.length]));
}

describe("findCrossing", () => {
  it("agrees with trying every pair of edges, on a decimal grid", () => {
    const random = new Random(1);
    const seen = { simple: 0, crossing: 0 };
    for (let round = 0; round < 6000; round++) {
      const corners = starShaped(random);
      if (corners.every((corner) => turn(corners[0], corners[1], corner) === 0)) continue;
      const simple = corners.every((_, j) => corners.slice(0, j).every((_, i) => !clash(corners, i, j)));
      const found = findCrossing(corners.flat().map((value) => value / 10));
      assert.equal(found === undefined, simple, JSON.stringify(corners));
      if (found) assert.ok(clash(corners, ...found), JSON.stringify(corners));
      seen[simple ? "simple" : "crossing"]++;
    }
    assert.ok(seen.simple > 1000 && seen.crossing > 1000);
  });

  it("finds the one bent tooth of a long comb", () => {
    const teeth = 20_000;
    const comb = [...Array.from({ length: teeth }, (_, i) => [i % 2 ? 1000 : 1, i]), [0, teeth + 1000], [0, -1]];
    assert.equal(findCrossing(comb.flat()), undefined);
    comb[7001] = [999, 7004];
    assert.ok(clash(comb, ...findCrossing(comb.flat())));
  });
});
