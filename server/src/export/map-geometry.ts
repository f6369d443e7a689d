// A feature's geometry as maps want it: rings closed and turned the right way, and nothing across the date line.
import { type Ring, signedArea } from "../instance/rings";
import type { SpaceTag } from "../spaces/space";
import { spaceOf } from "../spaces/space-of";
import { cutAtDateLine } from "./date-line";
import type { Feature, Position } from "./features";

export type Coordinates = number[];
/** As GeoJSON has it. */
export type MapGeometry =
  | { type: "Point"; coordinates: Coordinates }
  | { type: "LineString"; coordinates: Coordinates[] }
  | { type: "MultiLineString" | "Polygon"; coordinates: Coordinates[][] }
  | { type: "MultiPolygon"; coordinates: Coordinates[][][] };

/** Halfspaces and solid boxes have none. Their `shape` field says what they are. */
export function geometryOf(space: SpaceTag, { at, parts, line }: Omit<Feature, "fields">): MapGeometry | null {
  const { axes } = spaceOf(space);
  const wrapped = (numbers: Position): Coordinates =>
    axes.map(({ wrap }, axis) => wrap?.(numbers[axis]) ?? numbers[axis]);
  if (parts) {
    const pieces = space.space === "earth" ? parts.flatMap(cutAtDateLine) : parts;
    const coordinates = pieces.map((part) => part.map((ring, at) => linearRing(ring, at > 0)));
    return pieces.length === 1
      ? { type: "Polygon", coordinates: coordinates[0] }
      : { type: "MultiPolygon", coordinates };
  }
  if (!line) return at ? { type: "Point", coordinates: wrapped(at) } : null;
  const [from, to] = line.map(wrapped);
  if (space.space === "flat" || Math.abs(to[0] - from[0]) <= 180)
    return { type: "LineString", coordinates: [from, to] };
  const edge = Math.sign(from[0]) * 180;
  const latitude = from[1] + ((to[1] - from[1]) * (edge - from[0])) / (to[0] + 2 * edge - from[0] || 1);
  return {
    type: "MultiLineString",
    coordinates: [
      [from, [edge, latitude]],
      [[-edge, latitude], to],
    ],
  };
}

/** Closed, with at least four positions, and anticlockwise unless it is a hole. */
function linearRing(corners: Ring, isHole: boolean): Coordinates[] {
  const ring: Coordinates[] = [];
  for (let at = 0; at < corners.length; at += 2) ring.push([corners[at], corners[at + 1]]);
  do ring.push(ring[0]);
  while (ring.length < 4);
  return signedArea(corners) * (isHole ? -1 : 1) < 0 ? ring.reverse() : ring;
}
