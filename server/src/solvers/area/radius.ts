// The stages of a run for the smallest radius.
import type { Algorithm } from "../../language/request";
import { sumOf, thinned, upTo } from "../../numeric/lists";
import { withRadius } from "../../instance/derived";
import { Coverage } from "../../geometry/coverage/coverage";
import { placesWithin, rounded } from "../anywhere/ground";
import { insist } from "../verify";
import { answerOf, NOTHING, startOf } from "./answer";
import type { Answer, Disk } from "./answer";
import { boundByArea } from "./bound";
import { boxOfAll } from "./boxes";
import { chartOf } from "./chart";
import type { Kind } from "./kinds";
import { coversAt, offerCentres, tryBound } from "./measure";
import { spacingOfHoles } from "./mend";
import { boundByPrices, witnessesToPrice } from "./prove";
import type { Question } from "./question";
import { mostBought } from "./refusals";
import { shrink } from "./shrink";
import type { Standing } from "./standing";
import { Witnesses } from "./witnesses";

const WORK = 4e8;
const WORK_A_DISK = 6e6;
const MOST_WITNESSES = 200_000;
/** Up to this many placed disks, adding witnesses brings the bound near. */
const PROVABLE_DISKS = 4;
const EXACTLY_PROVABLE_DISKS = 12;
const PRICED_RADII = 4;
const COVERED_RADII = 8;
const MANY_DISKS = 200;
const WITNESSES_A_DISK = 30;

/** Whether there is more to decide than where the disks of one kind stand. */
function hasChoice({ optional, kinds }: Question): boolean {
  return optional.length > 0 || (kinds.length > 1 && kinds.some(({ isFenced }) => isFenced));
}

/** That of so many disks in a honeycomb. */
function likelyRadius({ question }: Standing, count: number): number {
  return Math.sqrt(sumOf(question.sizes) / (2.6 * count)) || 1;
}

/** Spread over the areas, or else over the kind's own zone. */
function scatter(standing: Standing, kind: Kind, count: number): Disk[] {
  const { question } = standing;
  const { instance } = question;
  const spacing = standing.spacingFor(4 * count + 16);
  let disks = question.holes(NOTHING, { spacing }).flatMap(({ at }) => kind.near(at, 0.05, 0) ?? []);
  if (disks.length === 0) {
    const holes = kind.zone.inside !== undefined ? new Coverage(instance, kind.zone).holes(1, { most: 1 }) : [];
    const [x, y] = instance.regions![question.areas[0].inside].outline.subarray(2);
    disks = [...holes.map(({ at }) => at), [x, y] as const].flatMap((at) => kind.near(at, 1e-3, 1e12) ?? []);
  }
  const some = thinned(upTo(disks.length), count);
  return some.length === 0 ? [] : Array.from({ length: count }, (_, i) => disks[some[i % some.length]]);
}

function proveByArea(standing: Standing): void {
  const { question, request } = standing;
  let [low, high] = [0, standing.value];
  for (let step = 0; step < 16; step++) {
    const middle = low / 2 + high / 2;
    const radius = rounded(middle, placesWithin(middle * 1e-5));
    if (boundByArea(question.at(radius)) > request.budget!) low = radius;
    else high = radius;
  }
  standing.prove(low);
}

/** Bisects the radius by cheapest covers: honeycombs for many disks, and windows where no chart shows all. */
async function coverAtRadii(
  standing: Standing,
  spare: readonly Disk[],
  algorithm: Algorithm,
  share: number,
): Promise<void> {
  const { solving, pace, request } = standing;
  const budget = request.budget!;
  let failed = standing.bound;
  let guess = Math.max(1.1 * failed, likelyRadius(standing, standing.count));
  for (let step = 0; step < COVERED_RADII && !pace.isOver() && standing.value > 1.003 * failed; step++) {
    const wanted = guess > failed && guess < standing.value ? guess : failed / 2 + standing.value / 2;
    const radius = rounded(wanted, placesWithin(wanted * 1e-4));
    const cover = solving.of(withRadius(standing.question.instance, radius));
    const [own, options] = pace.handOver({ problem: "set-cover", algorithm, seed: request.seed }, share, share);
    const isPosed = cover.limits(own).refusal === undefined;
    const result = isPosed ? await cover.solve(own, { ...options, enough: budget }) : undefined;
    guess = result ? radius * Math.sqrt(result.cost / budget) * (result.cost > budget ? 1.003 : 0.997) : 0;
    if (result && result.bound > budget) standing.prove(radius);
    if (!result || result.status === "partial" || result.cost > budget) {
      failed = radius;
      continue;
    }
    const { chosen, disks } = answerOf(result);
    const padded = {
      chosen,
      disks: [...disks, ...spare.slice(chosen.length + disks.length - standing.question.required.length)],
    };
    offerCentres(
      standing,
      standing.question.costOf(padded) <= budget ? padded : { chosen, disks },
      radius * (1 + 1e-5),
      1e-3,
    );
  }
}

function proveByPrices(standing: Standing, work: number): void {
  const witnesses = witnessesToPrice(standing);
  let [low, high] = [Math.max(standing.bound, 0.7 * standing.value), standing.value];
  for (let step = 0; witnesses && step < PRICED_RADII && !standing.pace.isOver(); step++) {
    const radius = rounded(low / 2 + high / 2, placesWithin(high * 1e-4));
    const instance = witnesses.instanceOf(withRadius(standing.question.instance, radius));
    if (boundByPrices(standing, instance, 0.1, 0.3 * work) > standing.request.budget!) standing.prove((low = radius));
    else high = radius;
  }
}

