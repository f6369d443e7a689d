// The corners of lines and rings as numbers.
import { quote } from "../../language/quoting";
import type { Coordinates, Geometry } from "../table";
import { cellText, readCellNumber } from "./cell-number";

/** x and y of each corner in turn, with no corner twice in a row. */
export type Path = number[];

export interface Figure {
  readonly isArea: boolean;
  /** An area's part is its outer ring, then its holes. A line's is the line alone. */
  readonly parts: Path[][];
}

/** Gives what is wrong instead, as the end of a sentence about the geometry. */
export function readFigure(geometry: Geometry): Figure | string {
  const parts: Path[][] = [];
  for (const part of partsOf(geometry)) {
    const paths: Path[] = [];
    for (const positions of part) {
      const path = readPath(positions);
      if (typeof path === "string") return path;
      if (path.length > 0) paths.push(path);
    }
    if (paths.length > 0) parts.push(paths);
  }
  return parts.length > 0 ? { isArea: geometry.type.endsWith("Polygon"), parts } : "has no coordinates";
}

function partsOf(geometry: Geometry): readonly (readonly (readonly Coordinates[])[])[] {
  switch (geometry.type) {
    case "LineString":
      return [[geometry.coordinates]];
    case "MultiLineString":
      return geometry.coordinates.map((line) => [line]);
    case "Polygon":
      return [geometry.coordinates];
    case "MultiPolygon":
      return geometry.coordinates;
    default:
      return [];
  }
}

function readPath(positions: readonly Coordinates[]): Path | string {
  const path: Path = [];
  for (const position of positions) {
    const [x, y] = [coordinateOf(position[0]), coordinateOf(position[1])];
    if (!Number.isFinite(x) || !Number.isFinite(y)) {
      const text = cellText(position[Number.isFinite(x) ? 1 : 0]);
      return text === "" ? "has a corner without two coordinates" : `has a corner with the coordinate ${quote(text)}`;
    }
    if (x !== path[path.length - 2] || y !== path[path.length - 1]) path.push(x, y);
  }
  return path;
}

function coordinateOf(cell: Coordinates[number]): number {
  if (typeof cell === "number") return cell + 0;
  const number = readCellNumber(cell);
  return number && !number.hemisphere && number.mark !== "," ? number.value : NaN;
}

export function isClosed(path: Path): boolean {
  return path[0] === path[path.length - 2] && path[1] === path[path.length - 1];
}
