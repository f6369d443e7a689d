import type { Space } from "../../spaces/space";
import type { DataFiles, ReadFailure } from "../data-files";
import { decode, type Decoded } from "../decode";
import type { DataProblem, Table } from "../table";
import { Allowance } from "./archives/allowance";

/** How much of a file, or of one inside it, a glance takes in. */
export const GLANCE_BYTES = 1 << 18;
/** An archive or a database has its index anywhere, so a glance takes in all of it, up to this size. */
export const GLANCE_WHOLE_BYTES = 32 << 20;

export interface TableRequest {
  readonly space: Space;
  /** The columns that the statement names for the position, and for anything else. */
  readonly position: readonly string[];
  readonly others: readonly string[];
  readonly layer?: string;
  /** Where each row brings its own columns, all rows are searched for them. */
  readonly everyColumn?: boolean;
  /** The table has names and distances in place of positions, and `position` names their columns. */
  readonly ofDistances?: boolean;
}

export type TableOpener = (file: DataFile, request: TableRequest) => Table | DataProblem;

/** Opening, and reading the table, may throw a `FileFault`. */
export interface Format {
  /** Asked of every file, so it looks only at the start and needs no library. */
  recognises(file: DataFile): boolean;
  /** `openInner` opens a file that this one holds, in whichever format that has. */
  open(file: DataFile, request: TableRequest, openInner: TableOpener): Table | DataProblem;
}

/** A file as a format meets it. It is decoded only if a format asks for text. */
export class DataFile {
  private decoded?: Decoded;
  private withLineFeeds?: string;

  constructor(
    readonly path: string,
    readonly bytes: Uint8Array,
    readonly files: DataFiles,
    /** Only the first rows are wanted, and the bytes may end anywhere, as may those of the files beside it. */
    readonly isGlance = false,
    readonly allowance = Allowance.of(bytes.length, files),
  ) {}

  get savedText(): string {
    return (this.decoded ??= decode(this.isGlance ? wholeCharacters(this.bytes) : this.bytes)).text;
  }

  /** Every line ends in LF. */
  get text(): string {
    const saved = this.savedText;
    return (this.withLineFeeds ??= saved.includes("\r") ? saved.replace(/\r\n?/g, "\n") : saved);
  }

  get mayBeMisread(): boolean {
    return this.decoded?.doubtful ?? false;
  }

  get extension(): string {
    return extensionOf(this.path);
  }

  /** Whether these bytes, one a character, stand at the offset. */
  has(signature: string, offset = 0): boolean {
    return [...signature].every((character, i) => this.bytes[offset + i] === character.charCodeAt(0));
  }

  /** The file of the same name with another extension, such as ".prj", in any case. */
  sibling(extension: string): Uint8Array | ReadFailure {
    const stem = withoutExtension(this.path);
    const isUpper = /\.[A-Z]+$/.test(this.path);
    const path = stem + (isUpper ? extension.toUpperCase() : extension);
    const bytes = this.files.read(path);
    if (!("code" in bytes)) return bytes;
    const name = baseName(path);
    const other = bytes.siblings?.map(baseName).find((sibling) => sibling.toLowerCase() === name.toLowerCase());
    return other === undefined || other === name ? bytes : this.files.read(path.slice(0, -name.length) + other);
  }

  /** A file that was unpacked from this one. */
  inner(path: string, bytes: Uint8Array, files = this.files, isGlance = this.isGlance): DataFile {
    return new DataFile(path, bytes, files, isGlance, this.allowance.deeper());
  }
}

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/** With its dot, in lower case. */
export function extensionOf(path: string): string {
  return path.slice(withoutExtension(path).length).toLowerCase();
}

export function withoutExtension(path: string): string {
  return path.replace(/\.[^./\\]*$/, "");
}

/** A character cut in half would make UTF-8 look like Windows-1252. */
function wholeCharacters(bytes: Uint8Array): Uint8Array {
  let end = Math.min(bytes.length, GLANCE_BYTES);
  const earliest = end > 4096 ? end - 4 : end;
  while (end > earliest && bytes[end - 1] >= 0x80) end--;
  return bytes.subarray(0, end);
}
