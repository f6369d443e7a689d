// What follows `budget` and `share`.
import { budgetsBetween, fractionOf, isPercentage } from "../budgets";
import { matchEnd } from "../characters";
import { error, insertion, replacement } from "../findings";
import { LIMITS } from "../limits";
import { scaled } from "../quantities";
import type { Numeral, Range, SolveStatement } from "../syntax";
import type { Cursor } from "./cursor";
import { checkQuantity, readLoneNumber, readQuantity } from "./value";

const OTHER_RANGE = /(?:[-–:]|to\s)\s{0,9}(?=\d)/iy;
const PERCENT_WORD = /per\s?cent\b|pct\b/iy;

export function readBudget(cursor: Cursor, solve: SolveStatement): void {
  const low = (solve.budget = readQuantity(cursor, "budget"));
  if (!low) return;
  const signEnd = matchEnd(OTHER_RANGE, cursor.text, cursor.at);
  if (signEnd > cursor.at) {
    const fix = replacement({ start: low.end, end: signEnd }, "..");
    return cursor.fail("unexpected-text", { start: cursor.at, end: signEnd }, 'Write a range with "..", as in 1..20.', [
      fix,
    ]);
  }
  if (!cursor.symbol("..")) return;
  const high = readQuantity(cursor, "budget", "the upper end of the range");
  if (!high) return;
  solve.budget = high;
  const step = readStep(cursor);
  const range = { start: low.start, end: cursor.end };
  if (cursor.findings.some(({ severity, start }) => severity === "error" && start >= low.start) || cursor.failed)
    return;
  if (low.value > high.value) {
    const [first, second] = [high, low].map(({ start, end }) => cursor.text.slice(start, end));
    const ends = { start: low.start, end: high.end };
    const fix = replacement(ends, `${first}..${second}`);
    return cursor.report(error("reversed-range", ends, "Write the smaller end of a range first.", [fix]));
  }
  const values = budgetsBetween(low.value, high.value, step?.value);
  if (values) solve.budgets = { ...range, values };
  else reportTooMany(cursor, range, high.value - low.value, step);
}

function readStep(cursor: Cursor): Numeral | undefined {
  const isSlip = /^(by|every|steps|step\d.*)$/i.test(cursor.peekWord());
  if (!(isSlip ? cursor.misspelt(["step"], "keyword", "unknown-keyword") : cursor.keyword(["step"]))) return undefined;
  const step = readLoneNumber(cursor, "a number for the step");
  if (step) checkQuantity(cursor, "step", step);
  return step;
}

function reportTooMany(cursor: Cursor, range: Range, width: number, step?: Numeral): void {
  // A power of ten that leaves from 10 to 100 steps.
  const wider = Number(`1e${Number(width.toExponential().split("e")[1]) - 1}`);
  const fix = step ? replacement(step, `${wider}`) : insertion(range.end, ` step ${wider}`, `Add "step ${wider}"`);
  const message = `A range has at most ${LIMITS.budgets} budgets. Take a wider step, such as "step ${wider}".`;
  cursor.report(error("too-many-budgets", range, message, [fix]));
}

export function readShare(cursor: Cursor): SolveStatement["share"] {
  const number = readLoneNumber(cursor, "a percentage, such as 90%");
  if (!number) return undefined;
  cursor.offerKeywords(["%"], "unit");
  const hasSign = cursor.text[cursor.at] === "%";
  const wordEnd = matchEnd(PERCENT_WORD, cursor.text, cursor.at);
  const isSpelt = wordEnd > cursor.at;
  if (hasSign) cursor.takeKeyword("%", cursor.at + 1, "unit");
  else if (isSpelt) cursor.skipTo(wordEnd);
  const range = { start: number.start, end: cursor.end };
  if (!isPercentage(number.value)) {
    cursor.report(error("invalid-share", range, "The share must be above 0% and at most 100%."));
  } else if (!hasSign) {
    const meant = `${number.value <= 1 && !isSpelt ? scaled(number.value, 100) : number.value}%`;
    cursor.report(
      error("missing-unit", range, `Write a share as a percentage, such as ${meant}.`, [replacement(range, meant)]),
    );
  } else {
    return { ...range, fraction: fractionOf(number.value) };
  }
  return undefined;
}
