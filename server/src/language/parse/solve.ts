import type { Cursor } from "./cursor";
import { error, insertion, replacement, spanOf } from "../findings";
import { readBudget, readShare } from "./amounts";
import { readPath } from "./from";
import { readClauses } from "./clauses";
import { readProblem } from "./problem";
import { readQuantity, readUnit } from "./value";
import { scaled } from "../quantities";
import { ALGORITHMS, DEFAULT_REQUEST, type SolveRequest } from "../request";
import type { Finding, Keyword, LineFix, Range, SolveStatement } from "../syntax";
import { MILLISECONDS_PER_UNIT, SOLVE_CLAUSES, TIME_UNITS } from "../vocabulary";
import { listOf } from "../quoting";

const MISPLACED: ReadonlyMap<string, string> = new Map([
  [
    "capacity",
    'A capacity belongs to the sites. Move it to their statement, as in "disks around homes radius 2 capacity 500".',
  ],
  [
    "radius",
    'A radius belongs to the disks. Move it to their statement, or have it found with "solve smallest-radius".',
  ],
  ["cover", 'For a part of the weight, write "share 90%". For a whole region, write "cover" on a line of its own.'],
]);

export function parseSolve(cursor: Cursor, keyword: Keyword<"solve">): SolveStatement {
  const solve: SolveStatement = { type: "solve", keyword, start: keyword.start, end: keyword.end };
  solve.problem = readProblem(cursor);
  const clauses: Partial<Record<(typeof SOLVE_CLAUSES)[number], Range>> = {};
  readClauses(
    cursor,
    SOLVE_CLAUSES,
    (word, { start }) => {
      if (word === "using") solve.algorithm = cursor.needKeyword(ALGORITHMS, "algorithm", "unknown-algorithm");
      else if (word === "within") solve.within = readTime(cursor);
      else if (word === "budget") readBudget(cursor, solve);
      else if (word === "share") solve.share = readShare(cursor);
      else if (word === "start") solve.startPath = readPath(cursor, "answer.csv");
      else solve[word] = readQuantity(cursor, word);
      clauses[word] = { start, end: cursor.end };
    },
    () => failAtMisplaced(cursor),
  );
  const { tries, budget, share } = clauses;
  if (tries && solve.algorithm?.word !== "game") cursor.report(triesWithoutGame(cursor.text, solve, tries));
  checkAmounts(cursor, solve, budget, share);
  return solve;
}

function failAtMisplaced(cursor: Cursor): void {
  const message = MISPLACED.get(cursor.peekWord().toLowerCase());
  if (message) cursor.fail("unknown-keyword", cursor.nextRange(), message);
}

/** Which problems take a budget or a share. `budget` and `share` are the whole clauses. */
function checkAmounts(cursor: Cursor, solve: SolveStatement, budget?: Range, share?: Range): void {
  const problem = solve.problem?.word;
  if (solve.budget && problem === "independent-set") {
    const message = "A budget goes with hitting-set, set-cover or smallest-radius. Remove it, or change the problem.";
    cursor.report(error("budget-not-allowed", solve.budgets ?? solve.budget, message));
  }
  if (share && (problem === "independent-set" || problem === "smallest-radius")) {
    const message = "A share goes with hitting-set or set-cover. Remove it, or change the problem.";
    cursor.report(error("share-not-allowed", share, message, [removalOf(cursor.text, share, "share")]));
  } else if (share && budget) {
    const message =
      "A share asks for the least cost, and a budget for the most weight. Keep one, or write two solve lines.";
    const fixes = [removalOf(cursor.text, budget, "budget"), removalOf(cursor.text, share, "share")];
    cursor.report(error("share-not-allowed", share, message, fixes));
  }
  if (solve.problem?.word === "smallest-radius" && !budget) {
    const message = 'The smallest radius depends on how many disks there may be. Add a budget, such as "budget 10".';
    cursor.report(
      error("missing-budget", solve.problem, message, [insertion(solve.problem.end, " budget 10", "Add a budget")]),
    );
  }
}

function removalOf(text: string, clause: Range, noun: string): LineFix {
  return replacement(
    { start: text.slice(0, clause.start).trimEnd().length, end: clause.end },
    "",
    `Remove the ${noun}`,
  );
}

function triesWithoutGame(text: string, { algorithm, budget, share }: SolveStatement, clause: Range): Finding {
  const removal = removalOf(text, clause, "tries");
  // The game keeps to no budget.
  if (budget ?? share)
    return error("tries-not-allowed", clause, "Only the algorithm game takes tries. Remove them.", [removal]);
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
    ...(solve.budgets && { budget: solve.budgets.values.at(-1), budgets: solve.budgets.values }),
    ...(solve.share && { share: solve.share.fraction }),
    ...(solve.startPath && { start: { path: solve.startPath.text, span: spanOf(solve.startPath, line) } }),
    ...(solve.tries && { tries: solve.tries.value }),
    span: spanOf(solve, line),
  };
}
