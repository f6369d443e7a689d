// A raster as a PNG, with neither a canvas nor Node. Byte strings hold one byte in each character, as btoa wants.
import type { Raster } from "../pen";

const LONGEST_RUN = 258;

/** A data: address. The palette is the raster's one colour at every opacity, so that a pixel is one byte. */
export function pngAddress({ width, height, tint, pixels }: Raster): string {
  // Each row starts with a 0, for "no filter".
  const rows = new Uint8Array((width + 1) * height);
  for (let i = 0; i < pixels.length; i++) rows[i + Math.floor(i / width) + 1] = pixels[i] >>> 24;
  const chunks = [
    chunk("IHDR", `${word(width)}${word(height)}\x08\x03\0\0\0`),
    chunk("PLTE", String.fromCharCode(...tint).repeat(256)),
    chunk("tRNS", String.fromCharCode(...new Array(256).keys())),
    chunk("IDAT", `\x78\x01${deflated(rows)}${word(adler32(rows))}`),
    chunk("IEND", ""),
  ];
  return `data:image/png;base64,${btoa(`\x89PNG\r\n\x1a\n${chunks.join("")}`)}`;
}

/** One block in the fixed codes of RFC 1951, in which only runs of one byte are shortened. */
function deflated(bytes: Uint8Array): string {
  let [output, waiting, count] = ["", 0, 0];
  const put = (bits: number, length: number): void => {
    waiting |= bits << count;
    for (count += length; count >= 8; count -= 8, waiting >>= 8) output += String.fromCharCode(waiting & 255);
  };
  const putSymbol = (symbol: number): void => {
    const [shift, length] = symbol < 144 ? [48, 8] : symbol < 256 ? [256, 9] : symbol < 280 ? [-256, 7] : [-88, 8];
    for (let bit = length - 1; bit >= 0; bit--) put(((symbol + shift) >> bit) & 1, 1);
  };
  put(0b011, 3);
  for (let at = 0; at < bytes.length;) {
    let run = 0;
    while (run < LONGEST_RUN && bytes[at + run] === bytes[at - 1] && at + run < bytes.length) run++;
    if (run < 3) {
      putSymbol(bytes[at++]);
      continue;
    }
    const extraBits = run === LONGEST_RUN ? 0 : Math.max(0, 29 - Math.clz32(run - 3));
    putSymbol(run === LONGEST_RUN ? 285 : 257 + 4 * extraBits + ((run - 3) >> extraBits));
    // The five zeros after the length's extra bits say "copy from one byte back".
    put((run - 3) % 2 ** extraBits, extraBits + 5);
    at += run;
  }
  putSymbol(256);
  put(0, 7);
  return output;
}

function chunk(type: string, data: string): string {
  const checked = type + data;
  let crc = -1;
  for (let i = 0; i < checked.length; i++) {
    crc ^= checked.charCodeAt(i);
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (0xedb88320 & -(crc & 1));
  }
  return word(data.length) + checked + word(~crc);
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) high = (high + (low = (low + bytes[i]) % 65521)) % 65521;
  return (high << 16) | low;
}

function word(value: number): string {
  return String.fromCharCode(...[24, 16, 8, 0].map((shift) => (value >>> shift) & 255));
}
