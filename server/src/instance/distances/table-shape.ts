// Tells from the items' names whether a table of distances is long or wide, and which columns hold what.
import { cellText, isNumeric } from "../../data/rows/cell-number";
import type { ColumnChooser } from "../../data/rows/choose-columns";
import { wordsOf } from "../../data/rows/header-words";
import type { Cell, Table } from "../../data/table";
import { error } from "../../language/findings";
import { quotePath, quoteSome } from "../../language/quoting";
import type { DistancesStatement, Finding } from "../../language/syntax";
import { isTravelUnit } from "../../language/vocabulary";
import type { Roster, Rosters } from "./roster";

const MOST_SEARCHED = 30;
const SAMPLE_ROWS = 200;
const SITE = /^(sites?|facility|facilities|candidates?)$/;
const LENGTH = /^(dist|distances?|length|m|km|mi|ft|met(re|er)s|kilomet(re|er)s|miles|feet)$/;
const TIME = /^(time|duration|s|secs?|seconds|mins?|minutes|hours)$/;

/** A row for each pair. */
export interface LongShape {
  readonly cells: readonly [site: number, point: number, distance: number];
}

/** The names of `rows` stand in the column `names`, and those of `columns` in the header of the `distances`. */
export interface WideShape {
  readonly names: number;
  readonly distances: readonly number[];
  readonly rows: Roster;
  readonly columns: Roster;
}

export class ShapeFinder {
  private readonly sample: (readonly Cell[])[];

  constructor(
    private readonly table: Table,
    private readonly statement: DistancesStatement,
    private readonly rosters: Rosters,
    private readonly chooser: ColumnChooser,
  ) {
    this.sample = [...table.sample];
    const row = (cells: readonly Cell[]): boolean => this.sample.push([...cells]) < SAMPLE_ROWS;
    if (this.sample.length === 0)
      table.read({ cells: [...table.columns.keys()], needsGeometry: false, row, problem() {} });
    if (this.sample.length === 0) this.sample.push(table.columns);
  }

  /** Gives nothing where the chooser has a finding. */
  find(): LongShape | WideShape | Finding | undefined {
    return this.statement.source!.columns ? this.named() : (this.wide() ?? this.long());
  }

  /** How much of a column is names of that side, from 0 to 1. */
  private fit(cell: number, roster: Roster): number {
    return fitOf(
      this.sample.map((row) => cellText(row[cell])),
      roster,
    );
  }

  private named(): LongShape | Finding | undefined {
    const list = this.statement.source!.columns!;
    const { sites, points } = this.rosters;
    // A first row of numbers is no header, so it must not answer to them.
    const byNumber = list.elements.every(
      ({ text }) => /^[1-9]\d*$/.test(text) && Number(text) <= this.table.columns.length,
    );
    const cells = list.elements.flatMap((name) => (byNumber ? Number(name.text) - 1 : this.chooser.named(name)) ?? []);
    if (cells.length < 3) return undefined;
    if (new Set(cells).size < 3)
      return error("ambiguous-column", list, "Name three different columns: the site, the point and the distance.");
    const fitAs = ([site, point]: readonly number[]): number => this.fit(site, sites) + this.fit(point, points);
    const orders = cells.flatMap((site) =>
      cells.flatMap((point) =>
        point === site ? [] : [[site, point, ...cells.filter((cell) => cell !== site && cell !== point)]],
      ),
    );
    const best = orders.reduce((most, order) => (fitAs(order) > fitAs(most) ? order : most));
    if (fitAs(best) < 1.5 || fitAs(best) < fitAs(cells) + 0.25) return { cells: [cells[0], cells[1], cells[2]] };
    const message =
      "The names in these columns fit another order. Name the site first, then the point, then the distance.";
    return error("swapped-columns", list, message, [this.chooser.columnsFix(best, byNumber)]);
  }

