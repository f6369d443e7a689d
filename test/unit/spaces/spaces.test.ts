import assert from "node:assert/strict";
import fc from "fast-check";
import { ITEM_KINDS } from "../../../server/src/language/vocabulary";
import { EARTH } from "../../../server/src/spaces/earth";
import { PLANE } from "../../../server/src/spaces/plane";
import { SOLID } from "../../../server/src/spaces/solid";
import { spaceOf } from "../../../server/src/spaces/space-of";
import { load, loadClean } from "../../support/loading";

for (const space of [PLANE, SOLID, EARTH]) {
  const declaration = space.keyword ? `space ${space.keyword}\n` : "";
  const coordinate = ({ limit }) => fc.double({ min: -Math.min(limit, 1e6), max: Math.min(limit, 1e6), noNaN: true });
  const position = fc.tuple(...space.axes.map(coordinate)).map((values) => Float64Array.from(values, (x) => x + 0));

  describe(`the space "${space.name}"`, () => {
    it("writes positions that read back exactly, and in that space", () => {
      const property = fc.property(position, (place) => {
        const instance = loadClean(`${declaration}point ${space.writePosition([7, ...place], 1)}`);
        assert.deepEqual(instance.points.coordinates, place);
        assert.equal(spaceOf(instance), space);
        assert.equal(spaceOf(space.tag), space);
      });
      fc.assert(property, { seed: 1, numRuns: 300 });
    });

    it("has distances that its embedding keeps, and that its quick bound does not pass", () => {
      const property = fc.property(position, position, (a, b) => {
        const distance = space.distance(a, 0, b, 0);
        const laid = new Float64Array(6).fill(NaN);
        space.embed(a, 0, laid, 0);
        space.embed(b, 0, laid, 3);
        const apart = Math.hypot(laid[0] - laid[3], laid[1] - laid[4], laid[2] - laid[5]);
        const slack = 1e-6 * (1 + distance);
        assert.ok(apart <= space.embedRadius(distance + slack));
        assert.ok(distance < slack || apart >= space.embedRadius(distance - slack));
        assert.ok(space.leastDistance(Math.abs(a[1] - b[1])) <= distance + slack);
      });
      fc.assert(property, { seed: 1, numRuns: 1000 });
    });

    it("lists the shapes that the language allows in it", () => {
      const [a, b, c] = [0, 3, 6].map((at) => space.writePosition([1, 1, 1, 4, 1, 2, 2, 5, 3], at));
      const round = `${a} radius 1${space.lengthUnit ?? ""}`;
      const forms = [round, `${a} ${b}`, `${a} ${b} ${c}`, `${a} <= 1`];
      const loads = (line) => load(`${declaration}point ${a}\n${line}`).diagnostics.length === 0;
      const allowed = ITEM_KINDS.filter((kind) => forms.some((form) => loads(`${kind} ${form}`)));
      assert.deepEqual(allowed.toSorted(), space.shapes.toSorted());
    });
  });
}
