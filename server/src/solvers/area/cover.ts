// The stages of a run for the cheapest cover.
import { withPlaced } from "../../instance/derived";
import { joined, keep, sumOf } from "../../numeric/lists";
import { answerOf, placedOf } from "./answer";
import type { Answer } from "./answer";
import { boundByArea } from "./bound";
import { boxOfAreas } from "./boxes";
import { chooseByWitnesses } from "./choose";
import { byYield, diskArea } from "./kinds";
import { layOver } from "./lay";
import { offer } from "./mend";
import { boundByPrices, witnessesToPrice } from "./prove";
import type { Question } from "./question";
import { isTooSmall } from "./refusals";
import type { Standing } from "./standing";
import { thinOut } from "./windows";
import { Witnesses } from "./witnesses";

/** The usual work of a search, and the part of it that each disk is worth while they are few. */
const WORK = 4e8;
const WORK_A_DISK = 6e6;
const WITNESSES_A_DISK = 40;
const MOST_WITNESSES = 12_000;
/** Up to this many disks, adding witnesses may well end in a proof. */
const PROVABLE_DISKS = 8;
const EXACTLY_PROVABLE_DISKS = 24;

async function coverWithGiven(standing: Standing, start: Answer): Promise<void> {
  const { question, pace, solving } = standing;
  const { algorithm } = standing.request;
  const witnesses = new Witnesses(standing.question);
  witnesses.addGrid(standing.spacingFor(Math.min(20_000, 200 + 2 * standing.question.optional.length)));
  await offer(standing, start, witnesses);
  standing.pace.publish();
  if (pace.isOver()) return;
  if (algorithm === "greedy") {
    const [request, options] = pace.handOver(standing.request, 1, 1);
    return standing.prove((await solving.of(witnesses.instanceOf(question.instance)).solve(request, options)).bound);
  }
  witnesses.addGrid(standing.spacingFor(Math.min(200_000, WITNESSES_A_DISK * standing.count)));
  await chooseByWitnesses(standing, witnesses, 1, algorithm === "exact" ? Infinity : WORK);
}

/** A disk far larger than the areas belongs in their middle, which a honeycomb would miss. */
function tryOneDisk(standing: Standing): void {
  const { question } = standing;
  const { instance, required: chosen } = question;
  const [left, low, right, high] = boxOfAreas(instance);
  const size = Math.max(right - left, high - low);
  for (const kind of byYield(question.kinds)) {
    const disk =
      size < 4 * kind.span && kind.near([left / 2 + right / 2, low / 2 + high / 2], size / kind.span / 20, 0);
    const answer = disk && { chosen, disks: [disk] };
    if (answer && question.isMetBy(answer)) standing.adopt(answer, question.costOf(answer));
  }
}

/** Whether filling holes one by one gives a first cover much sooner than a honeycomb. */
function isSlowToDraw({ instance, areas, sizes, kinds }: Question): boolean {
  const corners = sumOf(areas.map(({ inside }) => instance.regions![inside].outline.length / 2));
  const count = Math.max(...sizes) / diskArea(instance, byYield(kinds)[0].radius);
  return corners > 30_000 + 100 * count;
}

async function layEachKind(standing: Standing, fixed: Answer): Promise<void> {
  const { question, random, pace } = standing;
  const size = Math.max(...question.sizes);
  for (const kind of byYield(question.kinds)) {
    const isHopeless = (kind.cost * size) / diskArea(question.instance, kind.radius) >= standing.value;
    if (standing.value < Infinity && (isHopeless || pace.isOver() || isTooSmall(question, kind))) continue;
    const answer = layOver(question, fixed, kind, random);
    if (question.costOf(answer) < standing.value) await offer(standing, answer);
  }
}

