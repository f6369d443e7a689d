// Finds the positions of every plural statement, and holds their total within the limits.
import type { Located } from "../language/check/checker";
import { error, insertion, replacement, warning } from "../language/findings";
import { LIMITS } from "../language/limits";
import { listOf, quote } from "../language/quoting";
import {
  dataSourceOf,
  regionsOf,
  sideOf,
  type AroundSource,
  type Finding,
  type PluralStatement,
  type Range,
  type Zoned,
} from "../language/syntax";
import type { DataFiles } from "../data/data-files";
import { columnValues } from "../data/open-source";
import { lowerBound } from "../numeric/sorted";
import { EARTH } from "../spaces/earth";
import { streamFor } from "./draws";
import { drawKey, generatorOf, type Generator } from "./generators";
import { importRows, type PositionList } from "./import";
import type { Items, Side, Zone } from "./instance";
import { keepToZone } from "./regions/keep-to-zone";
import type { FileRegions } from "./regions/load-regions";
import { scatterInZone } from "./regions/scatter";
import { tooManyItems, tooMuchNameText, type TypedItems } from "./typed-items";
import { zoneBox, zoneTest } from "./zones";

export type Plural = Located<PluralStatement>;
type Counted = Pick<PositionList, "names" | "count">;

/** How many of `items` stand above `line`. */
export function countAbove({ lines }: Items, line: number): number {
  return lowerBound(lines, line);
}

/** A statement that fails is marked as not sound, and has no entry. */
export function findPositions(typed: TypedItems, files: DataFiles, regions: FileRegions): Map<Plural, PositionList[]> {
  return new PositionFinder(typed, files, regions).find();
}

function zoneWords({ inside, outside }: Zoned): string {
  const words = outside.map(({ text }) => `outside ${quote(text)}`);
  return listOf(inside ? [`in ${quote(inside.text)}`, ...words] : words, "and");
}

function nameTextOf({ names, count }: Counted): number {
  return names ? names.offsets[count] - names.offsets[0] : 0;
}

class PositionFinder {
  private readonly lists = new Map<Plural, PositionList[]>();
  private readonly zones = new Map<Plural, Zone>();
  private readonly counts: Record<Side, number>;
  private readonly nameText: Record<Side, number>;
  /** The line of the first `random` statement with each key. */
  private readonly drawn = new Map<string, number>();
  /** Nothing is solved once a limit is passed, so no statement need take its time and memory. */
  private refused = false;

  constructor(
    private readonly typed: TypedItems,
    private readonly files: DataFiles,
    private readonly regions: FileRegions,
  ) {
    this.counts = { points: typed.points.count, shapes: typed.shapes.count };
    this.nameText = { points: nameTextOf(typed.points), shapes: nameTextOf(typed.shapes) };
  }

  find(): Map<Plural, PositionList[]> {
    const { plurals } = this.typed.checker;
    for (const plural of plurals) {
      const zone = regionsOf(plural.statement).length > 0 && this.regions.zoneOf(plural);
      if (zone) this.zones.set(plural, zone);
    }
    const sound = plurals.filter((plural) => plural.sound);
    const generators = sound.map((plural) => this.admitGenerator(plural));

    sound.forEach((plural, i) => {
      const generator = generators[i];
      if (generator && !this.refused) this.keep(plural, [{ count: generator.count, coordinates: generator.make() }]);
    });
    for (const plural of sound) if (!this.refused) this.import(plural);
    for (const side of ["points", "shapes"]) {
      for (const plural of sound) {
        const { source } = plural.statement;
        if (source?.kind === "around" && sideOf(plural.statement) === side) this.surround(plural, source);
      }
    }
    if (this.refused) this.lists.clear();
    for (const plural of plurals) plural.sound = this.lists.has(plural);
    return this.lists;
  }

  private fail(plural: Plural, finding: Finding): undefined {
    this.typed.checker.diagnostics.add(finding, plural.line);
    plural.sound = false;
    return undefined;
  }

  /** Takes what the statement's zone holds of lists that were admitted whole. */
  private keep(plural: Plural, lists: PositionList[]): void {
    const { statement, line } = plural;
    const { space, distances, diagnostics } = this.typed.checker;
    const zone = this.zones.get(plural);
    const holds = zone && zoneTest(this.regions, zone);
    const kept = holds ? lists.map((list) => keepToZone(list, holds, space === EARTH, distances.length > 0)) : lists;
    const [before, after] = [lists, kept].map((some) => some.reduce((sum, { count }) => sum + count, 0));
    this.counts[sideOf(statement)] -= before - after;
    this.lists.set(plural, kept);
    if (after > 0 || before === 0) return;
    const advice =
      statement.source?.kind === "grid" ? "Take a smaller step." : "Check that both use the same coordinates.";
    const message = `None of these positions lies ${zoneWords(statement)}, so the statement makes nothing. ${advice}`;
    diagnostics.add(warning("nothing-in-region", regionsOf(statement)[0], message), line);
  }

