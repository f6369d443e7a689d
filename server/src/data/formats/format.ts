import type { Space } from "../../spaces/space";
import type { DataFiles, ReadFailure } from "../data-files";
import { decode, type Decoded } from "../decode";
import type { DataProblem, Table } from "../table";

/** How much of a file, or of one inside it, a glance takes in. */
export const GLANCE_BYTES = 1 << 18;

export interface TableRequest {
  readonly space: Space;
  /** The columns that the statement names for the position, and for anything else. */
  readonly position: readonly string[];
  readonly others: readonly string[];
  readonly layer?: string;
  /** Where each row brings its own columns, all rows are searched for them. */
  readonly everyColumn?: boolean;
}

export type TableOpener = (file: DataFile, request: TableRequest) => Table | DataProblem;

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
    private readonly files: DataFiles,
    /** Only the first rows are wanted, and the bytes may end anywhere, as may those of the files beside it. */
    readonly isGlance = false,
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

  /** The file of the same name with another extension, such as ".prj". */
  sibling(extension: string): Uint8Array | ReadFailure {
    return this.files.read(this.path.replace(/\.[^./\\]*$/, "") + extension);
  }
}

/** A character cut in half would make UTF-8 look like Windows-1252. */
function wholeCharacters(bytes: Uint8Array): Uint8Array {
  let end = Math.min(bytes.length, GLANCE_BYTES);
  const earliest = end > 4096 ? end - 4 : end;
  while (end > earliest && bytes[end - 1] >= 0x80) end--;
  return bytes.subarray(0, end);
}
