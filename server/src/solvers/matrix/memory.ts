import type { Model } from "../model";
import type { Reduced } from "./reduce";
import type { Relaxation } from "./relaxation";

export interface Remembered {
  readonly reduced: Reduced;
  /** The load on each element of the model, unreduced, for weights on its ranges. */
  readonly loadsFor: (y: Float64Array) => Float64Array;
  relaxation?: Relaxation;
}

function listsOf({ space, cost, demand, worth }: Model): (Int32Array | Float64Array)[] {
  return [space.elements.ids, space.ranges.ids, cost, demand, worth];
}

function isSameButForBudget(one: Model, other: Model): boolean {
  const others = listsOf(other);
  const isSame = (list: Int32Array | Float64Array, i: number): boolean =>
    list.length === others[i].length && list.every((value, at) => value === others[i][at]);
  const isAlike = Number.isFinite(one.budget) && Number.isFinite(other.budget);
  return isAlike && one.space.elements.side === other.space.elements.side && listsOf(one).every(isSame);
}

/** Keeps a reduced matrix and its LP from one budget for the next. */
export class MatrixMemory {
  private last?: { readonly model: Model; readonly matrix: Remembered };

  /** `lpSteps` is how far an LP that was kept goes on at first, if not as far as a new one. */
  constructor(readonly lpSteps?: number) {}

  keep(model: Model, matrix: Remembered): void {
    this.last = { model, matrix };
  }

  find(model: Model): Remembered | undefined {
    if (!this.last || !isSameButForBudget(this.last.model, model)) return undefined;
    const { reduced, ...rest } = this.last.matrix;
    return { ...rest, reduced: { ...reduced, program: { ...reduced.program, budget: model.budget } } };
  }
}
