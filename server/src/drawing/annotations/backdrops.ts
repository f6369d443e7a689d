// The user's own pictures and lines, under everything else.
import type { Backdrop } from "../../instance/instance";
import { type Box, type Camera, Extent, overlap } from "../2d/camera";
import { patchesOf } from "../2d/patches";
import type { Projection } from "../2d/projection";
import { cutLine, ringsOutline } from "../outlines";
import { isDark, type Palette } from "../palette";
import { type Ink, line, type Pen, type Position, rectangle, type Steps } from "../pen";
import type { Annotation } from "./annotation";
import { onScreen } from "./regions";

type Lines = Backdrop & { kind: "lines" };

const LOT = 1000;
const RIM_STEPS = 16;

/** Kept while the plane stays the same, as it does from answer to answer. */
const projected = new WeakMap<Lines, { key: string; corners: Float64Array; boxes: Box[] }>();

export function backdropAnnotation(backdrops: readonly Backdrop[]): Annotation {
  return {
    key: "backdrop",
    label: "backdrop",
    lies: "under",
    paintSwatch: (pen, palette, x, y) =>
      pen.draw(
        [rectangle(x - 7, y - 5, x + 7, y + 5), line(x - 7, y + 3, x - 1, y - 2, x + 7, y + 4)],
        lineInk(palette),
      ),
    *paint({ pen, palette, plane }) {
      if (!plane) return;
      for (const backdrop of backdrops) {
        if (backdrop.kind === "picture") paintPicture(pen, palette, plane.projection, plane.camera, backdrop);
        yield;
      }
      for (const backdrop of backdrops)
        if (backdrop.kind === "lines")
          yield* paintLines(pen, lineInk(palette), plane.projection, plane.camera, backdrop);
    },
  };
}

function lineInk({ muted }: Palette): Ink {
  return { stroke: muted, strokeOpacity: 0.75, width: 1 };
}

function paintPicture(
  pen: Pen,
  palette: Palette,
  projection: Projection,
  camera: Camera,
  picture: Backdrop & { kind: "picture" },
): void {
  const [left, low, right, high] = picture.corners;
  const place = (across: number, down: number): Position =>
    onScreen(projection, camera, [left + across * (right - left), high + down * (low - high)]);
  const steps = Array.from({ length: RIM_STEPS }, (_, step) => step / RIM_STEPS);
  const rim = [
    ...steps.map((share) => place(share, 0)),
    ...steps.map((share) => place(1, share)),
    ...steps.map((share) => place(1 - share, 1)),
    ...steps.map((share) => place(0, 1 - share)),
  ];
  const sheet = ringsOutline([rim.flat()], camera);
  if (!sheet) return;
  // Black lines on a transparent ground would be lost in a dark theme.
  if (isDark(palette)) pen.draw([sheet], { fill: "#ffffff" });
  pen.picture(picture, patchesOf(place, camera));
  // A veil keeps the items legible. Most plans are white, and so need a thicker one in a dark theme.
  pen.draw([sheet], { fill: palette.background, fillOpacity: isDark(palette) ? 0.72 : 0.35 });
}

function* paintLines(pen: Pen, ink: Ink, projection: Projection, camera: Camera, lines: Lines): Steps {
  const { offsets } = lines;
  const { corners, boxes } = yield* inPlane(projection, lines);
  const view = camera.box;
  // On the world's chart, a step over its edge would come back across the whole map.
  const longest = projection.key.startsWith("world") ? 1e7 : Infinity;
  for (let first = 0; first < boxes.length; first += LOT) {
    const stretches: number[][] = [];
    for (let nth = first; nth < Math.min(boxes.length, first + LOT); nth++) {
      if (!overlap(boxes[nth], view)) continue;
      let [last, stretch]: [Position?, number[]?] = [];
      for (let at = 2 * offsets[nth]; at < 2 * offsets[nth + 1]; at += 2) {
        const here: Position = [camera.screenX(corners[at]), camera.screenY(corners[at + 1])];
        const isEnd = at + 2 === 2 * offsets[nth + 1];
        if (last && !isEnd && Math.abs(here[0] - last[0]) + Math.abs(here[1] - last[1]) < 1) continue;
        const ends = last && Math.abs(corners[at] - corners[at - 2]) < longest && cutLine(last, here, camera);
        if (ends && stretch?.at(-2) === ends[0] && stretch.at(-1) === ends[1]) stretch.push(ends[2], ends[3]);
        else if (ends) stretches.push((stretch = ends));
        last = here;
      }
    }
    if (stretches.length > 0) pen.draw([{ rings: stretches, open: true }], ink, "backdrop");
    yield;
  }
}

function* inPlane(projection: Projection, lines: Lines): Steps<{ corners: Float64Array; boxes: Box[] }> {
  const known = projected.get(lines);
  if (known?.key === projection.key) return known;
  const { offsets } = lines;
  const corners = new Float64Array(lines.corners.length);
  const boxes: Box[] = [];
  for (let nth = 0; nth + 1 < offsets.length; nth++) {
    for (let at = 2 * offsets[nth]; at < 2 * offsets[nth + 1]; at += 2)
      corners.set(projection.toPlane([lines.corners[at], lines.corners[at + 1]]), at);
    boxes.push(new Extent().addAll(corners.subarray(2 * offsets[nth], 2 * offsets[nth + 1])));
    if (nth % LOT === LOT - 1) yield;
  }
  projected.set(lines, { key: projection.key, corners, boxes });
  return { corners, boxes };
}
