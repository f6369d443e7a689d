// Makes any answer a valid one, by adding to it.
import { joined, keep } from "../../numeric/lists";
import { DiskTargets } from "../anywhere/disk-targets";
import type { Answer, Disk } from "./answer";
import { byYield } from "./kinds";
import type { Kind } from "./kinds";
import { stockLabel } from "./question";
import type { Question } from "./question";
import { insist } from "../verify";

/** Rounds beyond the demand. Each takes every hole that it sees, so a few are enough. */
const MOST_ROUNDS = 1000;

/** The answer with what it takes to cover the areas. Its last step is the exact check. */
export function fillAreas(question: Question, answer: Answer, spacing: number): Answer {
  const { instance } = question;
  const kinds = byYield(question.kinds);
  let { chosen } = answer;
  const disks = [...answer.disks];
  question.areas.forEach((_, area) => {
    const [demand, reach] = [question.demandOf(area), question.reaches[area]];
    if (reach && !reach.isPartial && question.coverage(area, answer).holes(demand, { most: 1 }).length === 0) return;
    for (let round = 0; ; round++) {
      const holes = question.coverage(area, { chosen, disks }, undefined, true).holes(demand, { spacing });
      if (holes.length === 0) return;
      insist(round < demand + MOST_ROUNDS, "a hole in an area cannot be filled");
      const places = Float64Array.from(holes.flatMap(({ at }) => at));
      const targets = question.kinds.map(({ radius }) => new DiskTargets(instance, places, radius));
      const isFilled = new Uint8Array(holes.length);
      const shapes = new Set<number>();
      holes.forEach(({ at, spare, isWitnessed }, hole) => {
        if (isFilled[hole]) return;
        const place = (found: Disk | undefined, kind: Kind): Disk | undefined =>
          found ?? kind.near(at, 0.05, kind.isFreeIn(question.areas[area]) ? 0.5 : 0);
        const disk =
          (isWitnessed || !reach ? kinds.reduce(place, undefined) : undefined) ?? reach?.stock[stockLabel(spare)]?.disk;
        if (!disk) return void shapes.add(spare);
        disks.push(disk);
        for (const held of targets[disk.kind].at([disk.x, disk.y])) isFilled[held] = 1;
      });
      chosen = joined(
        chosen,
        keep(Int32Array.from(shapes), (shape) => shape >= 0),
      ).sort();
    }
  });
  return { chosen, disks };
}
