// What gzip and zip share. fflate inflates, but checks no sum and sets no limit.
import { damaged } from "../fault";

/** Deflate expands about 1,000 times at most, so one step gives no more than some 16 MB. */
const STEP_BYTES = 1 << 14;

interface Inflater {
  ondata(data: Uint8Array, final: boolean): void;
  push(chunk: Uint8Array, final?: boolean): void;
}

interface Options {
  readonly mayBeCut?: boolean;
  /** `packedBytes` have been taken in by then. */
  onPiece(piece: Uint8Array, packedBytes: number): void;
}

/** The inflated bytes, a piece at a time, so that the caller can stop whenever it has had enough. */
export function* inflated(
  packed: Uint8Array,
  inflater: Inflater,
  { mayBeCut, onPiece }: Options,
): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let at = 0;
  inflater.ondata = (piece) => {
    onPiece(piece, at + STEP_BYTES);
    pieces.push(piece);
  };
  for (; at < packed.length; at += STEP_BYTES) {
    try {
      inflater.push(packed.subarray(at, at + STEP_BYTES), !mayBeCut && at + STEP_BYTES >= packed.length);
    } catch {
      throw damaged("The archive");
    }
    yield* pieces.splice(0);
  }
}

/** The first `most` bytes of the pieces, as one array. */
export function joined(pieces: Iterable<Uint8Array>, most = Infinity): Uint8Array {
  const kept: Uint8Array[] = [];
  let length = 0;
  for (const piece of pieces) {
    kept.push(piece.subarray(0, most - length));
    length = Math.min(most, length + piece.length);
    if (length === most) break;
  }
  const whole = new Uint8Array(length);
  let at = 0;
  for (const piece of kept) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

let crcTable: Int32Array | undefined;

/** Continues the CRC-32 of the bytes before these. */
export function crc32(bytes: Uint8Array, before = 0): number {
  const table = (crcTable ??= Int32Array.from({ length: 256 }, (_, remainder) => {
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  }));
  let crc = ~before;
  for (let i = 0; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
