import assert from "node:assert/strict";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { toBase64 } from "../../../server/src/drawing/transfer/base64";
import { isSameData } from "../../../server/src/lsp/same-data";

describe("what the server does without Node", () => {
  it("writes base64 as Node does", () => {
    const agrees = (bytes) => assert.equal(toBase64(bytes), Buffer.from(bytes).toString("base64"));
    fc.assert(fc.property(fc.uint8Array(), agrees), { seed: 1, numRuns: 300 });
  });

  it("compares data as Node does", () => {
    // Few different values, so that many pairs are the same or nearly so.
    const numbers = fc.array(fc.constantFrom(0, -0, 1, NaN), { maxLength: 2 });
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom(undefined, null, 0, -0, NaN, "a"),
        ...[Float64Array, Int32Array, Uint8Array].map((Type) => numbers.map((list) => Type.from(list))),
        fc.array(tie("value"), { maxLength: 2 }),
        fc.record({ a: tie("value"), b: tie("value") }, { requiredKeys: [], noNullPrototype: true }),
        tie("value").map((inner) => new Map([["key", inner]])),
      ),
    }));
    const property = fc.property(fc.array(value, { minLength: 12, maxLength: 12 }), (values) => {
      for (const a of values) {
        for (const b of structuredClone(values)) assert.equal(isSameData(a, b), isDeepStrictEqual(a, b));
      }
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});
