// Doubts about coordinates that a flat file takes as they are.
import type { FileChecker } from "../../language/check/checker";
import { withEarthFix } from "../../language/check/space";
import { spanOf, warning } from "../../language/findings";
import { quote, quotePath } from "../../language/quoting";
import type { DataReport } from "../data-report";
import type { ImportRequest } from "../open-source";
import { cellText } from "../rows/cell-number";
import { DOTTED } from "../rows/placement";
import type { RowPlan } from "../rows/plan";
import { doubtfulData, type Table } from "../table";
import { itemsAt, warnOfZeros } from "./zeros";

export interface FlatRows {
  /** Every position, or every corner. */
  readonly coordinates: Float64Array;
  readonly extent: readonly number[];
  /** Absent for outlines. */
  readonly places?: Uint32Array;
}

/** Half the width of the world in Web Mercator. */
const MERCATOR_EDGE = 20_037_509;
const MOST_SAMPLED = 2000;

/** Returns whether the coordinates are degrees. */
export function warnInPlane(
  rows: FlatRows,
  table: Table,
  plan: RowPlan,
  { source, line }: ImportRequest,
  checker: FileChecker,
  report: DataReport,
): boolean {
  const { path } = source;
  const file = quotePath(path.text);
  const system = plan.reference?.system;
  const warn = (code: string, message: string, clause?: string): void => {
    const diagnostic = withEarthFix(warning(code, path, message), line);
    const edit = { span: spanOf({ start: path.end, end: path.end }, line), text: ` ${clause}` };
    const fixes = diagnostic.fixes!.map(({ title, edits }) => ({
      title: `${title} and "${clause}"`,
      edits: [...edits, edit],
    }));
    checker.diagnostics.addDiagnostic(clause ? { ...diagnostic, fixes } : diagnostic);
  };
  // A format with cells of its own for positions, such as TSPLIB, has said what they are.
  const isOpen = !system && !(plan.position.kind === "columns" && table.position);
  const isStated = system ? system.described.geographic : plan.position.geographic;
  const inRange = rows.extent.every((value) => Math.abs(value) <= 360);
  if (inRange && (isStated || (isOpen && looksLikeDegrees(rows, checker)))) {
    const holds = isStated ? "holds" : "seems to hold";
    warn(
      "degrees-without-earth",
      `${file} ${holds} longitudes and latitudes, which are read as a flat x and y. Add "space earth" for true distances.`,
    );
    return true;
  }
  const stretched = "whose units are not metres on the ground: at 60° north or south, one is half a metre";
  if (
    system?.definition?.terms?.proj === "merc" &&
    system.definition.terms.lat_ts === undefined &&
    isFarFromEquator(rows)
  ) {
    warn(
      "stretched-units",
      `${file} is in ${system.described.name}, a Mercator map ${stretched}. Add "space earth" for true distances.`,
    );
  } else if (isOpen && rows.places && isDotted(rows, table, plan)) {
    const cell = quote(cellText(table.sample[0][plan.position.cells[1]]));
    const advice =
      'If these are degrees whose decimal points a spreadsheet has moved, mend them and add "space earth".';
    report.add(
      doubtfulData(
        "ambiguous-number",
        rows.places[0],
        `${cell} is read as ${rows.coordinates[1]}, which is beyond any map of the earth. ${advice}`,
      ),
    );
  } else if (isOpen && looksLikeWebMercator(rows)) {
    warn(
      "stretched-units",
      `${file} seems to be in Web Mercator, ${stretched}. If it is, add "space earth" and "crs 3857".`,
      "crs 3857",
    );
  }
  if (rows.places && (system || isOpen)) {
    const zeros = itemsAt(rows.coordinates, new Float64Array(2));
    if (zeros.length > 0 && liesFarFromZero(rows.coordinates)) warnOfZeros(zeros, rows.places, plan, report);
  }
  return false;
}

/** Plain numbers are degrees only if they are as precise as degrees need to be, and something else speaks for it. */
function looksLikeDegrees(
  { coordinates, extent: [west, south, east, north] }: FlatRows,
  checker: FileChecker,
): boolean {
  const [mostX, mostY] = [Math.max(-west, east), Math.max(-south, north)];
  if (Math.min(mostX, mostY) > 90 || Math.max(mostX, mostY) > 180 || Math.max(mostX, mostY) < 3) return false;
  const sample = coordinates.subarray(0, MOST_SAMPLED).filter((value) => value !== 0);
  const haveDecimals = (places: number): boolean =>
    2 * sample.filter((value) => Number(value.toFixed(places - 1)) !== value).length >= sample.length;
  const span = Math.max(east - west, north - south);
  const isSmallAndFarOut = sample.length >= 6 && span > 0 && 5 * span <= Math.max(mostX, mostY);
  const isNorthAmerica = sample.length >= 6 && east < -50 && south > 10 && north < 72;
  // A radius meant in metres holds everything many times over.
  const isDwarfed =
    span > 0 && Math.min(...lengthsIn(checker)) >= Math.max(100, 5 * span) && lengthsIn(checker).length > 0;
  const isOffCentre = [west * east, south * north].some((product) => product > 0);
  return (haveDecimals(3) && (isSmallAndFarOut || isNorthAmerica)) || (haveDecimals(2) && isDwarfed && isOffCentre);
}

function lengthsIn({ plurals }: FileChecker): number[] {
  const values = plurals.flatMap(({ statement }) => statement.radius ?? statement.size?.elements ?? []);
  return values.flatMap((value) =>
    value.kind === "number" ? value.number.value : value.kind === "range" ? value.low.value : [],
  );
}

/** Within 8 degrees of the equator, Mercator's units are within 1% of metres. */
function isFarFromEquator({ extent: [, south, , north] }: FlatRows): boolean {
  return Math.max(-south, north) > 900_000;
}

/** Only where no national grid has such numbers: in the Americas, Australia and New Zealand. */
function looksLikeWebMercator({ extent: [west, south, east, north] }: FlatRows): boolean {
  const inWorld = Math.max(-west, east) <= MERCATOR_EDGE && Math.max(-south, north) <= 1.2e7;
  return inWorld && ((east < -4e6 && Math.max(-south, north) > 1e6) || (west > 1.2e7 && north < -1e6));
}

function isDotted({ coordinates }: FlatRows, { sample }: Table, { position }: RowPlan): boolean {
  const areDotted =
    position.kind === "columns" && position.cells.every((cell) => DOTTED.test(cellText(sample[0]?.[cell])));
  return areDotted && Math.abs(coordinates[1]) > MERCATOR_EDGE;
}

/** As the coordinates of a town do in a national grid. */
function liesFarFromZero(coordinates: Float64Array): boolean {
  let [others, nearest, farthest] = [0, Infinity, 0];
  for (let at = 0; at < coordinates.length; at += 2) {
    const distance = Math.hypot(coordinates[at], coordinates[at + 1]);
    if (distance > 0)
      [others, nearest, farthest] = [others + 1, Math.min(nearest, distance), Math.max(farthest, distance)];
  }
  return others >= 3 && nearest > 1e5 && nearest > 2 * (farthest - nearest);
}
