// All that the language server and a job ask of the machine, beyond standard JavaScript.
// `node/` has Node's version, `browser/` a web worker's, and `virtual/` adds the editor's file systems to either.
import type { DataFiles } from "../data/data-files";
import type { Format } from "../export/formats";
import type { Subject } from "../export/subject";
import type { DataAccess } from "../features/document/context";
import type { Diagnostic } from "../language/diagnostic";
import type { Environment } from "../solvers/environment";
import type { ExportSpec, Job, Place } from "./job-types";
import type { Message, Order, Source } from "./messages";

export interface Host {
  readonly files: Files;
  readonly threads: Threads;
  readonly clock: Clock;
}

/** What a host is made from. A browser has no disk. */
export interface Machine extends Omit<Host, "files"> {
  disk?(threads: Threads): Files;
}

/** A path is the host's own name for a file. Only the host takes one apart. */
export interface Files {
  /** Nothing where this host cannot reach the URI. */
  pathOf(uri: string): string | undefined;
  uriOf(path: string): string;
  folderOf(path: string): string;
  /** Judged by the names alone, without touching either. */
  isWithin(path: string, folder: string): boolean;
  /** `version` differs after every change. Nothing where there is no file. */
  stamp(path: string): Promise<{ version: string; changedAt: number } | undefined>;
  dataAccess(place: Place): DataAccess;
  /** On failure it rejects with a message for the user, and an existing file stays whole. */
  export(spec: ExportSpec): Promise<void>;
}

export interface Threads {
  readonly cores: number;
  run(order: Order, onMessage: (message: Message) => void): Job;
  /** Has a thread wait for the next order, unless one already does. It does not keep the program alive. */
  warm(): void;
  resident(): Resident;
}

/**
 * Runs all its orders in one thread, whose modules so keep their state. Give it the next only when the last has ended.
 * After a failure, or a stop that was not heeded in time, the next order finds a new thread. In a browser, a busy thread
 * cannot heed a stop.
 */
export interface Resident extends Pick<Threads, "run"> {
  /** Stops its order and frees the thread. A later order starts afresh. */
  close(): void;
}

export interface Clock {
  /** Calls back once waiting messages have had their turn. Returns what cancels that. */
  soon(callback: () => void): () => void;
  /** A timeout that does not keep the program alive. */
  later(callback: () => void, ms: number): void;
}

/** What one order is given, inside its thread. Nothing here may wait, since the loader does not. */
export interface JobHost {
  send(message: Message): void;
  shouldStop(): boolean;
  readSource(source: Source): { text: string; diagnostics: Diagnostic[] };
  dataFiles(place: Place): DataFiles;
  /** The first `most` bytes of a file, or nothing where it cannot or may not be read. */
  readStart(path: string, most: number, place: Place): Uint8Array | undefined;
  /** The text of a file that an HTML export takes in. */
  readAsset(name: string): string;
  createEnvironment(): Environment & { close(): void };
  /** Fills an existing file on disk. Returns the reason, if that could not be done. */
  writeExport?(format: Format, subject: Subject, path: string, files: DataFiles): Promise<string | undefined>;
}
