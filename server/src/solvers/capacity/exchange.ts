// Opening one site and closing others on trial, judged by the penalties of what is then not served.
import { IndexSet } from "../../numeric/index-set";
import { Flow } from "./flow";
import { maximise } from "./max-flow";
import type { Problem } from "./problem";
import { Rerouter } from "./rerouter";

/** A trial looks for room this near. What lies further off is found by `settle`. */
const SITES_SEARCHED = 4;

export class Exchange {
  readonly flow: Flow;
  /** By client: the penalty for each unit that it lacks, and a further one while no open site reaches it. */
  readonly perUnit: Float64Array;
  readonly forNone: Float64Array;
  /** Holds each client that lacks something, and some that no longer do. */
  readonly needy: IndexSet;
  private readonly rerouter: Rerouter;
  private readonly isReached: Uint8Array;
  private readonly closed: number[] = [];
  private opened = -1;

  constructor(problem: Problem, sites: Int32Array) {
    const count = problem.network.weight.length;
    this.flow = new Flow(problem.network);
    this.flow.become(sites);
    [this.perUnit, this.forNone] = [new Float64Array(count), new Float64Array(count)];
    this.needy = new IndexSet(count);
    this.rerouter = new Rerouter(this.flow, SITES_SEARCHED);
    this.isReached = new Uint8Array(count);
    this.settle();
  }

  /** Makes the flow a maximum one. */
  settle(): void {
    const { flow, needy } = this;
    maximise(flow);
    for (let client = 0; client < flow.lack.length; client++) {
      if (flow.lack[client] > 0 === needy.has(client)) continue;
      if (needy.has(client)) needy.remove(client);
      else needy.add(client);
    }
    flow.work += flow.lack.length;
  }

  /** A quick and hopeful estimate of what a swap loses: as if each client within reach found room. */
  guess(added: number, removed: number): number {
    const { flow, perUnit, forNone, isReached } = this;
    const { lack, openCount, amount } = flow;
    const { starts, entries } = flow.network.clientsOf;
    let loss = 0;
    for (let link = starts[added], end = starts[added + 1]; link < end; link++) {
      const client = entries[link];
      isReached[client] = 1;
      if (lack[client] > 0) loss -= lack[client] * perUnit[client] + (openCount[client] === 0 ? forNone[client] : 0);
    }
    for (let link = starts[removed], end = starts[removed + 1]; link < end; link++) {
      const client = entries[link];
      if (openCount[client] + isReached[client] === 1) loss += amount[link] * perUnit[client] + forNone[client];
    }
    for (let link = starts[added], end = starts[added + 1]; link < end; link++) isReached[entries[link]] = 0;
    flow.work += 2 * (starts[added + 1] - starts[added]) + starts[removed + 1] - starts[removed];
    return loss;
  }

  begin(): void {
    this.flow.beginTrial();
    this.closed.length = 0;
    this.opened = -1;
  }

  /** Returns the penalties of the clients that only it reaches. */
  open(site: number): number {
    this.flow.open((this.opened = site));
    return this.penaltiesAt(site, 1);
  }

  /** Returns the penalties of the clients that only it reached. */
  close(site: number): number {
    this.flow.close(site);
    this.closed.push(site);
    return this.penaltiesAt(site, 0);
  }

  /** Serves whom it can after the trial's changes, `first` before all others, and returns the penalties saved. */
  reroute(first: number): number {
    const { flow, rerouter, opened } = this;
    const { lack, room, openCount } = flow;
    const { starts, entries } = flow.network.clientsOf;
    rerouter.forget();
    if (first >= 0) rerouter.serve(first);
    // Those with no other choice go first, which saves moving others aside later.
    for (let link = starts[opened]; opened >= 0 && link < starts[opened + 1] && room[opened] > 0; link++) {
      const client = entries[link];
      if (lack[client] > 0 && openCount[client] === 1) flow.send(link, Math.min(lack[client], room[opened]));
    }
    for (const site of this.closed)
      for (let link = starts[site]; link < starts[site + 1]; link++)
        if (lack[entries[link]] > 0) rerouter.serve(entries[link]);
    if (opened >= 0) rerouter.fill(opened);
    return flow.gainAt(this.perUnit);
  }

  keep(): void {
    const { flow, needy } = this;
    const { starts, entries } = flow.network.clientsOf;
    flow.keep();
    for (const site of this.closed)
      for (let link = starts[site]; link < starts[site + 1]; link++)
        if (flow.lack[entries[link]] > 0 && !needy.has(entries[link])) needy.add(entries[link]);
  }

  private penaltiesAt(site: number, reachedBy: number): number {
    const { forNone, flow } = this;
    const { starts, entries } = flow.network.clientsOf;
    let sum = 0;
    for (let link = starts[site]; link < starts[site + 1]; link++)
      if (flow.openCount[entries[link]] === reachedBy) sum += forNone[entries[link]];
    flow.work += starts[site + 1] - starts[site];
    return sum;
  }
}
