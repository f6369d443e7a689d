import assert from "node:assert/strict";
import { Random } from "../../../server/src/numeric/random";
import { Solver } from "../../../server/src/solvers/solve";
import { EARTH } from "../../../server/src/spaces/earth";
import { areaInstance, depthIn, disk, drawScene, polygon, probesOf, rect } from "../../support/coverage-referee";
import { loadClean } from "../../support/loading";
import { scaledRuns } from "../../support/property-runs.cjs";
import { inlineEnvironment, solve } from "../../support/solving";

const QUICK = { effort: 0.03 };
const COVER = { problem: "set-cover" };

function solveText(text, options = QUICK, environment = undefined) {
  const instance = loadClean(text.replaceAll("; ", "\n"));
  return solve(instance, instance.requests[0], options, environment);
}

function disksOf({ placed }) {
  return Array.from(placed.radii, (radius, i) =>
    disk(placed.coordinates[2 * i], placed.coordinates[2 * i + 1], radius),
  );
}

function assertCovers(regions, shapes, demand = 1) {
  for (const { at, holders } of probesOf(regions, shapes)) assert.ok(holders.length >= demand, `a hole at ${at}`);
}

function assertCoversEarth([west, south, east, north], result) {
  const disks = disksOf(result);
  for (let i = 0; i < 3000; i++) {
    const clamp = (share) => Math.max(0, Math.min(1, 1.1 * share - 0.05));
    const at = [west + (east - west) * clamp((i * 0.6180339887) % 1), south + (north - south) * clamp(i / 3000)];
    assert.ok(
      disks.some(({ numbers }) => EARTH.distance(numbers, 0, at, 0) <= numbers[2] * (1 + 2e-6)),
      `a hole at ${at}`,
    );
  }
}

describe("covering an area with given shapes", () => {
  it("finds what trying every subset finds, with costs, demands and gaps", async () => {
    const statuses = new Set();
    for (let seed = 0; seed < scaledRuns(24); seed++) {
      const random = new Random(seed);
      const { regions, shapes } = drawScene(random, 4 + random.below(6));
      const demand = 1 + ((seed % 3) >> 1);
      const faces = probesOf(regions, shapes);
      if (faces.length === 0) continue;
      const cost = Float64Array.from(shapes, () => 1 + random.below(4));
      const covers = (ids) =>
        faces.every(({ holders }) => holders.filter((i) => ids.includes(i)).length >= Math.min(demand, holders.length));
      let best = Infinity;
      for (let bits = 0; bits < 1 << shapes.length; bits++) {
        const ids = [...shapes.keys()].filter((i) => (bits >> i) & 1);
        if (covers(ids))
          best = Math.min(
            best,
            ids.reduce((sum, i) => sum + cost[i], 0),
          );
      }
      const plain = areaInstance(regions, shapes, { demand });
      const algorithm = ["auto", "exact", "greedy"][seed % 4 === 3 ? 2 : seed % 2];
      const result = await solve({ ...plain, shapes: { ...plain.shapes, cost } }, { ...COVER, algorithm });
      assert.ok(covers([...result.chosen]) && result.bound <= best, `seed ${seed}`);
      if (algorithm !== "greedy") assert.deepEqual([result.value, result.bound], [best, best], `seed ${seed}`);
      assert.equal(
        result.status === "partial",
        faces.some(({ holders }) => holders.length < demand),
        `seed ${seed}`,
      );
      statuses.add(result.status);
    }
    assert.ok(statuses.has("optimal"));
  });

  it("takes four rims through one point as a cover, and reports a pinhole with its place", async () => {
    const text = (radius) =>
      `solve set-cover; region r (0, 0) (6, 8); cover r; disk (0, 0) radius 5; disk (6, 0) radius 5; disk (0, 8) radius ${radius}; disk (6, 8) radius ${radius}`;
    const [whole, holed] = [await solveText(text(5)), await solveText(text(4.999999))];
    assert.deepEqual([whole.status, whole.value, whole.gaps], ["optimal", 4, undefined]);
    assert.deepEqual([holed.status, holed.value, holed.gaps.length], ["partial", 4, 1]);
    assert.ok(Math.hypot(holed.gaps[0].at[0] - 3, holed.gaps[0].at[1] - 4) < 1e-5);
  });

  it("proves a smallest radius that is a whole number", async () => {
    const result = await solveText(
      "solve smallest-radius budget 2; region r (0, 0) (12, 8); cover r; disk (3, 4) radius 1; disk (9, 4) radius 1; disk (6, 4) radius 1; disk (0, 0) radius 1",
      {},
    );
    assert.deepEqual([result.status, result.value, [...result.chosen]], ["optimal", 5, [0, 1]]);
  });
});

