import type { Names } from "../data/name-list";
import type { DataOrigin } from "../data/origin";
import type { Span } from "../language/diagnostic";
import type { Problem, SolveRequest } from "../language/request";
import type { SpaceTag } from "../spaces/space";

export type { Names };

export type Side = "points" | "shapes";

/**
 * Each kind's comment gives its run of `Shapes.parameters`. On the earth, edges are straight in longitude and latitude,
 * and a shape that crosses the date line has longitudes beyond ±180.
 */
export enum ShapeKind {
  /** A disk or a ball: the centre, then the radius. On the earth: longitude, latitude, metres. */
  Ball,
  /** A rectangle or a box: the low corner, then the high corner. */
  Box,
  /** The normal a, then the limit d, of a·x ≤ d. One written with `>=` is stored negated. */
  Halfspace,
  /** Three corners, as written. */
  Triangle,
  /** The corners of a simple polygon, as written. */
  Polygon,
  /** A polygon from a data file, with any holes and parts: its rings, as `rings.ts` describes. */
  Multipolygon,
}

/** What points and shapes have in common. An absent attribute is 1 for every item. */
export interface Items {
  readonly count: number;
  readonly names?: Names;
  /** The line of each item's statement, from 0. Never decreasing. */
  readonly lines: Uint32Array;
  readonly cost?: Float64Array;
  readonly demand?: Float64Array;
  readonly weight?: Float64Array;
}

export interface Points extends Items {
  /** `dimension` numbers a point. On the earth: longitude, then latitude, in degrees. */
  readonly coordinates: Float64Array;
}

export interface Shapes extends Items {
  readonly kinds: Uint8Array;
  /** Shape i owns `parameters` from `offsets[i]` up to `offsets[i + 1]`. */
  readonly offsets: Uint32Array;
  readonly parameters: Float64Array;
}

/** The items from `first` on stand for the rows of `origin`. */
export interface DataRun {
  readonly first: number;
  readonly origin: DataOrigin;
}

/** The run of items that one plural statement made. */
export interface Batch {
  readonly side: Side;
  readonly first: number;
  readonly count: number;
  readonly group?: string;
  readonly span: Span;
  /** For imported items. */
  readonly data?: DataOrigin;
  /** In place of `data`, for items made `around` points of several origins: the runs of them that were imported. */
  readonly dataRuns?: readonly DataRun[];
}

/** One name of a `require` or `forbid` statement, with the items that it stands for on each side. */
export interface Rule {
  readonly kind: "require" | "forbid";
  readonly name: string;
  readonly span: Span;
  readonly points: Int32Array;
  readonly shapes: Int32Array;
}

/** The part of an instance that says what lies where. */
export interface Geometry extends SpaceTag {
  readonly points: Pick<Points, "count" | "coordinates">;
  readonly shapes: Pick<Shapes, "count" | "kinds" | "offsets" | "parameters">;
}

/** A whole file as plain data, so that it can cross threads. */
export interface Instance extends Geometry {
  readonly points: Points;
  readonly shapes: Shapes;
  readonly batches: readonly Batch[];
  readonly rules: readonly Rule[];
  /** One for each `solve` line, or the default request where there is none. */
  readonly requests: readonly SolveRequest[];
}

export function nameOf({ names }: Pick<Items, "names">, index: number): string | undefined {
  return names?.text.slice(names.offsets[index], names.offsets[index + 1]) || undefined;
}

export function chosenSide(problem: Problem): Side {
  return problem === "hitting-set" ? "points" : "shapes";
}

export function otherSide(side: Side): Side {
  return side === "points" ? "shapes" : "points";
}
