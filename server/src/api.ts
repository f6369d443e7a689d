// What `import … from "geoset"` gives.
import { BriefJob } from "./host/brief-job";
import type { Place } from "./host/job-types";
import { workers } from "./host/node/workers";
import { diskFiles } from "./host/node/files";
import type { Instance } from "./instance/instance";
import { type DataFiles, loadInstance } from "./instance/load";
import { mayOmitRadii } from "./language/check/radii";
import { LIMITS } from "./language/limits";
import { hasErrors } from "./language/diagnostic";
import { modelAdvice } from "./language/model-names";
import { type Algorithm, ALGORITHMS, isTries, MOST_TRIES, type Problem, PROBLEMS } from "./language/request";
import { skippedRows } from "./report/data-place";
import type { Answer, Report, ReportedDiagnostic, ReportedResult } from "./report/json";
import type { Overrides } from "./report/requests";
import { reportDiagnostic, reportResult } from "./report/json";
import { listed } from "./report/text/nouns";
import { formatNumber } from "./report/text/numbers";

export type { Algorithm, Problem, Report, ReportedDiagnostic, ReportedResult };
export type { ReportedCurvePoint, ReportedGap, ReportedPlace, ReportedPlaced, ReportedShortfall } from "./report/json";

const OUTSIDE = "This file lies outside allowedFolders. Move it inside, or add its folder to them.";

export interface LoadOptions {
  /** The folder that `from` paths start at. By default, the working directory. */
  readonly folder?: string;
  /** Where given, data files must lie within one of these folders. An empty list allows none. */
  readonly allowedFolders?: readonly string[];
  /** What diagnostics call the text. */
  readonly file?: string;
}

export interface SolveOptions {
  /** Replaces the text's `solve` lines with one. The next seven override their clause on each line. */
  readonly problem?: Problem;
  readonly algorithm?: Algorithm;
  readonly seed?: number;
  readonly withinMs?: number;
  /** One budget, or a rising list of them for a trade-off curve. */
  readonly budget?: number | readonly number[];
  /** The part of all weight to meet at the least cost: above 0, and at most 1. */
  readonly share?: number;
  /** An answer to begin from: an earlier result, or the path of one that was exported, which starts at `folder`. */
  readonly start?: string | ReportedResult;
  /** For `game`: how often it plays at each k before it gives that k up. */
  readonly tries?: number;
  readonly certificate?: boolean;
  /** Ends the search, which then resolves with the best answers so far, or rejects if there is none. */
  readonly signal?: AbortSignal;
  /** Called with each better answer or bound, and the number of its `solve` line, from 0. */
  readonly onProgress?: (result: ReportedResult, index: number) => void;
}

/** A text and its data files, as they were when loaded. It can be solved any number of times. */
export interface Model {
  readonly points: number;
  readonly shapes: number;
  /** How many rows `skip invalid` left out. Present where a statement says so. */
  readonly skipped?: number;
  /** Warnings. */
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Solves in a worker thread. Rejects with a `GeosetError` if the request is contradictory or the worker fails. */
  solve(options?: SolveOptions): Promise<Report>;
}

export class GeosetError extends Error {
  override readonly name = "GeosetError";

  constructor(readonly diagnostics: readonly ReportedDiagnostic[]) {
    const { file, line, column, message } = diagnostics.find(({ severity }) => severity === "error") ?? diagnostics[0];
    super(`${file}:${line}:${column}: ${message}`);
  }
}

/** Reads the text of a .geoset file. Throws a `GeosetError` if it has errors. */
export function load(text: string, options: LoadOptions = {}): Model {
  if (typeof text !== "string") throw new TypeError("load takes the text of a .geoset file, as a string.");
  const { folder = process.cwd(), allowedFolders, file = "<text>" } = options;
  const files = remembering(diskFiles(folder, allowedFolders, OUTSIDE));
  const read = (problems?: Problem[]): { instance: Instance; warnings: ReportedDiagnostic[] } => {
    const { instance, diagnostics } = loadInstance(text, files, { problems });
    const reported = diagnostics.map((diagnostic) => reportDiagnostic(file, diagnostic));
    if (hasErrors(diagnostics)) throw new GeosetError(reported);
    return { instance, warnings: reported };
  };
  const loaded = read();
  const skipped = skippedRows(loaded.instance.batches, text);
  return {
    points: loaded.instance.points.count,
    shapes: loaded.instance.shapes.count,
    ...(skipped !== undefined && { skipped }),
    diagnostics: loaded.warnings,
    async solve(options = {}) {
      checkOptions(options);
      // Whether rules are ambiguous or contradictory, and whether radii may be left out, depends on the problem.
      const { rules, requests } = loaded.instance;
      const depends = rules.length > 0 || mayOmitRadii(requests.map(({ problem }) => problem));
      const { instance, warnings } = options.problem && depends ? read([options.problem]) : loaded;
      const report = await solve({ source: text, instance, folder, allowedFolders }, file, options);
      return { ...report, diagnostics: [...warnings, ...report.diagnostics] };
    },
  };
}

