import { fingerprinting } from "../data/fingerprint";
import type { Instance, Start } from "../instance/instance";
import { loadInstance } from "../instance/load";
import { hasErrors } from "../language/diagnostic";
import type { SolveRequest } from "../language/request";
import { answerOf } from "../report/answer";
import { skippedRows } from "../report/data-place";
import { checkRequests } from "../report/problems/find-problems";
import { applyOverrides } from "../report/requests";
import type { Environment } from "../solvers/environment";
import type { Result } from "../solvers/result";
import { Solver } from "../solvers/solve";
import type { JobHost } from "./host";
import type { SolveOrder } from "./messages";
import { readStarts } from "./starts";

interface Prepared {
  readonly instance: Instance;
  readonly requests: readonly SolveRequest[];
  /** Absent when there are errors. */
  readonly solver?: Solver;
  readonly starts?: readonly (Start | undefined)[];
  readonly size: number;
}

/** Reads, checks and solves, inside a worker. Returns a measure of the job's size, in items. */
export async function solveOrder(order: SolveOrder, host: JobHost): Promise<number> {
  const environment = host.createEnvironment();
  try {
    const { instance, requests, solver, starts, size } = prepare(order, host, environment);
    if (!solver || order.checkOnly) return size;
    const { effort, replay } = order;
    for (const [index, request] of requests.entries()) {
      if (host.shouldStop()) break;
      const send = (result: Result, final: boolean): void => {
        if (!order.brief) return host.send({ kind: "result", index, result, final });
        const answer = answerOf(instance, order.brief.certificate ? result : { ...result, certificate: undefined });
        host.send({ kind: "answer", index, answer, final });
      };
      // The environment's clock is steady, so it drifts from the calendar's in a process that has slept.
      const startedAt = environment.now() - (index === 0 ? Math.max(0, Date.now() - order.startedAt) : 0);
      const onImprove = (result: Result): void => send(result, false);
      const earlier = order.earlier?.[index];
      const start = starts?.[index];
      send(await solver.solve(request, { startedAt, effort, replay, earlier, start, onImprove }), !host.shouldStop());
    }
    return size;
  } finally {
    environment.close();
  }
}

/** Only this function holds the text, so that its memory is free for the search. */
function prepare(order: SolveOrder, host: JobHost, environment: Environment): Prepared {
  const { text, diagnostics: unread } = host.readSource(order.source);
  const problem = order.overrides?.problem;
  const problems = problem ? [problem] : order.requests?.map((request) => request.problem);
  const fingerprints = {};
  const files = order.brief ? host.dataFiles(order) : fingerprinting(host.dataFiles(order), fingerprints);
  const loaded = order.instance
    ? { instance: order.instance, diagnostics: [], dataPaths: [], startPaths: [] }
    : loadInstance(text, files, { problems });
  const { instance, dataPaths, startPaths } = loaded;
  const faults = unread.length > 0 ? unread : loaded.diagnostics;
  const all = applyOverrides(order.requests ?? instance.requests, order.overrides);
  const requests = order.only === undefined ? all : all.slice(order.only, order.only + 1);
  const begun = hasErrors(faults) ? undefined : readStarts(instance, requests, files, order.overrides?.startText);
  const diagnostics = [...faults, ...(begun?.diagnostics ?? [])];
  const [points, shapes] = [instance.points.count, instance.shapes.count];
  if (order.brief) {
    const skipped = skippedRows(instance.batches, text);
    host.send({ kind: "outline", outline: { points, shapes, skipped, requests, diagnostics, dataPaths } });
  } else {
    host.send({ kind: "loaded", loaded: { instance, requests, diagnostics, dataPaths, startPaths, fingerprints } });
  }

  const size = Math.max(points + shapes, text.length / 100);
  if (hasErrors(diagnostics) || host.shouldStop()) return { instance, requests, size };
  const solver = new Solver(instance, environment);
  const found = checkRequests({ instance, requests, text }, solver);
  host.send({ kind: "diagnostics", diagnostics: found });
  return { instance, requests, size, starts: begun?.starts, solver: hasErrors(found) ? undefined : solver };
}
