import assert from "node:assert/strict";
import { angleOf, arcSine } from "../../server/src/numeric/angles";
import { Random } from "../../server/src/numeric/random";

const assertClose = (found, wanted) =>
  assert.ok(Math.abs(found - wanted) <= 2e-15 * Math.abs(wanted), `${found} is not ${wanted}`);

describe("angles that are the same on every engine", () => {
  it("agree with the engine's own, also where they are tiny", () => {
    const random = new Random(1);
    const draw = () => ((random.bits() | 0) / 2 ** 31) * 10 ** -((random.bits() >>> 0) % 12);
    for (let run = 0; run < 10_000; run++) {
      const [x, y] = [draw(), draw()];
      assertClose(angleOf(x, y, Math.sqrt(x * x + y * y)), Math.atan2(y, x));
      assertClose(arcSine(y), Math.asin(y));
    }
  });

  it("hold on the axes and at a pole", () => {
    assert.equal(angleOf(0, 0, 0), 0);
    assert.equal(angleOf(-1, 0), Math.PI);
    assertClose(arcSine(1), Math.PI / 2);
  });
});
