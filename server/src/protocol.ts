// What the extension and the server say to each other beyond standard LSP. Types and names only, so either may import it.
import type { Format } from "./export/formats";

export interface Settings {
  readonly solve: { readonly when: "save" | "type" | "never"; readonly effort: number };
  readonly inline: {
    readonly codeLens: boolean;
    readonly resultDiagnostics: boolean;
    readonly marks: boolean;
    readonly hints: boolean;
  };
}

/** All optional, so that a client which knows nothing of Geoset may send none. */
export interface InitializationOptions {
  readonly settings?: unknown;
  /** Read data files only within the workspace folders. */
  readonly restricted?: boolean;
  /** The client handles the notifications below and has the commands of `ClientCommand`. */
  readonly extension?: boolean;
  /** The client answers the requests of `file-protocol.ts`. */
  readonly files?: boolean;
}

/** For `workspace/executeCommand`. Each takes a document's URI; all but the first two also the index of a `solve` line. */
export const ServerCommand = {
  solve: "geoset.server.solve",
  stop: "geoset.server.stop",
  searchLonger: "geoset.server.searchLonger",
  markResult: "geoset.server.markResult",
  keepAnswer: "geoset.server.keepAnswer",
  writePlaced: "geoset.server.writePlaced",
} as const;

export const ClientCommand = {
  showAnswer: "geoset.showAnswer",
  openPreview: "geoset.openPreviewToSide",
} as const;

/** `invalid`: the text has errors. `failed`: the worker died. */
export type Phase = "idle" | "reading" | "solving" | "done" | "stopped" | "invalid" | "failed";

export interface Status {
  readonly uri: string;
  readonly phase: Phase | "waiting" | "closed";
  readonly stale: boolean;
  /** The results were mended after an edit, and a full solve may find others. */
  readonly provisional?: boolean;
  /** The result being searched or else the marked one, or what went wrong. */
  readonly summary?: string;
  /** The same in a few characters: the value, and the bound where it differs. */
  readonly brief?: string;
  /** How long the present run has taken so far. */
  readonly elapsedMs: number;
  /** The `solve` lines, as they were last read. */
  readonly requests: readonly { readonly label: string; readonly finished: boolean }[];
}

export interface Marks {
  /** The version of the text that `lines` refer to. */
  readonly version: number;
  readonly lines: readonly number[];
  readonly stale: boolean;
  /** Of a mended answer: the lines of the items that it has taken in, and let go, since the last full solve. */
  readonly added?: readonly number[];
  readonly removed?: readonly number[];
  /** There are too many to send: only those near the line asked for are complete. */
  readonly thinned: boolean;
}

/** One `solve` line of a document. Without an index, the one whose answer is marked in the text. */
export interface ResultId {
  readonly uri: string;
  readonly index?: number;
}

/** Each request's parameters and response. */
export interface Requests {
  "geoset/marks": [{ uri: string; nearLine: number }, Marks | null];
  /** Solves the text if need be. Answers once it is read or, with `needsResult`, once the run has ended. */
  "geoset/settle": [{ uri: string; needsResult: boolean }, Status];
  /** The answer as a plain-text report. */
  "geoset/answer": [ResultId, string];
  /** A plain-text table. Earlier states of it arrive as `geoset/comparison` under the same `id`. */
  "geoset/compare": [ResultId & { id: string }, string];
  /** A first text for the data file at `uri`, to be saved beside it. Nothing if cancelled. */
  "geoset/draft": [{ uri: string }, string | null];
  /** To a path on the server's disk, or to the URI `target`. */
  "geoset/export": [ResultId & { format: Format } & ({ path: string } | { target: string }), null];
}

export interface Notifications {
  "geoset/status": Status;
  "geoset/comparison": { id: string; text: string };
  "geoset/trustGranted": null;
}

export function isBusy(phase: Status["phase"]): boolean {
  return phase === "waiting" || phase === "reading" || phase === "solving";
}
