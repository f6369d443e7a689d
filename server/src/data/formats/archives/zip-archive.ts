// The directory of a zip archive, and its files. A name is only ever a key: nothing is written, and no link is followed.
import { LIMITS } from "../../../language/limits";
import { quotePath, withCommas } from "../../../language/quoting";
import { decoderFor, utf8OrNothing } from "../../code-pages";
import { libraries } from "../../libraries";
import { ByteReader } from "../bytes";
import { damaged, tooLarge, unreadable } from "../fault";
import type { DataFile } from "../format";
import { crc32, inflated, joined } from "./inflate";

const SIGNATURE = { local: 0x04034b50, central: 0x02014b50, end: 0x06054b50, locator64: 0x07064b50 };
const [END_BYTES, LOCATOR_BYTES, LONGEST_COMMENT] = [22, 20, 0xffff];
const [STORED, DEFLATED] = [0, 8];
/** A size or an offset with this value has its real one in the Zip64 field. */
const ELSEWHERE = 0xffffffff;
const STORED_PIECE_BYTES = 1 << 16;

export interface ZipEntry {
  readonly name: string;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
  readonly method: number;
  readonly crc: number;
  readonly isEncrypted: boolean;
}

export class ZipArchive {
  readonly entries: ZipEntry[] = [];
  private readonly reader: ByteReader;
  private readonly byName = new Map<string, ZipEntry>();
  /** How far each entry has been unpacked, so that reading it again costs no allowance. */
  private readonly paid = new Map<ZipEntry, number>();

  constructor(private readonly file: DataFile) {
    this.reader = new ByteReader(file.bytes, () => damaged("The archive"));
    const count = this.seekDirectory();
    if (count > LIMITS.archiveFiles)
      throw tooLarge(`An archive has at most ${withCommas(LIMITS.archiveFiles)} files. Unpack the one that you need.`);
    for (let i = 0; i < count; i++) this.entries.push(this.nextEntry());
    for (const entry of this.entries) this.byName.set(entry.name.toLowerCase(), entry);
  }

  /** Without regard to case. */
  find(name: string): ZipEntry | undefined {
    return this.byName.get(name.toLowerCase());
  }

  bytesOf(entry: ZipEntry, most = Infinity): Uint8Array {
    if (most === Infinity) this.expect(entry);
    this.file.allowance.expectInMemory(Math.min(most, entry.size));
    return joined(this.piecesOf(entry), most);
  }

  /** Refuses an entry that is too large to be read to its end. */
  expect(entry: ZipEntry): void {
    this.file.allowance.expect(entry.size - (this.paid.get(entry) ?? 0));
  }

  /** The sum is checked after the last piece. */
  *piecesOf(entry: ZipEntry): Generator<Uint8Array> {
    let [crc, length] = [0, 0];
    for (const piece of this.unchecked(entry, (piece) => (crc = crc32(piece, crc)))) {
      length += piece.length;
      if (length > entry.size) throw this.reader.fault();
      const paid = this.paid.get(entry) ?? 0;
      this.file.allowance.spend(Math.max(0, length - paid));
      this.paid.set(entry, Math.max(length, paid));
      yield piece;
    }
    if (length !== entry.size || crc !== entry.crc) throw this.reader.fault();
  }

  private *unchecked(entry: ZipEntry, onPiece: (piece: Uint8Array) => void): Generator<Uint8Array> {
    const { reader } = this;
    const name = quotePath(entry.name);
    if (entry.isEncrypted) throw unreadable(`${name} is encrypted. Unpack it with its password, and name that file.`);
    if (entry.method !== STORED && entry.method !== DEFLATED)
      throw unreadable(`${name} is packed by a method other than Deflate. Unpack it, and name that file.`);
    if (reader.seek(entry.offset).uint32() !== SIGNATURE.local) throw reader.fault();
    reader.skip(22);
    reader.skip(reader.uint16() + reader.uint16());
    const packed = reader.take(entry.packedSize);
    if (entry.method === DEFLATED) return yield* inflated(packed, new (libraries.fflate().Inflate)(), { onPiece });
    for (let at = 0; at < packed.length; at += STORED_PIECE_BYTES) {
      const piece = packed.subarray(at, at + STORED_PIECE_BYTES);
      onPiece(piece);
      yield piece;
    }
  }

  /** Returns the number of entries. */
  private seekDirectory(): number {
    const { reader } = this;
    let end = reader.bytes.length - END_BYTES;
    const earliest = end - LONGEST_COMMENT;
    while (reader.seek(end).uint32() !== SIGNATURE.end) if (--end < earliest) throw reader.fault();
    if (end >= LOCATOR_BYTES && reader.seek(end - LOCATOR_BYTES).uint32() === SIGNATURE.locator64) {
      reader.skip(4);
      reader.seek(Number(reader.int64()) + 32);
      const [count, , offset] = [reader.int64(), reader.int64(), reader.int64()].map(Number);
      reader.seek(offset);
      return count;
    }
    const [onThisDisk, count] = [reader.seek(end + 8).uint16(), reader.uint16()];
    if (onThisDisk !== count) throw reader.fault();
    reader.seek(reader.seek(end + 16).uint32());
    return count;
  }

  private nextEntry(): ZipEntry {
    const { reader } = this;
    if (reader.uint32() !== SIGNATURE.central) throw reader.fault();
    reader.skip(4);
    const [flags, method] = [reader.uint16(), reader.uint16()];
    reader.skip(4);
    const [crc, shortPackedSize, shortSize] = [reader.uint32(), reader.uint32(), reader.uint32()];
    const [nameLength, extraLength, commentLength] = [reader.uint16(), reader.uint16(), reader.uint16()];
    reader.skip(8);
    const shortOffset = reader.uint32();
    const nameBytes = reader.take(nameLength);
    const extra = reader.take(extraLength);
    reader.skip(commentLength);
    const [size, packedSize, offset] = this.widened([shortSize, shortPackedSize, shortOffset], extra);
    const name = (utf8OrNothing(nameBytes) ?? decoderFor("437")!(nameBytes)).replaceAll("\\", "/");
    return { name, size, packedSize, offset, method, crc, isEncrypted: (flags & 1) === 1 };
  }

  private widened(values: number[], extra: Uint8Array): number[] {
    if (!values.includes(ELSEWHERE)) return values;
    const fields = new ByteReader(extra, this.reader.fault);
    while (fields.uint16() !== 1) fields.skip(fields.uint16());
    fields.skip(2);
    return values.map((value) => (value === ELSEWHERE ? Number(fields.int64()) : value));
  }
}
