// Bytes to text, however the file was saved.
import { decoderFor, inPieces, utf8OrNothing } from "./code-pages";

const SAMPLE = 4096;

export interface Decoded {
  readonly text: string;
  /** The bytes are not Unicode, and do not look like Windows-1252 either, so letters outside ASCII may be wrong. */
  readonly doubtful: boolean;
}

/** Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and anything else as Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  return decode(bytes).text;
}

export function decode(bytes: Uint8Array): Decoded {
  const wide = decodeWide(bytes);
  if (wide !== undefined) return { text: withoutMarks(wide), doubtful: false };
  const text = utf8OrNothing(bytes) ?? decodeAsDeclared(bytes);
  return text === undefined ? decodeLegacy(bytes) : { text: withoutMarks(text), doubtful: false };
}

/** XML names its own encoding. */
function decodeAsDeclared(bytes: Uint8Array): string | undefined {
  const name = /^<\?xml[^>]*encoding *= *["']([^"']+)/.exec(String.fromCharCode(...bytes.subarray(0, 200)))?.[1];
  return name === undefined || /^utf/i.test(name) ? undefined : decoderFor(name)?.(bytes);
}

/** Drops byte-order marks, and the end-of-file mark of DOS. */
function withoutMarks(text: string): string {
  const start = /^\ufeff*/.exec(text)![0].length;
  return text.slice(start, text.endsWith("\x1a") ? -1 : undefined);
}

function decodeWide(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0, 0, 0];
  const length = Math.min(bytes.length, SAMPLE);
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 4]++;
  const mostly = (place: number): boolean => zeros[place] > length / 8;
  if (mostly(2) && mostly(3) && !mostly(0)) return decodeUtf32(bytes, true);
  if (mostly(0) && mostly(1) && !mostly(3)) return decodeUtf32(bytes, false);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  const [even, odd] = [zeros[0] + zeros[2], zeros[1] + zeros[3]];
  if (Math.abs(even - odd) <= Math.max(1, length / 8)) return undefined;
  return new TextDecoder(odd > even ? "utf-16le" : "utf-16be").decode(bytes);
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return inPieces(Math.ceil(bytes.length / 4), (i) => {
    const code = 4 * i + 4 <= bytes.length ? view.getUint32(4 * i, littleEndian) : Infinity;
    return code <= 0x10ffff ? code : 0xfffd;
  });
}

/** For bytes that are not valid UTF-8. */
export function decodeLegacy(bytes: Uint8Array): Decoded {
  // UTF-8 with a few stray bytes keeps its good letters.
  const lenient = new TextDecoder().decode(bytes);
  let balance = 0;
  for (let i = 0; i < lenient.length; i++) {
    const code = lenient.charCodeAt(i);
    if (code > 127) balance += code === 0xfffd ? -1 : 1;
  }
  if (balance > 0 || (bytes[0] === 0xef && bytes[1] === 0xbb)) return { text: withoutMarks(lenient), doubtful: true };
  const text = decoderFor("windows-1252")!(bytes);
  // Western words rarely have four accented letters in a row, or a symbol between letters. Other code pages do.
  const doubtful = /[\x80-\x9f]|[¡-\uffff]{4}|[a-z][¡-¬¯±¶¸¹³¼-¿‚ƒ„†‡ˆ‰˜][a-z]/i.test(text);
  return { text: withoutMarks(text), doubtful };
}
