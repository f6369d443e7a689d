// From a `distances` statement to the distances of an instance.
import type { DataFiles } from "../../data/data-files";
import { openSource, type OpenedSource } from "../../data/open-source";
import { ColumnChooser } from "../../data/rows/choose-columns";
import { RowTest } from "../../data/rows/where";
import { badData, WHOLE_FILE } from "../../data/table";
import { writeName } from "../../language/characters";
import type { FileChecker, Located } from "../../language/check/checker";
import { notRound } from "../../language/check/reach";
import { error } from "../../language/findings";
import { LIMITS } from "../../language/limits";
import { converted, inMetres } from "../../language/quantities";
import { quote } from "../../language/quoting";
import { sideOf, type DistancesStatement, type Finding } from "../../language/syntax";
import { isTravelUnit, type TravelUnit } from "../../language/vocabulary";
import type { PositionList } from "../import";
import {
  batchOf,
  nameOf,
  ShapeKind,
  type Batch,
  type Distances,
  type Instance,
  type Shapes,
  type Side,
} from "../instance";
import type { Plural } from "../positions";
import type { TypedItems } from "../typed-items";
import { assumedDirection, oneWayTable } from "./direction";
import { missingDiagonal, otherUnit, unlistedItems } from "./doubts";
import { packPairs } from "./pack-pairs";
import { PairReader } from "./read-pairs";
import { rostersOf, type Rosters } from "./roster";
import { ShapeFinder } from "./table-shape";

type Contents = Pick<Instance, "points" | "shapes" | "batches">;

/** Also changes radii that are times to the unit of the table. */
export function loadDistances(
  contents: Contents,
  positions: ReadonlyMap<Plural, PositionList[]>,
  { checker, lostNames, timeUnits }: TypedItems,
  files: DataFiles,
): Distances | undefined {
  const [entry] = checker.distances;
  if (!entry?.sound) return undefined;
  const { statement, line } = entry;
  const opened = openSource({ source: statement.source!, statement, line, room: LIMITS.distances }, files, checker);
  // The names of items that failed would all be blamed on the table.
  if (!opened || lostNames.size > 0 || checker.plurals.some(({ sound }) => !sound)) return undefined;
  if (!canBeListed(contents, entry, checker)) return undefined;
  const leftOutOf = (side: Side): string[] =>
    [...positions].flatMap(([plural, lists]) =>
      sideOf(plural.statement) === side ? lists.flatMap(({ leftOut = [] }) => leftOut) : [],
    );
  const rosters = rostersOf(contents, checker.space.dimension, {
    points: leftOutOf("points"),
    shapes: leftOutOf("shapes"),
  });
  const distances = readDistances(
    opened,
    statement,
    rosters,
    (finding) => finding && checker.diagnostics.add(finding, line),
  );
  opened.report.finish();
  const unit = statement.unit?.word;
  if (isTravelUnit(unit)) convertRadii(contents.shapes, timeUnits, unit);
  return distances;
}

function canBeListed(
  contents: Contents,
  { statement, line }: Located<DistancesStatement>,
  { diagnostics }: FileChecker,
): boolean {
  const { path } = statement.source!;
  const refuse = (finding: Finding, other?: number): false => {
    diagnostics.add(
      finding,
      line,
      other === undefined ? undefined : [{ span: { line: other, start: 0, end: 0 }, message: "This statement." }],
    );
    return false;
  };
  const { kinds, lines } = contents.shapes;
  const angular = kinds.findIndex((kind) => kind !== ShapeKind.Ball);
  if (angular >= 0)
    return refuse(notRound(statement.keyword, `shape like that on line ${lines[angular] + 1}`), lines[angular]);
  for (const [plural, side] of [
    ["points", "points"],
    ["disks", "shapes"],
  ] as const) {
    const items = contents[side];
    if (items.count === 0) {
      const message = `A table of distances makes no items, and the file has no ${plural}. Read them with their names and positions: ${plural} from "FILE".`;
      return refuse(error("missing-items", path, message));
    }
    const item = items.lines.findIndex((_, index) => nameOf(items, index) === undefined);
    if (item < 0) continue;
    const batch = batchOf(contents, side, item);
    const message = `Distances are matched by name, but ${whyUnnamed(item, items.lines[item], batch)}`;
    return refuse(error("missing-name", path, message), items.lines[item]);
  }
  return true;
}

function whyUnnamed(item: number, line: number, batch: Batch | undefined): string {
  const subject = `line ${line + 1} makes an item without one.`;
  if (!batch) return `${subject} Name it.`;
  if (!batch.data) return `${subject} Read the items "from" a file that names them.`;
  const { columns, unit, lines } = batch.data;
  if (columns.name === undefined) return `${subject} Say which column holds the names, with "name column".`;
  const blank = `Column ${quote(columns.name)} is blank in ${unit} ${lines[item - batch.first] + 1} of its data.`;
  return `${subject} ${blank} Fill it in, or leave out such rows with: where ${writeName(columns.name)} != ""`;
}

function readDistances(
  { table, report }: OpenedSource,
  statement: DistancesStatement,
  rosters: Rosters,
  say: (finding: Finding | undefined) => void,
): Distances | undefined {
  const source = statement.source!;
  if (table.columns.length < 2) {
    table.read({ cells: [], needsGeometry: false, row: () => false, problem: (problem) => report.add(problem) });
    const advice = "Give it a column each for the site, the point and the distance.";
    if (report.counts.error === 0)
      report.add(badData("unknown-column", WHOLE_FILE, `This is no table of distances. ${advice}`));
    return undefined;
  }
  const chooser = new ColumnChooser(table, source);
  const shape = new ShapeFinder(table, statement, rosters, chooser).find();
  const tests = (source.where ?? []).map(
    (condition) => new RowTest(table, condition, chooser.named(condition.column) ?? -1, []),
  );
  chooser.findings.forEach(say);
  if (shape && "code" in shape) return void say(shape);
  if (!shape || chooser.findings.length > 0) return undefined;

  const reader = new PairReader(table, source, rosters, report);
  reader.read(shape, tests);
  for (const test of tests) say(test.doubt());
  const packed = packPairs(reader.pairs, rosters, report);
  if (report.counts.error > 0) return undefined;
  const unit = statement.unit?.word;
  const { lengths } = packed;
  if (unit && unit !== "m" && !isTravelUnit(unit))
    for (let pair = 0; pair < lengths.length; pair++) lengths[pair] = inMetres(lengths[pair], unit);
  const distances: Distances = {
    ...packed,
    ...(unit && { unit: isTravelUnit(unit) ? unit : "m" }),
    ...(source.skipInvalid && { skipped: reader.badRows.skipped }),
  };
  say(unlistedItems(rosters.sites, source.path));
  say(unlistedItems(rosters.points, source.path));
  say(missingDiagonal(distances, rosters, source.path));
  const oneWay = oneWayTable(distances, rosters, source.path);
  say(oneWay ?? (shape.assumption && assumedDirection(distances, rosters, source.path, shape.assumption)));
  if ("cells" in shape) say(otherUnit(table.columns[shape.cells[2]], statement));
  return distances;
}

function convertRadii(
  { count, lines, offsets, parameters }: Shapes,
  units: TypedItems["timeUnits"],
  to: TravelUnit,
): void {
  for (let shape = 0; shape < count; shape++) {
    const radius = offsets[shape + 1] - 1;
    parameters[radius] = converted(parameters[radius], units.get(lines[shape]) ?? to, to);
  }
}
