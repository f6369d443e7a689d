import { chosenSide, type Instance } from "../instance/instance";
import { curveSteps } from "../report/text/curve-table";
import { itemLabel } from "../report/text/nouns";
import { toDigits } from "../report/text/numbers";
import type { Result } from "../solvers/result";
import { byteOrderMark, cell } from "./csv";
import { radiusField } from "./records";

/** One row for each budget of a range. */
export function* curveCsv(instance: Instance, result: Result): Generator<string> {
  const { problem, totalWeight } = result;
  const findsRadius = problem === "smallest-radius";
  const value = findsRadius ? radiusField(instance) : "weight";
  yield `${byteOrderMark(instance)}budget,status,${value},bound,gain,share,cost,count,names,indices\r\n`;
  for (const step of curveSteps(result)) {
    const share = totalWeight > 0 ? toDigits(step.metWeight / totalWeight, 12) : 1;
    const figures = findsRadius && step.status === "partial" ? [undefined, undefined] : [step.value, step.bound];
    const indices = Array.from(step.chosen);
    const names = indices.map((index) => itemLabel(instance, chosenSide(problem), index));
    const rest = [...figures, step.gain, share, step.cost, step.count, names, indices];
    yield `${step.budget},${step.status},${rest.map(cell).join()}\r\n`;
  }
}
