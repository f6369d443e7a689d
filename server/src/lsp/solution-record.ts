import type { Snapshot } from "../features/document/snapshot";
import type { Solution } from "../features/document/solution";
import type { Loaded } from "../host/job-types";
import type { Instance } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import type { Result } from "../solvers/result";

/** A text together with its data, as they were at one moment. */
export interface Input {
  readonly snapshot: Snapshot;
  isCurrent(): boolean;
  isDataCurrent(): boolean;
}

/** A `Solution` that runs write into. */
export class SolutionRecord implements Solution {
  results: readonly (Result | undefined)[];
  readonly unfinished = new Set<number>();
  /** How many times its usual work or time each request was last given. */
  readonly boosts: number[];

  provisional = false;
  outdated: Solution["outdated"];

  /** Of mended answers. A request that repair could not follow keeps its answer from `former`, as out of date. */
  static mended(input: Input, loaded: Loaded, results: Solution["results"], former: SolutionRecord): SolutionRecord {
    const outdated = loaded.requests.map(({ problem }, index) => {
      const result = former.results[index];
      const known = result ? { instance: former.instance, result } : former.outdated?.[index];
      return !results[index] && known?.result.problem === problem ? known : undefined;
    });
    return Object.assign(new SolutionRecord(input, loaded, former.marked), { results, outdated, provisional: true });
  }

  constructor(
    private readonly input: Input,
    readonly loaded: Loaded,
    public marked: number,
  ) {
    this.results = loaded.requests.map(() => undefined);
    this.boosts = loaded.requests.map(() => 1);
    if (marked >= loaded.requests.length) this.marked = 0;
  }

  get snapshot(): Snapshot {
    return this.input.snapshot;
  }

  get instance(): Instance {
    return this.loaded.instance;
  }

  get requests(): readonly SolveRequest[] {
    return this.loaded.requests;
  }

  get stale(): boolean {
    return !this.input.isCurrent();
  }

  get isDataCurrent(): boolean {
    return this.input.isDataCurrent();
  }

  /** With `keepBest`, an answer that is worse than the known one is passed over. */
  accept(index: number, result: Result, final: boolean, keepBest: boolean): void {
    const known = this.results[index];
    if (!keepBest || !known || !isWorse(result, known)) this.results = this.results.with(index, result);
    if (final) this.unfinished.delete(index);
  }
}

function isWorse(result: Result, known: Result): boolean {
  if (result.value === known.value) return Math.abs(result.bound - result.value) > Math.abs(known.bound - known.value);
  const maximizes = result.problem === "independent-set" || result.budget !== undefined;
  return maximizes === result.value < known.value;
}
