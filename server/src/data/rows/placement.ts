// Puts a table's coordinates on the earth, or says why they are not on it.
import { quote } from "../../language/quoting";
import type { LineFix } from "../../language/syntax";
import type { Conversion } from "../crs/conversion";
import type { DataReport } from "../data-report";
import { badData, doubtfulData, WHOLE_FILE } from "../table";
import { whyNotConverted, type Reference } from "./choose-system";
import type { Items } from "./items";
import type { RowPlan } from "./plan";

/** An item with a position that is not on the earth. */
export interface Misplaced {
  readonly item: number;
  readonly x: number;
  readonly y: number;
}

/** No projection of the earth has a northing beyond this. */
const HALF_WAY_ROUND = 2.1e7;
/** What a spreadsheet makes of 51.490000 where it takes the point for a thousands mark. */
export const DOTTED = /^-?\d{1,3}(\.\d{3}){2,}$/;

/** Whether the coordinates are known to be degrees before any is read. */
export function expectsDegrees({ space, reference }: RowPlan): boolean {
  return space.name === "earth" && (reference?.system.described.geographic ?? true);
}

export function couldBeDegrees(coordinates: ArrayLike<number>): boolean {
  for (let at = 0; at < coordinates.length; at++)
    if (Math.abs(coordinates[at]) > (at % 2 === 0 ? 360 : 90)) return false;
  return true;
}

export class Placement {
  /** What the coordinates turned out to be in. */
  reference?: Reference;
  convert: Conversion["convert"];
  /** Whether the coordinates can be placed at all. */
  readonly isPossible: boolean = true;

  /** `coordinates` are x and y in turn, with NaN for bad rows. */
  constructor(
    private readonly plan: RowPlan,
    private readonly report: DataReport,
    coordinates: ArrayLike<number>,
  ) {
    const { reference, source, isRereading } = plan;
    if (!reference || coordinates.length === 0) return;
    const { name, geographic } = reference.system.described;
    const warn = (code: string, message: string): void => {
      if (!isRereading) report.add(doubtfulData(code, WHOLE_FILE, message));
    };
    if (!geographic && couldBeDegrees(coordinates)) {
      const cause = `The coordinates look like degrees, not like those of ${name}.`;
      if (source.crs) warn("doubtful-crs", `${cause} If they are, change "crs" to 4326.`);
      else {
        // Programs often keep the declaration when they convert.
        if (reference.conversion)
          warn("doubtful-crs", `${cause} They are read as degrees. To confirm that, add "crs 4326".`);
        return;
      }
    }
    this.reference = reference;
    this.convert = reference.conversion?.convert;
    const quality = reference.conversion?.quality;
    if (quality === undefined) {
      this.isPossible = false;
      const code = reference.system.definition ? "unsupported-crs" : "unknown-crs";
      report.add(badData(code, WHOLE_FILE, whyNotConverted(reference.system, source)));
    } else if (quality !== "close") {
      const [cause, error] =
        quality === "rough"
          ? ["is shifted to WGS 84 without a correction grid", "tens of metres or more"]
          : ["has no known shift to WGS 84", "hundreds of metres"];
      const advice = "Where that matters, save the data in WGS 84 with a GIS.";
      warn("approximate-crs", `The datum of ${name} ${cause}, so positions may be off by ${error}. ${advice}`);
    }
  }

  /** In degrees, with a longitude of up to 360. */
  isOnEarth(x: number, y: number): boolean {
    return Math.abs(y) <= 90 && x >= -180 && x <= 360;
  }

  /**
   * A few such rows are bad rows. Where there are many, the file is being misread, and to skip them would hide that.
   * `typedOf` gives the two coordinates of each of the first as they were typed.
   */
  refuse(
    misplaced: readonly Misplaced[],
    among: number,
    items: Items,
    typedOf: (items: number[]) => (readonly string[] | undefined)[],
  ): void {
    if (misplaced.length === 0) return;
    const typed = typedOf(misplaced.map(({ item }) => item));
    const swapped = this.convert ? 0 : misplaced.filter(looksSwapped).length;
    const isRule = 2 * misplaced.length > among || (swapped > 1 && 10 * swapped > among);
    for (const [index, position] of misplaced.entries()) {
      const texts = typed[index] ?? [position.x, position.y].map(String);
      const [code, message, fix] = this.describe(position, texts, isRule);
      if (!isRule) items.reject(position.item, code, message);
      else return this.report.add(badData(code, items.placeOf(position.item), message), fix && [fix]);
    }
  }

  private describe(position: Misplaced, [x, y]: readonly string[], isRule: boolean): [string, string, LineFix?] {
    const mendRow = "Correct it, or remove the row.";
    if (this.convert) {
      const advice = isRule ? 'Give the right EPSG code with "crs N".' : mendRow;
      const { name } = this.reference!.system.described;
      return ["invalid-position", `${quote(x)} and ${quote(y)} are no place on the earth in ${name}. ${advice}`];
    }
    if (looksSwapped(position)) {
      const message = `The latitude is ${quote(y)}, which is beyond 90. Are the longitude and the latitude swapped?`;
      return ["invalid-latitude", message, isRule ? this.plan.chooser.swapFix(this.plan.position) : undefined];
    }
    const [axis, text] = Math.abs(position.y) > 90 ? ["latitude", y] : ["longitude", x];
    const lostPoint = Math.abs(position.y) > HALF_WAY_ROUND || (!isRule && DOTTED.test(text));
    const advice = lostPoint
      ? "A spreadsheet may have taken its decimal point for a thousands mark. Write degrees, with one decimal mark."
      : isRule
        ? 'Write degrees, or for projected coordinates give their EPSG code with "crs N".'
        : mendRow;
    return [`invalid-${axis}`, `The ${axis} is ${quote(text)}, which is not on the earth. ${advice}`];
  }
}

function looksSwapped({ x, y }: Misplaced): boolean {
  return Math.abs(y) > 90 && Math.abs(y) <= 360 && Math.abs(x) <= 90;
}
