import { buildScene } from "../geometry/scene";
import type { Scene } from "../geometry/scene";
import { otherSide } from "../instance/instance";
import type { Instance } from "../instance/instance";
import type { Algorithm, SolveRequest } from "../language/request";
import { pickInts } from "../numeric/lists";
import type { SolveOptions, Solving } from "./approaches/approach";
import { approachOf } from "./approaches/of-request";
import { solveByAuto } from "./auto";
import type { Environment } from "./environment";
import { solveExactly } from "./exact";
import { goalOf, pose } from "./goals/of-request";
import { solveByBronnimannGoodrich } from "./paper/bronnimann-goodrich";
import { solveByGame } from "./paper/game";
import { packByGame } from "./paper/independent-set";
import { Recorder } from "./paper/recorder";
import { solveByRounds } from "./paper/rounds";
import type { Posed } from "./posed";
import type { Limits, Result } from "./result";
import { Run } from "./run";
import { refusal } from "./support";
import { verify } from "./verify";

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
    return new Solver(instance, this.environment);
  }

  limits(request: SolveRequest): Limits {
    const approach = approachOf(this.instance, request);
    if (approach) return approach.limits(this, request);
    if (request.problem === "independent-set") return { unreachable: new Int32Array(0) };
    const { side, unreachable } = this.pose(request);
    return { unreachable: pickInts(this.scene.fileIndex[otherSide(side)], unreachable).sort() };
  }

  async solve(request: SolveRequest, options: SolveOptions = {}): Promise<Result> {
    const { environment } = this;
    const { startedAt = environment.now(), effort = 1, onImprove } = options;
    const refused = refusal(this.instance, request);
    if (refused !== undefined) throw new Error(refused);
    const approach = approachOf(this.instance, request);
    if (approach) return approach.solve(this, request, { ...options, startedAt, effort });
    const posed = this.pose(request);
    const resultOf = (run: Run): Result => ({
      ...verify(this.scene, posed, request, run),
      firstAnswerMs: Math.round(run.firstAnswerAt - startedAt),
      ms: Math.round(environment.now() - startedAt),
      details: { ...run.details },
    });
    const recorder = options.replay ? new Recorder(this.scene) : undefined;
    const run = new Run(goalOf(request), posed.model, environment, {
      seed: request.seed,
      deadline: startedAt + (request.withinMs ?? Infinity),
      effort,
      tries: request.tries,
      recorder,
      publish: onImprove && ((improved) => onImprove(resultOf(improved))),
    });
    await SOLVERS[request.algorithm](run, request);
    if (run.chosen && run.goal.trim) run.chosen = run.goal.trim(run.model, run.chosen);
    const replay = recorder?.replay(posed.side);
    return replay ? { ...resultOf(run), replay } : resultOf(run);
  }

  private pose(request: SolveRequest): Posed {
    const key = `${request.problem} ${request.budget}`;
    if (this.last?.key !== key) this.last = { key, posed: pose(this.instance, this.scene, request) };
    return this.last.posed;
  }
}
