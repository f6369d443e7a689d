// The outlines of `region` statements, and the zones that other statements make of them.
import type { DataFiles } from "../../data/data-files";
import type { FileChecker, Located } from "../../language/check/checker";
import { coordinatesOf } from "../../language/check/space";
import { error, spanOf } from "../../language/findings";
import { LIMITS } from "../../language/limits";
import { quote, quoteSome } from "../../language/quoting";
import { regionsOf, type RegionStatement, type Statement, type Tuple, type Zoned } from "../../language/syntax";
import { unwrapCorners, unwrapRing } from "../../numeric/longitudes";
import { NumberList } from "../../numeric/number-list";
import type { Space } from "../../spaces/space";
import { importRows } from "../import";
import { ShapeKind, type Instance, type Region, type Zone } from "../instance";
import { appendMultipolygon, partsOf } from "../rings";
import { zoneArea, type Box } from "../zones";

/** The low corner, then the high corner, of two typed ones. */
export function typedBox(corners: readonly Tuple[], space: Space): Box {
  const typed = corners.flatMap(coordinatesOf);
  const [x1, y1, x2, y2] = space.axes[0].wrap ? unwrapCorners(typed) : typed;
  return [Math.min(x1, x2), Math.min(y1, y2), Math.max(x1, x2), Math.max(y1, y2)];
}

export class FileRegions {
  readonly regions: Region[] = [];
  private readonly indices = new Map<string, number>();

  constructor(
    private readonly checker: FileChecker,
    files: DataFiles,
  ) {
    for (const entry of checker.regions) if (entry.sound) entry.sound = this.add(entry, files);
  }

  get space(): Instance["space"] {
    return this.checker.space.tag.space;
  }

  /** Nothing where one of its regions has failed, or together they leave no area. The statement is then not sound. */
  zoneOf(entry: Located<Statement & Zoned>): Zone | undefined {
    const { statement, line } = entry;
    const indices = regionsOf(statement).flatMap(({ text }) => this.indices.get(text) ?? []);
    entry.sound &&= indices.length === regionsOf(statement).length;
    if (!entry.sound) return undefined;
    const { inside, outside } = statement;
    if (!inside) return { outside: indices };
    const zone = { inside: indices[0], outside: indices.slice(1) };
    if (outside.length === 0 || zoneArea(this, zone, 0) > 0) return zone;
    const others = quoteSome(
      outside.map(({ text }) => text),
      5,
    );
    const message = `Nothing of ${quote(inside.text)} lies outside ${others}. Are the names swapped?`;
    this.checker.diagnostics.add(error("empty-region", outside[0], message), line);
    entry.sound = false;
    return undefined;
  }

  private add({ statement, line }: Located<RegionStatement>, files: DataFiles): boolean {
    const { name, source, tuples } = statement;
    const shape = source ? this.imported(statement, line, files) : this.typed(tuples);
    if (!shape || !name) return false;
    const region = { name: name.text, span: spanOf(statement, line), ...shape };
    if (zoneArea({ space: this.space, regions: [region] }, { inside: 0, outside: [] }, 0) > 0) {
      this.indices.set(name.text, this.regions.push(region) - 1);
      return true;
    }
    const advice = !source
      ? tuples.length === 2
        ? "Give two opposite corners, which differ in both coordinates."
        : "Give corners that do not lie on one line."
      : region.outline.length > 0
        ? "Its polygons are only lines. Use a file with others."
        : source.where
          ? 'No polygon passes "where".'
          : "Use a file that has polygons.";
    this.checker.diagnostics.add(error("empty-region", name, `${quote(name.text)} has no area. ${advice}`), line);
    return false;
  }

  private typed(tuples: readonly Tuple[]): Pick<Region, "outline" | "isBox"> {
    const { space } = this.checker;
    const outlineOf = (ring: ArrayLike<number>): Float64Array =>
      Float64Array.from([ring.length / 2, 1, ...Array.from(ring)]);
    if (tuples.length === 2)
      return {
        outline: outlineOf(partsOf(ShapeKind.Box, Float64Array.from(typedBox(tuples, space)))[0][0]),
        isBox: true,
      };
    const corners = tuples.flatMap(coordinatesOf);
    return { outline: outlineOf(space.axes[0].wrap ? unwrapRing(corners) : corners) };
  }

  private imported(
    statement: RegionStatement,
    line: number,
    files: DataFiles,
  ): Pick<Region, "outline" | "data"> | undefined {
    const list = importRows({ source: statement.source!, statement, line, room: LIMITS.items }, files, this.checker);
    if (!list) return undefined;
    const numbers = new NumberList(Float64Array);
    for (let shape = 0; shape < list.count; shape++) appendMultipolygon(numbers, list.outlines!, shape);
    return { outline: numbers.finish(), data: list.origin };
  }
}
