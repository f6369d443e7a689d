import { Incidence } from "../geometry/incidence";
import { chosenSide, type Instance, otherSide, type Side } from "../instance/instance";
import type { Problem, SolveRequest } from "../language/request";
import { Random } from "../numeric/random";
import { flagged, ruleMask } from "../report/rule-mask";
import { formatNumber, toDigits } from "../report/text/numbers";
import { ExportError } from "./subject";

const MAX_INCIDENCES = 300_000_000;
const SAMPLED_ROWS = 500;

/** Refuses the questions that no one matrix states. */
export function checkFinite({ areas, anywhere }: Instance, { problem }: SolveRequest): void {
  const [reason, advice] = anywhere
    ? ['items that are placed "anywhere" have endlessly many positions', 'Offer sites with "grid" or "around" instead']
    : areas
      ? ["a region has endlessly many points", 'Write "points grid" in place of "cover"']
      : problem === "smallest-radius"
        ? ["each radius gives another matrix", "Give the disks a radius, and export set-cover"]
        : [];
  if (reason) throw new ExportError(`This question has no model to export: ${reason}. ${advice}.`);
}

/** The incidence matrix, a row at a time. Columns are the items that can be chosen. */
export class Matrix {
  readonly columnSide: Side;
  readonly rowSide: Side;
  readonly required: Int32Array;
  readonly forbidden?: Uint8Array;
  private readonly incidence: Incidence;

  constructor(
    private readonly instance: Instance,
    problem: Problem,
  ) {
    this.columnSide = chosenSide(problem);
    this.rowSide = otherSide(this.columnSide);
    this.required = flagged(ruleMask(instance, this.columnSide, "require"));
    this.forbidden = ruleMask(instance, this.columnSide, "forbid");
    this.incidence = new Incidence(instance);
    this.refuseIfHuge();
  }

  /** The columns that meet this row and are not forbidden. */
  row(index: number): Int32Array {
    const { forbidden } = this;
    const columns = this.incidence.meeting(this.rowSide, index);
    return forbidden ? columns.filter((column) => !forbidden[column]) : columns;
  }

  column(index: number): Int32Array {
    return this.incidence.meeting(this.columnSide, index);
  }

  /** Judged from a sample, because counting a huge matrix takes as long as writing it. */
  private refuseIfHuge(): void {
    const rows = this.instance[this.rowSide].count;
    if (rows * this.instance[this.columnSide].count <= MAX_INCIDENCES) return;
    const random = new Random(1);
    let sampled = 0;
    for (let i = 0; i < SAMPLED_ROWS; i++) sampled += this.row(random.below(rows)).length;
    const estimate = (sampled / SAMPLED_ROWS) * rows;
    if (estimate <= MAX_INCIDENCES) return;
    throw new ExportError(
      `This format lists every point of every shape: about ${formatNumber(toDigits(estimate, 2))} pairs here, ` +
        `and the limit is ${formatNumber(MAX_INCIDENCES)}. Export to geoset or geojson instead.`,
    );
  }
}
