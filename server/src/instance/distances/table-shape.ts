// Tells from the items' names whether a table of distances is long or wide, and which columns hold what.
import { cellText, isNumeric } from "../../data/rows/cell-number";
import type { ColumnChooser } from "../../data/rows/choose-columns";
import { wordsOf } from "../../data/rows/header-words";
import type { Cell, Table } from "../../data/table";
import { error } from "../../language/findings";
import { quote, quotePath, quoteSome } from "../../language/quoting";
import type { DistancesStatement, Finding } from "../../language/syntax";
import { isTravelUnit } from "../../language/vocabulary";
import { nameOf } from "../instance";
import type { Assumption } from "./direction";
import { UNKNOWN, type Roster, type Rosters } from "./roster";

const MOST_SEARCHED = 30;
const SAMPLE_ROWS = 200;
const SITE = /^(sites?|facility|facilities|candidates?|depots?|stations?|stores?|warehouses?)$/;
const POINT = /^(points?|customers?|clients?|demand)$/;
/** As a clock or a route planner writes an amount: 0:12:30, 12 mins, 1 h 5 min. */
const NOT_PLAIN = /^\d+(:\d\d){1,2}$|^(\d[\d.,]*\s*(k?m|mi|miles?|ft|s|secs?|mins?|minutes?|h|hrs?|hours?)\s*)+$/i;
const LENGTH = /^(dist|distances?|length|m|km|mi|ft|met(re|er)s|kilomet(re|er)s|miles|feet)$/;
const TIME = /^(time|duration|s|secs?|seconds|mins?|minutes|hours)$/;
const ROWS_AS_SITES =
  'Each row is read as a site. If the sites run across the top, write "point" above the first names.';

/** A row for each pair. */
export interface LongShape {
  readonly cells: readonly [site: number, point: number, distance: number];
  readonly assumption?: Assumption;
}

/** The names of `rows` stand in the column `names`, and those of `columns` in the header of the `distances`. */
export interface WideShape {
  readonly names: number;
  readonly distances: readonly number[];
  readonly rows: Roster;
  readonly columns: Roster;
  readonly assumption?: Assumption;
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
    if (this.statement.source!.columns) return this.named();
    const shape = this.wide() ?? this.long();
    if ("code" in shape || !shape.assumption) return shape;
    const telling = this.tellingRow("cells" in shape ? shape.cells.slice(0, 2) : [shape.names]);
    if (!telling) return shape;
    this.sample.push(telling);
    return this.wide() ?? this.long();
  }

  /** The first row with a name that only one side has. Where both are numbered from 1, it may come late. */
  private tellingRow(nameCells: readonly number[]): readonly Cell[] | undefined {
    const { sites, points } = this.rosters;
    const tells = (name: string): boolean => (sites.lookUp(name) === UNKNOWN) !== (points.lookUp(name) === UNKNOWN);
    if (![sites, points].some(({ items }) => items.lines.some((_, item) => tells(nameOf(items, item)!))))
      return undefined;
    let found: readonly Cell[] | undefined;
    const row = (cells: readonly Cell[]): boolean => {
      if (nameCells.some((cell) => tells(cellText(cells[cell])))) found = [...cells];
      return !found;
    };
    this.table.read({ cells: [...this.table.columns.keys()], needsGeometry: false, row, problem() {} });
    return found;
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
      const headers = distances.map((cell) => header[cell]);
      const fitAs = (rows: Roster, columns: Roster): number => {
        const [down, across] = [this.fit(names, rows), fitOf(headers, columns)];
        return down > 0 && across > 0 ? down + across : 0;
      };
      const [sitesDown, pointsDown] = [fitAs(sites, points), fitAs(points, sites)];
      if (Math.max(sitesDown, pointsDown) <= bestFit) continue;
      const lead = sitesDown - pointsDown || sideNamed(header[names]);
      const [rows, columns] = lead < 0 ? [points, sites] : [sites, points];
      best = { names, distances, rows, columns, ...(lead === 0 && { assumption: { message: ROWS_AS_SITES } }) };
      bestFit = Math.max(sitesDown, pointsDown);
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
    const lead = ([site, point]: readonly number[]): number => sideNamed(columns[site]) - sideNamed(columns[point]);
    const isReversible = (pair: readonly number[]): boolean =>
      tied.some(([site, point]) => site === pair[1] && point === pair[0]);
    const readings = tied
      .filter((pair) => (lead(pair) || pair[1] - pair[0]) > 0 || !isReversible(pair))
      .flatMap(([site, point]) =>
        (called.length > 0 ? called : numeric).flatMap((cell): LongShape["cells"][] =>
          cell === site || cell === point ? [] : [[site, point, cell]],
        ),
      );
    if (readings.length === 1) {
      const [cells] = readings;
      return isReversible(cells) && lead(cells) === 0 ? { cells, assumption: this.firstAsSite(cells) } : { cells };
    }
    const { path } = this.statement.source!;
    const notPlain =
      numeric.length === 0 &&
      this.sample
        .flat()
        .map(cellText)
        .find((text) => NOT_PLAIN.test(text));
    if (notPlain) {
      const advice = 'Write each distance as a plain number, and give their common unit after "in".';
      return error("bad-row", path, `${quotePath(path.text)} has cells such as ${quote(notPlain)}. ${advice}`);
    }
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

  private firstAsSite([site, point, distance]: LongShape["cells"]): Assumption {
    const message = `Column ${site + 1} is read as the site. Confirm or change that with "columns (SITE, POINT, DISTANCE)".`;
    const isHeaderless = this.rosters.sites.likeness(this.table.columns[site]) > 0;
    const orders = [
      [site, point, distance],
      [point, site, distance],
    ];
    return { message, fixes: orders.map((cells) => this.chooser.columnsFix(cells, isHeaderless)) };
  }
}

/** 1 where a header names the sites, -1 where it names the points, and 0 for both or neither. */
function sideNamed(header: string): number {
  const words = wordsOf(header);
  return +words.some((word) => SITE.test(word)) - +words.some((word) => POINT.test(word));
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
