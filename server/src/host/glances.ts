import type { Glimpse } from "../features/document/context";
import type { Clock, Files, Threads } from "./host";
import type { GlanceOrder } from "./messages";

export const NOTHING: Glimpse = { layers: [], columns: [], values: [] };
const PATIENCE_MS = 5000;
const MOST_KEPT = 32;

interface Seen {
  readonly glimpse: Glimpse;
  /** The files that it rests on, found or not, such as a shapefile's .dbf. */
  readonly paths: readonly string[];
  /** Of those files together. Absent if one changed meanwhile, or the look did not finish. */
  readonly version?: string;
}

/** Looks at data files in a worker, one at a time, and remembers what it saw until a file changes. */
export class Glances {
  private readonly kept = new Map<string, Seen>();
  private readonly waiting = new Map<string, Promise<Glimpse>>();
  private last: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly threads: Pick<Threads, "run">,
    private readonly clock: Pick<Clock, "later">,
    private readonly stamp: Files["stamp"],
  ) {}

  /** Never rejects. */
  at(order: GlanceOrder): Promise<Glimpse> {
    const key = JSON.stringify(order);
    const answer = this.waiting.get(key) ?? this.answer(key, order).finally(() => this.waiting.delete(key));
    this.waiting.set(key, answer);
    return answer;
  }

  private async answer(key: string, order: GlanceOrder): Promise<Glimpse> {
    const known = this.kept.get(key);
    if (known?.version && known.version === (await this.versionOf(known.paths, Infinity))) return known.glimpse;
    const looking = this.last.then(() => this.look(order));
    this.last = looking;
    const seen = await looking;
    this.kept.delete(key);
    this.kept.set(key, seen);
    if (this.kept.size > MOST_KEPT) this.kept.delete(this.kept.keys().next().value!);
    return seen.glimpse;
  }

  private async look(order: GlanceOrder): Promise<Seen> {
    const startedAt = Date.now();
    let seen: Seen | undefined;
    const job = this.threads.run(order, (message) => {
      if (message.kind === "glimpse") seen = { glimpse: message.glimpse, paths: message.paths };
    });
    this.clock.later(job.stop, PATIENCE_MS);
    await job.ended;
    return seen ? { ...seen, version: await this.versionOf(seen.paths, startedAt) } : { glimpse: NOTHING, paths: [] };
  }

  private async versionOf(paths: readonly string[], readAt: number): Promise<string | undefined> {
    const stamps = await Promise.all(paths.map((path) => this.stamp(path)));
    if (stamps.some((stamp) => stamp && stamp.changedAt > readAt)) return undefined;
    return stamps.map((stamp) => stamp?.version ?? "missing").join();
  }
}
