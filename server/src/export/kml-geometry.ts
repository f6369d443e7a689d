import { unwrapRing, withinHalfTurn } from "../numeric/longitudes";
import { EARTH_RADIUS_METRES } from "../spaces/earth";
import type { Feature, Position } from "./features";
import type { Coordinates, MapGeometry } from "./map-geometry";

const CIRCLE_CORNERS = 120;
const DEGREE = Math.PI / 180;

/** KML has no circles, so a disk on the earth is a polygon, which runs up to any pole that it holds. */
export function reachOf(centre: Position, metres: number): Pick<Feature, "parts"> {
  const [longitude, latitude] = [centre[0], centre[1] * DEGREE];
  const arc = Math.min(Math.PI, metres / EARTH_RADIUS_METRES);
  const rim = Array.from({ length: CIRCLE_CORNERS }, (_, corner) => {
    const bearing = (2 * Math.PI * corner) / CIRCLE_CORNERS;
    const north = Math.sin(arc) * Math.cos(bearing);
    const [out, east] = [
      Math.cos(latitude) * Math.cos(arc) - Math.sin(latitude) * north,
      Math.sin(arc) * Math.sin(bearing),
    ];
    const up = Math.sin(latitude) * Math.cos(arc) + Math.cos(latitude) * north;
    return [Math.atan2(east, out) / DEGREE, Math.atan2(up, Math.hypot(out, east)) / DEGREE];
  });
  const moved = (ring: number[], by = longitude): Float64Array =>
    Float64Array.from(ring, (value, at) => Number((at % 2 === 0 ? value + by : value).toFixed(7)));
  const poles = [1, -1].filter((pole) => arc > Math.PI / 2 - pole * latitude);
  if (poles.length === 0) return { parts: [[moved(rim.flat())]] };
  if (poles.length === 2) {
    const around = unwrapRing(rim.flat());
    const middle = Math.sign(around[0]) * 180;
    return {
      parts: [[moved([middle - 180, -90, middle + 180, -90, middle + 180, 90, middle - 180, 90]), moved(around)]],
    };
  }
  // A cap opens at the date line. Anywhere else its two pieces would share an edge.
  const edge = rim.map(([x, y]) => [withinHalfTurn(x + longitude), y]).sort((a, b) => a[0] - b[0]);
  const [[west, first], [east, last], pole] = [edge[0], edge.at(-1)!, 90 * poles[0]];
  const seam = last + ((first - last) * (180 - east)) / (west + 360 - east);
  return { parts: [[moved([-180, seam, ...edge.flat(), 180, seam, 180, pole, -180, pole], 0)]] };
}

export function geometryMarkup(geometry: MapGeometry | null): string {
  switch (geometry?.type) {
    case "Point":
      return `<Point>${coordinates([geometry.coordinates])}</Point>`;
    case "LineString":
      return line(geometry.coordinates);
    case "MultiLineString":
      return `<MultiGeometry>${geometry.coordinates.map(line).join("")}</MultiGeometry>`;
    case "Polygon":
      return polygon(geometry.coordinates);
    case "MultiPolygon":
      return `<MultiGeometry>${geometry.coordinates.map(polygon).join("")}</MultiGeometry>`;
    default:
      return "";
  }
}

function coordinates(positions: readonly Coordinates[]): string {
  return `<coordinates>${positions.map((position) => position.join()).join(" ")}</coordinates>`;
}

function line(positions: readonly Coordinates[]): string {
  return `<LineString><tessellate>1</tessellate>${coordinates(positions)}</LineString>`;
}

function polygon(rings: readonly Coordinates[][]): string {
  const boundaries = rings.map((ring, at) => {
    const tag = at === 0 ? "outerBoundaryIs" : "innerBoundaryIs";
    return `<${tag}><LinearRing>${coordinates(ring)}</LinearRing></${tag}>`;
  });
  return `<Polygon>${boundaries.join("")}</Polygon>`;
}
