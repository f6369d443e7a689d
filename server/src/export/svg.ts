import { annotationsOf } from "../drawing/annotations/annotations";
import { CurvePlot } from "../drawing/curve";
import { curveOf, drawnAnswer } from "../drawing/presentation";
import { SvgPen } from "../drawing/svg/svg-pen";
import { paintProjected } from "../drawing/2d/paint-layers";
import { fittedCamera, type Projection } from "../drawing/2d/projection";
import { type Atlas, Basemap } from "../drawing/earth/basemap";
import { chartFor } from "../drawing/earth/chart";
import { EarthProjection } from "../drawing/earth/earth-projection";
import { type Figure, figureAsSvg } from "../drawing/figure";
import { layersOf, type Picture, rolesOf } from "../drawing/layers";
import { legendOf } from "../drawing/legend";
import { PRINT_PALETTE as palette } from "../drawing/palette";
import { clamp, rectangle } from "../drawing/pen";
import { PlaneProjection } from "../drawing/plane/plane-projection";
import { drawnScene, sceneOf, solvedScene } from "../drawing/scene";
import { paintSolids } from "../drawing/solid/paint-solids";
import { Perspective } from "../drawing/solid/perspective";
import { Solids } from "../drawing/solid/solids";
import type { Instance } from "../instance/instance";
import { summaryParts } from "../report/text/summary";
import type { Result } from "../solvers/result";
import type { SpaceName } from "../spaces/space";
import { spaceOf } from "../spaces/space-of";
import { ExportError } from "./subject";

type Framed = Pick<Figure, "width" | "height" | "paintPicture">;

const PAGE = { width: 800, height: 680 };
const CURVE_PAGE = { width: 640, height: 360 };
const LEAST_HEIGHT = 240;
/** With fewer metres to a pixel, the one atlas that exports carry would put land in the wrong place. */
const ATLAS_METRES = 1100;

const FRAMERS: Record<SpaceName, (picture: Picture) => Framed> = {
  plane: (picture) => framed(new PlaneProjection(picture.scene), picture),
  earth: (picture) =>
    framed(new EarthProjection(picture.scene, new Basemap(chartFor(picture.scene), atlasAt)), picture),
  solid: (picture) => {
    const solids = new Solids(picture.scene);
    checkDrawable(solids.unit);
    return { ...PAGE, paintPicture: (pen) => paintSolids(pen, Perspective.fitting(solids, PAGE), picture, palette) };
  },
};

/** The preview's figure of the whole instance, in colours for paper. The same answer always gives the same file. */
export function svg(instance: Instance, result: Result): Iterable<string> {
  const answer = drawnAnswer(instance, result);
  const scene = drawnScene(solvedScene(sceneOf(instance), answer));
  const layers = layersOf(rolesOf({ scene, solve: result, answer }));
  const picture = { scene, layers, annotations: annotationsOf(scene, result, answer) };
  const words = { summary: summaryParts(instance, result), legend: legendOf(picture) };
  const plot = { curve: curveOf(instance, result), budget: result.budget };
  return figureAsSvg({ ...FRAMERS[spaceOf(scene).name](picture), palette, ...words, ...plot });
}

/** The plot of a range of budgets alone. */
export function curveSvg(instance: Instance, result: Result): Iterable<string> {
  const curve = curveOf(instance, result)!;
  const { width, height } = CURVE_PAGE;
  const pen = new SvgPen(width, height, `${curve.title}, by budget`);
  pen.draw([rectangle(0, 0, width, height)], { fill: palette.background });
  new CurvePlot(curve, CURVE_PAGE).paint(pen, palette);
  pen.leave();
  return [pen.take()];
}

/** The page is only as tall as the items need. */
function framed(projection: Projection, picture: Picture): Framed {
  const { minX, minY, maxX, maxY } = projection.bounds;
  checkDrawable(Math.max(maxX - minX, maxY - minY));
  const needed = (maxY - minY) * fittedCamera(projection, PAGE).scale + 80;
  const size = { width: PAGE.width, height: Math.ceil(clamp(needed, LEAST_HEIGHT, PAGE.height)) };
  const camera = fittedCamera(projection, size);
  return { ...size, paintPicture: (pen) => paintProjected({ pen, projection, camera, palette }, picture) };
}

function checkDrawable(span: number): void {
  if (!(span < 1e307)) throw new ExportError("These coordinates are too extreme to draw. Rescale them.");
}

function atlasAt(metresAPixel: number): Atlas | undefined {
  // The bundler resolves this, for a browser too. An import would build the atlas for every export.
  // eslint-disable-next-line @typescript-eslint/no-require-imports, no-restricted-globals
  return metresAPixel > ATLAS_METRES ? require("world-atlas/countries-110m.json") : undefined;
}
