// The parser sees one line, so it accepts words that the rest of the file, or of the line, rules out.
import type { KeywordRole, SolveStatement } from "../../language/syntax";
import { isTravelUnit, LENGTH_UNITS } from "../../language/vocabulary";
import type { Space } from "../../spaces/space";
import { LineFlag, type SyntaxIndex } from "../document/syntax-index";

/** Tells whether a keyword that the parser accepts on the line could stand there without an error. */
export function keywordTest(
  syntax: SyntaxIndex,
  line: number,
  space: Space,
): (word: string, role: KeywordRole) => boolean {
  const own = syntax.statementAt(line);
  const has = (flag: LineFlag): boolean => syntax.linesWith(flag, 1).length > 0;
  const hasTable = has(LineFlag.Distances);
  const needsExtent = own?.type === "backdrop" || (own?.type === "plural" && !own.source);
  return (word, role) => {
    if (role === "hemisphere") return false;
    if (own?.type === "solve") return role !== "keyword" || fitsQuestion(word, own);
    if (role === "unit")
      return isTravelUnit(word) ? hasTable : !!space.lengthUnit || !(LENGTH_UNITS as string[]).includes(word);
    if (word === "anywhere") return space.dimension === 2 && !hasTable;
    if (word === "in" && (needsExtent || own?.type === "distances")) return true;
    return word === "in" || word === "outside" ? has(LineFlag.Region) : true;
  };
}

function fitsQuestion(word: string, { problem, algorithm, budget, share }: SolveStatement): boolean {
  if (word === "tries") return algorithm?.word === "game";
  if (word === "budget") return problem?.word !== "independent-set" && !share;
  if (word === "share") return problem?.word !== "independent-set" && problem?.word !== "smallest-radius" && !budget;
  return true;
}
