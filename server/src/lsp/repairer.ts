import type { Host, Resident } from "../host/host";
import type { Loaded, Place } from "../host/job-types";
import type { Message, RepairOrder } from "../host/messages";
import type { Result } from "../solvers/result";

const IDLE_LIFE_MS = 10 * 60_000;

/** Answers that a line of repairs starts from. The thread holds one line at a time. */
export interface Lineage {
  readonly key: number;
  /** The latest of the line, for a thread that does not have it. */
  latest(): NonNullable<RepairOrder["base"]>;
}

export interface Repaired {
  readonly loaded?: Loaded;
  readonly results: readonly (Result | undefined)[];
}

/** The one thread that mends answers, for whichever document is being edited. */
export class Repairer {
  private resident?: Resident;
  private heldKey?: number;
  private lastKey = 0;
  private orders = 0;
  private lastTurn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly host: Host,
    private readonly log: (message: string) => void,
  ) {}

  get isAwake(): boolean {
    return this.resident !== undefined;
  }

  newKey(): number {
    return ++this.lastKey;
  }

  /** `work` makes its order when the thread is free, so one that waits holds no text and cannot go out of date. */
  inTurn<Outcome>(work: () => Promise<Outcome>): Promise<Outcome> {
    const outcome = this.lastTurn.then(work);
    this.lastTurn = Promise.allSettled([outcome]);
    return outcome;
  }

  /** Only in a turn. Nothing where repair cannot follow. Without a change, it only gets ready for one. */
  async run(lineage: Lineage, place: Place, change?: RepairOrder["change"]): Promise<Repaired | undefined> {
    const { key } = lineage;
    const base = this.heldKey === key ? undefined : lineage.latest();
    this.heldKey = key;
    let reply: Message | undefined;
    this.resident ??= this.host.threads.resident();
    const end = await this.resident.run({ kind: "repair", key, base, change, ...place }, (said) => (reply = said))
      .ended;
    this.sleepIfIdle();
    if (end.kind === "failed") this.log(`An answer could not be mended. ${end.message}`);
    if (reply?.kind !== "forgotten") return reply?.kind === "repaired" ? reply : undefined;
    this.heldKey = undefined;
    return this.run(lineage, place, change);
  }

  /** Frees the thread, if it holds this line. */
  release({ key }: Lineage): void {
    if (this.heldKey === key) this.sleep();
  }

  private sleep(): void {
    this.resident?.close();
    this.resident = this.heldKey = undefined;
  }

  private sleepIfIdle(): void {
    const order = ++this.orders;
    this.host.clock.later(() => order === this.orders && this.sleep(), IDLE_LIFE_MS);
  }
}
