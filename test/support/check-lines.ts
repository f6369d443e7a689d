// Checks a whole text without its data files, so that a test of advice needs none.
import type { Diagnostic } from "../../server/src/language/diagnostic";
import { DiagnosticList } from "../../server/src/language/findings";
import { sideOf, type ParsedLine } from "../../server/src/language/syntax";
import { checkAcrossLines } from "../../server/src/language/check/across-lines";
import { declaredSpace, FileChecker } from "../../server/src/language/check/checker";
import { duplicateName, memberOf, MOST_SUGGESTIONS, unknownName } from "../../server/src/language/check/names";
import { mayOmitRadii } from "../../server/src/language/check/radii";

/**
 * Every diagnostic that the text alone shows, in one pass over its parsed lines. `loadInstance` finds these too,
 * with the same codes and spans, and adds those that need the items.
 */
export function checkLines(lines: readonly ParsedLine[]): Diagnostic[] {
  const declaration = lines.find(declaredSpace);
  const problems = lines.flatMap(({ statement }) =>
    statement?.type === "solve" ? (statement.problem?.word ?? []) : [],
  );
  const checker = new FileChecker(
    declaration && declaredSpace(declaration),
    new DiagnosticList(),
    mayOmitRadii(problems),
  );
  const firstLines = { points: new Map<string, number>(), shapes: new Map<string, number>() };
  for (let line = 0; line < lines.length; line++) {
    const sound = checker.check(lines[line], line);
    const { statement } = lines[line];
    if (statement?.type !== "item" || !statement.name) continue;
    const side = sideOf(statement);
    const first = firstLines[side].get(statement.name.text) ?? -1;
    if (first < 0) firstLines[side].set(statement.name.text, sound ? line : -1);
    else if (sound) checker.diagnostics.add(duplicateName(statement.name.text, statement.name, side, first), line);
  }
  checkAcrossLines(checker);
  // A data file may hold any name.
  const importing = checker.plurals.some(({ statement: { source } }) => !source || source.kind === "from");
  if (!importing) checkReferences(checker, [firstLines.points, firstLines.shapes]);
  return checker.diagnostics.finish();
}

function checkReferences(checker: FileChecker, items: Map<string, number>[]): void {
  const groups = [checker.groups("points"), checker.groups("shapes")];
  const known = [...groups, ...items];
  let suggestions = MOST_SUGGESTIONS;
  for (const { statement, line } of checker.rules) {
    for (const name of statement.names) {
      if (known.some((names) => names.has(name.text))) continue;
      const member = memberOf(name.text);
      if (member && groups.some((names) => names.has(member.group))) continue;
      const candidates = suggestions-- > 0 ? known.flatMap((names) => [...names.keys()]) : [];
      checker.diagnostics.add(checker.misuseOf(name, statement.keyword.word) ?? unknownName(name, candidates), line);
    }
  }
}
