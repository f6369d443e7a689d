// Reads an earlier answer, in the terms of today's instance.
import type { DataFiles } from "../data/data-files";
import { DataReport } from "../data/data-report";
import { DataFile } from "../data/formats/format";
import { readNamedFile } from "../data/open-source";
import { openTable } from "../data/open-table";
import { badData, WHOLE_FILE, type DataProblem } from "../data/table";
import type { Diagnostic } from "../language/diagnostic";
import { DiagnosticList } from "../language/findings";
import { LIMITS } from "../language/limits";
import { counted, listOf, quote, quotePath, withCommas } from "../language/quoting";
import type { SolveRequest } from "../language/request";
import { spaceOf } from "../spaces/space-of";
import { chosenSide, type Instance, type Placed, type Side, type Start } from "./instance";
import type { AnswerRow, SavedAnswer } from "./start-files/answer-row";
import { answerInJson } from "./start-files/from-json";
import { answerInTable } from "./start-files/from-table";
import { RowMatcher } from "./start-files/match-rows";
import { isRestricted, zoneTest } from "./zones";

const MOST_NAMED = 5;

type StartRequest = Pick<SolveRequest, "problem" | "start" | "budget">;

/** Gives no start where the request has none, or a diagnostic is an error. */
export function loadStart(
  instance: Instance,
  request: StartRequest,
  files: DataFiles,
): { start?: Start; diagnostics: Diagnostic[] } {
  if (!request.start) return { diagnostics: [] };
  const { path, span } = request.start;
  const token = span ?? { line: 0, start: 0, end: 0 };
  const diagnostics = new DiagnosticList();
  const bytes = readNamedFile({ ...token, text: path, quoted: true }, files);
  if ("code" in bytes) {
    diagnostics.add(span ? bytes : { ...bytes, fixes: [] }, token.line);
    return { diagnostics: diagnostics.finish() };
  }
  const resolved = files.resolve(path);
  const saved = readAnswer(new DataFile(resolved, bytes, files), instance, request);
  const report = new DataReport(diagnostics, token, {
    written: path,
    resolved,
    line: token.line,
    unit: "rows" in saved ? saved.unit : "line",
  });
  for (const problem of "rows" in saved ? saved.problems : [saved]) report.add(problem);
  report.finish();
  const start = "rows" in saved && report.counts.error === 0 ? toStart(saved, instance, request, report) : undefined;
  return { start, diagnostics: diagnostics.finish() };
}

function readAnswer(file: DataFile, instance: Instance, request: StartRequest): SavedAnswer | DataProblem {
  const inJson = answerInJson(file.savedText, instance, request);
  if (inJson) return inJson;
  const space = spaceOf(instance);
  const table = openTable(file, { space, position: [], others: [], everyColumn: true });
  if ("read" in table) return answerInTable(table, space, chosenSide(request.problem));
  // `start` takes no `layer`, which the usual message asks for.
  const message = "It has several layers, and a start is one table. Use an answer exported as CSV, GeoJSON or JSON.";
  return table.layers ? badData("start-not-an-answer", WHOLE_FILE, message) : table;
}

function toStart(saved: SavedAnswer, instance: Instance, { problem }: StartRequest, report: DataReport): Start {
  const { rows } = saved;
  if (rows.length === 0) {
    const message = `${quotePath(report.file.written)} has no chosen item, so the search starts from nothing.`;
    report.addSummary("empty-data", message, []);
  }
  const side = chosenSide(problem);
  const kindOf = kindFinder(instance, side);
  const matcher = new RowMatcher(instance, side);
  // An item that was placed may since have been written into the file.
  matcher.match(
    rows.filter((row) => !row.isPlaced || kindOf(row) < 0),
    saved,
  );
  const open = rows.filter((row) => !matcher.matches.has(row));
  const isPlaced = (row: AnswerRow): boolean => row.isPlaced !== false && kindOf(row) >= 0;
  const [placedRows, lost] = [open.filter(isPlaced), open.filter((row) => !isPlaced(row))];
  if (lost.length > 0) warnOfLost(lost, rows.length, instance, report);
  const radiusOf = (row: AnswerRow): number =>
    (problem === "smallest-radius" ? row.radius : undefined) ?? instance.anywhere![kindOf(row)].radius;
  const placed: Placed = {
    kinds: Uint32Array.from(placedRows, kindOf),
    coordinates: Float64Array.from(placedRows.flatMap(({ numbers }) => numbers!)),
    radii: Float64Array.from(placedRows, radiusOf),
  };
  return {
    chosen: Int32Array.from(matcher.matches.values()).sort(),
    ...(placedRows.length > 0 && { placed }),
    ...(lost.length > 0 && { lost: lost.length }),
  };
}

/** Of the `anywhere` lines that allow a row's position, the one of its group and nearest its radius. -1 for none. */
function kindFinder(instance: Instance, side: Side): (row: AnswerRow) => number {
  const kinds = (instance.anywhere ?? []).flatMap((kind, index) =>
    kind.side === side ? { ...kind, index, holds: zoneTest(instance, kind) } : [],
  );
  return ({ numbers, group, radius }) => {
    if (
      numbers?.length !== 2 ||
      (instance.space === "earth" && !(Math.abs(numbers[0]) <= 360 && Math.abs(numbers[1]) <= 90))
    )
      return -1;
    const ofGroup = kinds.filter((kind) => kind.group === group);
    const allowed = (ofGroup.length > 0 ? ofGroup : kinds).filter(({ holds }) => holds(numbers[0], numbers[1]));
    const gap = (kind: { radius: number }): number => (radius === undefined ? 0 : Math.abs(kind.radius - radius));
    return allowed.sort((a, b) => gap(a) - gap(b))[0]?.index ?? -1;
  };
}

function warnOfLost(lost: readonly AnswerRow[], count: number, instance: Instance, report: DataReport): void {
  const label = ({ name, numbers = [], index }: AnswerRow): string =>
    name
      ? quote(name)
      : numbers.length >= instance.dimension
        ? spaceOf(instance).writePosition(Float64Array.from(numbers), 0)
        : index === undefined
          ? "a blank row"
          : `number ${index}`;
  const labels = [
    ...lost.slice(0, MOST_NAMED).map(label),
    ...(lost.length > MOST_NAMED ? [`${withCommas(lost.length - MOST_NAMED)} more`] : []),
  ];
  const subject = `${withCommas(lost.length)} of the ${counted(count, "chosen item")} in ${quotePath(report.file.written)}`;
  const [verb, them] = lost.length === 1 ? ["matches", "it"] : ["match", "them"];
  const isZoned = instance.anywhere?.some(isRestricted);
  const zones = isZoned ? `, and no "anywhere" line allows ${them} there` : "";
  const message = `${subject} ${verb} nothing here by name or position${zones}: ${listOf(labels, "and")}. The search starts without ${them}.`;
  const links = lost.slice(0, LIMITS.badRows).filter(({ place }) => place !== WHOLE_FILE);
  report.addSummary(
    "start-unmatched",
    message,
    links.map((row) => ({
      severity: "warning",
      code: "start-unmatched",
      place: row.place,
      message: `${label(row)} matches nothing.`,
    })),
  );
}
