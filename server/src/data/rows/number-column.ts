import { quote } from "../../language/quoting";
import { readCellDegrees, readSexagesimal } from "./cell-degrees";
import { cellText, readCellNumber, type CellNumber, type Mark } from "./cell-number";
import { NumberList } from "../../numeric/number-list";
import { badData, doubtfulData, type Cell, type DataProblem, type Table } from "../table";

const OTHER_MARK = { ".": ",", ",": "." } as const;

/** The cells such as `1,234` that one mark leaves open. */
interface OpenCells {
  readonly rows: NumberList<Uint32Array>;
  readonly text: string;
  readonly place: number;
}

export function columnLabel({ columns, hasHeader }: Table, cell: number): string {
  return `Column ${hasHeader && columns[cell] ? quote(columns[cell]) : cell + 1}`;
}

/** Reads one column. Whether `1,234` has decimals or thousands is settled at the end, by the other cells. */
export class NumberColumn {
  readonly values = new NumberList(Float64Array);
  /** The decimal marks that cells have shown beyond doubt. */
  readonly marks = new Set<Mark>();
  private readonly open = new Map<Mark, OpenCells>();
  private hasWholeNumbers = false;
  private currency?: string;

  /** `hemispheres` makes it a column of degrees: the positive letter, then the negative. */
  constructor(
    readonly cell: number,
    readonly label: string,
    private readonly hemispheres?: "NS" | "EW",
    private readonly isFlatAxis = false,
  ) {}

  /** Adds a value, NaN for a bad cell, and returns what is wrong with the cell. */
  read(cell: Cell, place: number): string | undefined {
    if (typeof cell === "number" && Number.isNaN(cell))
      return this.reject("is no number. Fill it in, or remove the row.");
    const number = this.hemispheres ? readCellDegrees(cell) : readCellNumber(cell);
    const direction = number?.hemisphere ? (this.hemispheres ?? "").indexOf(number.hemisphere) : 0;
    if (!number || direction < 0 || (number.hemisphere && number.value < 0)) {
      const text = cellText(cell);
      if (text === "") return this.reject("is empty. Fill it in, or remove the row.");
      return this.reject(`is ${quote(text)}. ${this.advice(text, number)}`);
    }
    if (!Number.isFinite(number.value)) return this.reject("is too large. Stay between -1.79e308 and 1.79e308.");
    if (number.currency && number.currency !== (this.currency ??= number.currency)) {
      return this.reject(`is in ${number.currency}, but earlier rows are in ${this.currency}. Use one currency.`);
    }
    if (!number.mark) this.hasWholeNumbers = true;
    else if (!number.ambiguous || this.hemispheres) this.marks.add(number.mark);
    else this.leaveOpen(number.mark, cell, place);
    this.values.push(direction === 1 ? 0 - number.value : number.value);
    return undefined;
  }

  private advice(text: string, number: CellNumber | undefined): string {
    if (!this.hemispheres) {
      const isAngle = /[°º]/.test(text) && (number ?? readSexagesimal(text));
      return isAngle && this.isFlatAxis ? 'For degrees, add "space earth".' : "Write a number, or remove the row.";
    }
    if (!number) return "Write degrees, such as 53.96 or 53°57'36\", or remove the row.";
    if (this.hemispheres.includes(number.hemisphere!)) return "Write a minus sign or a hemisphere, and not both.";
    return `It is read as the ${this.hemispheres === "NS" ? "latitude" : "longitude"}. Are the two swapped?`;
  }

  private reject(problem: string): string {
    this.values.push(NaN);
    return `${this.label} ${problem}`;
  }

  private leaveOpen(mark: Mark, cell: Cell, place: number): void {
    if (!this.open.has(mark)) this.open.set(mark, { rows: new NumberList(Uint32Array), text: cellText(cell), place });
    this.open.get(mark)!.rows.push(this.values.length);
  }

  /** Decides the open cells by this column's marks, or else by those of the whole file. */
  settle(fileMarks: ReadonlySet<Mark>, delimiter: string | undefined): DataProblem[] {
    const marks = this.marks.size > 0 ? this.marks : fileMarks;
    return [...this.open].flatMap(([mark, { rows, text, place }]) => {
      const [decimal, whole] = [text.replace(mark, "."), text.replace(mark, "")];
      const cause = `${this.label} is ${quote(text)}, which could mean ${decimal} or ${whole}.`;
      const advice = "Save the file without thousands separators, and with more or fewer than three decimals.";
      const assume = (reading: string): DataProblem[] => [
        doubtfulData("ambiguous-number", place, `${cause} It is read as ${reading}. ${advice}`),
      ];
      if (marks.size === 1 && marks.has(mark)) return [];
      if (marks.size === 1) {
        for (const row of rows.finish()) this.values.values[row] = Math.round(this.values.values[row] * 1000);
        return mark === "," && delimiter === "," ? [] : assume(whole);
      }
      const contested = this.marks.size === 2 || this.open.has(OTHER_MARK[mark]);
      if (mark === "." && !contested) return delimiter === ";" && this.hasWholeNumbers ? assume(decimal) : [];
      // Semicolons are what spreadsheets write where the comma is the decimal mark.
      if (delimiter === ";" && !contested) return this.hasWholeNumbers ? assume(decimal) : [];
      return [badData("ambiguous-number", place, `${cause} ${advice}`)];
    });
  }
}

/** Gives each column its cell, and returns the first problem. */
export function readColumns(columns: NumberColumn[], cells: readonly Cell[], place: number): string | undefined {
  let problem: string | undefined;
  for (const column of columns) {
    const found = column.read(cells[column.cell], place);
    problem ??= found;
  }
  return problem;
}
