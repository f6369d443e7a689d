import type { Host } from "../host/host";
import { isVirtual } from "../host/virtual/paths";

const POLL_MS = 300;
/** Each look at a virtual file is a request to the editor, and perhaps to a network. */
const VIRTUAL_POLL_MS = 1500;

/**
 * Notices when data files change, appear or vanish. It polls, because the files may be missing, replaced by a rename,
 * on a network drive or outside the workspace, and because not every client can watch files.
 */
export class DataWatcher {
  /** What each file last looked like, or the time it was read at if it has not been looked at yet. */
  private files = new Map<string, string | number>();
  private isPolling = false;

  constructor(
    private readonly host: Host,
    private readonly onChange: () => void,
  ) {}

  /** `readAt` is when reading began: a file that was written after that has changed already. */
  watch(paths: readonly string[], readAt: number): void {
    this.files = new Map(paths.map((path) => [path, this.files.get(path) ?? readAt]));
    if (!this.isPolling) this.pollAfter(0);
  }

  dispose(): void {
    this.files.clear();
  }

  private pollAfter(ms: number): void {
    this.isPolling = this.files.size > 0;
    if (this.isPolling) this.host.clock.later(() => void this.poll(), ms);
  }

  private async poll(): Promise<void> {
    let changed = false;
    for (const path of [...this.files.keys()]) {
      const stamp = await this.host.files.stamp(path);
      const before = this.files.get(path);
      if (before === undefined) continue;
      const now = stamp?.version ?? "missing";
      changed ||= typeof before === "number" ? (stamp?.changedAt ?? 0) > before : before !== now;
      this.files.set(path, now);
    }
    this.pollAfter([...this.files.keys()].some(isVirtual) ? VIRTUAL_POLL_MS : POLL_MS);
    if (changed && this.isPolling) this.onChange();
  }
}
