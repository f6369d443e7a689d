import type { MovedItem } from "../drawing/moved-item";
import type { Revision, SourceText } from "../features/document/source-text";
import type { Place } from "../host/job-types";
import { isRepairable } from "../repair/live-answers";
import type { Result } from "../solvers/result";
import type { Lineage, Repairer } from "./repairer";
import { type Input, SolutionRecord } from "./solution-record";

/** Each keystroke sends the whole text to the thread. */
const MOST_CHARACTERS = 20_000_000;

export interface RepairOwner {
  readonly source: SourceText;
  /** The last full solve, where repair may go on from it. */
  base(): SolutionRecord | undefined;
  place(): Place;
  capture(): Input;
  changed(): void;
}

/** Mends one document's last answers after each edit. Edits that come meanwhile are taken together. */
export class LiveRepair {
  private line?: Lineage & { readonly base: SolutionRecord; readonly results: SolutionRecord["results"] };
  private last?: { readonly base: SolutionRecord; readonly record: SolutionRecord };
  /** The text that was last mended for, and the one line in which it differed from that before. */
  private mendedAt?: { readonly revision: Revision; readonly editedLine?: number };
  /** Settles once every edit so far has been dealt with. */
  caughtUp = Promise.resolve();
  private isRunning = false;
  private isWanted = false;

  constructor(
    private readonly repairer: Repairer,
    private readonly owner: RepairOwner,
  ) {}

  /** The mended answers, while those of the full solve are out of date. */
  get provisional(): SolutionRecord | undefined {
    const base = this.owner.base();
    return base?.stale && this.last?.base === base ? this.last.record : undefined;
  }

  edited(): void {
    this.isWanted = true;
    if (!this.isRunning) this.caughtUp = this.catchUp();
  }

  /** After a solve, so that the next edit finds the thread ready. Nobody pays for that who has not edited yet. */
  prepare(): void {
    void this.repairer.inTurn(async () => {
      const lineage = this.repairer.isAwake && this.line && this.lineage();
      if (lineage) await this.repairer.run(lineage, this.owner.place());
    });
  }

  tryOut(request: number, moved: MovedItem): Promise<Result | undefined> {
    // `moved` is an item of the answers that are on show now.
    const lineage = this.isRunning ? undefined : this.lineage();
    return this.repairer.inTurn(async () => {
      if (!lineage || lineage !== this.line) return undefined;
      return (await this.repairer.run(lineage, this.owner.place(), { moved, request }))?.results[request];
    });
  }

  close(): void {
    if (this.line) this.repairer.release(this.line);
    this.line = this.last = this.mendedAt = undefined;
  }

  private async catchUp(): Promise<void> {
    this.isRunning = true;
    while (this.isWanted) await this.repairer.inTurn(() => this.repair());
    this.isRunning = false;
  }

  private async repair(): Promise<void> {
    this.isWanted = false;
    const { source } = this.owner;
    const lineage = this.lineage();
    if (!lineage?.base.stale || source.length > MOST_CHARACTERS || this.provisional?.stale === false) return;
    const input = this.owner.capture();
    const { revision } = source;
    const editedLine = onlyLineEdited(this.mendedAt?.revision);
    const continues = editedLine !== undefined && editedLine === this.mendedAt?.editedLine;
    const repaired = await this.repairer.run(lineage, this.owner.place(), { text: input.snapshot.text(), continues });
    if (!repaired?.loaded || lineage !== this.line) return;
    this.mendedAt = { revision, editedLine };
    const former = this.provisional ?? lineage.base;
    this.last = { base: lineage.base, record: SolutionRecord.mended(input, repaired.loaded, repaired.results, former) };
    this.owner.changed();
  }

  /** A new line of repairs starts when the full solve has news, and when an undo has come back to its text. */
  private lineage(): LiveRepair["line"] {
    const base = this.owner.base();
    // Repair reads data files again only where an edit calls for it.
    if (!base?.isDataCurrent || !base.results.some(Boolean) || !isRepairable(base.instance)) return undefined;
    const { line, last } = this;
    if (line?.base === base && line.results === base.results && (base.stale || !last)) return line;
    if (last?.base !== base || !base.stale) this.last = undefined;
    this.mendedAt = { revision: base.stale ? {} : this.owner.source.revision };
    const earlier = this.last;
    const latest: Lineage["latest"] = () => {
      const { snapshot, loaded, results } = (this.last !== earlier && this.last?.record) || base;
      return { text: snapshot.text(), loaded, results };
    };
    return (this.line = { key: this.repairer.newKey(), base, results: base.results, latest });
  }
}

function onlyLineEdited(since: Revision | undefined): number | undefined {
  const line = since?.next?.splice.start;
  for (let step = since?.next; step; step = step.revision.next) {
    const { start, removed, added } = step.splice;
    if (start !== line || removed !== 1 || added !== 1) return undefined;
  }
  return line;
}