  private admit(plural: Plural, lists: readonly Counted[], range: Range, advice: string): boolean {
    const side = sideOf(plural.statement);
    const count = lists.reduce((sum, list) => sum + list.count, this.counts[side]);
    const nameText = lists.reduce((sum, list) => sum + nameTextOf(list), this.nameText[side]);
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
    const { space, diagnostics } = this.typed.checker;
    const key = drawKey(statement, space);
    const zone = source.corners.length === 0 ? this.zones.get(plural) : undefined;
    const box = zone && zoneBox(this.regions, zone);
    const generator =
      zone && source.kind === "random"
        ? {
            count: source.count.value,
            make: () => scatterInZone(this.regions, zone, source.count.value, streamFor(`${key} ${box!.join(" ")}`)),
          }
        : generatorOf(source, space, key, box);
    const [range, advice] =
      source.kind === "random" ? [source.count, "Ask for fewer."] : [source.step, "Take a larger step."];
    if (!this.admit(plural, [generator], range, advice)) return undefined;
    if (source.kind === "random" && generator.count > 0) this.warnIfRepeated(plural, `${key} ${zoneWords(statement)}`);
    if (source.kind === "grid" && space.lengthUnit && !source.step.unit && generator.count === 1) {
      const message = "Without a unit this step is in degrees, and the grid has one item. Add a unit such as m or km.";
      const fixes = ["m", "km"].map((unit) => insertion(range.end, unit, `Add the unit ${unit}`));
      diagnostics.add(warning("missing-unit", range, message, fixes), line);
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
    const { checker } = this.typed;
    const list = importRows(
      { source, statement, line, room, notesLeftOut: checker.distances.length > 0 },
      this.files,
      checker,
    );
    if (list && this.admit(plural, [list], source.path, "Use fewer rows.")) this.keep(plural, [list]);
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
    if (!centres.every((other) => this.lists.has(other))) return;
    const lists = all ? this.withTypedPoints(centres) : centres.flatMap((other) => this.lists.get(other)!);
    if (!this.admit(plural, lists, target, "Use fewer points.")) return;
    const withValues = columnValues(plural.statement).length > 0 ? this.withColumns(plural, centres, lists) : lists;
    if (withValues) this.keep(plural, withValues);
  }

  /** Every point, in file order. */
  private withTypedPoints(plurals: readonly Plural[]): PositionList[] {
    const { points, checker } = this.typed;
    const dimension = checker.space.dimension;
    let next = 0;
    const typedUpTo = (end: number): PositionList[] => {
      const first = next;
      next = end;
      const names = points.names && { text: points.names.text, offsets: points.names.offsets.subarray(first, end + 1) };
      return end > first
        ? [{ count: end - first, coordinates: points.coordinates.subarray(first * dimension, end * dimension), names }]
        : [];
    };
    const lists = plurals.flatMap((plural) => [
      ...typedUpTo(countAbove(points, plural.line)),
      ...this.lists.get(plural)!,
    ]);
    return [...lists, ...typedUpTo(points.count)];
  }

  /** `column` after `around` reads from the files that the points came from. */
  private withColumns(
    plural: Plural,
    centres: readonly Plural[],
    lists: readonly PositionList[],
  ): PositionList[] | undefined {
    const { statement, line } = plural;
    const sources = centres.flatMap(({ statement }) => dataSourceOf(statement) ?? []);
    if (sources.length < lists.length) {
      const message =
        "Not all of these points come straight from a data file. Write a number, or a range such as 2..5.";
      return this.fail(plural, error("column-without-data", columnValues(statement)[0][1], message));
    }
    const reread: PositionList[] = [];
    const { checker } = this.typed;
    const notesLeftOut = checker.distances.length > 0;
    for (const [i, source] of sources.entries()) {
      const list = importRows({ source, statement, line, room: LIMITS.items, notesLeftOut }, this.files, checker);
      if (!list) return undefined;
      const zone = this.zones.get(centres[i]);
      reread.push(zone ? keepToZone(list, zoneTest(this.regions, zone), checker.space === EARTH, notesLeftOut) : list);
    }
    return reread;
  }
}
