import { buildScene } from "../geometry/scene";
import type { Scene } from "../geometry/scene";
import { otherSide } from "../instance/instance";
import type { Instance } from "../instance/instance";
import type { Algorithm, SolveRequest } from "../language/request";
import { pickInts } from "../numeric/lists";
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
import type { Result } from "./result";
import { Run } from "./run";
import { refusal } from "./support";
import { verify } from "./verify";

export interface SolveOptions {
  /** When the clock for `within` started, in the environment's time. By default, now. */
  readonly startedAt?: number;
  /** Multiplies the work of a search that has no `within`. */
  readonly effort?: number;
  readonly replay?: boolean;
  readonly onImprove?: (result: Result) => void;
}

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
export class Solver {
  private builtScene?: Scene;
  private last?: { readonly key: string; readonly posed: Posed };

  constructor(
    private readonly instance: Instance,
    private readonly environment: Environment,
  ) {}

  private get scene(): Scene {
    return (this.builtScene ??= buildScene(this.instance));
  }

  /** The sorted items whose demand exceeds what all allowed items could give. */
  unreachable(request: SolveRequest): Int32Array {
    if (request.problem === "independent-set") return new Int32Array(0);
    const { side, unreachable } = this.pose(request);
    return pickInts(this.scene.fileIndex[otherSide(side)], unreachable).sort();
  }

  async solve(request: SolveRequest, options: SolveOptions = {}): Promise<Result> {
    const { environment } = this;
    const { startedAt = environment.now(), effort = 1, onImprove } = options;
    const refused = refusal(this.instance, request);
    if (refused !== undefined) throw new Error(refused);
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
