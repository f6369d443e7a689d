// A raster as a PNG, with neither a canvas nor Node. Byte strings hold one byte in each character, as btoa wants.
import { strFromU8, zlibSync } from "fflate/browser";
import type { Raster } from "../pen";

/** A data: address. The palette is the raster's one colour at every opacity, so that a pixel is one byte. */
export function pngAddress({ width, height, tint, pixels }: Raster): string {
  // Each row starts with a 0, for "no filter".
  const rows = new Uint8Array((width + 1) * height);
  for (let i = 0; i < pixels.length; i++) rows[i + Math.floor(i / width) + 1] = pixels[i] >>> 24;
  const chunks = [
    chunk("IHDR", `${word(width)}${word(height)}\x08\x03\0\0\0`),
    chunk("PLTE", String.fromCharCode(...tint).repeat(256)),
    chunk("tRNS", String.fromCharCode(...new Array(256).keys())),
    chunk("IDAT", strFromU8(zlibSync(rows, { level: 3 }), true)),
    chunk("IEND", ""),
  ];
  return `data:image/png;base64,${btoa(`\x89PNG\r\n\x1a\n${chunks.join("")}`)}`;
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

function word(value: number): string {
  return String.fromCharCode(...[24, 16, 8, 0].map((shift) => (value >>> shift) & 255));
}