/** Chooses among the given shapes and the disks as they stand. */
async function mixWithGiven(standing: Standing, share: number): Promise<void> {
  const { question, pace, solving, answer } = standing;
  const { instance } = question;
  if (question.optional.length === 0 || pace.isOver()) return;
  const { count } = instance.shapes;
  const placed = placedOf(instance, answer.disks);
  const { disks } = answerOf({ chosen: answer.chosen, placed });
  const [request, options] = pace.handOver({ ...standing.request, algorithm: "auto" }, share, share);
  const held = joined(
    answer.chosen,
    disks.map((_, i) => count + i),
  );
  const { chosen } = await solving
    .of(withPlaced(instance, placed))
    .solve(request, { ...options, countsWork: true, start: { chosen: held } });
  const kept = Array.from(chosen).flatMap((shape) => (shape < count ? [] : [disks[shape - count]]));
  await offer(standing, { chosen: keep(chosen, (shape) => shape < count), disks: kept });
}

/** The given shapes that are better value than a honeycomb, with one around them. */
async function layAroundGiven(standing: Standing): Promise<void> {
  const { question, pace, solving } = standing;
  if (question.optional.length === 0 || pace.isOver()) return;
  const algorithm = standing.request.algorithm === "greedy" ? "greedy" : "auto";
  const witnesses = new Witnesses(question);
  witnesses.addGrid(standing.spacingFor(Math.min(MOST_WITNESSES, 100 + 8 * standing.count)));
  const [request, options] = pace.handOver({ ...standing.request, algorithm }, 0.15, 0.15);
  const { chosen, bound } = await solving
    .of(witnesses.instanceOf(question.instance))
    .solve(request, { ...options, countsWork: true });
  standing.prove(bound);
  await layEachKind(standing, { chosen, disks: [] });
}

async function coverWithPlaced(standing: Standing, start: Answer): Promise<void> {
  const { question, pace, request } = standing;
  const workFor = (share: number): number => share * Math.min(WORK, WORK_A_DISK * (standing.count + 2));
  const nothing = { chosen: question.required, disks: [] };
  if (start.disks.length > 0 || start.chosen.length > question.required.length) {
    await offer(standing, start);
    pace.publish();
    if (request.algorithm !== "greedy") await thinOut(standing, standing.stage(0.1, workFor(0.1)), true);
  }
  tryOneDisk(standing);
  if (standing.value === Infinity && isSlowToDraw(question)) await offer(standing, nothing);
  pace.publish();
  await layEachKind(standing, nothing);
  pace.publish();
  await layAroundGiven(standing);
  if (request.algorithm === "greedy") return;
  await mixWithGiven(standing, 0.15);
  const early = standing.work + workFor(0.15);
  const stage = standing.stage(0.15, workFor(0.15));
  await thinOut(standing, { ...stage, isOver: () => stage.isOver() || standing.work > early });
  await mixWithGiven(standing, 0.1);
  const priced = witnessesToPrice(standing);
  if (priced) standing.prove(boundByPrices(standing, priced.instanceOf(question.instance), 0.35, workFor(1.5)));
  const isExact = request.algorithm === "exact";
  const isProvable = standing.count <= (isExact ? EXACTLY_PROVABLE_DISKS : PROVABLE_DISKS);
  await thinOut(standing, standing.stage(isProvable ? 0.4 : 1, workFor(0.85)));
  if (isProvable && !pace.isOver()) {
    const witnesses = new Witnesses(question);
    witnesses.addGrid(standing.spacingFor(standing.count + 1));
    await chooseByWitnesses(
      standing,
      witnesses,
      isExact ? 1 : 0.5,
      isExact ? Infinity : workFor(1),
      isExact ? 2000 : 150,
    );
    if (pace.isTimed) await thinOut(standing, standing.stage(1, 0));
  }
  if (request.algorithm === "exact" && !pace.isOver()) standing.details.tooLargeToProve = true;
}

export async function cover(standing: Standing): Promise<void> {
  const { question, pace } = standing;
  const start = question.lawful(answerOf(pace.attempt.start ?? { chosen: question.required }));
  standing.prove(Math.max(boundByArea(question), pace.attempt.earlierBound ?? 0));
  await (byYield(question.kinds).length > 0 ? coverWithPlaced : coverWithGiven)(standing, start);
}
