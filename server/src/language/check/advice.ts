// The parser sees one line, so its advice may not hold in the file that the line stands in.
import type { Space } from "../../spaces/space";
import type { Finding, Statement } from "../syntax";
import { DIMENSION_OF, TWIN_OF } from "../vocabulary";

/** `dimension` is the file's, if a line has decided it. */
export function fitToFile(
  finding: Finding,
  statement: Statement | undefined,
  space: Space,
  dimension?: 2 | 3,
): Finding {
  if (statement?.type === "region" || statement?.type === "distances") {
    // Two of these do not add up, as groups do.
    if (finding.message.startsWith('There is no "or"'))
      return { ...finding, message: 'There is no "or". Mark the rows in a column of the file, and test that.' };
  }
  if (!statement) return finding;
  const word = statement.type === "item" || statement.type === "plural" ? statement.keyword.word : undefined;
  if (word && finding.code === "mixed-dimensions" && dimension === DIMENSION_OF[word]) {
    return {
      ...finding,
      message: finding.message.replace(`, or use "${TWIN_OF[word]}"`, ""),
      fixes: finding.fixes?.filter(({ edits }) => edits[0].text !== TWIN_OF[word]),
    };
  }
  if (!space.lengthUnit) return finding;
  if (finding.code === "expected-region" || finding.code === "expected-name") {
    return { ...finding, message: finding.message.replace("(0, 0) (10, 10)", "(53N, 2W) (54N, 1W)") };
  }
  if (finding.code !== "missing-size") return finding;
  const withUnits = (text: string): string => text.replace(/(?<=radius |size \(|size \(1, )1/g, "1km");
  return {
    ...finding,
    message: withUnits(finding.message),
    fixes: finding.fixes?.map(({ title, edits }) => ({
      title,
      edits: edits.map((edit) => ({ ...edit, text: withUnits(edit.text) })),
    })),
  };
}
