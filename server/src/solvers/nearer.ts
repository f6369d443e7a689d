import { flagsOf, joined, keep, nonZero, pickInts, sumOf, upTo } from "../numeric/lists";
import { allowsSupply, isBetter, valueIn } from "./goals/goal";
import type { Goal } from "./goals/goal";
import { componentsOf } from "./matrix/components";
import { listPart, supplyOf } from "./matrix/program";
import { settle } from "./matrix/settle";
import type { Model } from "./model";

/** `chosen` with each connected change from `start` undone that gained nothing. Both must be valid. */
export function undoIdleChanges(goal: Goal, model: Model, chosen: Int32Array, start: Int32Array): Int32Array {
  const [isChosen, isInStart] = [chosen, start].map((ids) => flagsOf(ids, model.cost.length));
  const either = nonZero(flagsOf(joined(chosen, start), model.cost.length));
  if (either.length === start.length) return chosen;
  const listed = listPart(model, model.space.elements.subset(either), model.space.ranges.ids, () => false);
  if (!listed) return chosen;
  const elementOf = listed.columnIds;
  const common = keep(upTo(either.length), (j) => isChosen[elementOf[j]] + isInStart[elementOf[j]] === 2);
  const changed = settle(goal, listed.program, common, new Int32Array(0));
  for (const { program, columnIds } of changed ? componentsOf(changed.program) : []) {
    const elements = pickInts(elementOf, pickInts(changed?.columnIds ?? [], columnIds));
    const [now, before] = [isChosen, isInStart].map((flags) => nonZero(pickInts(flags, elements)));
    const isValid = supplyOf(program, before).every((supply, row) => allowsSupply(goal, supply, program.demand[row]));
    const isAffordable = model.budget === Infinity || sumOf(program.cost, before) <= sumOf(program.cost, now);
    if (!isValid || !isAffordable || isBetter(goal, valueIn(goal, program, now), valueIn(goal, program, before)))
      continue;
    for (const element of elements) isChosen[element] = isInStart[element];
  }
  return nonZero(isChosen);
}
