// Radii may be left out where every question finds the radius itself.
import { parseLine } from "../parse/line";
import type { Problem } from "../request";

export function mayOmitRadii(problems: readonly Problem[]): boolean {
  return problems.length > 0 && problems.every((problem) => problem === "smallest-radius");
}

/** The same for a whole text, whose `solve` lines may come last. `problems` replaces what they ask for. */
export function textMayOmitRadii(text: string, problems?: readonly Problem[]): boolean {
  if (problems) return mayOmitRadii(problems);
  if (!/smallest/i.test(text)) return false;
  const written: Problem[] = [];
  for (const [line] of text.matchAll(/(?<![^\r\n])[^\w\r\n#]*solve\b[^\r\n]*/gi)) {
    const { statement } = parseLine(line);
    if (statement?.type === "solve" && statement.problem) written.push(statement.problem.word);
  }
  return mayOmitRadii(written);
}
