// What an exported page carries: the export writes it, and the page's script reads it.
import type { Answer, Figures, Scene, SolveLine } from "../preview-protocol";
import type { Site } from "../report/sites";

/** The id of the element that holds the packed plan. Each atlas has its name as its id. */
export const PLAN_ID = "plan";
export const ATLASES = ["countries-50m", "countries-10m"] as const;

export interface Plan {
  readonly scene: Scene;
  readonly solve: SolveLine;
  /** One for each budget of a range, or else just one. */
  readonly steps: readonly PlanStep[];
}

export interface PlanStep {
  readonly budget?: number;
  readonly answer: Answer;
  /** In place of the answer's `unmet`, as lists would be too long for every budget to have one. */
  readonly unmetBits: Uint8Array;
  readonly figures: Figures;
  readonly sites: readonly Site[];
}
