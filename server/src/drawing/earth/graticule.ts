// A map's references: meridians and parallels, and a scale bar.
import { range, tickStep } from "d3-array";
import { formatDistance } from "../../report/text/numbers";
import { type Camera, Extent } from "../2d/camera";
import { distanceIn, type Projection } from "../2d/projection";
import { type Palette, smallPrint } from "../palette";
import { line, type Pen, type Position } from "../pen";
import { wrap } from "./chart";

const SAMPLES = 60;
const LINE_GAP_PIXELS = 170;
const LABEL_WIDTH = 44;

/** `centre`: the longitude of the chart's centre. */
export function paintGraticule(
  pen: Pen,
  projection: Projection,
  centre: number,
  camera: Camera,
  palette: Palette,
): void {
  const { minX: west, maxX: east, minY: south, maxY: north } = degreesInSight(projection, centre, camera);
  const through = (at: (share: number) => Position): number[] =>
    range(SAMPLES + 1).flatMap((i) => {
      const [x, y] = projection.toPlane(at(i / SAMPLES));
      return [camera.screenX(x), camera.screenY(y)];
    });
  const meridians = roundDegrees(west, east, camera.width).map((degrees) => ({
    label: degreeLabel(wrap(degrees), "EW"),
    path: through((share) => [degrees, south + share * (north - south)]),
  }));
  const parallels = roundDegrees(south, north, camera.height).map((degrees) => ({
    label: degreeLabel(degrees, "NS"),
    path: through((share) => [west + share * (east - west), degrees]),
  }));
  const lines = [...meridians, ...parallels].map(({ path }) => line(...path));
  pen.draw(lines, { stroke: palette.foreground, strokeOpacity: palette.highContrast ? 0.2 : 0.07 });
  // Meridians crowd together near a pole.
  const labelled: number[] = [];
  for (const { label, path } of meridians) {
    const x = crossing(path, 1, 9);
    if (!(x > 40 && x < camera.width - 30) || labelled.some((other) => Math.abs(other - x) < LABEL_WIDTH)) continue;
    labelled.push(x);
    pen.write(label, x, 9, smallPrint(palette, "middle"));
  }
  for (const { label, path } of parallels) {
    const y = crossing(path, 0, 16);
    if (y > 28 && y < camera.height - 44) pen.write(label, 5, y - 7, smallPrint(palette, "start"));
  }
}

/** True at the middle of the stage, going east and west. */
export function paintScaleBar(pen: Pen, projection: Projection, camera: Camera, palette: Palette): void {
  const at = (x: number): Position =>
    projection.toFile([camera.planeX(camera.width / 2 + x), camera.planeY(camera.height / 2)]);
  const metresAPixel = distanceIn(projection, at(-0.5), at(0.5));
  if (!(metresAPixel > 0)) return;
  const metres = tickStep(0, 80 * metresAPixel, 1);
  const [left, y] = [14.5, camera.height - 13.5];
  const right = left + Math.round(metres / metresAPixel);
  const bar = line(left, y - 5, left, y, right, y, right, y - 5);
  pen.draw([bar], { stroke: palette.background, strokeOpacity: 0.8, width: 4 });
  pen.draw([bar], { stroke: palette.foreground });
  const lettering = { ...smallPrint(palette, "middle"), color: palette.foreground, halo: palette.background };
  pen.write(formatDistance(metres, "earth"), (left + right) / 2, y - 9, lettering);
}

/** Longitude as x and latitude as y. Longitudes run on from the chart's centre, past the date line. */
function degreesInSight(projection: Projection, centre: number, camera: Camera): Extent {
  const extent = new Extent();
  const add = ([longitude, latitude]: Position): Extent => extent.add(centre + wrap(longitude - centre), latitude);
  const all = (latitude: number): Extent => extent.add(centre - 179.9999, latitude).add(centre + 179.9999, latitude);
  for (const i of range(81)) {
    const position: Position = [
      camera.planeX((camera.width * (i % 9)) / 8),
      camera.planeY((camera.height * Math.floor(i / 9)) / 8),
    ];
    const place = projection.toFile(position);
    const back = projection.toPlane(place);
    const isOnChart = Math.hypot(back[0] - position[0], back[1] - position[1]) * camera.scale < 1;
    if (isOnChart) add(place);
    else all(place[1]);
  }
  for (const pole of [-90, 90]) {
    const [x, y] = projection.toPlane([centre, pole]);
    const { minX, minY, maxX, maxY } = camera.box;
    if (x > minX && x < maxX && y > minY && y < maxY) all(pole);
  }
  return extent;
}

function roundDegrees(low: number, high: number, pixels: number): number[] {
  const rough = tickStep(low, high, Math.max(2, pixels / LINE_GAP_PIXELS));
  const step = rough > 20 ? 30 : rough;
  return step > 0 ? range(Math.ceil(low / step), high / step).map((i) => i * step) : [];
}

function degreeLabel(degrees: number, [positive, negative]: string): string {
  const size = Number(Math.abs(degrees).toFixed(10));
  return `${size}°${size % 180 === 0 ? "" : degrees > 0 ? positive : negative}`;
}

/** Where a path has `value` on one axis, its place on the other. */
function crossing(path: readonly number[], axis: 0 | 1, value: number): number {
  for (let i = 2; i < path.length; i += 2) {
    const [from, to] = [path[i - 2 + axis], path[i + axis]];
    if (from < value === to < value) continue;
    return path[i - 1 - axis] + ((value - from) / (to - from)) * (path[i + 1 - axis] - path[i - 1 - axis]);
  }
  return NaN;
}
