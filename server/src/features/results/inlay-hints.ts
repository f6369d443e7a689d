import type { InlayHint, Range } from "vscode-languageserver";
import { chosenSide, type Instance } from "../../instance/instance";
import { formatLoad, loadsOf } from "../../report/sites";
import { verbOf } from "../../report/text/achievement";
import { counted } from "../../report/text/nouns";
import { formatNumber } from "../../report/text/numbers";
import { changesInWords } from "../../report/text/summary";
import type { Result } from "../../solvers/result";
import { type ItemRun, itemsOnLine, standing } from "../document/items";
import type { Solution } from "../document/solution";
import { lowerBound } from "../../numeric/sorted";
import type { SourceText } from "../document/source-text";

const MOST_HINTS = 2000;

/** What the marked answer does with each line's items, at the end of that line. */
export function inlayHints(source: SourceText, solution: Solution | undefined, range: Range): InlayHint[] {
  const result = solution?.results[solution.marked];
  if (!result) return [];
  const { instance, snapshot, stale } = solution;
  const plurals = new Set(instance.batches.map((batch) => batch.span.line));
  const ofZones = zoneWords(instance, result);
  const loads = loadsOf(result);
  const hints: InlayHint[] = [];
  const lastLine = Math.min(range.end.line, source.lineCount - 1);
  for (let line = range.start.line; line <= lastLine && hints.length < MOST_HINTS; line++) {
    const former = snapshot.formerLine(line);
    // A hint on the line being edited would sit in the way of the cursor.
    if (former === undefined || snapshot.intactLine(former) === undefined) continue;
    const items = itemsOnLine(instance, former);
    const ofItems = items && (plurals.has(former) ? tally(result, items) : verdict(instance, result, items, loads));
    const changes = items && changesIn(result, items, plurals.has(former));
    const words = [ofItems ?? ofZones.get(former), changes].filter(Boolean).join(", ");
    if (!words) continue;
    const position = { line, character: source.lines[line].length };
    hints.push({ position, label: `← ${stale ? "was: " : ""}${words}`, paddingLeft: true });
  }
  return hints;
}

function changesIn({ changes, problem }: Result, { side, first, end }: ItemRun, isPlural: boolean): string | undefined {
  if (!changes || side !== chosenSide(problem)) return undefined;
  const [added, removed] = [changes.addedItems, changes.removedItems].map(
    (list) => lowerBound(list, end) - lowerBound(list, first),
  );
  if (added + removed === 0) return undefined;
  return isPlural ? changesInWords({ added, removed }) : added > 0 ? "added" : "removed";
}

function verdict(instance: Instance, result: Result, item: ItemRun, loads?: Float64Array): string | undefined {
  const found = standing(result, item);
  const word = (["required", "chosen", "unreachable", "unmet"] as const).find((word) => found[word].length > 0);
  if (!loads || found.chosen.length === 0) return word;
  const load = loads[lowerBound(result.chosen, item.first)];
  return `${word}, serves ${formatLoad(load, instance[item.side].capacity?.[item.first])}`;
}

/** For the `anywhere` and `cover` statements, by line. */
function zoneWords({ anywhere = [], areas = [] }: Instance, result: Result): Map<number, string> {
  const { problem, status, placed, gaps = [] } = result;
  const words = new Map<number, string>();
  if (problem === "independent-set") return words;
  const counts = anywhere.map(() => 0);
  placed?.kinds.forEach((kind) => counts[kind]++);
  anywhere.forEach(({ span }, kind) => words.set(span.line, `${formatNumber(counts[kind])} placed`));
  const whole = problem === "smallest-radius" && status === "partial" ? "not covered" : "covered";
  areas.forEach(({ span }, index) => {
    const count = gaps.filter(({ area }) => area === index).length;
    words.set(span.line, count > 0 ? counted(count, "gap") : whole);
  });
  return words;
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
  const verb = verbOf(result).past;
  return `${met} ${formatNumber(count)} ${verb}${also(unreachable, "unreachable")}`;
}
