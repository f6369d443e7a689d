import type { Cursor } from "./cursor";
import { error, insertion, replacement, spanOf } from "../findings";
import { readClauses } from "./clauses";
import { readProblem } from "./problem";
import { readQuantity, readUnit } from "./value";
import { scaled } from "../quantities";
import { ALGORITHMS, DEFAULT_REQUEST, type SolveRequest } from "../request";
import type { Finding, Keyword, Range, SolveStatement } from "../syntax";
import { MILLISECONDS_PER_UNIT, SOLVE_CLAUSES, TIME_UNITS } from "../vocabulary";
import { listOf } from "../quoting";

export function parseSolve(cursor: Cursor, keyword: Keyword<"solve">): SolveStatement {
  const solve: SolveStatement = { type: "solve", keyword, start: keyword.start, end: keyword.end };
  solve.problem = readProblem(cursor);
  let triesClause: Range | undefined;
  readClauses(cursor, SOLVE_CLAUSES, (word, { start }) => {
    if (word === "using") solve.algorithm = cursor.needKeyword(ALGORITHMS, "algorithm", "unknown-algorithm");
    else if (word === "within") solve.within = readTime(cursor);
    else solve[word] = readQuantity(cursor, word);
    if (word === "tries") triesClause = { start, end: cursor.end };
  });
  if (triesClause && solve.algorithm?.word !== "game") cursor.report(triesWithoutGame(cursor.text, solve, triesClause));
  if (solve.budget && solve.problem?.word === "independent-set") {
    const message = "A budget goes with hitting-set or set-cover. Remove it, or change the problem.";
    cursor.report(error("budget-not-allowed", solve.budget, message));
  }
  return solve;
}

function triesWithoutGame(text: string, { algorithm, budget }: SolveStatement, clause: Range): Finding {
  const spaced = { start: text.slice(0, clause.start).trimEnd().length, end: clause.end };
  const removal = replacement(spaced, "", "Remove the tries");
  // The game keeps to no budget.
  if (budget) return error("tries-not-allowed", clause, "Only the algorithm game takes tries. Remove them.", [removal]);
  const change = algorithm
    ? replacement(algorithm, "game")
    : insertion(clause.start, "using game ", 'Add "using game"');
  const message = 'Only the algorithm game takes tries. Write "using game", or remove them.';
  return error("tries-not-allowed", clause, message, [change, removal]);
}

function readTime(cursor: Cursor): SolveStatement["within"] {
  const number = readQuantity(cursor, "time", "a time, such as 10s");
  const unit = number && readUnit(cursor, TIME_UNITS);
  if (!number || cursor.failed) return undefined;
  if (!unit) {
    const fixes = ["s", "ms", "min"].map((word) => insertion(number.end, word, `Add the unit ${word}`));
    cursor.report(error("missing-unit", number, `A time needs a unit: ${listOf(TIME_UNITS)}.`, fixes));
    return undefined;
  }
  const milliseconds = Math.min(scaled(number.value, MILLISECONDS_PER_UNIT[unit.word]), Number.MAX_VALUE);
  return { start: number.start, end: unit.end, milliseconds };
}

/** What a `solve` statement asks for, if it names a problem. */
export function toRequest(solve: SolveStatement, line: number): SolveRequest | undefined {
  if (!solve.problem) return undefined;
  return {
    problem: solve.problem.word,
    algorithm: solve.algorithm?.word ?? DEFAULT_REQUEST.algorithm,
    seed: solve.seed?.value ?? DEFAULT_REQUEST.seed,
    ...(solve.within && { withinMs: solve.within.milliseconds }),
    ...(solve.budget && { budget: solve.budget.value }),
    ...(solve.tries && { tries: solve.tries.value }),
    span: spanOf(solve, line),
  };
}
