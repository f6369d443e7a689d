import { type Placed, ShapeKind } from "../instance/instance";
import type { Diagnostic, Severity } from "../language/diagnostic";
import type { Algorithm, Problem } from "../language/request";
import type { Details, Result } from "../solvers/result";
import type { SpaceTag } from "../spaces/space";
import { spaceOf } from "../spaces/space-of";
import type { Answer } from "./answer";
import { numbersOf } from "./problems/excerpt";
import { radiusUnit } from "./text/measures";

export type { Answer };

/** What `geoset solve --json` prints. */
export interface Report {
  format: 1;
  points: number;
  shapes: number;
  /** How many rows `skip invalid` left out. Present where a statement says so. */
  skipped?: number;
  diagnostics: ReportedDiagnostic[];
  results: ReportedResult[];
  /** Present when the run was interrupted. `results` then holds the best answers so far. */
  stopped?: true;
}

/** Lines and columns count from 1. */
export interface ReportedPlace {
  file: string;
  line: number;
  column: number;
  message: string;
}

export interface ReportedDiagnostic extends ReportedPlace {
  severity: Severity;
  code: string;
  related?: ReportedPlace[];
}

/** Points and shapes are each numbered from 0 in file order. */
export interface ReportedResult {
  problem: Problem;
  algorithm: Algorithm;
  seed: number;
  /** Of a range of budgets, the last. */
  budget?: number;
  /** From 0 to 1. */
  share?: number;
  status: Result["status"];
  /** The cost of the answer, the weight won under a budget or in an independent set, or the smallest radius. */
  value: number;
  /** No answer has a better value. */
  bound: number;
  /** Of `value` and `bound`, where they are a radius that has one. */
  unit?: string;
  summary: string;
  cost: number;
  metWeight: number;
  totalWeight: number;
  /** Given items only. */
  chosen: number[];
  /** Beside `chosen`. */
  names: (string | null)[];
  /** Beside `chosen`, where one of them has no name: a point, the centre of a disk or ball, or else `null`. */
  positions?: (number[] | null)[];
  required: number[];
  unreachable: number[];
  unmet: number[];
  placed?: ReportedPlaced[];
  curve?: ReportedCurvePoint[];
  /** With capacities: who is served where. */
  assignment?: [served: number, chosen: number, weight: number][];
  shortfalls?: ReportedShortfall[];
  gaps?: ReportedGap[];
  /** With a start: how many items the answer gained and lost. */
  changes?: { added: number; removed: number };
  firstAnswerMs: number;
  ms: number;
  details: Details;
  certificate?: [index: number, weight: number][];
}

/** `x` and `y`, or on the earth `longitude` and `latitude`. */
export interface ReportedPosition {
  x?: number;
  y?: number;
  longitude?: number;
  latitude?: number;
}

/** An item that Geoset placed. A disk has `radius`, or on the earth `radius_m`. */
export interface ReportedPlaced extends ReportedPosition {
  group: string | null;
  radius?: number;
  radius_m?: number;
}

/** The answer for one budget of a range. */
export interface ReportedCurvePoint extends Pick<
  ReportedResult,
  "status" | "value" | "bound" | "cost" | "chosen" | "placed"
> {
  budget: number;
}

/** Items that together weigh more than the capacity of all the `servers` that reach them. */
export interface ReportedShortfall {
  items: number[];
  servers: number[];
  weight: number;
  capacity: number;
}

/** A part of a region that cannot be covered, with a position in it. It has `area`, or on the earth `area_m2`. */
export interface ReportedGap extends ReportedPosition {
  region: string;
  area?: number;
  area_m2?: number;
}

export function reportDiagnostic(file: string, diagnostic: Diagnostic): ReportedDiagnostic {
  const { severity, code, span, message, related } = diagnostic;
  const reported: ReportedDiagnostic = { severity, code, file, line: span.line + 1, column: span.start + 1, message };
  if (related?.length) {
    reported.related = related.map(({ path = file, span, message }) => ({
      file: path,
      line: span.line + 1,
      column: span.start + 1,
      message,
    }));
  }
  return reported;
}

