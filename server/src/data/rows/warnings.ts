// Doubts about a file whose rows have all been read.
import type { FileChecker } from "../../language/check/checker";
import { withEarthFix } from "../../language/check/space";
import { warning } from "../../language/findings";
import { quotePath } from "../../language/quoting";
import { PLANE } from "../../spaces/plane";
import type { ImportRequest } from "../open-source";
import type { RowPlan } from "./plan";
import type { Rows } from "./read-rows";

export function warnAbout(rows: Rows, plan: RowPlan, { source, line }: ImportRequest, checker: FileChecker): void {
  const { path } = source;
  const inPlane = plan.space === PLANE;
  if (rows.count === 0) {
    const message = `${quotePath(path.text)} has no rows, so this adds nothing.`;
    checker.diagnostics.add(warning("empty-data", path, message), line);
  } else if (plan.position.geographic && inPlane && rows.coordinates.every((value) => Math.abs(value) <= 360)) {
    const message = `${quotePath(path.text)} holds longitudes and latitudes, which are read as a flat x and y. Add "space earth" for true distances.`;
    checker.diagnostics.addDiagnostic(withEarthFix(warning("degrees-without-earth", path, message), line));
  }
}
