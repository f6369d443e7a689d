// A dBASE table, which holds the columns of a shapefile.
import { decoderFor, utf8OrNothing, type Decoder } from "../../code-pages";
import { decodeLegacy } from "../../decode";
import type { Cell } from "../../table";
import { ByteReader } from "../bytes";
import { damaged, unreadable } from "../fault";
import { numberOrText } from "../geometries";

const [FIELD_BYTES, NAME_BYTES] = [32, 11];
const [END_OF_FIELDS, SPACE, DELETED] = [0x0d, 0x20, 0x2a];
/** A double holds this many digits of an identifier. */
const EXACT_DIGITS = 15;

/** By the header's language driver. Those for Windows-1252 are left out, since UTF-8 is often written under them. */
const CODE_PAGES = new Map([
  [0x01, 437], [0x02, 850], [0x13, 932], [0x26, 866], [0x4d, 936], [0x4e, 949], [0x4f, 950], [0x50, 874],
  [0x64, 852], [0x65, 866], [0x78, 950], [0x79, 949], [0x7a, 936], [0x7b, 932], [0x7c, 874], [0x7d, 1255],
  [0x7e, 1256], [0xc8, 1250], [0xc9, 1251], [0xca, 1254], [0xcb, 1253], [0xcc, 1257],
]); // prettier-ignore

interface Field {
  readonly type: string;
  readonly offset: number;
  readonly length: number;
}

/** Some writers widen a text beyond 255 with the byte that counts a number's decimals. Others leave junk there. */
function longLength(descriptor: Uint8Array): number {
  return descriptor[16] + (String.fromCharCode(descriptor[11]) === "C" ? 256 * descriptor[17] : 0);
}

export class DbaseTable {
  readonly columns: string[] = [];
  readonly count: number;
  /** Some text that has been read was in no known encoding. */
  mayBeMisread = false;
  private readonly reader: ByteReader;
  private readonly fields: Field[] = [];
  private readonly headerLength: number;
  private readonly rowLength: number;
  private readonly decoder?: Decoder;

  /** `codePage` is what the .cpg file says. */
  constructor(bytes: Uint8Array, codePage: string | undefined, mayBeCut: boolean) {
    const reader = (this.reader = new ByteReader(bytes, () => damaged("The .dbf file")));
    const declared = reader.seek(4).uint32();
    this.headerLength = reader.uint16();
    this.rowLength = reader.uint16();
    if (reader.seek(15).uint8() === 1) throw unreadable("The .dbf file is encrypted. Export it again without that.");
    this.decoder = decoderFor(codePage ?? "") ?? decoderFor(String(CODE_PAGES.get(bytes[29])));
    const descriptors: Uint8Array[] = [];
    for (
      let at = FIELD_BYTES;
      at + FIELD_BYTES <= this.headerLength && bytes[at] !== END_OF_FIELDS;
      at += FIELD_BYTES
    ) {
      const descriptor = reader.seek(at).take(FIELD_BYTES);
      const nameEnd = descriptor.subarray(0, NAME_BYTES).indexOf(0);
      this.columns.push(this.text(at, at + (nameEnd < 0 ? NAME_BYTES : nameEnd)));
      descriptors.push(descriptor);
    }
    const hasLongTexts = descriptors.reduce((sum, field) => sum + longLength(field), 1) === this.rowLength;
    let offset = 1;
    for (const descriptor of descriptors) {
      const length = hasLongTexts ? longLength(descriptor) : descriptor[16];
      this.fields.push({ type: String.fromCharCode(descriptor[11]), offset, length });
      offset += length;
    }
    const present = Math.floor((bytes.length - this.headerLength) / this.rowLength);
    if (offset > this.rowLength || this.headerLength < FIELD_BYTES || (present < declared && !mayBeCut))
      throw reader.fault();
    this.count = Math.min(declared, present);
  }

  /** An editor may only mark a row, and leave it in the file. */
  isDeleted(row: number): boolean {
    return this.reader.bytes[this.headerLength + row * this.rowLength] === DELETED;
  }

  cell(row: number, column: number): Cell {
    const { type, offset, length } = this.fields[column];
    const start = this.headerLength + row * this.rowLength + offset;
    if (type === "I" && length === 4) return this.reader.seek(start).uint32() | 0;
    if (type === "B" && length === 8) return this.reader.seek(start).coordinate();
    if (!"CNFDL".includes(type)) return undefined;
    const text = this.text(start, start + length);
    if (type === "C") return text;
    if (type === "L") return /^[TY]/i.test(text) ? "true" : /^[FN]/i.test(text) ? "false" : undefined;
    if (type === "D") return /^0*$/.test(text) ? undefined : text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
    // Stars fill a number that is missing.
    if (text === "" || text.startsWith("*")) return undefined;
    return text.length > EXACT_DIGITS && /^\d+$/.test(text) ? text : numberOrText(text);
  }

  private text(start: number, end: number): string {
    const { bytes } = this.reader;
    while (start < end && bytes[start] === SPACE) start++;
    while (end > start && bytes[end - 1] === SPACE) end--;
    let [ascii, isAscii] = ["", true];
    for (let at = start; at < end; at++) {
      if (bytes[at] === 0) end = at;
      else if (bytes[at] < 0x80) ascii += String.fromCharCode(bytes[at]);
      else isAscii = false;
    }
    return isAscii ? ascii : this.decode(bytes.subarray(start, end));
  }

  private decode(bytes: Uint8Array): string {
    const text = this.decoder ? this.decoder(bytes) : utf8OrNothing(bytes);
    // A field that is too short may cut its last letter in half.
    if (text !== undefined && !text.slice(0, -1).includes("\ufffd")) return text;
    const guess = decodeLegacy(bytes);
    this.mayBeMisread ||= guess.doubtful;
    return guess.text;
  }
}
