import type { Loaded } from "../host/job-types";
import type { MovedItem } from "../drawing/moved-item";
import type { Phase } from "../protocol";
import type { Result } from "../solvers/result";

/** What the server knows of a document's solution. */
export interface SolveState {
  readonly phase: Phase;
  /** The first error, or the cause of the failure. */
  readonly message?: string;
  /** The last reading without errors. It stays while a newer text is invalid. */
  readonly loaded?: Loaded;
  /** Beside `loaded.requests`. */
  readonly results: readonly (Result | undefined)[];
  /** Whether the text or its data has changed since `loaded` was read. */
  readonly stale: boolean;
  /** Whether `results` were mended from earlier ones, and not found by a full solve. */
  readonly provisional?: boolean;
}

export interface SolveStates {
  get(uri: string): SolveState | undefined;
  /** Also called when the document closes, after which `get` gives nothing. */
  onChange(listener: (uri: string) => void): void;
  /**
   * Solves the current text, saved or not. With `replay`, the paper's algorithms record their run. With `mend`, the last
   * answer is repaired instead, where it can be.
   */
  solve(uri: string, options?: { readonly replay?: boolean; readonly mend?: boolean }): void;
  /**
   * The answer to one request, mended for `loaded` with one item dragged elsewhere. `numbers` are its new coordinates
   * or parameters. Nothing where repair is off or cannot follow. It changes no state.
   */
  tryOut?(uri: string, request: number, moved: MovedItem): Promise<Result | undefined>;
  /** The present line of what stood on `line` when `loaded` was read, or nothing if it was deleted. */
  currentLine(uri: string, line: number): number | undefined;
  /** The reverse of `currentLine`. */
  loadedLine(uri: string, line: number): number | undefined;
}
