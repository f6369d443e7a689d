import assert from "node:assert/strict";
import fc from "fast-check";
import { CHUNK_BYTES, Packer, unpack } from "../../../server/src/drawing/transfer/packing";

function roundTrip(value) {
  const packer = new Packer(value);
  const chunks = [];
  while (!packer.finished) chunks.push(packer.next());
  assert.ok(chunks.every((chunk) => chunk.buffer.byteLength <= CHUNK_BYTES));
  return unpack(packer.layout, new Uint8Array(Buffer.concat(chunks)).buffer);
}

describe("packing for the preview", () => {
  it("gives back arrays of any kind and length, bit for bit", () => {
    const array = fc.oneof(fc.uint8Array(), fc.int32Array(), fc.uint32Array(), fc.float32Array(), fc.float64Array());
    const value = fc.record({ name: fc.string(), arrays: fc.array(fc.record({ array })) }, { noNullPrototype: true });
    fc.assert(
      fc.property(value, (sent) => assert.deepEqual(roundTrip(sent), structuredClone(sent))),
      { seed: 1 },
    );
  });

  it("splits large arrays and long names over chunks, and sends a view without the memory around it", () => {
    const numbers = Float64Array.from({ length: 400_000 }, (_, i) => i / 3).subarray(1000, 250_000);
    const value = { odd: Uint8Array.of(1), numbers, text: `\ufeff${"é🗼x".repeat(200_000)}` };
    assert.deepEqual(roundTrip(value), value);
    const { json, byteLength } = new Packer(value).layout;
    assert.ok(json.length < 300 && byteLength <= 16 + numbers.byteLength + 2 * value.text.length);
  });

  it("sends nothing as nothing", () => assert.equal(roundTrip(undefined), undefined));
});
