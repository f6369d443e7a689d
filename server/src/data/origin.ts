// What is known of the rows that a statement took. All plain data, so that it can cross threads.

export interface ReferenceSystem {
  /** For people, such as "EPSG:27700" or the name in a .prj file. */
  readonly name: string;
  readonly epsg?: number;
  /** As the file declares it, where it does so in WKT. */
  readonly wkt?: string;
  /** Whether its coordinates are longitude and latitude. */
  readonly geographic: boolean;
}

/** Columns go by their headers, or by their numbers from 1 where there is none. */
export interface TakenColumns {
  /** x or longitude first. One column where a cell holds the whole position, and none for a format's own geometry. */
  readonly position: readonly string[];
  /** The order in which a cell such as "53.9, -1.1" was read. */
  readonly order?: "latitude, longitude" | "longitude, latitude";
  readonly name?: string;
  /** Whether that column was found under another header than "name" or "id". */
  readonly isNameGuessed?: boolean;
}

/** What it takes to read the same rows again. */
export interface Reading {
  readonly earth: boolean;
  readonly layer?: string;
  readonly position: readonly string[];
  readonly others: readonly string[];
  /** Of each file that was read, by its resolved path. */
  readonly fingerprints: Readonly<Record<string, string>>;
  /** Which of the table's rows each item is, from 0 and never decreasing. Absent where item i is row i. */
  readonly rows?: Uint32Array;
}

export interface DataOrigin {
  /** Resolved. */
  readonly path: string;
  /** The place of each item in the file, from 0. */
  readonly lines: Uint32Array;
  /** What `lines` counts. Only a line can be opened in an editor. */
  readonly unit: "line" | "row";
  /** The line of the statement that read the file. Items made `around` its points may share its origin. */
  readonly statementLine: number;
  readonly columns: TakenColumns;
  /** The low corner, then the high corner, in the instance's coordinates. Absent without items. */
  readonly extent?: readonly number[];
  /** Of the file's coordinates. On the earth they have been converted from it, and a flat file keeps them. */
  readonly crs?: ReferenceSystem;
  /** In a flat file, the same for two sources whose coordinates line up. Absent where that is not known. */
  readonly grid?: string;
  /** How many rows `skip invalid` left out. */
  readonly skipped: number;
  /** How many rows did not pass `where`. */
  readonly filtered: number;
  /** How many items `in` and `outside` left out. */
  readonly outOfZone?: number;
  readonly reading: Reading;
}

/**
 * Shape i has the parts from `shapeOffsets[i]` up to `shapeOffsets[i + 1]`, and so on down to corners. A part is its
 * outer ring, then its holes. A ring runs in either direction and may touch or cross itself. It has at least one
 * corner, none twice in a row, and does not repeat its first at the end.
 */
export interface Outlines {
  readonly shapeOffsets: Uint32Array;
  readonly partOffsets: Uint32Array;
  readonly ringOffsets: Uint32Array;
  /** Two finite numbers a corner. On the earth, a ring that crosses the date line has longitudes beyond ±180. */
  readonly corners: Float64Array;
}
