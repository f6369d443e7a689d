// Tells a picture by its bytes, and refuses what a preview should not be given to decode.
import { LIMITS } from "../language/limits";
import { withCommas } from "../language/quoting";
import { decodeText } from "./decode";
import { rootElement } from "./formats/xml/xml";
import { badData, WHOLE_FILE, type DataProblem } from "./table";

/** The width times the height. It throws a `RangeError` where the file ends too soon. */
type PixelCount = (view: DataView) => number;

const KINDS: readonly (readonly [start: RegExp, mediaType: string, PixelCount])[] = [
  [/^\x89PNG\r\n.\n/s, "image/png", (view) => view.getUint32(16) * view.getUint32(20)],
  [/^\xff\xd8\xff/, "image/jpeg", jpegPixels],
  [/^GIF8[79]a/, "image/gif", (view) => view.getUint16(6, true) * view.getUint16(8, true)],
  [/^RIFF....WEBPVP8/s, "image/webp", webpPixels],
];

export function pictureType(bytes: Uint8Array): { mediaType: string } | DataProblem {
  const refuse = (code: string, message: string): DataProblem => badData(code, WHOLE_FILE, message);
  if (bytes.length > LIMITS.pictureBytes)
    return refuse(
      "picture-too-large",
      `A picture has at most ${LIMITS.pictureBytes / 1e6} MB. Save it smaller, or as JPEG.`,
    );
  const start = String.fromCharCode(...bytes.subarray(0, 16));
  const [, mediaType, pixelsOf] = KINDS.find(([signature]) => signature.test(start)) ?? [];
  if (!mediaType || !pixelsOf) {
    // As an image, an SVG runs no script and fetches nothing.
    if (rootElement({ savedText: decodeText(bytes.subarray(0, 1 << 16)) }) === "svg")
      return { mediaType: "image/svg+xml" };
    const advice = 'Save it as one of them, or for the lines of a data file write "backdrop from".';
    return refuse("not-a-picture", `This is no PNG, JPEG, GIF, WebP or SVG picture. ${advice}`);
  }
  let pixels = 0;
  try {
    pixels = pixelsOf(new DataView(bytes.buffer, bytes.byteOffset, bytes.length));
  } catch (thrown) {
    if (!(thrown instanceof RangeError)) throw thrown;
  }
  if (pixels === 0) return refuse("not-a-picture", "The picture is damaged or cut short. Save it again.");
  if (pixels <= LIMITS.picturePixels) return { mediaType };
  const limit = `A picture has at most ${withCommas(LIMITS.picturePixels)} pixels`;
  return refuse("picture-too-large", `${limit}, and this has ${withCommas(pixels)}. Scale it down.`);
}

/** Walks the segments up to the start of the frame. */
function jpegPixels(view: DataView): number {
  for (let at = 2; ;) {
    const marker = view.getUint8(at + 1);
    if (view.getUint8(at) !== 0xff || marker === 0xff) at++;
    else if (marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker))
      return view.getUint16(at + 5) * view.getUint16(at + 7);
    else at += 2 + view.getUint16(at + 2);
  }
}

/** Extended, lossless and lossy files each have their size in a place of their own. */
function webpPixels(view: DataView): number {
  const kind = String.fromCharCode(view.getUint8(15));
  if (kind === "X") return ((view.getUint32(23, true) >>> 8) + 1) * ((view.getUint32(26, true) >>> 8) + 1);
  if (kind !== "L") return (view.getUint16(26, true) & 0x3fff) * (view.getUint16(28, true) & 0x3fff);
  const bits = view.getUint32(21, true);
  return ((bits & 0x3fff) + 1) * (((bits >>> 14) & 0x3fff) + 1);
}
