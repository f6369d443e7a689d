// Backdrop pictures, decoded ahead so that a pen can draw them at once.
import type { Bitmap } from "../../server/src/drawing/pen";
import type { Scene } from "../../server/src/preview-protocol";

const decodings = new WeakMap<Bitmap, Promise<void>>();
const images = new WeakMap<Bitmap, HTMLImageElement>();

export function imageOf(bitmap: Bitmap): HTMLImageElement | undefined {
  return images.get(bitmap);
}

export function picturesOf({ backdrops = [] }: Scene): Bitmap[] {
  return backdrops.filter((backdrop) => backdrop.kind === "picture");
}

/** Never rejects: a damaged picture just has no image. As an image, an SVG runs no script and loads nothing. */
export function decode(bitmap: Bitmap): Promise<void> {
  const decoding = decodings.get(bitmap) ?? load(bitmap);
  decodings.set(bitmap, decoding);
  return decoding;
}

function load(bitmap: Bitmap): Promise<void> {
  const image = new Image();
  const address = URL.createObjectURL(new Blob([bitmap.bytes as Uint8Array<ArrayBuffer>], { type: bitmap.mediaType }));
  return new Promise<unknown>((resolve) => {
    image.onload = () => resolve(images.set(bitmap, image));
    image.onerror = resolve;
    image.src = address;
  }).then(() => URL.revokeObjectURL(address));
}