function remembering(files: DataFiles): DataFiles {
  const contents = new Map<string, ReturnType<DataFiles["read"]>>();
  return {
    ...files,
    read(path) {
      const content = contents.get(path) ?? files.read(path);
      contents.set(path, content);
      return content;
    },
  };
}

type Subject = Place & { readonly source: string; readonly instance: Instance };

async function solve(subject: Subject, file: string, options: SolveOptions): Promise<Report> {
  const { certificate = false, signal, onProgress } = options;
  signal?.throwIfAborted();
  const thrown: unknown[] = [];
  const answer = (index: number, found: Answer): void => {
    try {
      if (thrown.length === 0) onProgress?.(reportResult(found, certificate), index);
    } catch (error) {
      thrown.push(error);
      job.stop();
    }
  };
  const overrides = overridesOf(options, subject.instance);
  const job = new BriefJob(workers, { ...subject, overrides, startedAt: Date.now() }, certificate, { answer });
  signal?.addEventListener("abort", job.stop);
  const end = await job.ended;
  signal?.removeEventListener("abort", job.stop);

  if (thrown.length > 0) throw thrown[0];
  const report = job.report(file, end);
  if (hasErrors(job.diagnostics)) throw new GeosetError(report.diagnostics);
  if (report.results.length === 0) signal?.throwIfAborted();
  return report;
}

function overridesOf(options: SolveOptions, { points, shapes }: Instance): Overrides {
  const { problem, algorithm, seed, withinMs, budget, share, start, tries } = options;
  const budgets = typeof budget === "object" ? { budget: budget.at(-1), budgets: [...budget] } : { budget };
  const overrides = { problem, algorithm, seed, withinMs, ...budgets, share, tries };
  if (typeof start !== "object") return { ...overrides, start: start === undefined ? undefined : { path: start } };
  const startText = JSON.stringify({ format: 1, points: points.count, shapes: shapes.count, results: [start] });
  return { ...overrides, start: { path: "start.json" }, startText };
}

function checkOptions({ problem, algorithm, seed, withinMs, budget, share, start, tries }: SolveOptions): void {
  const check = <T>(name: string, value: T | undefined, valid: (value: T) => boolean, wanted: string): void => {
    if (value !== undefined && !valid(value)) throw new RangeError(`${name} must be ${wanted}, not ${String(value)}.`);
  };
  const advice = typeof problem === "string" && modelAdvice(problem, (word) => `problem "${word}"`, "a budget");
  if (advice) throw new RangeError(`problem must be ${listed(PROBLEMS, "or")}, not ${problem}. ${advice}`);
  check("problem", problem, (value) => PROBLEMS.includes(value), listed(PROBLEMS, "or"));
  check("algorithm", algorithm, (value) => ALGORITHMS.includes(value), listed(ALGORITHMS, "or"));
  check("seed", seed, (value) => Number.isSafeInteger(value) && value >= 0, "a whole number from 0 up");
  check("withinMs", withinMs, (value) => Number.isFinite(value) && value >= 0, "a number from 0 up");
  check("tries", tries, isTries, `a whole number from 1 to ${formatNumber(MOST_TRIES)}`);
  const isBudget = (value: unknown): boolean => typeof value === "number" && value >= 0 && value < Infinity;
  const isRange = (list: number[]): boolean =>
    list.length > 0 &&
    list.length <= LIMITS.budgets &&
    Array.from(list).every((value, at) => isBudget(value) && !(value <= list[at - 1]));
  if (Array.isArray(budget))
    check("budget", budget, isRange, `a rising list of 1 to ${LIMITS.budgets} numbers from 0 up`);
  else check("budget", budget, isBudget, "a number from 0 up");
  check("share", share, (value) => Number.isFinite(value) && value > 0 && value <= 1, "above 0 and at most 1");
  if (budget !== undefined && share !== undefined) throw new RangeError("Give either budget or share, not both.");
  const isStart = (value: typeof start): boolean =>
    typeof value === "string" ? value !== "" : Array.isArray(value?.chosen);
  check("start", start, isStart, "a path, or one of the results of an earlier report");
}
