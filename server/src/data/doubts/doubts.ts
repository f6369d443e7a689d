// Everything that is said about a file whose rows have all been read.
import type { FileChecker } from "../../language/check/checker";
import { warning } from "../../language/findings";
import { counted, quotePath } from "../../language/quoting";
import type { Finding } from "../../language/syntax";
import { EARTH } from "../../spaces/earth";
import { PLANE } from "../../spaces/plane";
import type { ImportRequest, OpenedSource } from "../open-source";
import type { Outlines } from "../origin";
import type { OutlineRows } from "../rows/outline-reader";
import type { RowPlan } from "../rows/plan";
import type { PointRows } from "../rows/point-reader";
import type { Rows } from "../rows/read-rows";
import { splitDegrees } from "../rows/split-degrees";
import { doubtfulData, WHOLE_FILE } from "../table";
import { unreadHemispheres } from "./hemispheres";
import { warnInPlane } from "./in-plane";
import { notesOn } from "./notes";
import { warnOnEarth } from "./on-earth";
import { populationAsDemand } from "./population";

/** Returns whether a flat file has been given degrees. */
export function voiceDoubts(
  rows: Rows<PointRows | OutlineRows>,
  extent: readonly number[] | undefined,
  { table, report }: OpenedSource,
  plan: RowPlan,
  request: ImportRequest,
  checker: FileChecker,
): boolean {
  const say = (finding: Finding | undefined): void => finding && checker.diagnostics.add(finding, request.line);
  const demands = plan.values.findIndex(({ quantity, isInherited }) => quantity === "demand" && !isInherited);
  if (demands >= 0 && request.statement.type === "plural")
    say(populationAsDemand(request.statement, rows.values[demands]));
  if (plan.isRereading) return false;

  const slips = plan.tests.flatMap((test) => test.doubt() ?? []);
  slips.forEach(say);
  if (!extent) {
    const { path } = request.source;
    const cause = rows.filtered > 0 ? `has ${counted(rows.filtered, "row")}, but none passes "where"` : "has no rows";
    if (slips.length === 0) say(warning("empty-data", path, `${quotePath(path.text)} ${cause}, so this adds nothing.`));
    return false;
  }
  const hasOutlines = "outlines" in rows;
  if (!hasOutlines) notesOn(rows, table, plan).forEach(say);
  if (plan.space === EARTH && plan.takes !== "lines") {
    const unread = unreadHemispheres(table, plan);
    if (unread) report.add(unread);
    const split = splitDegrees(table, plan.position.cells);
    if (split) report.add(doubtfulData("minutes-column", WHOLE_FILE, split));
    warnOnEarth(
      hasOutlines ? firstCorners(rows.outlines) : rows.coordinates,
      rows.places,
      rows.reference,
      plan,
      report,
    );
  }
  const flat = hasOutlines
    ? { coordinates: rows.outlines.corners }
    : { coordinates: rows.coordinates, places: rows.places };
  return (
    plan.space === PLANE &&
    plan.position.axes === 2 &&
    warnInPlane({ ...flat, extent }, table, plan, request, checker, report)
  );
}

function firstCorners({ shapeOffsets, partOffsets, ringOffsets, corners }: Outlines): Float64Array {
  return Float64Array.from(
    { length: 2 * (shapeOffsets.length - 1) },
    (_, at) => corners[2 * ringOffsets[partOffsets[shapeOffsets[at >> 1]]] + (at & 1)],
  );
}
