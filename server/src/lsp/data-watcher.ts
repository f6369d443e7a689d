import type { Host } from "../host/host";
import type { Fingerprints, Place } from "../host/job-types";
import { isVirtual } from "../host/virtual/paths";

const POLL_MS = 300;
/** Each look at a virtual file is a request to the editor, and perhaps to a network. */
const VIRTUAL_POLL_MS = 1500;

interface Watched {
  /** What the file last looked like, or the time it was read at if it has not been looked at yet. */
  stamp: string | number;
  /** The fingerprint of each content that has been read since its last change. Nothing stands for no content. */
  contents: Set<string | undefined>;
}

/**
 * Notices when data files change, appear or vanish. It polls, because the files may be missing, replaced by a rename,
 * on a network drive or outside the workspace, and because not every client can watch files. Opening a file or checking
 * it out can touch it, so only a change of its content counts.
 */
export class DataWatcher {
  private files = new Map<string, Watched>();
  private isPolling = false;

  constructor(
    private readonly host: Host,
    private readonly place: () => Place,
    private readonly onChange: () => void,
  ) {}

  /** `readAt` is when reading began: a file that was written after that may have changed already. */
  watch(paths: readonly string[], readAt: number): void {
    this.files = new Map(paths.map((path) => [path, this.files.get(path) ?? { stamp: readAt, contents: new Set() }]));
    if (!this.isPolling) this.pollAfter(0);
  }

  noteRead(paths: readonly string[], fingerprints: Fingerprints = {}): void {
    for (const path of paths) this.files.get(path)?.contents.add(fingerprints[path]);
  }

  dispose(): void {
    this.files.clear();
  }

  private pollAfter(ms: number): void {
    this.isPolling = this.files.size > 0;
    if (this.isPolling) this.host.clock.later(() => void this.poll(), ms);
  }

  private async poll(): Promise<void> {
    const touched: string[] = [];
    for (const [path, file] of [...this.files]) {
      const stamp = await this.host.files.stamp(path);
      const now = stamp?.version ?? "missing";
      if (typeof file.stamp === "number" ? (stamp?.changedAt ?? 0) > file.stamp : file.stamp !== now)
        touched.push(path);
      file.stamp = now;
    }
    const changed = touched.length > 0 && (await this.hasNewContent(touched));
    this.pollAfter([...this.files.keys()].some(isVirtual) ? VIRTUAL_POLL_MS : POLL_MS);
    if (changed && this.isPolling) this.onChange();
  }

  private async hasNewContent(paths: readonly string[]): Promise<boolean> {
    let found: Fingerprints = {};
    await this.host.threads.run({ kind: "fingerprint", paths, ...this.place() }, (message) => {
      if (message.kind === "fingerprints") found = message.fingerprints;
    }).ended;
    const differs = (path: string): boolean => {
      const file = this.files.get(path);
      if (!file) return false;
      const { contents } = file;
      file.contents = new Set([found[path]]);
      return found[path] === undefined || contents.size !== 1 || !contents.has(found[path]);
    };
    return paths.filter(differs).length > 0;
  }
}
