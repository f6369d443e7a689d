import type { Cursor } from "./cursor";
import { error, insertion, spanOf } from "../findings";
import { readClauses } from "./clauses";
import { readProblem } from "./problem";
import { readQuantity, readUnit } from "./value";
import { scaled } from "../quantities";
import { ALGORITHMS, DEFAULT_REQUEST, type SolveRequest } from "../request";
import type { Keyword, SolveStatement } from "../syntax";
import { MILLISECONDS_PER_UNIT, SOLVE_CLAUSES, TIME_UNITS } from "../vocabulary";
import { listOf } from "../quoting";

export function parseSolve(cursor: Cursor, keyword: Keyword<"solve">): SolveStatement {
  const solve: SolveStatement = { type: "solve", keyword, start: keyword.start, end: keyword.end };
  solve.problem = readProblem(cursor);
  readClauses(cursor, SOLVE_CLAUSES, (word) => {
    if (word === "using") solve.algorithm = cursor.needKeyword(ALGORITHMS, "algorithm", "unknown-algorithm");
    else if (word === "within") solve.within = readTime(cursor);
    else solve[word] = readQuantity(cursor, word);
  });
  if (solve.budget && solve.problem?.word === "independent-set") {
    const message = "A budget goes with hitting-set or set-cover. Remove it, or change the problem.";
    cursor.report(error("budget-not-allowed", solve.budget, message));
  }
  return solve;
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
    span: spanOf(solve, line),
  };
}
