import type { RangeSpace } from "../geometry/range-space";

/** The amounts of a model or of a matrix. All are positive, in units, and by id. */
export interface Numbers {
  /** Of each element. In a packing, its worth. */
  readonly cost: Float64Array;
  /** Of each range. Each can be met. */
  readonly demand: Int32Array;
  /** Of each range, where ranges may be left unmet. Otherwise empty. */
  readonly worth: Float64Array;
  readonly budget: number;
  /** Whether every answer's value is a whole number. */
  readonly wholeValues: boolean;
}

/** The numbers over some of the elements and ranges. */
export interface Terms extends Numbers {
  readonly elementIds: Int32Array;
  readonly rangeIds: Int32Array;
}

/** What is left to decide once the rules are applied. */
export interface Model extends Numbers {
  readonly space: RangeSpace;
  readonly wholeCosts: boolean;
}

export function termsOf(model: Model): Terms {
  return { ...model, elementIds: model.space.elements.ids, rangeIds: model.space.ranges.ids };
}
