// A flat file converts nothing, so its sources must agree on what their coordinates mean.
import type { Span } from "../../language/diagnostic";
import { withEarthFix } from "../../language/check/space";
import { warning, type DiagnosticList } from "../../language/findings";
import type { DataOrigin } from "../origin";

export function warnOfMixedSystems(
  batches: readonly { readonly span: Span; readonly data?: DataOrigin }[],
  diagnostics: DiagnosticList,
): void {
  const sources = batches.flatMap(({ span, data }) =>
    data?.grid !== undefined && data.statementLine === span.line
      ? { span, grid: data.grid, name: data.crs?.name ?? "degrees" }
      : [],
  );
  const [first] = sources;
  for (const { span, name } of sources.filter(({ grid }) => grid !== first.grid)) {
    const cause = `This data is in ${name}, but that of line ${first.span.line + 1} is in ${first.name}, so the two do not line up.`;
    const diagnostic = withEarthFix(
      warning("mixed-crs", span, `${cause} Add "space earth" to convert both.`),
      span.line,
    );
    diagnostics.addDiagnostic({ ...diagnostic, related: [{ span: first.span, message: `This is in ${first.name}.` }] });
  }
}