describe("covering an area with disks anywhere", () => {
  it("covers outlines with holes, with demands and with several kinds", async () => {
    const regions = [polygon(0, 0, 9, 0, 9, 3, 3, 3, 4, 9, 0, 7), rect(1, 1, 2, 2)];
    const zone =
      "solve set-cover; region r (0, 0) (9, 0) (9, 3) (3, 3) (4, 9) (0, 7); region h (1, 1) (2, 2); cover r outside h";
    for (const [demand, kinds] of [
      [1, "disks anywhere radius 1.5"],
      [2, "disks anywhere radius 2.5"],
      [1, "disks anywhere radius 1 cost 1; disks anywhere radius 3 cost 5"],
      [1, "disks anywhere in r outside h radius 2"],
    ]) {
      const result = await solveText(`${zone} demand ${demand}; ${kinds}`);
      assertCovers(regions, disksOf(result), demand);
      assert.ok(result.bound > result.value / 2 && result.bound <= result.value, kinds);
    }
  });

  it("never bounds above a cover that is known", async () => {
    // The least radii at which 1 to 7 disks cover a unit square.
    for (const [i, radius] of [0.707107, 0.559017, 0.503892, 0.353554, 0.326161, 0.298728, 0.274292].entries()) {
      const square = "region s (0, 0) (1, 1); cover s; disks anywhere";
      const fewest = await solveText(`solve set-cover; ${square} radius ${radius}`);
      assert.ok(fewest.bound <= i + 1 && fewest.value >= i + 1 && fewest.value <= i + 2, `${i + 1} disks`);
      const least = await solveText(`solve smallest-radius budget ${i + 1}; ${square}`, { effort: 0.2 });
      assert.ok(least.bound <= radius && least.value >= radius - 1e-6 && least.value < 1.03 * radius, `${i + 1} disks`);
      assertCovers([rect(0, 0, 1, 1)], disksOf(least));
    }
  });

  it("finds the only centres that will do", async () => {
    const result = await solveText(
      "solve set-cover; region r (0.1, 0) (12.1, 8); cover r; disks anywhere radius 5",
      {},
    );
    assert.deepEqual([result.status, ...result.placed.coordinates], ["optimal", 3.1, 4, 9.1, 4]);
  });

  it("keeps required shapes, takes cheap ones, and covers the file's points too", async () => {
    const result = await solveText(
      "solve set-cover; region r (0, 0) (9, 3); cover r; rect a (0, 0) (3, 3) cost 7; rect (6, 0) (9, 3) cost 0.25; " +
        "disk (4, 1) radius 1 cost 9; require a; point (20, 20); disks anywhere radius 2.2",
      {},
    );
    assert.deepEqual([result.value, [...result.chosen]], [9.25, [0, 1]]);
    assertCovers([rect(0, 0, 9, 3)], [rect(0, 0, 3, 3), rect(6, 0, 9, 3), ...disksOf(result)]);
  });

  it("takes a given shape that saves many disks, also with greedy", async () => {
    const text = "region f (0, 0) (20, 20); cover f; disk (10, 10) radius 14 cost 3; disks anywhere radius 1";
    const result = await solveText(`solve set-cover using greedy; ${text}`);
    assertCovers([rect(0, 0, 20, 20)], [disk(10, 10, 14), ...disksOf(result)]);
    assert.ok(result.value <= 11, `${result.value}`);
  });

  it("reports what no allowed centre reaches, and covers the rest", async () => {
    const text = "solve set-cover; region r (0, 0) (6, 2); region z (0, 0) (3, 2); cover r; disks anywhere in z radius";
    const result = await solveText(`${text} 2`);
    assert.deepEqual([result.status, result.gaps.length], ["partial", 1]);
    assert.ok(result.gaps[0].at[0] > 5 && Math.abs(result.gaps[0].size - 2) < 0.06);
    assert.ok(disksOf(result).every(({ numbers: [x, y] }) => x >= 0 && x <= 3 && y >= 0 && y <= 2));
    assertCovers([rect(0, 0, 4.97, 2)], disksOf(result));
    assert.equal((await solveText(`${text} 3.01`)).gaps, undefined);
  });

  it("covers a part that is only just within reach, although another is not", async () => {
    const regions = "region f (0, 0) (30, 10); region a (2, 1) (8, 9); region b (20, 1) (28, 9); cover f";
    const result = await solveText(`solve set-cover; ${regions}; disks anywhere outside a outside b radius 3.02`);
    assert.deepEqual(
      result.gaps.map(({ at }) => at[0] > 20),
      [true],
    );
    assertCovers([rect(0, 0, 22, 10)], disksOf(result));
  });

  it("covers the earth across the date line, around a pole and as a whole", async () => {
    for (const [box, radius] of [
      [[179, 10, 181, 11], 40],
      [[-180, 80, 180, 90], 500],
      [[-180, -90, 180, 90], 4000],
    ]) {
      const [west, south, east, north] = box;
      const ring = [west, south, east, south, east, north, west, north, west, south];
      const coordinates = [[0, 2, 4, 6, 8].map((at) => ring.slice(at, at + 2))];
      const instance = loadClean(`space earth\nregion r from "r.geojson"\ncover r\ndisks anywhere radius ${radius}km`, {
        "r.geojson": JSON.stringify({ type: "Polygon", coordinates }),
      });
      const result = await solve(instance, COVER, { effort: 0.3 });
      assertCoversEarth(box, result);
      assert.ok(result.value < 2.2 * result.bound, `${result.value} against ${result.bound}`);
    }
  });

  it("bounds random regions by no more than a cover of a fine grid of centres", async () => {
    for (let seed = 0; seed < scaledRuns(6); seed++) {
      const { regions } = drawScene(new Random(seed), 0);
      const radius = 1.6 + 0.2 * (seed % 5);
      const grid = Array.from({ length: 225 }, (_, i) => disk((i % 15) / 2 - 1, Math.floor(i / 15) / 2 - 1, radius));
      const given = await solve(areaInstance(regions, grid), COVER, QUICK);
      if (given.value === 0) continue;
      const plain = areaInstance(regions, []);
      const anywhere = [{ side: "shapes", radius, cost: 1, outside: [], span: plain.areas[0].span }];
      const placed = await solve({ ...plain, anywhere }, COVER, { effort: 0.2 });
      assertCovers(regions, disksOf(placed));
      assert.ok(placed.bound <= given.value && placed.value <= given.value + 1, `seed ${seed}`);
    }
  });

  it("covers every corner of an outline that the search sees only roughly", async () => {
    const corners = Array.from({ length: 6000 }, (_, i) => {
      const [angle, reach] = [(i * Math.PI) / 3000, 3 + (i % 2) * 4e-4];
      return [Math.cos(angle), Math.sin(angle)].map((part) => Number((reach * part).toFixed(6)));
    });
    const outline = corners.map(([x, y]) => `(${x}, ${y})`).join(" ");
    const disks = disksOf(await solveText(`solve set-cover; region r ${outline}; cover r; disks anywhere radius 1`));
    for (const corner of corners) assert.ok(disks.some((shape) => depthIn(shape, ...corner) > -1e-12));
  });

  it("finds a radius near a honeycomb's for many disks, and spends the budget on the earth", async () => {
    const many = await solveText("solve smallest-radius budget 400; region s (0, 0) (1, 1); cover s; disks anywhere");
    assert.ok(many.placed.radii.length <= 400 && many.value < 1.15 * many.bound);
    const few = await solveText(
      "space earth; solve smallest-radius budget 4; region s (50N, 10E) (51N, 11.5E); cover s; disks anywhere",
      { effort: 0.1 },
    );
    assertCoversEarth([10, 50, 11.5, 51], few);
    assert.ok(few.bound <= few.value && few.value < 39_000);
  });

  it("refuses at once what would take too many disks, or has no smallest radius", () => {
    for (const [text, says] of [
      ["solve set-cover; disks anywhere radius 0.00001", /more than 1,000,000 .* larger radius/],
      ["solve smallest-radius budget 1e9; disks anywhere", /more than 1,000,000/],
      ["solve smallest-radius budget 3; disks anywhere cost 0", /cost nothing/],
      ["solve smallest-radius budget 3; disks anywhere cost 4", /buys 0 disks/],
    ]) {
      const instance = loadClean(`region s (0, 0) (1, 1); cover s; ${text}`.replaceAll("; ", "\n"));
      assert.match(new Solver(instance, inlineEnvironment()).limits(instance.requests[0]).refusal, says);
    }
  });

  it("gives a cover when stopped at once, the same one for a seed, and none worse than its start", async () => {
    const text = "solve set-cover; region s (0, 0) (7, 5); cover s; disks anywhere radius 1";
    const stopped = await solveText(text, {}, inlineEnvironment({ shouldStop: () => true }));
    assertCovers([rect(0, 0, 7, 5)], disksOf(stopped));
    const shown = [];
    const found = await solveText(text, { ...QUICK, onImprove: ({ value }) => shown.push(value) });
    assert.ok(shown.length > 0 && found.value < stopped.value);
    assert.deepEqual((await solveText(text)).placed, found.placed);
    const again = await solveText(text, { effort: 0.001, start: found });
    assert.deepEqual([again.changes.added, again.changes.removed], [0, 0]);
    const halved = { ...found.placed, kinds: found.placed.kinds.subarray(0, 8) };
    assertCovers(
      [rect(0, 0, 7, 5)],
      disksOf(await solveText(text, { ...QUICK, start: { chosen: found.chosen, placed: halved } })),
    );
  });
});
