import { canSearchLonger } from "../features/results/result-line";
import { Snapshot } from "../features/document/snapshot";
import type { Analysis } from "../features/document/solution";
import type { Revision, SourceText } from "../features/document/source-text";
import { SyntaxIndex } from "../features/document/syntax-index";
import type { Job, JobEnd, JobListener, JobSpec, Loaded, Place } from "../host/job-types";
import { hasErrors } from "../language/diagnostic";
import { isBusy } from "../protocol";
import { DataWatcher } from "./data-watcher";
import type { JobQueue } from "./job-queue";
import { LiveRepair } from "./live-repair";
import { firstError, reporter } from "./readings";
import type { Repairer } from "./repairer";
import { isSameData } from "./same-data";
import { type Input, SolutionRecord } from "./solution-record";
import { isUntitled, type Workspace } from "./workspace";

const LONGER_FACTOR = 4;
const TYPING_PAUSE_MS = 300;
/** A large file is costly to read again, so its pause must be longer. */
const PAUSE_MS_PER_CHARACTER = 1e-4;
const PAUSE_MS_PER_ITEM = 5e-4;
const RECORDING_ALGORITHMS = ["rounds", "game"];

export interface SessionOwner {
  readonly workspace: Workspace;
  readonly solves: JobQueue;
  readonly checks: JobQueue;
  readonly repairer: Repairer;
  changed(session: Session): void;
  ended(session: Session, end: JobEnd): void;
}

/** One job, and what it was asked. */
interface Run {
  readonly input: Input;
  readonly spec: Pick<JobSpec, "requests" | "effort" | "earlier" | "replay" | "checkOnly">;
  /** In a longer search or a replay: the indices of the requests that it takes up again. */
  readonly resumes?: readonly number[];
  startedAt: number;
  job?: Job;
}

/** One open document: decides when it is read and solved, and keeps what was found. */
export class Session implements Analysis {
  readonly syntax: SyntaxIndex;
  phase: Analysis["phase"] = "idle";
  message?: string;
  reading?: Analysis["reading"];
  /** Of the last full solve. */
  solved?: SolutionRecord;
  readonly repair: LiveRepair;
  /** The last solve, finished or not. Whatever an earlier one still reports is ignored. */
  private run?: Run;
  private check?: Run;
  private pause?: ReturnType<typeof setTimeout>;
  private cancelParsing?: () => void;
  private revision: Revision;
  private dataRevision = 0;
  private isClosed = false;
  private readonly watcher: DataWatcher;

  constructor(
    readonly source: SourceText,
    private readonly owner: SessionOwner,
  ) {
    this.syntax = new SyntaxIndex(source);
    const place = (): Place => owner.workspace.placeOf(source.uri);
    this.watcher = new DataWatcher(owner.workspace.host, place, () => this.dataChanged());
    this.repair = new LiveRepair(owner.repairer, {
      source,
      base: () => (owner.workspace.settings.solve.when === "never" ? undefined : this.solved),
      place,
      capture: () => this.capture(),
      changed: () => this.repaired(),
    });
    this.revision = source.revision;
    this.parse();
  }

  /** What is shown: the last full solve, or what repair has made of it. */
  get solution(): SolutionRecord | undefined {
    return this.repair.provisional ?? this.solved;
  }

  get elapsedMs(): number {
    return this.run ? Date.now() - this.run.startedAt : 0;
  }

  /** On opening and saving. A text that failed is tried again, as its cause may have passed. */
  refresh(): void {
    clearTimeout(this.pause);
    if (this.owner.workspace.settings.solve.when === "never") this.startCheck();
    else this.solveIfOutdated();
  }

  edited(): void {
    if (this.source.revision === this.revision) return;
    this.revision = this.source.revision;
    this.parse();
    this.cancelCheck();
    this.repair.edited();
    const solves = this.owner.workspace.settings.solve.when === "type" || isUntitled(this.source.uri);
    const { points, shapes } = this.solved?.instance ?? {};
    const items = (points?.count ?? 0) + (shapes?.count ?? 0);
    const delay = TYPING_PAUSE_MS + Math.max(this.source.length * PAUSE_MS_PER_CHARACTER, items * PAUSE_MS_PER_ITEM);
    this.pause = setTimeout(() => (solves ? this.refresh() : this.startCheck()), delay);
    this.owner.changed(this);
  }

  /** Also when something else that a result depends on has changed, such as trust or the effort. */
  dataChanged(): void {
    this.dataRevision++;
    this.refresh();
    this.owner.changed(this);
  }

  solveIfOutdated(): void {
    if (!this.run?.input.isCurrent() || ["idle", "invalid", "failed"].includes(this.phase)) this.solve();
  }

  /** Shows an answer to the present text as soon as can be: a mended one where repair can follow. */
  async mend(): Promise<void> {
    await this.repair.caughtUp;
    if (this.isClosed) return;
    const { solution } = this;
    if (!solution || solution.stale || !solution.results.every(Boolean)) this.solveIfOutdated();
  }

  /** A replay leaves alone the finished answers of algorithms that record nothing. */
  solve(replay = false): void {
    const spec = { effort: this.owner.workspace.settings.solve.effort, replay };
    const known = replay && this.phase === "done" && !this.solved?.stale ? (this.solved?.requests ?? []) : [];
    const picked = [...known.keys()].filter((i) => RECORDING_ALGORITHMS.includes(known[i].algorithm));
    if (picked.length === 0) this.start(spec);
    else this.start({ ...spec, requests: picked.map((i) => known[i]) }, picked);
  }

