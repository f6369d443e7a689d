import type { ReadFailure } from "../data/data-files";
import type { MovedItem } from "../drawing/moved-item";
import type { Format } from "../export/formats";
import type { Subject } from "../export/subject";
import type { GlanceTarget, Glimpse } from "../features/document/context";
import type { Draft } from "../features/editing/draft";
import type { Instance } from "../instance/instance";
import type { Diagnostic } from "../language/diagnostic";
import type { Answer } from "../report/json";
import type { Result } from "../solvers/result";
import type { Fingerprints, JobSpec, Loaded, Place } from "./job-types";

/** A text, or its file or bytes for the worker to decode, so that the main thread never holds the text. */
export type Source = string | { readonly path: string } | { readonly bytes: Uint8Array<ArrayBuffer> };

export interface SolveOrder extends Omit<JobSpec, "text"> {
  readonly kind: "solve";
  readonly source: Source;
  /** What the source was read as before, so that its data files are not read again. */
  readonly instance?: Instance;
  readonly startedAt: number;
  /** Report an `outline` and `answer`s instead of `loaded` and `result`s, so that the instance stays in the worker. */
  readonly brief?: { readonly certificate: boolean };
  /** Keep only this request, counting from 0. */
  readonly only?: number;
}

export interface ExportOrder {
  readonly kind: "export";
  readonly subject: Subject;
  readonly format: Format;
  /** The file on disk to fill. Without one, the export comes back in `chunk`s. */
  readonly path?: string;
}

export interface GlanceOrder extends GlanceTarget, Pick<Place, "allowedFolders"> {
  readonly kind: "glance";
  /** Resolved. */
  readonly path: string;
}

export interface FingerprintOrder extends Place {
  readonly kind: "fingerprint";
  readonly paths: readonly string[];
}

/** Asks for a first text for the data file of this name in the folder. */
export interface DraftOrder extends Place {
  readonly kind: "draft";
  readonly name: string;
}

/** For a resident thread, which holds the answers of one `key` between orders. */
export interface RepairOrder extends Place {
  readonly kind: "repair";
  readonly key: number;
  /** The answers to begin from, if the thread may not have them. */
  readonly base?: { readonly text: string; readonly loaded: Loaded; readonly results: readonly (Result | undefined)[] };
  /** A new text, which `continues` where it changes the same line as the last. Or a drag, which is only tried. */
  readonly change?:
    { readonly text: string; readonly continues: boolean } | { readonly moved: MovedItem; readonly request: number };
}

/** Files of a virtual file system, which only the editor can read, by their paths. */
export type FetchedFiles = ReadonlyMap<string, Uint8Array | ReadFailure>;

/** Without `fetched`, an order knows of no virtual files. */
export type Order = (SolveOrder | ExportOrder | GlanceOrder | RepairOrder | FingerprintOrder | DraftOrder) & {
  readonly fetched?: FetchedFiles;
};

/** `Loaded` without the instance. */
export interface Outline extends Omit<Loaded, "instance"> {
  readonly points: number;
  readonly shapes: number;
  readonly skipped?: number;
}

export type Message =
  | { readonly kind: "loaded"; readonly loaded: Loaded }
  | { readonly kind: "outline"; readonly outline: Outline }
  | { readonly kind: "diagnostics"; readonly diagnostics: readonly Diagnostic[] }
  | { readonly kind: "result"; readonly index: number; readonly result: Result; readonly final: boolean }
  | { readonly kind: "answer"; readonly index: number; readonly answer: Answer; readonly final: boolean }
  /** A result for each request that repair could follow. */
  | { readonly kind: "repaired"; readonly loaded?: Loaded; readonly results: readonly (Result | undefined)[] }
  /** The thread does not hold the answers of that key. */
  | { readonly kind: "forgotten" }
  | { readonly kind: "fingerprints"; readonly fingerprints: Fingerprints }
  | { readonly kind: "draft"; readonly draft: Draft }
  | { readonly kind: "glimpse"; readonly glimpse: Glimpse; readonly paths: readonly string[] }
  /** The order has been given up for want of these virtual files. */
  | { readonly kind: "missing"; readonly paths: readonly string[] }
  | { readonly kind: "chunk"; readonly index: number; readonly bytes: Uint8Array }
  /** An export that cannot be made, with the reason in plain words. */
  | { readonly kind: "refused"; readonly message: string }
  | { readonly kind: "thrown"; readonly error: string }
  | { readonly kind: "end"; readonly stopped: boolean; readonly reusable: boolean };
