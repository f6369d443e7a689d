// Finds today's items for the rows of a saved answer: by name, or else by position.
import { withinHalfTurn } from "../../numeric/longitudes";
import { lowerBound } from "../../numeric/sorted";
import { comparableName } from "../comparable-name";
import { batchOf, nameOf, ShapeKind, type Instance, type Side } from "../instance";
import { RING_HEADER } from "../rings";
import type { AnswerRow, SavedAnswer } from "./answer-row";

/** A spreadsheet keeps some ten digits when it saves a table again. */
const TOLERANCE = 1e-8;

/** Without the apostrophes that the CSV export puts before what looks like a formula. */
function plainName(name: string): string {
  return comparableName(name.trim()).replace(/'(?=[=+\-@＝＋－＠])/g, "");
}

export class RowMatcher {
  /** The item of each row that has one. No item is taken twice. */
  readonly matches = new Map<AnswerRow, number>();
  private readonly taken = new Set<number>();
  private readonly onEarth: boolean;

  constructor(
    private readonly instance: Instance,
    private readonly side: Side,
  ) {
    this.onEarth = instance.space === "earth";
  }

  match(rows: readonly AnswerRow[], { keepsNumbering }: SavedAnswer): void {
    const open = (): AnswerRow[] => rows.filter((row) => !this.matches.has(row));
    this.take(this.byName(rows));
    this.take(this.byPosition(open().filter(({ numbers }) => numbers)));
    const { count } = this.instance[this.side];
    const numbered = open().filter(
      ({ name, numbers, index = -1 }) =>
        keepsNumbering && !name && !numbers && Number.isInteger(index) && index >= 0 && index < count,
    );
    this.take(new Map(numbered.map((row) => [row, [row.index!]])));
  }

  private byName(rows: readonly AnswerRow[]): Map<AnswerRow, number[]> {
    const items = this.instance[this.side];
    const lists = new Map(rows.flatMap(({ name }): [string, number[]][] => (name ? [[plainName(name), []]] : [])));
    for (let item = 0; lists.size > 0 && item < items.count; item++)
      lists.get(plainName(nameOf(items, item) ?? ""))?.push(item);
    return new Map(rows.map((row) => [row, row.name ? lists.get(plainName(row.name))! : []]));
  }

  private byPosition(rows: readonly AnswerRow[]): Map<AnswerRow, number[]> {
    const found = new Map(rows.map((row): [AnswerRow, number[]] => [row, []]));
    const xOf = (x: number): number => (this.onEarth ? withinHalfTurn(x) : x);
    const sorted = rows.toSorted((a, b) => xOf(a.numbers![0]) - xOf(b.numbers![0]));
    const xs = sorted.map(({ numbers }) => xOf(numbers![0]));
    for (let item = 0; rows.length > 0 && item < this.instance[this.side].count; item++) {
      const numbers = this.numbersOf(item);
      const [x, slack] = [xOf(numbers[0]), slackOf(numbers)];
      for (let at = lowerBound(xs, x - slack); xs[at] <= x + slack; at++)
        if (this.gap(sorted[at], numbers) <= slack) found.get(sorted[at])!.push(item);
    }
    return found;
  }

  /** A row that names several items takes the one that is most like it. */
  private take(candidates: ReadonlyMap<AnswerRow, readonly number[]>): void {
    for (const [row, items] of candidates) {
      let [best, least]: [number, number[]] = [-1, []];
      for (const item of items) {
        if (this.taken.has(item)) continue;
        const differences = this.differences(row, item);
        const first = differences.findIndex((value, at) => value !== least[at]);
        if (best < 0 || differences[first] < least[first]) [best, least] = [item, differences];
      }
      // Of several with its name, one that stands elsewhere is another item.
      if (best < 0 || (items.length > 1 && row.numbers && least[0] > 0)) continue;
      this.matches.set(row, best);
      this.taken.add(best);
    }
  }

  /** The weightiest first. */
  private differences(row: AnswerRow, item: number): number[] {
    const { shapes, dimension } = this.instance;
    const numbers = this.numbersOf(item);
    const gap = this.gap(row, numbers);
    if (gap > slackOf(numbers)) return [1, 0, 0, 0, 0];
    const batch = batchOf(this.instance, this.side, item);
    const isRound = this.side === "shapes" && shapes.kinds[item] === ShapeKind.Ball;
    const radiusGap = isRound && row.radius !== undefined ? Math.abs(row.radius - numbers[dimension]) : 0;
    return [0, +(row.group !== undefined && row.group !== batch?.group), gap, radiusGap, +(row.index !== item)];
  }

  private gap({ numbers: saved = [] }: AnswerRow, numbers: Float64Array): number {
    if (saved.length > numbers.length) return Infinity;
    const apart = (value: number, at: number): number =>
      this.onEarth && at % 2 === 0 ? withinHalfTurn(value - numbers[at]) : value - numbers[at];
    return saved.reduce((most, value, at) => Math.max(most, Math.abs(apart(value, at))), 0);
  }

  private numbersOf(item: number): Float64Array {
    const { points, shapes, dimension } = this.instance;
    if (this.side === "points") return points.coordinates.subarray(dimension * item, dimension * (item + 1));
    const header = shapes.kinds[item] === ShapeKind.Multipolygon ? RING_HEADER : 0;
    return shapes.parameters.subarray(shapes.offsets[item] + header, shapes.offsets[item + 1]);
  }
}

function slackOf(numbers: Float64Array): number {
  return TOLERANCE * Math.max(Math.abs(numbers[0]), Math.abs(numbers[1]), 0.1);
}
