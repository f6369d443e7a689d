// `auto` and `exact`, from a first answer.
import { Random } from "../../numeric/random";
import { Allowance } from "../search/allowance";
import { ascend, countingBound, firstPrices } from "./ascent";
import type { Priced } from "./ascent";
import { branch } from "./branch";
import { MOST_LINKS_FOR_HIGHS, proveByHighs } from "./highs";
import { improve } from "./improve";
import { Pricing } from "./pricing";
import type { Standing } from "./standing";

const MOST_PRICE_STEPS = 3000;
/** Branching is tried up to this many options. */
const MOST_BRANCHED = 200;

/** Raises the bound by at most so many steps, which the allowance may cut short. */
export function price(standing: Standing, steps: number, allowance?: Allowance): Priced {
  const { problem } = standing;
  const pricing = new Pricing(problem);
  const isDone = (bound: number): boolean => {
    standing.prove(bound);
    allowance?.spend(pricing.work);
    pricing.work = 0;
    return (allowance ?? standing).isOver();
  };
  const climb = { open: problem.fixed, undecided: problem.options, target: standing.loss, steps, isDone };
  const priced = ascend(problem, pricing, firstPrices(problem), climb);
  standing.prove(Math.max(priced.bound, countingBound(problem)));
  return priced;
}

export async function search(standing: Standing, isExact: boolean): Promise<void> {
  const { problem } = standing;
  const links = problem.network.siteOfLink.length;
  const allowance = Allowance.of(standing, 1e9);
  const { prices } = price(standing, MOST_PRICE_STEPS, allowance.take(0.25 * allowance.total));
  if (problem.options.length <= MOST_BRANCHED) branch(standing, prices, allowance.take(0.25 * allowance.total));
  if (!standing.isOver()) improve(standing, new Random(standing.settings.seed), allowance.take(allowance.left));
  if (!isExact || standing.isOver()) return;
  if (links > MOST_LINKS_FOR_HIGHS) return void (standing.details.tooLargeToProve = true);
  standing.publish();
  standing.details.usedHighs = true;
  proveByHighs(await standing.environment.loadHighs(), standing);
}
