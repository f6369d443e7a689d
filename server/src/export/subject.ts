import type { DataFiles } from "../data/data-files";
import type { Instance } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import type { Result } from "../solvers/result";

/** What is exported. The formats that show an answer need `result`, which must be the answer to `request`. */
export interface Subject {
  readonly instance: Instance;
  readonly request: SolveRequest;
  readonly result?: Result;
}

/** A subject in the thread that writes it, with the means to read the columns of its data files again. */
export interface SubjectWithFiles extends Subject {
  readonly files?: DataFiles;
  /** The text of one of the built files that an HTML page carries. */
  readonly asset?: (name: string) => string;
}

/** An export that cannot be made. The message says why, and what to do instead. */
export class ExportError extends Error {}
