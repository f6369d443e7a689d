import assert from "node:assert/strict";
import fc from "fast-check";

describe("GEOSET_RUNS", () => {
  it("scales the runs of a property, which are the full ones by default", () => {
    let runs = 0;
    const counting = fc.property(fc.nat(), () => void runs++);
    fc.assert(counting, { seed: 1, numRuns: 200 });
    assert.equal(runs, Math.ceil(200 * Number(process.env.GEOSET_RUNS || 1)));
  });
});
