import type { Diagnostic, Severity } from "../language/diagnostic";
import type { Algorithm, Problem } from "../language/request";
import type { Details, Result } from "../solvers/result";
import type { Excerpt } from "./problems/excerpt";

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
  budget?: number;
  status: Result["status"];
  /** The cost of `chosen`, or the weight won under a budget or in an independent set. */
  value: number;
  /** No answer has a better value. */
  bound: number;
  summary: string;
  cost: number;
  metWeight: number;
  totalWeight: number;
  chosen: number[];
  /** Beside `chosen`. */
  names: (string | null)[];
  required: number[];
  unreachable: number[];
  unmet: number[];
  firstAnswerMs: number;
  ms: number;
  details: Details;
  certificate?: [index: number, weight: number][];
}

/** A result with all that is needed to show it without its instance. */
export interface Answer {
  readonly result: Result;
  readonly summary: string;
  readonly chosen: Excerpt;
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

export function reportResult({ result, summary, chosen }: Answer, withCertificate: boolean): ReportedResult {
  const { problem, algorithm, seed, budget, status, value, bound, cost, metWeight, totalWeight } = result;
  const reported: ReportedResult = {
    ...{ problem, algorithm, seed, ...(budget === undefined ? {} : { budget }) },
    ...{ status, value, bound, summary, cost, metWeight, totalWeight },
    chosen: Array.from(result.chosen),
    names: chosen.names,
    required: Array.from(result.required),
    unreachable: Array.from(result.unreachable),
    unmet: Array.from(result.unmet),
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
