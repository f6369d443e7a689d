import type { Placed } from "../instance/instance";
import type { Algorithm, Problem } from "../language/request";

export type Details = Readonly<Record<string, number | string | boolean>>;

/** The dual solution: a weight for some of the items on the side that is not chosen from. */
export interface Certificate {
  /** Sorted. */
  readonly indices: Int32Array;
  readonly weights: Float64Array;
}

/** A moment of a recorded run. Weights are log₂ of weight over mean weight, beside the replay's tracked items. */
export interface ReplayFrame {
  readonly caption: string;
  readonly pointWeights?: Float32Array;
  readonly shapeWeights?: Float32Array;
  /** How many of the replay's `picks` have been made. */
  readonly picked: number;
}

/** A recording of `rounds` or `game`, of bounded size: a large instance has only a sample of its items tracked. */
export interface Replay {
  readonly points: Int32Array;
  readonly shapes: Int32Array;
  /** The raw answer, in the order it was picked. */
  readonly picks: Int32Array;
  readonly frames: readonly ReplayFrame[];
}

/** Who is served where: the arrays run side by side, sorted by `served` and then by `chosen`. */
export interface Assignment {
  readonly served: Int32Array;
  readonly chosen: Int32Array;
  readonly weights: Float64Array;
}

/** Items that together weigh more than all the allowed items that reach them can serve. */
export interface Shortfall {
  readonly items: Int32Array;
  readonly servers: Int32Array;
  readonly weight: number;
  readonly capacity: number;
}

/** No finite number of disks covers all that a zone reaches, so beside a gap this share of the radius counts. */
export const SHARE_BESIDE_GAP = 0.99;

/** A part of an area that all allowed shapes together do not cover as often as it asks. */
export interface Gap {
  /** An index into `Instance.areas`. */
  readonly area: number;
  /** A position in it. */
  readonly at: readonly [number, number];
  /** In square metres on the earth. */
  readonly size: number;
  /** To draw it by, as the parameters of a multipolygon. Arcs are chords here. */
  readonly outline: Float64Array;
}

/** What no answer can do, whatever it costs. Shortfalls and gaps come largest first, and are absent if there is none. */
export interface Limits {
  /** Items of the other side whose demand exceeds what all allowed items could give. */
  readonly unreachable: Int32Array;
  readonly shortfalls?: readonly Shortfall[];
  readonly gaps?: readonly Gap[];
  /** Why the request cannot be answered at all, and what to do instead. No search may start. */
  readonly refusal?: string;
}

/** The answer for one budget of a range. */
export interface CurvePoint extends Pick<Result, "status" | "value" | "bound" | "cost" | "chosen" | "metWeight"> {
  readonly budget: number;
  /** `unmet`, as one bit for each item of the other side. */
  readonly unmetBits: Uint8Array;
  readonly placed?: Placed;
  readonly assignment?: Assignment;
}

/** How an answer differs from the one that it began from. */
export interface Changes {
  /** Placed items and those that are no longer there count too. */
  readonly added: number;
  readonly removed: number;
  /** The given items among them. */
  readonly addedItems: Int32Array;
  readonly removedItems: Int32Array;
}

/** A verified answer to one request. Indices count in file order, and every list of them is sorted. */
export interface Result extends Limits {
  readonly problem: Problem;
  readonly algorithm: Algorithm;
  readonly seed: number;
  readonly budget?: number;
  readonly share?: number;
  /** For a range of budgets. The other fields are those of the last. */
  readonly curve?: readonly CurvePoint[];
  readonly status: "optimal" | "feasible" | "partial";
  readonly value: number;
  readonly bound: number;
  /** Given items only. */
  readonly chosen: Int32Array;
  /** Present where the file has `anywhere`. Sorted by kind. */
  readonly placed?: Placed;
  /** Present where the chosen side has capacities. */
  readonly assignment?: Assignment;
  /** Present where the search had a start. */
  readonly changes?: Changes;
  /** The chosen items that a `require` forced in. */
  readonly required: Int32Array;
  /** Items of the other side that get less than their demand, the unreachable ones included. Empty in a packing. */
  readonly unmet: Int32Array;
  /** The cost of `chosen` and `placed`. */
  readonly cost: number;
  /** The weight of the other side that is met, and all of it. In a packing: of the chosen shapes, and of all. */
  readonly metWeight: number;
  readonly totalWeight: number;
  readonly certificate?: Certificate;
  readonly replay?: Replay;
  /** Both count from the start of this request, and the first request's from the start of reading. */
  readonly firstAnswerMs: number;
  readonly ms: number;
  readonly details: Details;
}