  private wide(): WideShape | undefined {
    const { columns: header } = this.table;
    const { sites, points } = this.rosters;
    const isName = (text: string): boolean => sites.likeness(text) + points.likeness(text) > 0;
    const last = header.length - 1;
    // A name in the corner starts a long table without a header.
    const atStart = header.length <= MOST_SEARCHED && isName(header[0]) ? [] : [0, 1, 2].filter((cell) => cell < last);
    const atEnd = last > 0 && !isName(header[last]) && !isNumeric(header[last]) ? [last] : [];
    let [best, bestFit]: [WideShape | undefined, number] = [undefined, 0];
    for (const names of [...atStart, ...atEnd]) {
      const isRemark = (cell: number): boolean => header[cell] !== "" && !isName(header[cell]) && this.holdsWords(cell);
      const beside = [...header.keys()].filter((cell) => (names === last ? cell < names : cell > names));
      const distances = beside.filter((cell) => !isRemark(cell));
      if (distances.length === 0 || !this.holdsNumbers(distances[0]) || !this.holdsNumbers(distances.at(-1)!)) continue;
      for (const [rows, columns] of [
        [sites, points],
        [points, sites],
      ]) {
        const [down, across] = [
          this.fit(names, rows),
          fitOf(
            distances.map((cell) => header[cell]),
            columns,
          ),
        ];
        if (down > 0 && across > 0 && down + across > bestFit)
          [best, bestFit] = [{ names, distances, rows, columns }, down + across];
      }
    }
    return best;
  }

  private holdsWords(cell: number): boolean {
    const texts = this.sample.map((row) => cellText(row[cell])).filter((text) => !isOutOfReach(text));
    return texts.length > 0 && !texts.some(isNumeric);
  }

  private holdsNumbers(cell: number): boolean {
    const texts = this.sample.map((row) => cellText(row[cell])).filter((text) => !isOutOfReach(text));
    return 2 * texts.filter(isNumeric).length >= texts.length;
  }

  private long(): LongShape | Finding {
    const { columns } = this.table;
    const { sites, points } = this.rosters;
    const all = [...columns.keys()].slice(0, MOST_SEARCHED);
    const says = (words: RegExp) => (cell: number) => wordsOf(columns[cell]).some((word) => words.test(word));
    const numeric = all.filter((cell) => this.holdsNumbers(cell) && (columns[cell] !== "" || columns.length === 3));
    const called = numeric.filter(says(isTravelUnit(this.statement.unit?.word) ? TIME : LENGTH));
    const [asSites, asPoints] = [sites, points].map((roster) =>
      all.map((cell) => (called.includes(cell) ? 0 : this.fit(cell, roster))),
    );
    const pairs = all.flatMap((site) =>
      all.flatMap((point) => (site !== point && asSites[site] > 0 && asPoints[point] > 0 ? [[site, point]] : [])),
    );
    const most = Math.max(...pairs.map(([site, point]) => asSites[site] + asPoints[point]));
    const tied = pairs.filter(([site, point]) => asSites[site] + asPoints[point] === most);
    // Where sites and points have the same names, the site comes first unless a header says otherwise.
    const isFirst = ([site, point]: number[]): boolean =>
      says(SITE)(site) === says(SITE)(point) ? site < point : says(SITE)(site);
    const readings = tied
      .filter((pair) => isFirst(pair) || !tied.some(([site, point]) => site === pair[1] && point === pair[0]))
      .flatMap(([site, point]) =>
        (called.length > 0 ? called : numeric).flatMap((cell): LongShape["cells"][] =>
          cell === site || cell === point ? [] : [[site, point, cell]],
        ),
      );
    if (readings.length === 1) return { cells: readings[0] };
    const { path } = this.statement.source!;
    const unnamed = [asSites, asPoints].findIndex((fits) => fits.every((fit) => fit === 0));
    const missing = [sites, points][unnamed] as Roster | undefined;
    const problem = missing
      ? `has no column or header with the names of the ${missing.noun}s. ${missing.example()}`
      : `does not show which columns to read. Name them with "columns (SITE, POINT, DISTANCE)".`;
    const message = `${quotePath(path.text)} ${problem} Its first row has ${quoteSome(columns.filter(Boolean), 10)}.`;
    return error(
      readings.length > 1 ? "ambiguous-column" : "unknown-column",
      path,
      message,
      readings.slice(0, 6).map((cells) => this.chooser.columnsFix(cells)),
    );
  }
}

function fitOf(texts: readonly string[], roster: Roster): number {
  const names = texts.filter(Boolean);
  return names.reduce((sum, name) => sum + roster.likeness(name), 0) / Math.max(1, names.length);
}

/** What routing tools, R and pandas write for a pair with no route. */
export function isOutOfReach(text: string): boolean {
  return (
    text === "" ||
    (text.charCodeAt(text.length - 1) > 57 && /^(na|n\/a|#n\/a|nan|null|none|\+?inf|infinity|∞)$/i.test(text))
  );
}
