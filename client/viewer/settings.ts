import type { SavedPanel } from "../../server/src/preview-protocol";
import type { Host } from "./host";
import type { Explanation } from "./model/feed";
import type { Viewpoint } from "./view";

/** How the user has set up the preview of one file. */
export interface FileSettings {
  solve: number;
  /** The keys of the layers that are switched off. */
  hidden: string[];
  explanation?: Explanation;
  /** The one of a range whose answer is shown. */
  budget?: number;
  viewpoint?: Viewpoint;
}

export interface Saved extends SavedPanel {
  /** The files shown most lately come last. */
  readonly files: readonly (readonly [string, FileSettings])[];
}

const MOST_FILES = 20;

/** Keeps each file's settings while the preview follows others, is hidden, or is reloaded. */
export class Settings {
  file: FileSettings = { solve: 0, hidden: [] };
  panel: SavedPanel = { uri: "", locked: false };
  private readonly files: Map<string, FileSettings>;

  constructor(private readonly host: Pick<Host<Saved>, "restore" | "keep">) {
    this.files = new Map(host.restore()?.files);
  }

  turnTo({ uri, locked }: SavedPanel): void {
    this.panel = { uri, locked };
    this.file = this.files.get(uri) ?? { solve: 0, hidden: [] };
    this.files.delete(uri);
    this.files.set(uri, this.file);
    this.change({});
  }

  change(changes: Partial<FileSettings>): void {
    Object.assign(this.file, changes);
    this.host.keep({ ...this.panel, files: [...this.files].slice(-MOST_FILES) });
  }
}
