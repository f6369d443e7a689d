import assert from "node:assert/strict";
import fc from "fast-check";
import { regionArea, zoneArea, zoneBox, zoneTest, type Regions } from "../../../server/src/instance/zones";
import { EARTH_RADIUS_METRES } from "../../../server/src/spaces/earth";

type Parts = number[][][];
const box = (left, low, right, high) => [left, low, right, low, right, high, left, high];
const IN = { inside: 0, outside: [] };
const OUT = { outside: [0] };

function regions(space: "flat" | "earth", ...all: Parts[]): Regions {
  const outlineOf = (parts: Parts) =>
    Float64Array.from(parts.flatMap((rings) => rings.flatMap((ring, i) => [ring.length / 2, +(i === 0), ...ring])));
  const span = { line: 0, start: 0, end: 0 };
  return { space, regions: all.map((parts) => ({ name: "r", span, outline: outlineOf(parts) })) };
}

/** For a position on no edge. */
function plainlyHolds(parts: Parts, x: number, y: number): boolean {
  return parts.some((rings) => {
    let odd = false;
    for (const r of rings)
      for (let a = 0, b = r.length - 2; a < r.length; b = a, a += 2)
        if (r[a + 1] > y !== r[b + 1] > y && x < r[a] + ((r[b] - r[a]) * (y - r[a + 1])) / (r[b + 1] - r[a + 1]))
          odd = !odd;
    return odd;
  });
}

const ring = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { minLength: 3, maxLength: 5 }).map((corners) => corners.flat());
const someParts = fc.array(fc.array(ring, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 4 });

describe("zones", () => {
  it("agree with a look all round each position, however parts overlap and touch", () => {
    const angles = Array.from({ length: 240 }, (_, i) => ((i + 0.37) * Math.PI) / 120);
    fc.assert(
      fc.property(someParts, (parts) => {
        const [holds, isOutside] = [IN, OUT].map((zone) => zoneTest(regions("flat", parts), zone));
        for (let x = 0; x <= 4; x += 0.5)
          for (let y = 0; y <= 4; y += 0.5) {
            const around = angles.map((a) => plainlyHolds(parts, x + 1e-4 * Math.cos(a), y + 1e-4 * Math.sin(a)));
            assert.equal(isOutside(x, y), around.includes(false), `outside at ${x}, ${y}`);
            if (around.includes(true)) assert.ok(holds(x, y));
            assert.equal(holds(x + 0.01237, y + 0.00713), plainlyHolds(parts, x + 0.01237, y + 0.00713));
          }
      }),
      { numRuns: 60 },
    );
  });

  it("have the area that counting finds", () => {
    fc.assert(
      fc.property(someParts, someParts, (inside, outside) => {
        let count = 0;
        for (let i = 0; i < 20_000; i++) {
          const [x, y] = [(i + 0.5) / 5000, 4 * ((i * 0.6180339887498949 + 0.1) % 1)];
          count += +(plainlyHolds(inside, x, y) && !plainlyHolds(outside, x, y));
        }
        const area = zoneArea(regions("flat", inside, outside), { inside: 0, outside: [1] });
        assert.ok(Math.abs(area - count / 1250) < 0.04, `${area} against ${count / 1250}`);
      }),
      { numRuns: 40 },
    );
  });

  it("hold decimal positions on a slanted edge, from both sides", () => {
    const triangle = regions("flat", [[[0, 0, 0.3, 0.9, 0, 0.9]]]);
    assert.ok(zoneTest(triangle, IN)(0.1, 0.3) && zoneTest(triangle, OUT)(0.1, 0.3));
    assert.ok(!zoneTest(triangle, IN)(0.1000000000000001, 0.3) && !zoneTest(triangle, OUT)(0.0999999999999999, 0.3));
  });

  it("find no area in corners on one line", () => {
    const line = regions("flat", [[[1000.1, 0.3, 1000.2, 0.6, 1000.7, 2.1]]]);
    assert.equal(regionArea(line, line.regions![0]), 0);
  });

  it("go over the date line, whole or cut in two", () => {
    for (const parts of [[[box(170, 0, 190, 10)]], [[box(170, 0, 180, 10)], [box(-180, 0, -170, 10)]]]) {
      const earth = regions("earth", parts);
      const longitudes = [169, 170, 180, -180, -175, -170, -169];
      const found = (zone) => longitudes.map((longitude) => +zoneTest(earth, zone)(longitude, 5)).join("");
      assert.deepEqual([found(IN), found(OUT)], ["0111110", "1100011"]);
      assert.deepEqual(zoneBox(earth, IN), [170, 0, 190, 10]);
      const area = EARTH_RADIUS_METRES ** 2 * (Math.PI / 9) * Math.sin(Math.PI / 18);
      assert.ok(Math.abs(regionArea(earth, earth.regions![0]) / area - 1) < 1e-9);
    }
  });

  it("count the whole earth once", () => {
    const earth = regions("earth", [[box(-180, -90, 180, 90)], [box(100, -20, 250, 20)]]);
    assert.ok(Math.abs(regionArea(earth, earth.regions![0]) / (4 * Math.PI * EARTH_RADIUS_METRES ** 2) - 1) < 1e-9);
    assert.deepEqual(zoneBox(earth, IN), [-180, -90, 180, 90]);
    assert.ok(!zoneTest(earth, OUT)(180, 50) && !zoneTest(earth, OUT)(3, 90));
  });
});
