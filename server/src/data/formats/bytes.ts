import type { Cell } from "../table";
import type { FileFault } from "./fault";

/** Beyond this, a shapefile's number means "no data". */
const NO_DATA = 1e38;

/** Reads numbers one after another, and throws the fault instead of passing the end. */
export class ByteReader {
  at = 0;
  littleEndian = true;
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly fault: () => FileFault,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get left(): number {
    return this.bytes.length - this.at;
  }

  seek(offset: number): this {
    if (!(offset >= 0 && offset <= this.bytes.length)) throw this.fault();
    this.at = offset;
    return this;
  }

  /** Returns where the skipped bytes start. */
  skip(length: number): number {
    const start = this.at;
    if (!(length >= 0 && length <= this.left)) throw this.fault();
    this.at += length;
    return start;
  }

  take(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.at);
  }

  uint8(): number {
    return this.bytes[this.skip(1)];
  }

  uint16(): number {
    return this.view.getUint16(this.skip(2), this.littleEndian);
  }

  uint32(littleEndian = this.littleEndian): number {
    return this.view.getUint32(this.skip(4), littleEndian);
  }

  int64(): bigint {
    return this.view.getBigInt64(this.skip(8), this.littleEndian);
  }

  float64(): number {
    return this.view.getFloat64(this.skip(8), this.littleEndian);
  }

  /** Blank where the double stands for no value. */
  coordinate(): Cell {
    const value = this.float64();
    return Math.abs(value) < NO_DATA ? value : undefined;
  }

  /** A count of items that follow, each of at least `size` bytes. */
  count(size: number): number {
    const count = this.uint32();
    if (count * size > this.left) throw this.fault();
    return count;
  }
}
