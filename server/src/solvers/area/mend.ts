// Completes an answer, checks it and hands it in.
import { withPlaced } from "../../instance/derived";
import type { Instance } from "../../instance/instance";
import { joined, keep } from "../../numeric/lists";
import { insist } from "../verify";
import { answerOf, placedOf } from "./answer";
import type { Answer } from "./answer";
import { fillAreas } from "./fill";
import { withoutAreas } from "./question";
import type { Standing } from "./standing";
import type { Witnesses } from "./witnesses";

/** After so many greedy rounds, each hole that is left gets whatever shape holds it. */
const GREEDY_ROUNDS = 12;
const HOLES_A_SHAPE = 12;

/** With what greedy adds to cover the points of this instance, which has no areas. */
async function topUp({ solving, request, question }: Standing, points: Instance, answer: Answer): Promise<Answer> {
  const { anywhere, shapes, rules } = points;
  const held = joined(
    answer.chosen,
    answer.disks.map((_, i) => shapes.count + i),
  );
  const rule = {
    kind: "require",
    name: "",
    span: question.areas[0].span,
    points: new Int32Array(0),
    shapes: held,
  } as const;
  const result = await solving
    .of({ ...withPlaced(points, placedOf(points, answer.disks)), anywhere, rules: [...rules, rule] })
    .solve({ problem: "set-cover", algorithm: "greedy", seed: request.seed }, { enough: Infinity });
  return {
    chosen: keep(result.chosen, (shape) => shape < shapes.count),
    disks: [...answer.disks, ...answerOf(result).disks],
  };
}

export function spacingOfHoles(standing: Standing, { chosen, disks }: Answer): number {
  return standing.spacingFor(200 + HOLES_A_SHAPE * (chosen.length + disks.length));
}

/** Takes any lawful answer. The holes that it has are added to the witnesses, if there are any. */
export async function offer(standing: Standing, answer: Answer, witnesses?: Witnesses): Promise<void> {
  const { question } = standing;
  const { instance, kinds } = question;
  if (!question.meetsPoints(answer)) answer = await topUp(standing, withoutAreas(instance), answer);
  for (let round = 0; witnesses && round < GREEDY_ROUNDS; round++) {
    const holes = question.holes(answer, { spacing: spacingOfHoles(standing, answer) });
    if (holes.length === 0 && question.meetsPoints(answer)) return standing.adopt(answer, question.costOf(answer));
    if (!witnesses.addHoles(holes) && round > 0) break;
    answer = await topUp(standing, witnesses.instanceOf(instance), answer);
    if (question.costOf(answer) >= standing.value) return;
  }
  const widest = Math.max(0, ...kinds.map(({ span }) => span));
  answer = fillAreas(question, answer, widest / 2 || spacingOfHoles(standing, answer));
  insist(question.meetsPoints(answer), "a demand is not met");
  standing.adopt(answer, question.costOf(answer));
}
