// Solves for the witnesses, makes witnesses of the holes that this leaves, and solves again.
import { answerOf, startOf } from "./answer";
import { offer, spacingOfHoles } from "./mend";
import type { Standing } from "./standing";
import type { Witnesses } from "./witnesses";

const LEAST_EFFORT = 0.02;
/** A round is charged so much for each witness and shape, and for each unit of effort that it uses up. */
const WORK_AN_ITEM = 2000;
const WORK_OF_EFFORT = 3e8;

export async function chooseByWitnesses(
  standing: Standing,
  witnesses: Witnesses,
  share: number,
  work: number,
  mostWitnesses = Infinity,
): Promise<void> {
  const { question, pace, solving } = standing;
  const { instance } = question;
  const isExact = standing.request.algorithm === "exact";
  const stage = standing.stage(share, work);
  let start = standing.answer;
  // The share of the cost that a round tries to save. With none, any saving will do.
  let [effort, saving] = [LEAST_EFFORT, 0.25];
  for (let round = 0; !stage.isOver() && witnesses.count <= mostWitnesses; round++) {
    const before = standing.value;
    const [request, options] = pace.handOver(standing.request, share * (1 - stage.progress()), effort);
    const isLast = saving * standing.count < 1;
    const result = await solving.of(witnesses.instanceOf(instance)).solve(
      { ...request, seed: request.seed + round, algorithm: isExact && isLast ? "exact" : "auto" },
      {
        ...options,
        countsWork: true,
        start: startOf(instance, start),
        enough: before * (1 - (isLast ? 1e-9 : saving)),
        decides: isLast,
      },
    );
    standing.prove(result.bound);
    standing.charge(1e6 + WORK_AN_ITEM * (witnesses.count + instance.shapes.count));
    standing.details.witnesses = witnesses.count;
    if (result.value >= before) {
      standing.charge(WORK_OF_EFFORT * effort);
      if (result.details.tooLargeToProve) return void (standing.details.tooLargeToProve = true);
      [effort, saving] = [2 * effort, saving / 2];
      continue;
    }
    start = answerOf(result);
    const count = witnesses.count;
    if (instance.anywhere) {
      const holes = question.holes(start, { spacing: spacingOfHoles(standing, start) });
      if (!witnesses.addHoles(holes)) await offer(standing, start);
    } else await offer(standing, start, witnesses);
    if (standing.value < before) continue;
    saving *= 0.7;
    // Holes too thin to hold a witness would come back for ever.
    if (witnesses.count === count) return;
  }
}
