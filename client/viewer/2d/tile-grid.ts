// Which of the usual web map's tiles a view shows, and where.
import type { Camera } from "../../../server/src/drawing/2d/camera";
import type { Projection } from "../../../server/src/drawing/2d/projection";
import { clamp, type Position } from "../../../server/src/drawing/pen";
import { RADIANS_PER_DEGREE as RADIANS } from "../../../server/src/numeric/arithmetic";
import { withinHalfTurn } from "../../../server/src/numeric/longitudes";
import { EARTH_RADIUS_METRES } from "../../../server/src/spaces/earth";
import { inFile } from "./drag";

export interface Tile {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

const TILE_PIXELS = 256;
/** Further out, the map that ships is the better one. Further in, servers have no tiles. */
const ZOOMS = { least: 5, most: 19 };
const MOST_TILES = 160;
const LAST_LATITUDE = 85.05;

/** Only those in sight, the nearest to the middle first. */
export function tilesInSight(projection: Projection, camera: Camera): Tile[] {
  const at = (across: number, down: number): Position =>
    inFile(projection, camera, across * camera.width, down * camera.height);
  const [longitude, latitude] = at(0.5, 0.5);
  const around = 2 * Math.PI * EARTH_RADIUS_METRES * Math.cos(latitude * RADIANS) * camera.scale;
  const z = Math.min(ZOOMS.most, Math.round(Math.log2(around / TILE_PIXELS)));
  if (!(z >= ZOOMS.least)) return [];
  const count = 2 ** z;
  const column = (east: number): number => ((longitude + withinHalfTurn(east - longitude) + 180) / 360) * count;
  const row = (north: number): number =>
    (0.5 - Math.asinh(Math.tan(clamp(north, -LAST_LATITUDE, LAST_LATITUDE) * RADIANS)) / (2 * Math.PI)) * count;
  const rim = [0, 0.5, 1].flatMap((across) => [0, 0.5, 1].map((down) => at(across, down)));
  const [columns, rows] = [
    rim.map(([east]) => Math.floor(column(east))),
    rim.map(([, north]) => Math.floor(row(north))),
  ];
  const [left, right, top, bottom] = [columns, rows].flatMap((list) => [Math.min(...list), Math.max(...list)]);
  if (!((right - left + 1) * (bottom - top + 1) <= MOST_TILES)) return [];
  const tiles: Tile[] = [];
  for (let x = left; x <= right; x++) for (let y = top; y <= bottom; y++) tiles.push({ z, x, y });
  const away = ({ x, y }: Tile): number => Math.hypot(x + 0.5 - column(longitude), y + 0.5 - row(latitude));
  return tiles.sort((a, b) => away(a) - away(b)).map(({ x, y }) => ({ z, x: ((x % count) + count) % count, y }));
}

/** The longitude and latitude of a spot of a tile, which runs from 0 to 1 across and down. */
export function spotOf({ z, x, y }: Tile, across: number, down: number): Position {
  const count = 2 ** z;
  return [(360 * (x + across)) / count - 180, Math.atan(Math.sinh(Math.PI * (1 - (2 * (y + down)) / count))) / RADIANS];
}
