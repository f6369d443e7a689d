import type { Format } from "../export/formats";
import type { Subject } from "../export/subject";
import type { Instance } from "../instance/instance";
import type { Diagnostic } from "../language/diagnostic";
import type { SolveRequest } from "../language/request";
import type { Overrides } from "../report/requests";
import type { Result } from "../solvers/result";

/** Where a text's data files are looked for, and where they may lie. */
export interface Place {
  /** The folder that `from` paths start at. Without one, only absolute paths can be read. */
  readonly folder?: string;
  /** Where given, data files must lie within one of these folders once links are followed. */
  readonly allowedFolders?: readonly string[];
}

/** Reading one text and solving its requests, away from the main thread. */
export interface JobSpec extends Place {
  readonly text: string;
  /** Replaces the file's `solve` lines. */
  readonly requests?: readonly SolveRequest[];
  /** As the command line's flags: `problem` replaces the `solve` lines with one, the rest override a clause. */
  readonly overrides?: Overrides;
  /** Multiplies the work of a search that has no `within`. */
  readonly effort?: number;
  /** The results that Search Longer goes on from, by the index of their request. */
  readonly earlier?: readonly (Result | undefined)[];
  /** Read and check, but do not solve. */
  readonly checkOnly?: boolean;
  readonly replay?: boolean;
  /** When reading began, in milliseconds since the epoch. By default, when the job starts. */
  readonly startedAt?: number;
}

export interface ExportSpec extends Subject {
  readonly format: Format;
  readonly path: string;
  /** Files never to replace, such as those that the instance was read from. */
  readonly keep?: readonly string[];
}

/** Of the content of files, by their paths. */
export type Fingerprints = Readonly<Record<string, string | undefined>>;

export interface Loaded {
  /** With errors, this holds what could be read, and nothing is solved. */
  readonly instance: Instance;
  /** The requests that will be solved, in order. */
  readonly requests: readonly SolveRequest[];
  readonly diagnostics: readonly Diagnostic[];
  /** Every data file that the text names, found or not. */
  readonly dataPaths: readonly string[];
  /** Of the files that could be read. */
  readonly fingerprints?: Fingerprints;
  /** Those among them that a search starts from, which an export may replace. */
  readonly startPaths?: readonly string[];
}

export interface JobListener {
  loaded?(loaded: Loaded): void;
  /**
   * Diagnostics that need the geometry, such as unreachable items. They add to those of `loaded`,
   * and come once, before any result. If one is an error, nothing is solved.
   */
  diagnostics?(diagnostics: readonly Diagnostic[]): void;
  /** A better answer or bound for request `index`. The last one for a finished request has `final` set. */
  result?(index: number, result: Result, final: boolean): void;
}

export type JobEnd =
  | { readonly kind: "finished" | "stopped" }
  | { readonly kind: "failed"; readonly cause: "memory" | "crash"; readonly message: string };

export interface Job {
  /** Never rejects. No listener is called after it settles. */
  readonly ended: Promise<JobEnd>;
  /** Ends the job within about 200 ms. The results reported so far stand. */
  stop(): void;
}