/** Solves for the witnesses, and adds the places that its answer is too far from. */
async function chooseByWitnesses(standing: Standing, witnesses: Witnesses, share: number, work: number): Promise<void> {
  const { pace, solving } = standing;
  const stage = standing.stage(share, work);
  let start = standing.answer;
  for (let effort = 0.05, round = 0; !stage.isOver(); round++) {
    const { instance } = standing.question;
    const [request, options] = pace.handOver(standing.request, share * (1 - stage.progress()), effort);
    const result = await solving
      .of(witnesses.instanceOf(instance))
      .solve(
        { ...request, seed: request.seed + round },
        { ...options, countsWork: true, start: startOf(instance, start) },
      );
    standing.charge(5e6 + 3e8 * effort + 5000 * (witnesses.count + instance.shapes.count));
    if (result.status === "partial") return;
    standing.prove(result.bound);
    start = answerOf(result);
    const holes = standing.question.at(result.value).holes(start, { spacing: spacingOfHoles(standing, start) / 2 });
    if (!(standing.value < Infinity) || coversAt(standing, start, standing.value))
      offerCentres(standing, start, result.value, 0.01);
    if (hasChoice(standing.question)) shrink(standing, stage, start);
    if (standing.value < 1.0001 * standing.bound) tryBound(standing, standing.answer);
    // The deepest place of a hole, which decides the radius, is seen at a radius that nearly closes it.
    for (const depth of [0.5, 0.9, 0.999]) {
      const radius = result.value + depth * (standing.value - result.value);
      witnesses.addHoles(standing.question.at(radius).holes(start, { spacing: spacingOfHoles(standing, start) }));
    }
    if (witnesses.addHoles(holes)) continue;
    if (result.status === "optimal" || request.algorithm === "greedy") return;
    effort *= 2;
  }
}

export async function findRadius(standing: Standing): Promise<void> {
  const { request, pace } = standing;
  const { start, earlierBound = 0 } = pace.attempt;
  const bought = mostBought(standing.question, request.budget!);
  const count = bought.chosen.length + bought.count;
  if (count === 0) return standing.adopt(standing.answer, 0);
  const guess = likelyRadius(standing, count);
  const question = (standing.question = standing.question.at(guess));
  const kind = bought.kind && question.kinds[bought.kind.index];
  const kept = start && question.lawful(answerOf(start));
  if (
    kept &&
    question.costOf(kept) <= request.budget! &&
    kept.chosen.length + kept.disks.length >= mostDemandOf(standing)
  )
    offerCentres(standing, kept, guess, 0.3);
  const first: Answer = {
    chosen: Int32Array.from(bought.chosen).sort(),
    disks: kind && bought.count > 0 ? scatter(standing, kind, bought.count) : [],
  };
  offerCentres(standing, first, guess, 0.3);
  insist(standing.value < Infinity, "no radius covers the area");
  standing.prove(earlierBound);
  proveByArea(standing);
  pace.publish();

  const isGreedy = request.algorithm === "greedy";
  const work = (isGreedy ? 0.05 : 1) * (kind ? Math.min(WORK, WORK_A_DISK * (count + 2)) : WORK);
  const isWhole = question.mostDemand >= Math.max(...question.areas.map(({ demand }) => demand));
  if (kind && isWhole && count > MANY_DISKS) await coverAtRadii(standing, first.disks, "greedy", 0.2);
  if (kind && isWhole && !chartOf(question.instance, boxOfAll(question.instance), guess, standing.value))
    await coverAtRadii(standing, first.disks, isGreedy ? "greedy" : "auto", 0.25);
  // A start with fewer disks than the budget buys would never gain the others.
  if (start && standing.count < count) shrink(standing, standing.stage(0.1, 0.2 * work), first);
  const early = standing.work + 0.2 * work;
  const stage = standing.stage(0.2, 0.2 * work);
  shrink(standing, { ...stage, isOver: () => stage.isOver() || standing.work > early });
  const isExact = request.algorithm === "exact";
  const isMixed = hasChoice(question);
  if (kind && !isGreedy) proveByPrices(standing, work);
  if (
    !pace.isOver() &&
    (!kind || (!isGreedy && (isMixed || count <= (isExact ? EXACTLY_PROVABLE_DISKS : PROVABLE_DISKS))))
  ) {
    const witnesses = new Witnesses(question);
    const each = !kind ? WITNESSES_A_DISK : isMixed ? 8 : 1;
    witnesses.addGrid(standing.spacingFor(Math.min(MOST_WITNESSES, each * (count + 1))));
    await chooseByWitnesses(standing, witnesses, kind ? 0.3 : 1, isExact ? (kind ? 10 * work : Infinity) : work);
  }
  if (!isGreedy) shrink(standing, standing.stage(1, 0.8 * work));
  if (request.algorithm === "exact" && !pace.isOver()) standing.details.tooLargeToProve = true;
}

function mostDemandOf({ question }: Standing): number {
  return question.needs.reduce(
    (most, need) => Math.max(most, need),
    Math.max(...question.areas.map((_, area) => question.demandOf(area))),
  );
}
