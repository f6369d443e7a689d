import { buildScene, isSameGeometry } from "../geometry/scene";
import type { Scene } from "../geometry/scene";
import { otherSide } from "../instance/instance";
import type { Instance } from "../instance/instance";
import type { Algorithm, SolveRequest } from "../language/request";
import { pickInts } from "../numeric/lists";
import type { Attempt, SolveOptions, Solving } from "./approaches/approach";
import { approachOf } from "./approaches/of-request";
import { solveByAuto } from "./auto";
import { changesFrom, senseOf, withBound } from "./changes";
import type { Environment } from "./environment";
import { solveExactly } from "./exact";
import { goalOf, pose } from "./goals/of-request";
import { undoIdleChanges } from "./nearer";
import { solveByBronnimannGoodrich } from "./paper/bronnimann-goodrich";
import { solveByGame } from "./paper/game";
import { packByGame } from "./paper/independent-set";
import { solveByRounds } from "./paper/rounds";
import type { Posed } from "./posed";
import type { Limits, Result } from "./result";
import type { Run } from "./run";
import { runGoal } from "./run-goal";
import { refusal } from "./support";

export type { SolveOptions };

function solveByGreedy(run: Run): void {
  run.offer(run.goal.greedyAnswer(run.model));
  if (!run.isOver()) run.certifyQuickly(true);
}

const SOLVERS: Record<Algorithm, (run: Run, request: SolveRequest) => void | Promise<void>> = {
  auto: solveByAuto,
  rounds: solveByRounds,
  game: (run, { problem }) => (problem === "independent-set" ? packByGame(run) : solveByGame(run)),
  "bronnimann-goodrich": solveByBronnimannGoodrich,
  greedy: solveByGreedy,
  exact: solveExactly,
};

/** Solves the requests of one instance, which share its trees. */
export class Solver implements Solving {
  private builtScene?: Scene;
  private last?: { readonly key: string; readonly posed: Posed };

  constructor(
    readonly instance: Instance,
    readonly environment: Environment,
  ) {}

  get scene(): Scene {
    return (this.builtScene ??= buildScene(this.instance));
  }

  of(instance: Instance): Solver {
    const solver = new Solver(instance, this.environment);
    if (isSameGeometry(instance, this.instance)) solver.builtScene = this.scene;
    return solver;
  }

  limits(request: SolveRequest): Limits {
    const approach = approachOf(this.instance, request);
    if (approach) return approach.limits(this, request);
    if (request.problem === "independent-set") return { unreachable: new Int32Array(0) };
    const { side, unreachable } = this.pose(request);
    return { unreachable: pickInts(this.scene.fileIndex[otherSide(side)], unreachable).sort() };
  }

  async solve(request: SolveRequest, { earlier, ...options }: SolveOptions = {}): Promise<Result> {
    const { startedAt = this.environment.now(), effort = 1, start, onImprove } = options;
    const refused = refusal(this.instance, request);
    if (refused !== undefined) throw new Error(refused);
    const complete = (found: Result): Result => {
      const result = { ...(earlier ? withBound(found, senseOf(request), earlier.bound) : found) };
      delete result.changes;
      return start ? { ...result, changes: changesFrom(start, result) } : result;
    };
    const attempt: Attempt = {
      ...options,
      ...(earlier && {
        start: { chosen: earlier.chosen, placed: earlier.placed },
        weights: earlier.certificate,
        earlierBound: earlier.bound,
        earlierCurve: earlier.curve,
        enough: earlier.status === "partial" ? undefined : earlier.bound,
      }),
      ...{ startedAt, effort, onImprove: onImprove && ((result) => onImprove(complete(result))) },
    };
    const approach = approachOf(this.instance, request);
    return complete(await (approach ? approach.solve(this, request, attempt) : this.solveByGoal(request, attempt)));
  }

  private solveByGoal(request: SolveRequest, attempt: Attempt): Promise<Result> {
    return runGoal(this, goalOf(request), this.pose(request), request, attempt, async (run) => {
      await SOLVERS[request.algorithm](run, request);
      const { goal, model, chosen, start } = run;
      if (chosen && start && chosen !== start) run.chosen = undoIdleChanges(goal, model, chosen, start);
    });
  }

  private pose(request: SolveRequest): Posed {
    const key = `${request.problem} ${request.budget}`;
    if (this.last?.key !== key) this.last = { key, posed: pose(this.instance, this.scene, request) };
    return this.last.posed;
  }
}
