// The one table that every format gives. formats/ makes it, and rows/ says what it means.

/** A number is one that the format itself marks as such. */
export type Cell = string | number | undefined;

/** x or longitude first. As the file has them, so any may be missing or no number. */
export type Coordinates = readonly Cell[];

/** Laid out as in GeoJSON: a polygon is its outer ring, then its holes. */
export type Geometry =
  | { readonly type: "Point"; readonly coordinates: Coordinates }
  | { readonly type: "MultiPoint" | "LineString"; readonly coordinates: readonly Coordinates[] }
  | { readonly type: "MultiLineString" | "Polygon"; readonly coordinates: readonly Coordinates[][] }
  | { readonly type: "MultiPolygon"; readonly coordinates: readonly Coordinates[][][] }
  | { readonly type: "Other"; readonly name: string };

export interface Table {
  /** The headers, or "1", "2" and so on where there are none. */
  readonly columns: readonly string[];
  readonly hasHeader: boolean;
  /** The place of the header, where it is a row of the file. */
  readonly headerPlace?: number;
  /** The first few rows, where the position has to be found among the cells. */
  readonly sample: readonly (readonly Cell[])[];
  /** Where the format itself keeps positions: in each row's geometry, or in these cells. */
  readonly position?: "geometry" | readonly number[];
  /** Whether the format calls them longitude and latitude. */
  readonly geographic?: boolean;
  /** The reference system that the file declares, by its code or as WKT. */
  readonly crs?: { readonly epsg: number } | { readonly wkt: string };
  /** All the layers of a file that has several. This table is one of them. */
  readonly layers?: readonly string[];
  /** The one of them that this table is. */
  readonly layer?: string;
  /** What the place of a row or a problem counts, from 0. Lines, unless the file has none. */
  readonly placeUnit?: "line" | "row";
  readonly delimiter?: string;
  read(visitor: RowVisitor): void;
}

export interface RowVisitor {
  /** What `row` will look at. A format may leave the rest out. */
  readonly cells: readonly number[];
  readonly needsGeometry: boolean;
  /** Returns false to stop. The next row may overwrite `cells`. */
  row(cells: readonly Cell[], place: number, geometry?: Geometry): boolean;
  problem(problem: DataProblem): void;
}

/** The place of a problem that belongs to no line or row. */
export const WHOLE_FILE = -1;

export interface DataProblem {
  readonly severity: "error" | "warning" | "information";
  readonly code: string;
  readonly place: number;
  /** The cause and the fix, without the place. */
  readonly message: string;
  /** A bad row that may have swallowed others, and so cannot be skipped as one. */
  readonly hidesRows?: boolean;
  /** Where the cure is to name a layer, those to choose from. */
  readonly layers?: readonly string[];
}

export function badData(code: string, place: number, message: string): DataProblem {
  return { severity: "error", code, place, message };
}

export function doubtfulData(code: string, place: number, message: string): DataProblem {
  return { severity: "warning", code, place, message };
}
