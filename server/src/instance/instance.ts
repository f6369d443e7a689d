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
  /** The most weight that each can serve. Infinite for an item without one, and absent where none has one. */
  readonly capacity?: Float64Array;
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

/** A named part of the plane or the earth. It is never a candidate. */
export interface Region {
  readonly name: string;
  readonly span: Span;
  /** As the parameters of a multipolygon. Its parts may overlap or share edges, and it is their union. */
  readonly outline: Float64Array;
  /** Where it is typed as two corners. */
  readonly isBox?: true;
  /** Absent where its corners are typed. */
  readonly data?: DataOrigin;
}

/** What lies in the region `inside`, if there is one, and in none of `outside`, by their indices. Edges belong to it. */
export interface Zone {
  readonly inside?: number;
  readonly outside: readonly number[];
}

/** A `cover` line. */
export interface Area extends Zone {
  readonly inside: number;
  readonly demand: number;
  readonly span: Span;
}

/** An `anywhere` line: a kind of item that may be placed at any position of its zone, any number of times. */
export interface Placeable extends Zone {
  readonly side: Side;
  readonly group?: string;
  /** 0 for points, and for disks whose radius is left out. */
  readonly radius: number;
  readonly cost: number;
  readonly span: Span;
}

/** Items that were placed. The arrays run side by side. */
export interface Placed {
  /** Indices into `Instance.anywhere`. */
  readonly kinds: Uint32Array;
  /** Two numbers an item. */
  readonly coordinates: Float64Array;
  readonly radii: Float64Array;
}

/**
 * Listed distances, which replace straight lines. Shape i lists the points from `offsets[i]` up to `offsets[i + 1]`,
 * each once, in rising order of index. All shapes are then disks or balls.
 */
export interface Distances {
  readonly offsets: Uint32Array;
  readonly points: Int32Array;
  readonly lengths: Float64Array;
  /** Of `lengths` and of every radius: metres, the table's own unit of time, or none in a flat file. */
  readonly unit?: "m" | "s" | "min" | "h";
  /** How many rows were left out, where the statement says `skip invalid`. */
  readonly skipped?: number;
}

/** What is drawn under the items. It never affects an answer. */
export type Backdrop =
  | {
      readonly kind: "picture";
      readonly bytes: Uint8Array;
      readonly mediaType: string;
      /** The low corner, then the high corner. */
      readonly corners: readonly [number, number, number, number];
    }
  | {
      readonly kind: "lines";
      /** Line i has the corners from `offsets[i]` up to `offsets[i + 1]`. An outline repeats its first at the end. */
      readonly offsets: Uint32Array;
      /** Two numbers a corner. */
      readonly corners: Float64Array;
    };

/** The part of an instance that says what lies where. */
export interface Geometry extends SpaceTag {
  readonly distances?: Distances;
  readonly points: Pick<Points, "count" | "coordinates">;
  readonly shapes: Pick<Shapes, "count" | "kinds" | "offsets" | "parameters">;
}

/** A whole file as plain data, so that it can cross threads. */
export interface Instance extends Geometry {
  readonly points: Points;
  readonly shapes: Shapes;
  readonly batches: readonly Batch[];
  readonly rules: readonly Rule[];
  /** Each of these four is absent where it would be empty. */
  readonly regions?: readonly Region[];
  readonly areas?: readonly Area[];
  readonly anywhere?: readonly Placeable[];
  readonly backdrops?: readonly Backdrop[];
  /** One for each `solve` line, or the default request where there is none. */
  readonly requests: readonly SolveRequest[];
}

/** An earlier answer, in the terms of this instance. It need not be valid any more. */
export interface Start {
  /** Sorted. */
  readonly chosen: Int32Array;
  readonly placed?: Placed;
  /** How many of its items are no longer there. */
  readonly lost?: number;
}

export function nameOf({ names }: Pick<Items, "names">, index: number): string | undefined {
  return names?.text.slice(names.offsets[index], names.offsets[index + 1]) || undefined;
}

/** The plural statement that made an item, if one did. */
export function batchOf({ batches }: Pick<Instance, "batches">, side: Side, index: number): Batch | undefined {
  return batches.find((batch) => batch.side === side && batch.first <= index && index < batch.first + batch.count);
}

export function chosenSide(problem: Problem): Side {
  return problem === "hitting-set" ? "points" : "shapes";
}

export function otherSide(side: Side): Side {
  return side === "points" ? "shapes" : "points";
}
