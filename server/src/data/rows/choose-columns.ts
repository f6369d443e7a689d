// Decides which columns of a table a statement reads, or says why that is not clear.
import { writeName } from "../../language/characters";
import { error, insertion, replacement } from "../../language/findings";
import type { Finding, FromSource, LineFix, Name } from "../../language/syntax";
import { closest, quote, quotePath, quoteSome, safeText } from "../../language/quoting";
import { isNumeric, readCellNumber } from "./cell-number";
import { hasMeaning, namedColumns, usualColumns, type Meaning } from "./headers";
import type { Table } from "../table";

const MOST_LISTED = 30;

export interface Position {
  /** With `inGeometry`, these count the coordinates of a row's geometry instead. */
  readonly cells: readonly number[];
  readonly inGeometry?: boolean;
  /** Whether the file calls them longitude and latitude. */
  readonly geographic: boolean;
}

export class ColumnChooser {
  readonly findings: Finding[] = [];

  constructor(
    private readonly table: Table,
    private readonly source: FromSource,
  ) {}

  /** The column with this header, or else with this number. */
  named(name: Name): number | undefined {
    const { columns } = this.table;
    const matches = namedColumns(columns, name.text);
    if (matches.length === 1) return matches[0];
    if (matches.length > 1) {
      const fixes = matches.slice(0, 5).map((cell) => replacement(name, this.write(cell)));
      const message = `${matches.length} columns are called ${quote(name.text)}. Give the number of the one you mean, counting from 1.`;
      return this.fail(error("ambiguous-column", name, message, fixes));
    }
    if (/^[1-9]\d*$/.test(name.text) && Number(name.text) <= columns.length) return Number(name.text) - 1;
    const meant = closest(name.text, columns);
    const message = `${quotePath(this.source.path.text)} has no column ${quote(name.text)}. ${this.listing()}`;
    return this.fail(error("unknown-column", name, message, meant ? [replacement(name, writeName(meant))] : []));
  }

  position(earth: boolean, dimension: 2 | 3 | undefined): Position | undefined {
    const { position, hasHeader, columns } = this.table;
    if (this.source.columns) return this.namedPosition(earth);
    if (position) {
      const geographic = this.table.geographic ?? false;
      if (position !== "geometry") return { cells: position, geographic };
      // A third coordinate is an altitude, which only a 3D file uses.
      return { cells: dimension === 3 ? [0, 1, 2] : [0, 1], inGeometry: true, geographic };
    }
    if (!hasHeader) return this.positionWithoutHeader(earth, dimension);
    const has = (meanings: Meaning[]): boolean =>
      meanings.every((meaning) => usualColumns(columns, meaning).length > 0);
    const geographic = has(["longitude", "latitude"]) && (earth || !has(["x", "y"]));
    const meanings: Meaning[] = geographic ? ["longitude", "latitude"] : ["x", "y"];
    if (!has(meanings)) {
      const usual = earth ? "longitude and latitude" : "x and y";
      return this.askForColumns("unknown-column", `has no columns called ${usual}.`, this.guesses(earth, dimension));
    }
    if (!earth && has(["z"]) && (!geographic || dimension === 3)) meanings.push("z");
    const matches = meanings.map((meaning) => usualColumns(columns, meaning));
    const twice = matches.findIndex((cells) => cells.length > 1);
    if (twice < 0) return { cells: matches.flat(), geographic };
    const readings = matches[twice]
      .slice(0, 5)
      .map((cell) => matches.map((cells, axis) => (axis === twice ? cell : cells[0])));
    return this.askForColumns("ambiguous-column", `has several columns for ${meanings[twice]}.`, readings);
  }

  name(position: Position): number | undefined {
    const { columns, hasHeader, sample } = this.table;
    if (this.source.nameColumn) return this.named(this.source.nameColumn);
    if (hasHeader) return usualColumns(columns, "name")[0] ?? usualColumns(columns, "id")[0];
    const others = columns.flatMap((_, cell) => (position.cells.includes(cell) ? [] : cell));
    return others.find((cell) => sample.some((row) => row[cell] && !isNumeric(row[cell])));
  }

