import type { Instance } from "../../instance/instance";
import type { Diagnostic } from "../../language/diagnostic";
import type { SolveRequest } from "../../language/request";
import type { Status } from "../../protocol";
import type { Result } from "../../solvers/result";
import type { Snapshot } from "./snapshot";

/** The last text that was read without errors, and what has been found for it. */
export interface Solution {
  readonly snapshot: Snapshot;
  readonly instance: Instance;
  readonly requests: readonly SolveRequest[];
  /** Beside `requests`. */
  readonly results: readonly (Result | undefined)[];
  /** The requests whose search has not run to its end. */
  readonly unfinished: ReadonlySet<number>;
  /** The request whose answer is marked in the text. */
  readonly marked: number;
  /** Whether the text or its data has changed since. */
  readonly stale: boolean;
  /** Whether `results` were mended from earlier ones, and not found by a full solve. */
  readonly provisional?: boolean;
  /** Beside `requests`: where repair could not follow, the last answer and the instance that it was for. */
  readonly outdated?: readonly ({ readonly instance: Instance; readonly result: Result } | undefined)[];
}

/** All that the features know beyond the text itself. */
export interface Analysis {
  readonly phase: Exclude<Status["phase"], "closed">;
  /** The first error, or the cause of the failure. */
  readonly message?: string;
  /** The last reading of the whole text with its data, valid or not. */
  readonly reading?: {
    readonly snapshot: Snapshot;
    readonly diagnostics: readonly Diagnostic[];
    /** What the statements without errors made, less the items themselves. */
    readonly made?: Pick<Instance, "space" | "dimension" | "batches">;
  };
  readonly solution?: Solution;
}
