// The bound of the witnesses over every position, without a search for an answer to them.
import type { Instance } from "../../instance/instance";
import { mend } from "../anywhere/construct";
import { Offers } from "../anywhere/offers";
import { boundAtOnce, raiseBound } from "../anywhere/prices";
import { Siting } from "../anywhere/siting";
import { Standing as PointStanding } from "../anywhere/standing";
import type { Standing } from "./standing";
import { Witnesses } from "./witnesses";

const WITNESSES_A_DISK = 20;
const MOST_WITNESSES = 10_000;
/** With fewer witnesses than this for each disk, counting proves as much. */
const LEAST_WITNESSES_A_DISK = 8;
/** The part of the time for finding prices. The rest is for fitting them to every position. */
const PRICING_SHARE = 0.5;

/** Nothing where they would be too many. */
export function witnessesToPrice(standing: Standing): Witnesses | undefined {
  if (standing.count * LEAST_WITNESSES_A_DISK > MOST_WITNESSES || standing.pace.isOver()) return undefined;
  const witnesses = new Witnesses(standing.question);
  witnesses.addGrid(standing.spacingFor(Math.min(MOST_WITNESSES, WITNESSES_A_DISK * standing.count)));
  return witnesses;
}

/** No cover of this instance's points costs less. */
export function boundByPrices(
  { solving, pace, request }: Standing,
  instance: Instance,
  share: number,
  work: number,
): number {
  const [own, attempt] = pace.handOver({ problem: "set-cover", algorithm: "auto", seed: request.seed }, 2 * share, 1);
  const siting = new Siting(new Offers(instance, "shapes"), own);
  const standing = new PointStanding(solving.of(instance), siting, attempt);
  standing.offer(mend(siting, [], () => true));
  if (!standing.isOptimal) boundAtOnce(standing);
  if (!standing.pace.isOver()) raiseBound(standing, standing.stage(PRICING_SHARE / 2, work));
  return standing.result().bound;
}