  /** Returns whether there was anything to search for. */
  searchLonger(index?: number): boolean {
    const solution = this.solved;
    const { effort } = this.owner.workspace.settings.solve;
    if (!solution || solution.stale) {
      this.start({ effort: effort * LONGER_FACTOR });
      return true;
    }
    const wanted = index === undefined ? [...solution.requests.keys()] : [index];
    const picked = wanted.filter((i) => canSearchLonger(solution, i));
    if (picked.length === 0) return false;
    const boost = Math.max(...picked.map((i) => solution.boosts[i])) * LONGER_FACTOR;
    const requests = picked.map((i) => {
      const request = solution.requests[i];
      solution.boosts[i] = boost;
      return { ...request, withinMs: request.withinMs && request.withinMs * boost };
    });
    this.start({ requests, effort: effort * boost, earlier: picked.map((i) => solution.results[i]) }, picked);
    return true;
  }

  stop(): void {
    this.run?.job?.stop();
  }

  mark(index: number): void {
    for (const record of [this.solved, this.solution]) if (record?.requests[index]) record.marked = index;
    this.owner.changed(this);
  }

  close(): void {
    this.stop();
    this.cancelCheck();
    this.cancelParsing?.();
    this.watcher.dispose();
    this.repair.close();
    this.run = this.solved = undefined;
    this.isClosed = true;
  }

  /** A large text is parsed in steps, between which other messages get their turn. */
  private parse(resumed = false): void {
    this.cancelParsing?.();
    if (!this.syntax.step()) this.cancelParsing = this.owner.workspace.host.clock.soon(() => this.parse(true));
    else if (resumed) this.owner.changed(this);
  }

  private start(spec: Run["spec"], resumes?: readonly number[]): void {
    this.stop();
    this.cancelCheck();
    const run: Run = { input: this.capture(), spec, resumes, startedAt: Date.now() };
    this.run = run;
    this.setPhase("waiting");
    const ifLatest = (update: () => void): void => {
      if (this.run !== run) return;
      update();
      this.owner.changed(this);
    };
    const listener: JobListener = {
      ...reporter((loaded, complete) => ifLatest(() => this.loaded(run, loaded, complete))),
      result: (index, result, final) =>
        ifLatest(() =>
          this.solved?.accept(resumes?.[index] ?? index, result, final, resumes !== undefined && !spec.replay),
        ),
    };
    run.job = this.owner.solves.submit(() => (ifLatest(() => this.setPhase("reading")), this.begin(run)), listener);
    void run.job.ended.then((end) => ifLatest(() => this.ended(end)));
    this.owner.changed(this);
  }

  /** Finds the mistakes that no single line shows, such as an unknown name or a missing column. */
  private startCheck(): void {
    this.cancelCheck();
    const check: Run = { input: this.capture(), spec: { checkOnly: true }, startedAt: Date.now() };
    this.check = check;
    const listener = reporter((loaded, complete) => {
      if (this.check !== check) return;
      this.read(check, loaded);
      const error = firstError(loaded.diagnostics);
      if (this.phase === "invalid" && complete) this.setPhase(error ? "invalid" : "idle", error);
      this.owner.changed(this);
    });
    check.job = this.owner.checks.submit(() => this.begin(check), listener);
  }

  private cancelCheck(): void {
    clearTimeout(this.pause);
    this.check?.job?.stop();
    this.check = undefined;
  }

  private capture(): Input {
    const [snapshot, dataRevision] = [new Snapshot(this.source), this.dataRevision];
    const isDataCurrent = (): boolean => dataRevision === this.dataRevision;
    return { snapshot, isDataCurrent, isCurrent: () => isDataCurrent() && snapshot.isCurrent };
  }

  private begin(run: Run): JobSpec {
    run.startedAt = Date.now();
    return { text: run.input.snapshot.text(), ...this.owner.workspace.placeOf(this.source.uri), ...run.spec };
  }

  private read({ input, startedAt }: Run, loaded: Loaded): void {
    const { instance, diagnostics, dataPaths, fingerprints } = loaded;
    const { space, dimension, batches } = instance;
    this.reading = { snapshot: input.snapshot, diagnostics, made: { space, dimension, batches } };
    const named = [...dataPaths, ...(this.solved?.loaded.dataPaths ?? [])];
    const paths = named.filter((path) => this.owner.workspace.mayLookAt(path));
    this.watcher.watch(paths, startedAt);
    this.watcher.noteRead(dataPaths, fingerprints);
  }

  private loaded(run: Run, loaded: Loaded, complete: boolean): void {
    if (!run.resumes) this.read(run, loaded);
    if (!complete) return;
    const known = this.solved;
    const sameInput = known !== undefined && (run.resumes !== undefined || (!known.stale && run.input.isCurrent()));
    const same = sameInput && isSameData(known.instance, loaded.instance);
    // The data has been replaced meanwhile, so there is no search to take up again.
    if (run.resumes && !same) return this.solve();
    if (hasErrors(loaded.diagnostics)) return this.setPhase("invalid", firstError(loaded.diagnostics));

    const solution = (this.solved = same ? known : new SolutionRecord(run.input, loaded, known?.marked ?? 0));
    for (const index of run.resumes ?? loaded.requests.keys()) solution.unfinished.add(index);
    this.setPhase("solving");
  }

  private ended(end: JobEnd): void {
    if (end.kind === "failed") this.setPhase("failed", end.message);
    else if (isBusy(this.phase)) this.setPhase(end.kind === "finished" ? "done" : "stopped");
    this.owner.ended(this, end);
    if (this.solved?.stale) this.repair.edited();
    else this.repair.prepare();
  }

  private repaired(): void {
    if (this.phase === "invalid" && !this.run?.input.isCurrent() && this.solution?.stale === false)
      this.setPhase("idle");
    this.owner.changed(this);
  }

  private setPhase(phase: Analysis["phase"], message?: string): void {
    this.phase = phase;
    this.message = message;
  }
}
