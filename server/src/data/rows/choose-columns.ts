// Decides which columns of a table a statement reads, or says why that is not clear.
import { writeName } from "../../language/characters";
import { error, insertion, replacement } from "../../language/findings";
import type { Finding, FromSource, LineFix, Name } from "../../language/syntax";
import { closest, listOf, quote, quotePath, quoteSome, safeText } from "../../language/quoting";
import type { Cell, Table } from "../table";
import { readCellDegrees, readSexagesimal } from "./cell-degrees";
import { cellText, isNumeric } from "./cell-number";
import { findName } from "./find-name";
import { findPosition, showLongitudeFirst, type Candidate, type Expectation } from "./find-position";
import { headerPairs, wordsOf, type HeaderPair } from "./header-words";
import { hasMeaning, namedColumns, usualColumns } from "./headers";
import { onlySplitDegrees } from "./split-degrees";

const MOST_LISTED = 30;
const MEANINGS = ["x", "y", "longitude", "latitude"] as const;
const ADDRESS = /addr|adres|direcci|indirizzo|anschrift|stra(ss|ß)e|street/i;
const NAME_THEM = 'Name them with "columns (A, B)".';

export interface Position {
  /** A column for each coordinate, one cell for all, or the format's own geometry. */
  readonly kind: "columns" | "cell" | "geometry";
  readonly cells: readonly number[];
  readonly axes: number;
  /** Whether the file calls them longitude and latitude. */
  readonly geographic: boolean;
}

export interface NameColumn {
  readonly cell: number;
  /** Nobody asked for it, so it must cause no error. */
  readonly isGuess: boolean;
}