export function reportResult(answer: Answer, withCertificate: boolean): ReportedResult {
  const { result, summary, chosen } = answer;
  const unit = result.problem === "smallest-radius" ? radiusUnit(chosen) : undefined;
  const { problem, algorithm, seed, budget, share, status, value, bound, cost, metWeight, totalWeight } = result;
  const reported: ReportedResult = {
    ...{
      problem,
      algorithm,
      seed,
      ...(budget === undefined ? {} : { budget }),
      ...(share === undefined ? {} : { share }),
    },
    ...{ status, value, bound, ...(unit && { unit }), summary, cost, metWeight, totalWeight },
    chosen: Array.from(result.chosen),
    names: chosen.names.slice(0, result.chosen.length),
    required: Array.from(result.required),
    unreachable: Array.from(result.unreachable),
    unmet: Array.from(result.unmet),
    ...optionalFields(answer),
    firstAnswerMs: Math.round(result.firstAnswerMs),
    ms: Math.round(result.ms),
    details: result.details,
  };
  if (withCertificate) {
    const { indices = [], weights = [] } = result.certificate ?? {};
    reported.certificate = Array.from(indices, (index, i) => [index, weights[i]]);
  }
  return reported;
}

/** Those that only some questions have. */
function optionalFields(answer: Answer): Partial<ReportedResult> {
  const { result, chosen: space, areas = [] } = answer;
  const { placed, curve, assignment, shortfalls, gaps, changes } = result;
  const fields: Partial<ReportedResult> = {
    positions: positionsOf(answer),
    placed: placed && reportPlaced(answer, placed),
    curve: curve?.map(({ budget, status, value, bound, cost, chosen, placed }) => ({
      ...{ budget, status, value, bound, cost, chosen: Array.from(chosen) },
      ...(placed && { placed: reportPlaced(answer, placed) }),
    })),
    assignment:
      assignment && Array.from(assignment.served, (item, i) => [item, assignment.chosen[i], assignment.weights[i]]),
    shortfalls: shortfalls?.map(({ items, servers, weight, capacity }) => ({
      ...{ items: Array.from(items), servers: Array.from(servers), weight, capacity },
    })),
    gaps: gaps?.map(({ area, at, size }) => ({
      region: areas[area],
      ...reportPosition(space, at, 0),
      [space.space === "earth" ? "area_m2" : "area"]: size,
    })),
    changes: changes && { added: changes.added, removed: changes.removed },
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/** What a start is matched by where names are lacking. */
function positionsOf({ result, chosen }: Answer): ReportedResult["positions"] {
  if (!chosen.names.slice(0, result.chosen.length).includes(null)) return undefined;
  return Array.from(result.chosen, (_, at) =>
    chosen.side === "points" || chosen.shapes.kinds[at] === ShapeKind.Ball
      ? Array.from(numbersOf(chosen, chosen.side, at).subarray(0, chosen.dimension))
      : null,
  );
}

function reportPlaced(
  { chosen: space, anywhere = [] }: Answer,
  { kinds, coordinates, radii }: Placed,
): ReportedPlaced[] {
  return Array.from(kinds, (kind, i) => ({
    group: anywhere[kind].group ?? null,
    ...reportPosition(space, coordinates, 2 * i),
    ...(anywhere[kind].side === "shapes" && { [space.space === "earth" ? "radius_m" : "radius"]: radii[i] }),
  }));
}

function reportPosition(space: SpaceTag, numbers: ArrayLike<number>, at: number): ReportedPosition {
  return Object.fromEntries(
    spaceOf(space).axes.map(({ name, wrap }, axis) => [name, wrap?.(numbers[at + axis]) ?? numbers[at + axis]]),
  );
}
