// The radius at which an answer covers, as a short decimal that has passed the exact check.
import { CAP_TOLERANCE } from "../../geometry/coverage/caps";
import { placesWithin, rounded } from "../anywhere/ground";
import type { Answer } from "./answer";
import type { Standing } from "./standing";

/** As a share of the radius, and where time is up or the disks are many. */
const FINE = 1e-6;
const COARSE = 2e-3;
const MANY_DISKS = 2000;

export function coversAt(standing: Standing, answer: Answer, radius: number): boolean {
  const { question } = standing;
  standing.charge(1e4 * (answer.chosen.length + answer.disks.length + 10));
  // A little less, so that the tolerance on the earth cannot make the radius too small.
  const strict = question.instance.space === "earth" ? radius * (1 - 2 * CAP_TOLERANCE) : radius;
  return question.at(strict).isMetBy(answer);
}

/** Takes a lawful answer within the budget that covers at some radius, which is likely within `doubt` of the guess. */
export function offerCentres(standing: Standing, answer: Answer, guess: number, doubt: number): void {
  const isMany = answer.chosen.length + answer.disks.length > MANY_DISKS;
  const short = (radius: number): number => rounded(radius, placesWithin(radius * FINE));
  let [low, high] = [0, Infinity];
  const isOpen = (): boolean => high === Infinity || high - low > high * (isMany || standing.pace.isCut() ? COARSE : 0);
  let radius = short(Math.min(guess, standing.value));
  for (
    let step = doubt;
    radius > low && radius < high && low < standing.value && isOpen();
    step = Math.min(4 * step, 1e6)
  ) {
    if (coversAt(standing, answer, radius)) high = radius;
    else low = radius;
    radius = short(high === Infinity ? low * (1 + step) : low === 0 ? high / (1 + step) : low / 2 + high / 2);
  }
  if (high < standing.value) standing.adopt(answer, high, standing.question.at(high));
}

/** The bound may be the very radius, of which the value is a rounding. */
export function tryBound(standing: Standing, answer: Answer): void {
  const { bound, value, question } = standing;
  if (bound < value && bound > 0 && coversAt(standing, answer, bound))
    standing.adopt(answer, bound, question.at(bound));
}
