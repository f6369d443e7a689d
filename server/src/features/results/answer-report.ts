import { batchOf, chosenSide, otherSide, type Side } from "../../instance/instance";
import { formatLoad, loadsOf } from "../../report/sites";
import { placedCount } from "../../report/text/achievement";
import { curveTable } from "../../report/text/curve-table";
import { formatNumber } from "../../report/text/numbers";
import { asSolved } from "../../solvers/as-solved";
import { notation } from "../../report/text/notation";
import { formatAmount } from "../../report/text/summary";
import { itemLabel } from "../../report/text/nouns";
import type { Result } from "../../solvers/result";
import { dataPlaceOf } from "../../report/data-place";
import { paragraphs } from "../markdown";
import { figures } from "./result-hover";
import { solutionWith } from "./solution-with";
import { boundInWords, requestLabel, resultLine } from "./result-line";
import type { Analysis, Solution } from "../document/solution";
import { includes } from "../../numeric/sorted";
import { textTable } from "../../report/text/text-table";

const MOST_ROWS = 5000;
const LONGEST_GEOMETRY = 100;

/** The whole answer as plain text, or nothing where there is none yet. */
export function answerReport(analysis: Analysis, index: number): string | undefined {
  const { solution } = analysis;
  const result = solution?.results[index];
  if (!result) return undefined;
  const side = chosenSide(result.problem);
  const { instance } = solution;
  const solved = asSolved(instance, result);
  const facts = figures(instance, result).map(([name, value]) => `${name}:`.padEnd(13) + value);
  const text = paragraphs(
    requestLabel(solution.requests[index]),
    wrapped(resultLine(analysis, index) ?? "The file has no items."),
    wrapped(boundInWords(result, instance)),
    facts.join("\n"),
    curveTable(instance, result),
    section("Chosen", solutionWith(solution, { instance: solved.instance }), solved.result, side, solved.result.chosen),
    section("Left unmet", solution, result, otherSide(side), result.unmet),
    "This report does not follow later edits or results.",
  );
  return `${text}\n`;
}

function section(title: string, solution: Solution, result: Result, side: Side, indices: Int32Array): string | false {
  if (indices.length === 0) return false;
  const { instance } = solution;
  const chooses = side === chosenSide(result.problem);
  const [note, noted] = chooses ? ["required", result.required] : ["unreachable", result.unreachable];
  const attributes = ["cost", "demand", "weight"] as const;
  const loads = chooses ? loadsOf(result) : undefined;
  const firstPlaced = instance[side].count - (chooses ? placedCount(result) : 0);
  const rows = Array.from(indices.subarray(0, MOST_ROWS), (index, at) => [
    itemLabel(instance, side, index),
    index < firstPlaced ? origin(solution, side, index) : "placed",
    ...attributes.map((name) => (instance[side][name] ? formatAmount(instance[side][name][index]) : "")),
    loads ? formatLoad(loads[at], instance[side].capacity?.[index]) : "",
    includes(noted, index) ? note : "",
    shortened(notation(instance, side, index)),
  ]);
  const numbers = ["Cost", "Demand", "Weight", "Load"].map((title) => ({ title, numeric: true }));
  const table = textTable([{ title }, { title: "From" }, ...numbers, { title: "Note" }, { title: "Where" }], rows);
  const rest = indices.length - rows.length;
  return rest > 0 ? `${table}\n… and ${formatNumber(rest)} more. "Geoset: Export as CSV" writes them all.` : table;
}

function origin({ instance, snapshot }: Solution, side: Side, index: number): string {
  const place = dataPlaceOf(batchOf(instance, side, index), index);
  if (place) return `${place.path.split(/[\\/]/).pop()}${place.unit === "line" ? ":" : ", row "}${place.index + 1}`;
  const line = snapshot.currentLine(instance[side].lines[index]);
  return line === undefined ? "a deleted line" : `line ${line + 1}`;
}

/** A report opens beside its file, in half the window. */
function wrapped(sentence: string): string {
  return sentence.replace(/(.{1,56})( |$)/g, "$1\n").trimEnd();
}

function shortened(text: string): string {
  return text.length > LONGEST_GEOMETRY ? `${text.slice(0, LONGEST_GEOMETRY)}…` : text;
}