  /** A fix that names these columns after the path. */
  columnsFix(cells: readonly number[]): LineFix {
    const clause = `columns (${cells.map((cell) => this.write(cell)).join(", ")})`;
    const title = `Read ${safeText(clause)}`;
    const { columns, path } = this.source;
    return columns
      ? replacement(columns, clause.slice("columns ".length), title)
      : insertion(path.end, ` ${clause}`, title);
  }

  private namedPosition(earth: boolean): Position | undefined {
    const list = this.source.columns!;
    const cells = list.elements.flatMap((name) => this.named(name) ?? []);
    if (cells.length < list.elements.length) return undefined;
    const are = (...meanings: Meaning[]): boolean =>
      meanings.every((meaning, i) => hasMeaning(this.table.columns[cells[i]], meaning));
    const swapped = are("latitude", "longitude");
    if (!swapped || !earth) return { cells, geographic: swapped || are("longitude", "latitude") };
    return this.fail(
      error("swapped-columns", list, "Name the longitude first, then the latitude.", [
        this.columnsFix(cells.toReversed()),
      ]),
    );
  }

  private positionWithoutHeader(earth: boolean, dimension: 2 | 3 | undefined): Position | undefined {
    const readings = this.guesses(earth, dimension);
    if (readings.length === 1) return { cells: readings[0], geographic: false };
    const unclear = earth ? "the longitude and the latitude" : "the coordinates";
    return this.askForColumns("ambiguous-column", `has no header to say which columns are ${unclear}.`, readings);
  }

  /** The runs of numeric columns that could be the position. */
  private guesses(earth: boolean, dimension: 2 | 3 | undefined): number[][] {
    const { columns, sample } = this.table;
    const numeric = columns
      .slice(0, MOST_LISTED)
      .flatMap((_, cell) =>
        2 * sample.filter((row) => isNumeric(row[cell])).length >= Math.max(1, sample.length) ? cell : [],
      );
    const runs = (dimension ? [dimension] : [2, 3]).flatMap((length) =>
      numeric.slice(length - 1).map((_, i) => numeric.slice(i, i + length)),
    );
    if (!earth) return runs;
    const couldBeLatitude = (cell: number): boolean =>
      sample.every((row) => {
        const number = readCellNumber(row[cell]);
        return !number || (Math.abs(number.value) <= 90 && !"EW".includes(number.hemisphere ?? "N"));
      });
    return runs.flatMap((run) => [run, run.toReversed()]).filter(([, latitude]) => couldBeLatitude(latitude));
  }

  private askForColumns(code: string, problem: string, readings: readonly number[][]): undefined {
    const { path } = this.source;
    const message = `${quotePath(path.text)} ${problem} Name them with "columns (A, B)". ${this.listing()}`;
    return this.fail(
      error(
        code,
        path,
        message,
        readings.slice(0, 6).map((cells) => this.columnsFix(cells)),
      ),
    );
  }

  private listing(): string {
    const { columns, hasHeader } = this.table;
    if (!hasHeader) return `Its columns go by their numbers, 1 to ${columns.length}.`;
    const headers = columns.filter((column) => column !== "");
    return headers.length > 0 ? `It has ${quoteSome(headers, MOST_LISTED)}.` : "It has no columns.";
  }

  /** A column's header where that is enough to tell it, or else its number. */
  private write(cell: number): string {
    const header = this.table.columns[cell];
    const usable = header !== "" && !header.includes("\n") && namedColumns(this.table.columns, header).length === 1;
    return usable ? writeName(header) : String(cell + 1);
  }

  private fail(finding: Finding): undefined {
    this.findings.push(finding);
    return undefined;
  }
}
