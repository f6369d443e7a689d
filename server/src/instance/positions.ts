// Finds the positions of every plural statement, and holds their total within the limits.
import type { Located } from "../language/check/checker";
import { error, insertion, replacement, warning } from "../language/findings";
import { LIMITS } from "../language/limits";
import {
  sideOf,
  type AroundSource,
  type Finding,
  type PluralStatement,
  type Range,
  type Value,
} from "../language/syntax";
import type { DataFiles } from "../data/data-files";
import { drawKey, generatorOf, type Generator } from "./generators";
import { columnValues, importRows } from "./import";
import type { Items, Names, Side } from "./instance";
import { tooManyItems, tooMuchNameText, type TypedItems } from "./typed-items";

export type Plural = Located<PluralStatement>;

/** Positions from one place. A statement has one run, or with `around`, one for each place that its points come from. */
export interface Run {
  readonly count: number;
  readonly coordinates: Float64Array;
  readonly names?: Names;
  /** For imported rows. */
  readonly path?: string;
  readonly lines?: Uint32Array;
  readonly columns?: ReadonlyMap<Value, Float64Array>;
}

/** How many of `items` stand above `line`. */
export function countAbove({ lines }: Items, line: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (lines[middle] < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A statement that fails is marked as not sound, and has no entry. */
export function findPositions(typed: TypedItems, files: DataFiles): Map<Plural, Run[]> {
  return new PositionFinder(typed, files).find();
}

function nameTextOf({ names, count }: Pick<Run, "names" | "count">): number {
  return names ? names.offsets[count] - names.offsets[0] : 0;
}

class PositionFinder {
  private readonly runs = new Map<Plural, Run[]>();
  private readonly counts: Record<Side, number>;
  private readonly nameText: Record<Side, number>;
  /** The line of the first `random` statement with each key. */
  private readonly drawn = new Map<string, number>();
  /** Nothing is solved once a limit is passed, so no statement need take its time and memory. */
  private refused = false;

  constructor(
    private readonly typed: TypedItems,
    private readonly files: DataFiles,
  ) {
    this.counts = { points: typed.points.count, shapes: typed.shapes.count };
    this.nameText = { points: nameTextOf(typed.points), shapes: nameTextOf(typed.shapes) };
  }

  find(): Map<Plural, Run[]> {
    const { plurals } = this.typed.checker;
    const sound = plurals.filter((plural) => plural.sound);
    const generators = sound.map((plural) => this.admitGenerator(plural));

    sound.forEach((plural, i) => {
      const generator = generators[i];
      if (generator && !this.refused)
        this.runs.set(plural, [{ count: generator.count, coordinates: generator.make() }]);
    });
    for (const plural of sound) if (!this.refused) this.import(plural);
    for (const side of ["points", "shapes"]) {
      for (const plural of sound) {
        const { source } = plural.statement;
        if (source?.kind === "around" && sideOf(plural.statement) === side) this.surround(plural, source);
      }
    }
    if (this.refused) this.runs.clear();
    for (const plural of plurals) plural.sound = this.runs.has(plural);
    return this.runs;
  }

  private fail(plural: Plural, finding: Finding): undefined {
    this.typed.checker.diagnostics.add(finding, plural.line);
    plural.sound = false;
    return undefined;
  }

  private admit(plural: Plural, runs: readonly Pick<Run, "names" | "count">[], range: Range, advice: string): boolean {
    const side = sideOf(plural.statement);
    const count = runs.reduce((sum, run) => sum + run.count, this.counts[side]);
    const nameText = runs.reduce((sum, run) => sum + nameTextOf(run), this.nameText[side]);
    if (!(count <= LIMITS.items)) this.fail(plural, tooManyItems(side, range, advice));
    else if (nameText > LIMITS.nameText) this.fail(plural, tooMuchNameText(side, range));
    else [this.counts[side], this.nameText[side]] = [count, nameText];
    this.refused ||= !plural.sound;
    return plural.sound;
  }

  private admitGenerator(plural: Plural): Generator | undefined {
    const { statement, line } = plural;
    const { source } = statement;
    if (!source || !("corners" in source)) return undefined;
    const { earth, diagnostics } = this.typed.checker;
    const key = drawKey(statement, earth);
    const generator = generatorOf(source, earth, key);
    const [range, advice] =
      source.kind === "random" ? [source.count, "Ask for fewer."] : [source.step, "Take a larger step."];
    if (!this.admit(plural, [generator], range, advice)) return undefined;
    if (source.kind === "random" && generator.count > 0) this.warnIfRepeated(plural, key);
    if (source.kind === "grid" && earth && !source.step.unit && generator.count === 1) {
      const message = "Without a unit this step is in degrees, and the grid has one item. Add a unit such as m or km.";
      diagnostics.add(
        warning(
          "missing-unit",
          range,
          message,
          ["m", "km"].map((unit) => insertion(range.end, unit, `Add the unit ${unit}`)),
        ),
        line,
      );
    }
    return generator;
  }

  private warnIfRepeated({ statement, line }: Plural, key: string): void {
    const earlier = this.drawn.get(key);
    if (earlier === undefined) {
      this.drawn.set(key, line);
      return;
    }
    const seed = String(((statement.seed?.value ?? 1) % 1e9) + line - earlier);
    const fix = statement.seed
      ? replacement(statement.seed, seed)
      : insertion(statement.end, ` seed ${seed}`, `Add seed ${seed}`);
    const message = `This draws the same positions as line ${earlier + 1}. For different ones, give it another seed.`;
    this.typed.checker.diagnostics.add(warning("same-positions", statement.keyword, message, [fix]), line);
  }

  private import(plural: Plural): void {
    const { statement, line } = plural;
    const { source } = statement;
    if (source?.kind !== "from") return;
    const room = LIMITS.items - this.counts[sideOf(statement)];
    const run = importRows({ source, statement, line, room }, this.files, this.typed.checker);
    if (run && this.admit(plural, [run], source.path, "Use fewer rows.")) this.runs.set(plural, [run]);
  }

  private surround(plural: Plural, { all, target }: AroundSource): void {
    const copiesPoints = sideOf(plural.statement) === "points";
    const isCopy = ({ statement }: Plural): boolean => copiesPoints && statement.source?.kind === "around";
    const centres = this.typed.checker.plurals.filter(
      (other) =>
        sideOf(other.statement) === "points" && (all ? !isCopy(other) : other.statement.group?.text === target.text),
    );
    if (centres.some(isCopy)) {
      return this.fail(
        plural,
        error("around-copy", target, 'These points are themselves made with "around". Name the group that they copy.'),
      );
    }
    // The statement that failed has said why.
    if (!centres.every((other) => this.runs.has(other))) return;
    const runs = all ? this.withTypedPoints(centres) : centres.flatMap((other) => this.runs.get(other)!);
    if (!this.admit(plural, runs, target, "Use fewer points.")) return;
    const withValues = columnValues(plural.statement).length > 0 ? this.withColumns(plural, centres, runs) : runs;
    if (withValues) this.runs.set(plural, withValues);
  }

  /** Every point, in file order. */
  private withTypedPoints(plurals: readonly Plural[]): Run[] {
    const { points, checker } = this.typed;
    const dimension = checker.dimension ?? 2;
    let next = 0;
    const typedUpTo = (end: number): Run[] => {
      const first = next;
      next = end;
      const names = points.names && { text: points.names.text, offsets: points.names.offsets.subarray(first, end + 1) };
      return end > first
        ? [{ count: end - first, coordinates: points.coordinates.subarray(first * dimension, end * dimension), names }]
        : [];
    };
    const runs = plurals.flatMap((plural) => [
      ...typedUpTo(countAbove(points, plural.line)),
      ...this.runs.get(plural)!,
    ]);
    return [...runs, ...typedUpTo(points.count)];
  }

  /** `column` after `around` reads from the files that the points came from. */
  private withColumns(plural: Plural, centres: readonly Plural[], runs: readonly Run[]): Run[] | undefined {
    const { statement, line } = plural;
    const sources = centres.flatMap(({ statement: { source } }) => (source?.kind === "from" ? source : []));
    if (sources.length < runs.length) {
      const message =
        "Not all of these points come straight from a data file. Write a number, or a range such as 2..5.";
      return this.fail(plural, error("column-without-data", columnValues(statement)[0][1], message));
    }
    const reread: Run[] = [];
    for (const source of sources) {
      const run = importRows({ source, statement, line, room: LIMITS.items }, this.files, this.typed.checker);
      if (!run) return undefined;
      reread.push(run);
    }
    return reread;
  }
}
