// Words that parse, and that the loader does not yet follow. They are refused, so that none is ignored.
import { error } from "../findings";
import type { Finding, ItemStatement, PluralStatement } from "../syntax";

export function unsupportedFindings(statement: ItemStatement | PluralStatement): Finding[] {
  const source = statement.type === "plural" && statement.source?.kind === "from" ? statement.source : undefined;
  const ranges = [
    source?.layer,

    source?.crs,

    source?.positionColumn,

    source?.where?.[0],

    source?.skipInvalid,

    statement.keyword.word === "polygons" ? statement.keyword : undefined,
  ];
  return ranges.flatMap((range) => (range ? error("unknown-keyword", range, "This is not supported yet.") : []));
}
