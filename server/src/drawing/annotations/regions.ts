// Regions, and the gaps that no answer can cover.
import { ShapeKind } from "../../instance/instance";
import { partsOf } from "../../instance/rings";
import type { SceneRegion } from "../../preview-protocol";
import { counted } from "../../report/text/nouns";
import type { Gap } from "../../solvers/result";
import type { Camera } from "../2d/camera";
import type { Projection } from "../2d/projection";
import type { Palette } from "../palette";
import { type Ink, type Outline, type Position, rectangle } from "../pen";
import { glyphAt, type Mark } from "../styles";
import { type Annotation, gather, isOnStage } from "./annotation";

const MOST_NAMED = 30;
const MOST_MARKED_GAPS = 200;

export function traceOutline(projection: Projection, camera: Camera, outline: Float64Array): Outline | undefined {
  return projection.trace(ShapeKind.Multipolygon, outline, 0, outline.length, camera);
}

export function onScreen(projection: Projection, camera: Camera, position: Position): Position {
  const [x, y] = projection.toPlane(position);
  return [camera.screenX(x), camera.screenY(y)];
}

function regionInk(use: SceneRegion["use"], { foreground, background }: Palette, hasBackdrop: boolean): Ink {
  if (use === "covered")
    return { fill: foreground, fillOpacity: 0.11, stroke: foreground, strokeOpacity: 0.8, width: 1.1 };
  const line = { stroke: foreground, strokeOpacity: 0.7, width: 1.1, dash: [6, 3] };
  // The fill takes back the tint of a covered region, but a floor plan must show through it.
  return use === "excepted" ? { ...line, fill: background, fillOpacity: hasBackdrop ? 0.4 : 0.85 } : line;
}

export function regionAnnotation(regions: readonly SceneRegion[], hasBackdrop: boolean): Annotation {
  const covered = regions.filter(({ use }) => use === "covered");
  const ordered = [...covered, ...regions.filter(({ use }) => use !== "covered")];
  const places = regions.length > MOST_NAMED ? [] : ordered.map(({ outline }) => topLeftOf(outline));
  return {
    key: "regions",
    label: counted(regions.length, "region"),
    lies: "under",
    paintSwatch: (pen, palette, x, y) =>
      pen.draw([rectangle(x - 7, y - 5, x + 7, y + 5)], regionInk(ordered[0].use, palette, hasBackdrop)),
    *paint({ pen, palette, plane, size }) {
      if (!plane) return;
      for (const { outline, use } of ordered) {
        const traced = traceOutline(plane.projection, plane.camera, outline);
        if (traced) pen.draw([traced], regionInk(use, palette, hasBackdrop), "regions");
        yield;
      }
      const lettering = {
        color: palette.muted,
        font: palette.font,
        size: 12,
        align: "start",
        halo: palette.background,
      } as const;
      places.forEach((place, nth) => {
        const at = onScreen(plane.projection, plane.camera, place);
        if (isOnStage(at, size)) pen.write(ordered[nth].name.slice(0, 40), at[0] + 6, at[1] - 9, lettering);
      });
    },
  };
}

/** The name goes outside, as the inside is full of items and of other regions. */
function topLeftOf(outline: Float64Array): Position {
  let best: Position = [Infinity, -Infinity];
  for (const [ring] of partsOf(ShapeKind.Multipolygon, outline)) {
    for (let at = 0; at < ring.length; at += 2)
      if (ring[at + 1] > best[1] || (ring[at + 1] === best[1] && ring[at] < best[0])) best = [ring[at], ring[at + 1]];
  }
  return best;
}

export function gapAnnotation(gaps: readonly Gap[]): Annotation {
  const ink = ({ unreachable }: Palette): Ink => ({ fill: unreachable, fillOpacity: 0.35, stroke: unreachable });
  const cross = ({ unreachable }: Palette): Mark => ({
    glyph: "cross",
    size: 3.5,
    ink: { stroke: unreachable, width: 1.75 },
  });
  return {
    key: "gaps",
    label: `${counted(gaps.length, "gap")} out of reach`,
    lies: "over",
    paintSwatch(pen, palette, x, y) {
      pen.draw([rectangle(x - 7, y - 6, x + 7, y + 6)], ink(palette));
      pen.draw([glyphAt(cross(palette), x, y)], cross(palette).ink);
    },
    *paint(sheet) {
      const { pen, palette, plane, size } = sheet;
      if (!plane) return;
      const { projection, camera } = plane;
      pen.draw(
        yield* gather(sheet, gaps.length, (nth) => traceOutline(projection, camera, gaps[nth].outline)),
        ink(palette),
        "gaps",
      );
      // The cross shows a pinhole, whose outline is too small to see.
      const places = gaps.map(({ at }) => onScreen(projection, camera, at)).filter((at) => isOnStage(at, size));
      const mark = cross(palette);
      pen.draw(
        places.slice(0, MOST_MARKED_GAPS).map((at) => glyphAt(mark, ...at)),
        mark.ink,
      );
    },
  };
}
