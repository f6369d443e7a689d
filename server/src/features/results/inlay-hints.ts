import type { InlayHint, Range } from "vscode-languageserver";
import { chosenSide } from "../../instance/instance";
import { formatNumber } from "../../report/text/nouns";
import type { Result } from "../../solvers/result";
import { type ItemRun, itemsOnLine, standing } from "../document/items";
import type { Solution } from "../document/solution";
import type { SourceText } from "../document/source-text";

const MOST_HINTS = 2000;

/** What the marked answer does with each line's items, at the end of that line. */
export function inlayHints(source: SourceText, solution: Solution | undefined, range: Range): InlayHint[] {
  const result = solution?.results[solution.marked];
  if (!result) return [];
  const { instance, snapshot, stale } = solution;
  const plurals = new Set(instance.batches.map((batch) => batch.span.line));
  const hints: InlayHint[] = [];
  const lastLine = Math.min(range.end.line, source.lineCount - 1);
  for (let line = range.start.line; line <= lastLine && hints.length < MOST_HINTS; line++) {
    const former = snapshot.formerLine(line);
    const items = former === undefined ? undefined : itemsOnLine(instance, former);
    // A hint on the line being edited would sit in the way of the cursor.
    if (!items || snapshot.intactLine(former!) === undefined) continue;
    const words = plurals.has(former!) ? tally(result, items) : verdict(result, items);
    if (!words) continue;
    const position = { line, character: source.lines[line].length };
    hints.push({ position, label: `← ${stale ? "was: " : ""}${words}`, paddingLeft: true });
  }
  return hints;
}

function verdict(result: Result, item: ItemRun): string | undefined {
  const found = standing(result, item);
  return (["required", "chosen", "unreachable", "unmet"] as const).find((word) => found[word].length > 0);
}

export function tally(result: Result, items: ItemRun): string | undefined {
  const { chosen, required, unmet, unreachable } = standing(result, items);
  const count = items.end - items.first;
  const also = (list: Int32Array, word: string): string =>
    list.length ? `, ${formatNumber(list.length)} ${word}` : "";
  if (items.side === chosenSide(result.problem)) {
    return `${formatNumber(chosen.length)} of ${formatNumber(count)} chosen${also(required, "required")}`;
  }
  if (result.problem === "independent-set") return undefined;
  const met = unmet.length === 0 ? "all" : `${formatNumber(count - unmet.length)} of`;
  const verb = items.side === "points" ? "covered" : "hit";
  return `${met} ${formatNumber(count)} ${verb}${also(unreachable, "unreachable")}`;
}