function inColumns(cells: readonly number[], geographic: boolean): Position {
  return { kind: "columns", cells, axes: cells.length, geographic };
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
    const message = `${this.fileName()} has no column ${quote(name.text)}. ${this.listing()}`;
    return this.fail(error("unknown-column", name, message, meant ? [replacement(name, writeName(meant))] : []));
  }

  position(expected: Expectation, dimension: 2 | 3 | undefined): Position | undefined {
    const { position, hasHeader } = this.table;
    const { columns, positionColumn } = this.source;
    if (columns) return this.namedPosition(expected);
    // A third coordinate is an altitude, which only a 3D file uses.
    const axes = dimension === 3 ? 3 : 2;
    if (positionColumn) {
      const cell = this.named(positionColumn);
      return cell === undefined ? undefined : { kind: "cell", cells: [cell], axes, geographic: false };
    }
    const geographic = this.table.geographic ?? false;
    if (position === "geometry") return { kind: "geometry", cells: [], axes, geographic };
    if (position && expected !== "outlines") return inColumns(position, geographic);
    const readings = hasHeader || expected === "outlines" ? [] : this.guesses(expected, dimension);
    if (readings.length === 1) return inColumns(readings[0], false);
    const found = readings.length === 0 ? findPosition(this.table, expected) : [];
    if (found.length !== 1) return this.askForPosition(found, expected, dimension);
    if (found[0].cells.length === 1) return { ...found[0], kind: "cell", axes };
    return expected === "flat" ? this.withHeight(found[0], dimension) : inColumns(found[0].cells, found[0].geographic);
  }

  name(position: Position): NameColumn | undefined {
    const { columns, hasHeader, sample } = this.table;
    const isText = (cell: number): boolean =>
      !position.cells.includes(cell) && sample.some((row) => row[cell] && !isNumeric(row[cell]));
    const usual = (): number | undefined =>
      hasHeader
        ? (usualColumns(columns, "name")[0] ?? usualColumns(columns, "id")[0])
        : [...columns.keys()].find(isText);
    const cell = this.source.nameColumn ? this.named(this.source.nameColumn) : usual();
    if (cell !== undefined) return { cell, isGuess: false };
    const guess = hasHeader ? findName(this.table, position.cells) : undefined;
    return guess === undefined ? undefined : { cell: guess, isGuess: true };
  }

  /** A fix that names these columns, or the one that holds the whole position, after the path. */
  columnsFix(cells: readonly number[], byNumber = false): LineFix {
    const list = cells.map((cell) => (byNumber ? cell + 1 : this.write(cell))).join(", ");
    const clause = cells.length === 1 ? `position column ${list}` : `columns (${list})`;
    const title = `Read ${safeText(clause)}`;
    const { columns, path } = this.source;
    return columns ? replacement(columns, `(${list})`, title) : insertion(path.end, ` ${clause}`, title);
  }

  /** Reads the two columns the other way round, where that would be accepted. */
  swapFix({ kind, cells }: Position): LineFix | undefined {
    if (kind !== "columns" || cells.length !== 2 || (this.table.position && !this.source.columns)) return undefined;
    const swapped = cells.toReversed();
    if (!this.seemSwapped(swapped, false)) return this.columnsFix(swapped);
    return this.seemSwapped(swapped, true) ? undefined : this.columnsFix(swapped, true);
  }

  private withHeight({ cells, geographic }: Candidate, dimension: 2 | 3 | undefined): Position | undefined {
    const { columns } = this.table;
    const usual = usualColumns(columns, "z");
    const likeX = wordsOf(columns[cells[0]])
      .join(" ")
      .replace(/\bx|x\b/, "z");
    const isLikeX = (cell: number): boolean => cell !== cells[0] && wordsOf(columns[cell]).join(" ") === likeX;
    // Beside coordinates with longer names, a height is as often one more fact about a place on a map.
    const wanted = dimension === 3 || (!geographic && hasMeaning(columns[cells[0]], "x"));
    const heights = !wanted ? [] : usual.length > 0 || dimension !== 3 ? usual : [...columns.keys()].filter(isLikeX);
    if (heights.length < 2) return inColumns([...cells, ...heights], geographic);
    const readings = heights.map((cell) => [...cells, cell]);
    return this.ask("ambiguous-column", `has several columns for z. ${NAME_THEM}`, readings);
  }

  private namedPosition(expected: Expectation): Position | undefined {
    const list = this.source.columns!;
    const cells = list.elements.flatMap((name) => this.named(name) ?? []);
    if (cells.length < list.elements.length) return undefined;
    const pair = this.pairOf(cells);
    const byNumber = list.elements.every(({ text }) => namedColumns(this.table.columns, text).length === 0);
    // In some national grids x runs north.
    if (expected === "flat" || !this.seemSwapped(cells, byNumber || expected === "projected")) {
      return inColumns(cells, pair?.kind === "geographic");
    }
    const order = expected === "projected" ? "easting first, then the northing" : "longitude first, then the latitude";
    const numbers = cells.map((cell) => cell + 1).join(", ");
    const otherwise =
      pair?.kind === "xy" ? ` If they are in that order already, write their numbers: (${numbers}).` : "";
    const fixes = [this.columnsFix(cells.toReversed())];
    return this.fail(error("swapped-columns", list, `Name the ${order}.${otherwise}`, fixes));
  }

  private pairOf(cells: readonly number[]): HeaderPair | undefined {
    return headerPairs(cells.slice(0, 2).map((cell) => this.table.columns[cell]))[0];
  }

  /** Whether the headers put the latitude first, and the values do not say otherwise. */
  private seemSwapped(cells: readonly number[], trustXy: boolean): boolean {
    const pair = this.pairOf(cells);
    if (pair?.cells[0] !== 1 || (pair.kind === "xy" && trustXy)) return false;
    return !showLongitudeFirst(this.table, cells[0], cells[1]);
  }

  private askForPosition(found: Candidate[], expected: Expectation, dimension: 2 | 3 | undefined): undefined {
    const split = onlySplitDegrees(this.table, found);
    if (split) return this.ask("unknown-column", `has its positions in parts. ${split}`, []);
    if (found.length > 1) {
      const [first, second] = found.map(({ cells }) => cells.map((cell) => this.table.columns[cell]));
      const twice = first.findIndex((_, axis) => found[0].cells[axis] !== found[1].cells[axis]);
      const meaning = MEANINGS.find((axis) => [first, second].every((headers) => hasMeaning(headers[twice], axis)));
      const choices = found
        .slice(0, 6)
        .map(({ cells }) => safeText(`(${cells.map((cell) => this.write(cell)).join(", ")})`));
      const advice = first.length === 1 ? 'Name one with "position column C".' : NAME_THEM;
      const problem = `has several columns for ${meaning ?? "the position"}: ${listOf(choices)}. ${advice}`;
      return this.ask(
        "ambiguous-column",
        problem,
        found.map(({ cells }) => cells),
      );
    }
    if (expected === "outlines") {
      const advice = 'Use a file that has them, or name a column of WKT or GeoJSON with "position column C".';
      return this.ask("unknown-column", `has no outlines. ${advice}`, []);
    }
    const both = expected === "degrees" ? "longitude and latitude" : "x and y";
    const unclear = expected === "degrees" ? "the longitude and the latitude" : "the coordinates";
    const [code, problem] = this.table.hasHeader
      ? ["unknown-column", `has no columns called ${both}.`]
      : ["ambiguous-column", `has no header to say which columns are ${unclear}.`];
    const hasAddress = this.table.columns.some((header) => ADDRESS.test(header));
    const advice = hasAddress
      ? `An address is not enough: it has to be geocoded first. If there are coordinates, ${NAME_THEM.replace("N", "n")}`
      : NAME_THEM;
    return this.ask(code, `${problem} ${advice}`, this.guesses(expected, dimension));
  }

  /** The runs of numeric columns that could be the position. */
  private guesses(expected: Expectation, dimension: 2 | 3 | undefined): number[][] {
    const { columns, sample } = this.table;
    const isCoordinate = (cell: Cell): boolean =>
      isNumeric(cell) || (expected === "degrees" && readSexagesimal(cellText(cell))?.hemisphere !== undefined);
    const numeric = columns
      .slice(0, MOST_LISTED)
      .flatMap((_, cell) =>
        2 * sample.filter((row) => isCoordinate(row[cell])).length >= Math.max(1, sample.length) ? cell : [],
      );
    const runs = (dimension ? [dimension] : [2, 3]).flatMap((length) =>
      numeric.slice(length - 1).map((_, i) => numeric.slice(i, i + length)),
    );
    if (expected !== "degrees") return runs;
    const couldBeLatitude = (cell: number): boolean =>
      sample.every((row) => {
        const number = readCellDegrees(row[cell]);
        return !number || (Math.abs(number.value) <= 90 && !"EW".includes(number.hemisphere ?? "N"));
      });
    return runs.flatMap((run) => [run, run.toReversed()]).filter(([, latitude]) => couldBeLatitude(latitude));
  }

  private ask(code: string, problem: string, readings: readonly (readonly number[])[]): undefined {
    const { path } = this.source;
    const message = `${this.fileName()} ${problem} ${this.listing()}`;
    return this.fail(
      error(
        code,
        path,
        message,
        readings.slice(0, 6).map((cells) => this.columnsFix(cells)),
      ),
    );
  }

  private fileName(): string {
    const { layer, layers = [] } = this.table;
    return quotePath(this.source.path.text) + (layer !== undefined && layers.length > 1 ? ` (${safeText(layer)})` : "");
  }

  private listing(): string {
    const { columns, hasHeader } = this.table;
    if (!hasHeader) return `Its columns go by their numbers, 1 to ${columns.length}.`;
    const headers = columns.filter((column) => column !== "");
    return headers.length > 0 ? `It has ${quoteSome(headers, MOST_LISTED)}.` : "It has no columns.";
  }

  /** A column's header where that is enough to tell it, or else its number. */
  write(cell: number): string {
    const header = this.table.columns[cell];
    const usable = header !== "" && !header.includes("\n") && namedColumns(this.table.columns, header).length === 1;
    return usable ? writeName(header) : String(cell + 1);
  }

  private fail(finding: Finding): undefined {
    this.findings.push(finding);
    return undefined;
  }
}
