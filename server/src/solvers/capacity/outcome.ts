// Between the problem's units and the file's terms.
import type { SolveRequest } from "../../language/request";
import { DecimalSum, sumAt } from "../../numeric/decimal";
import { keep, pickInts, upTo } from "../../numeric/lists";
import type { Solving } from "../approaches/approach";
import { ROUNDING_MARGIN } from "../bound";
import { insist } from "../verify";
import type { Verified } from "../verify";
import { shifted } from "./amounts";
import { assign } from "./assign";
import { check } from "./check";
import type { Problem } from "./problem";
import type { Standing } from "./standing";
import type { Supply } from "./supply";

export class Outcome {
  constructor(
    readonly solving: Solving,
    readonly request: SolveRequest,
    readonly supply: Supply,
    readonly problem: Problem,
  ) {}

  /** The value of an answer with this loss. */
  valueAt(loss: number): number {
    const { kind, network, costUnits } = this.problem;
    const rest =
      kind === "budget" ? shifted(network.totalWeight - loss, -this.supply.places) : costUnits.toNumber(loss);
    return this.settled().add(Math.min(rest, Number.MAX_VALUE)).value();
  }

  /** The standing answer, assigned with so much work, and checked. */
  verified(standing: Standing, work: number): Verified {
    const { solving, request, supply } = this;
    const { kind, isPartial, costUnits } = this.problem;
    const { problem, algorithm, seed, budget, share } = request;
    const inFileOrder = (sites: Int32Array): Int32Array => pickInts(solving.scene.fileIndex[supply.side], sites).sort();
    const chosen = inFileOrder(standing.sites);
    const assignment = assign(solving, supply, standing.sites, work);
    const totals = check(solving, request, {
      ...supply.limits,
      chosen,
      assignment,
      isPartial,
      isExact: supply.isExact,
    });
    const value = kind === "budget" ? totals.metWeight : totals.cost;
    const sense = kind === "budget" ? -1 : 1;
    const proved = this.boundAt(standing.bound);
    insist(sense * (proved - value) <= 1e-15 * value, "it beats its own bound");
    const isFaithful = kind === "budget" || costUnits.toNumber(costUnits.excess) <= 1e-17 * value;
    const bound = (standing.isOptimal && isFaithful) || sense * proved > sense * value ? value : proved;
    return {
      problem,
      algorithm,
      seed,
      ...(budget !== undefined && { budget }),
      ...(share !== undefined && { share }),
      status: isPartial ? "partial" : bound === value ? "optimal" : "feasible",
      value,
      bound,
      chosen,
      assignment,
      required: inFileOrder(supply.required),
      ...supply.limits,
      ...totals,
    };
  }

  /** The part of every answer's value that lies outside the problem. */
  private settled(): DecimalSum {
    const { cost, rangeWeight, demand } = this.supply;
    if (this.problem.kind !== "budget") return sumAt(cost, this.problem.fixed);
    if (!demand) return new DecimalSum();
    return sumAt(
      rangeWeight,
      keep(upTo(demand.length), (client) => demand[client] === 0),
    );
  }

  /** Where units are not exact: ten digits, rounded away from the answer. */
  boundAt(loss: number): number {
    const { kind, costUnits } = this.problem;
    const { isExact, clients } = this.supply;
    const isMost = kind === "budget";
    const bound = this.valueAt(isMost ? loss - (isExact ? 0 : clients.length) : Math.max(0, loss - costUnits.excess));
    if ((isMost ? isExact : costUnits.whole) && bound < 1e15) return bound;
    return Number((bound * (isMost ? 1 + ROUNDING_MARGIN : 1 - ROUNDING_MARGIN)).toPrecision(10));
  }
}
