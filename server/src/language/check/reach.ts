// Whether the radii, the table of distances and the statements beside it fit together.
import { error, insertion, replacement, spanOf, toDiagnostic } from "../findings";
import { listOf } from "../quoting";
import { sideOf, type DistancesStatement, type Finding, type Keyword, type Range } from "../syntax";
import { isTravelUnit, REACH_UNITS, singularOf, type ReachUnit } from "../vocabulary";
import type { FileChecker, Located } from "./checker";
import type { ReachUses } from "./reach-uses";
import { withEarthFix } from "./space";

export function notRound(range: Range, noun: string): Finding {
  const message = `A ${noun} cannot stand beside "distances", which tell only what a disk or a ball holds. Remove one of the two.`;
  return error("distances-not-allowed", range, message);
}

export function checkReach(checker: FileChecker, uses: ReachUses): void {
  const [table, ...others] = checker.distances;
  for (const other of others) {
    const message = `A file has one table of distances, and line ${table.line + 1} names it. Keep one.`;
    checker.refuse(
      other,
      error("duplicate-distances", other.statement.keyword, message, [
        replacement(other.statement, "", "Remove this statement"),
      ]),
    );
  }
  if (table) checkBesideTable(checker, table);
  if (table?.sound) checkTableUnit(checker, table, uses);
  if (!table || table.sound) checkRadii(checker, table, uses);
  const capacity = uses.firstCapacity;
  if (!capacity) return;
  for (const entry of checker.anywhere) {
    const message = `Items cannot be placed "anywhere" beside the capacity on line ${capacity.line + 1}. Offer sites with "grid" instead.`;
    checker.refuse(entry, error("anywhere-not-allowed", entry.statement.anywhere, message), [
      { span: capacity, message: "The capacity." },
    ]);
  }
}

function checkBesideTable(checker: FileChecker, table: Located<DistancesStatement>): void {
  const related = [{ span: spanOf(table.statement, table.line), message: "The table of distances." }];
  for (const entry of checker.anywhere) {
    const message =
      'A table of distances cannot list items that are placed "anywhere". Read the sites "from" a file, or remove the table.';
    checker.refuse(entry, error("anywhere-not-allowed", entry.statement.anywhere, message), related);
  }
  for (const entry of checker.covers) {
    const message =
      "A table of distances lists points, not every place in a region. Remove this statement, or the table.";
    checker.refuse(entry, error("distances-not-allowed", entry.statement.keyword, message), related);
  }
  for (const entry of checker.plurals) {
    const { keyword } = entry.statement;
    if (sideOf(entry.statement) === "points" || keyword.word === "disks" || keyword.word === "balls") continue;
    checker.refuse(entry, notRound(keyword, singularOf(keyword.word)), related);
  }
}

function checkTableUnit(checker: FileChecker, table: Located<DistancesStatement>, { times, lengths }: ReachUses): void {
  const { unit, end } = table.statement;
  if (unit && !isTravelUnit(unit.word) && !checker.declared) {
    const message =
      'A length needs the statement "space earth". In a flat file, leave out "in" and the unit: the table is then in the unit of the radii.';
    const finding = error("needs-earth", unit, message, [
      replacement(table.statement.unitClause!, "", "Remove the unit"),
    ]);
    checker.diagnostics.addDiagnostic(
      checker.dimension === 3 ? toDiagnostic(finding, table.line) : withEarthFix(finding, table.line),
    );
    table.sound = false;
  } else if (!unit && (checker.declared || times.length > 0)) {
    const fitting = REACH_UNITS.filter((word) =>
      isTravelUnit(word) ? times.length > 0 || lengths.length === 0 : times.length === 0,
    );
    const fixes = fitting.map((word) => insertion(end, ` in ${word}`, `Add "in ${word}"`));
    const message = `Say what the table's numbers are: add "in" and ${listOf(fitting)}.`;
    checker.refuse(table, error("missing-unit", table.statement.keyword, message, fixes));
  }
}

function checkRadii(checker: FileChecker, table: Located<DistancesStatement> | undefined, uses: ReachUses): void {
  const listed = table?.statement.unit?.word;
  const misfits = isTravelUnit(listed) ? uses.lengths : uses.times;
  if (misfits.length === 0) return;
  const many = new Map([...checker.plurals, ...checker.anywhere].map((entry) => [entry.line, entry]));
  for (const { units, line } of misfits) {
    const finding = table && listed ? otherKind(units, listed, table.line) : timeWithoutTable(units[0]);
    checker.refuse(many.get(line) ?? { line, sound: false }, finding);
  }
}

function otherKind(units: readonly Range[], listed: ReachUnit, line: number): Finding {
  const [found, wanted] = isTravelUnit(listed) ? ["length", "time"] : ["time", "length"];
  const message = `This radius is a ${found}, but the table on line ${line + 1} is in ${listed}. Write a ${wanted}.`;
  const fix = {
    title: `Change the unit to ${listed}`,
    edits: units.map(({ start, end }) => ({ start, end, text: listed })),
  };
  return error("mixed-units", units[0], message, [fix]);
}

function timeWithoutTable(unit: Keyword): Finding {
  const message =
    `A time needs a table of travel times, as in: distances from "drive.csv" in ${unit.word}. ` +
    'For drive-time areas from a routing tool, write "polygons from".';
  return error("needs-distances", unit, message);
}
