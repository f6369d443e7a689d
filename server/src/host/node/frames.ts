// Values on a pipe. A frame is the length of a serialized value, that value, and then the bytes of its large typed
// arrays, which are written from where they lie and read into where they will stay.
import type { Writable } from "node:stream";
import { DefaultDeserializer, DefaultSerializer } from "node:v8";

const TYPES = [
  Uint8Array,
  Int8Array,
  Uint8ClampedArray,
  Uint16Array,
  Int16Array,
  Uint32Array,
  Int32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
  DataView,
];
const LENGTH_BYTES = 4;
const MOST_INLINE_BYTES = 16_384;

class Packer extends DefaultSerializer {
  readonly large: Uint8Array[] = [];

  _writeHostObject(view: ArrayBufferView): void {
    const bytes = new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
    this.writeUint32(TYPES.findIndex((Type) => view instanceof Type));
    this.writeDouble(bytes.length);
    if (bytes.length <= MOST_INLINE_BYTES) this.writeRawBytes(bytes);
    else this.large.push(bytes);
  }
}

class Unpacker extends DefaultDeserializer {
  /** Still to be filled. */
  readonly large: Uint8Array[] = [];

  _readHostObject(): ArrayBufferView {
    const Type: new (buffer: ArrayBuffer) => ArrayBufferView = TYPES[this.readUint32()];
    const bytes = new Uint8Array(this.readDouble());
    if (bytes.length <= MOST_INLINE_BYTES) bytes.set(this.readRawBytes(bytes.length));
    else this.large.push(bytes);
    return new Type(bytes.buffer);
  }
}

/** The value's large arrays must not change until they have been written. */
export function writeFrame(pipe: Pick<Writable, "write">, value: unknown): void {
  const packer = new Packer();
  packer.writeRawBytes(new Uint8Array(LENGTH_BYTES));
  packer.writeHeader();
  packer.writeValue(value);
  const head = packer.releaseBuffer();
  head.writeUInt32LE(head.length - LENGTH_BYTES);
  for (const bytes of [head, ...packer.large]) pipe.write(bytes);
}

export class FrameReader<Value> {
  private readonly values: Value[] = [];
  private readonly parts = this.partsToFill();
  private part = this.parts.next().value;
  private filled = 0;

  /** The values that this chunk completes. Throws where there is no memory for one, and is then of no more use. */
  read(chunk: Uint8Array): Value[] {
    for (let at = 0; at < chunk.length;) {
      const taken = chunk.subarray(at, at + this.part.length - this.filled);
      this.part.set(taken, this.filled);
      at += taken.length;
      this.filled += taken.length;
      if (this.filled === this.part.length) [this.part, this.filled] = [this.parts.next().value, 0];
    }
    return this.values.splice(0);
  }

  private *partsToFill(): Generator<Uint8Array, never> {
    for (const length = Buffer.alloc(LENGTH_BYTES); ;) {
      yield length;
      yield* this.partsOfValue(length.readUInt32LE());
    }
  }

  /** Apart, so that nothing of a value is held while the next is awaited. */
  private *partsOfValue(length: number): Generator<Uint8Array, void> {
    const head = new Uint8Array(length);
    yield head;
    const unpacker = new Unpacker(head);
    unpacker.readHeader();
    const value = unpacker.readValue() as Value;
    yield* unpacker.large;
    this.values.push(value);
  }
}
