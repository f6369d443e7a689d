// One pass over the text: single items go into typed arrays, and the other statements stay with the checker.
import { checkAcrossLines } from "../language/check/across-lines";
import { FileChecker, declaredSpace } from "../language/check/checker";
import { duplicateName } from "../language/check/names";
import { coordinatesOf } from "../language/check/space";
import { DiagnosticList, error } from "../language/findings";
import { LIMITS } from "../language/limits";
import { parseLine } from "../language/parse/line";
import { sideOf, valuesOf, type Finding, type ItemStatement, type Range } from "../language/syntax";
import { ATTRIBUTES, type AnyAttribute, type TravelUnit } from "../language/vocabulary";
import { withCommas } from "../language/quoting";
import { unwrapCorners, unwrapRing } from "../numeric/longitudes";
import type { Space } from "../spaces/space";
import { drawValues, timeUnitOf } from "./draws";
import { ShapeKind, type Points, type Shapes, type Side } from "./instance";
import { ItemBuilder, shapeKindOf } from "./item-builder";
import { forEachLine } from "../data/lines";
import { NameIndex } from "./name-index";
import { PlainLine } from "./plain-line";

export interface TypedItems {
  readonly checker: FileChecker;
  readonly points: Points;
  readonly shapes: Shapes;
  /** The names on lines with errors, so that a rule that names one is not blamed as well. */
  readonly lostNames: ReadonlySet<string>;
  /** By line, where a radius is a time. */
  readonly timeUnits: ReadonlyMap<number, TravelUnit>;
}

export function tooManyItems(side: Side, range: Range, advice: string): Finding {
  return error(
    "too-many-items",
    range,
    `A file has at most ${withCommas(LIMITS.items)} ${side}, and this makes more. ${advice}`,
  );
}

export function tooMuchNameText(side: Side, range: Range): Finding {
  const message = `The names of the ${side} have more than ${withCommas(LIMITS.nameText)} characters in all. Use shorter ones.`;
  return error("too-many-items", range, message);
}

export function readTypedItems(text: string, radiiOptional = false): TypedItems {
  const reader = new TextReader(text, radiiOptional);
  forEachLine(text, (start, end, line) => reader.readLine(start, end, line));
  const { checker, lostNames, timeUnits, bySide } = reader;
  checkAcrossLines(checker);
  return {
    checker,
    lostNames,
    timeUnits,
    points: bySide.points.items.finishPoints(),
    shapes: bySide.shapes.items.finishShapes(),
  };
}

/** `space earth` may come last, and yet it changes what every line means. */
function findDeclaredSpace(text: string): Space | undefined {
  const hint = /\bspace\b|earth/gi;
  const lineBreak = /[\r\n]|$/g;
  while (hint.test(text)) {
    let start = (lineBreak.lastIndex = hint.lastIndex);
    while (start > 0 && text[start - 1] !== "\n" && text[start - 1] !== "\r") start--;
    hint.lastIndex = lineBreak.exec(text)!.index;
    const space = declaredSpace(parseLine(text.slice(start, hint.lastIndex)));
    if (space) return space;
  }
  return undefined;
}

class TypedSide {
  readonly items: ItemBuilder;
  readonly index: NameIndex;

  constructor(readonly side: Side) {
    this.items = new ItemBuilder(side);
    this.index = new NameIndex(this.items.names);
  }
}

class TextReader {
  readonly checker: FileChecker;
  readonly bySide = { points: new TypedSide("points"), shapes: new TypedSide("shapes") };
  readonly lostNames = new Set<string>();
  readonly timeUnits = new Map<number, TravelUnit>();
  private readonly plain: PlainLine;

  constructor(
    private readonly text: string,
    radiiOptional: boolean,
  ) {
    this.checker = new FileChecker(findDeclaredSpace(text), new DiagnosticList(), radiiOptional);
    this.plain = new PlainLine(text);
  }

  /** Returns false once a limit is passed. */
  readLine(start: number, end: number, line: number): boolean {
    const { checker, plain } = this;
    if (!checker.declared && checker.dimension && plain.read(start, end, checker.dimension)) {
      return this.addPlain(start, end, line);
    }
    const parsed = parseLine(this.text.slice(start, end));
    const sound = checker.check(parsed, line);
    const { statement } = parsed;
    const timeUnit = statement && "radius" in statement && timeUnitOf(statement.radius);
    if (timeUnit) this.timeUnits.set(line, timeUnit);
    if (statement?.type !== "item") return true;
    if (sound) return this.addParsed(statement, line);
    if (statement.name && this.lostNames.size < LIMITS.ruleNames) this.lostNames.add(statement.name.text);
    return true;
  }

  private addPlain(start: number, end: number, line: number): boolean {
    const { plain, text } = this;
    const side = plain.isPoint ? this.bySide.points : this.bySide.shapes;
    if (!this.hasRoom(side, plain.nameEnd - plain.nameStart, line, end - start)) return false;
    const index = addItem(side.items, line, plain.kind, plain.numbers, plain.length, plain.flipped);
    for (let i = 0; i < ATTRIBUTES.length; i++) side.items.setAttribute(ATTRIBUTES[i], index, plain.attributes[i]);
    if (plain.nameEnd === plain.nameStart) return true;
    side.items.names.set(index, text, plain.nameStart, plain.nameEnd);
    const earlier = side.index.add(index);
    if (earlier < 0) return true;
    const quotes = text[plain.nameStart - 1] === '"' ? 1 : 0;
    const range = { start: plain.nameStart - start - quotes, end: plain.nameEnd - start + quotes };
    this.reportDuplicate(side, text.slice(plain.nameStart, plain.nameEnd), range, line, earlier);
    return true;
  }

  private addParsed(item: ItemStatement, line: number): boolean {
    const side = this.bySide[sideOf(item)];
    if (!this.hasRoom(side, item.name?.text.length ?? 0, line, item.end)) return false;
    const numbers: number[] = [];
    for (const tuple of item.tuples) numbers.push(...coordinatesOf(tuple));
    if (item.limit) numbers.push(item.limit.value);
    const values = valuesOf(item);
    const key = values.some(([, value]) => value.kind === "range") ? [item.keyword.word, ...numbers].join(" ") : "";
    for (const [clause, value] of values) {
      const drawn = value.kind === "column" ? NaN : drawValues(value, clause, key)();
      if (clause === "radius") numbers.push(drawn);
      else side.items.setAttribute(clause as AnyAttribute, side.items.count, drawn);
    }
    const kind = shapeKindOf(item.keyword.word);
    if (kind === ShapeKind.Ball && side.side === "shapes" && !item.radius) numbers.push(0);
    const stored = this.checker.space.axes[0].wrap ? acrossDateLine(kind, numbers) : numbers;
    const index = addItem(side.items, line, kind, stored, stored.length, item.relation?.word === ">=");
    if (!item.name) return true;
    side.items.names.set(index, item.name.text);
    const earlier = side.index.add(index);
    if (earlier >= 0) this.reportDuplicate(side, item.name.text, item.name, line, earlier);
    return true;
  }

  private hasRoom({ side, items }: TypedSide, nameLength: number, line: number, end: number): boolean {
    if (items.count < LIMITS.items && items.names.textLength + nameLength <= LIMITS.nameText) return true;
    const range = { start: 0, end };
    const advice = "The rest of the file was not read.";
    this.checker.diagnostics.add(
      items.count < LIMITS.items ? tooMuchNameText(side, range) : tooManyItems(side, range, advice),
      line,
    );
    return false;
  }

  private reportDuplicate({ side, items }: TypedSide, name: string, range: Range, line: number, earlier: number): void {
    const { diagnostics } = this.checker;
    if (!diagnostics.countIfFull("warning"))
      diagnostics.add(duplicateName(name, range, side, items.lines.values[earlier]), line);
  }
}

function acrossDateLine(kind: ShapeKind, numbers: number[]): number[] {
  return kind === ShapeKind.Ball ? numbers : kind === ShapeKind.Box ? unwrapCorners(numbers) : unwrapRing(numbers);
}

/** Stores the numbers as written in the form that `ShapeKind` describes. */
function addItem(
  items: ItemBuilder,
  line: number,
  kind: ShapeKind,
  numbers: ArrayLike<number>,
  length: number,
  flipped: boolean,
): number {
  if (kind === ShapeKind.Box) {
    const dimension = length / 2;
    for (let axis = 0; axis < dimension; axis++) items.numbers.push(Math.min(numbers[axis], numbers[axis + dimension]));
    for (let axis = 0; axis < dimension; axis++) items.numbers.push(Math.max(numbers[axis], numbers[axis + dimension]));
  } else {
    const negate = flipped && kind === ShapeKind.Halfspace;
    for (let i = 0; i < length; i++) items.numbers.push(negate ? 0 - numbers[i] : numbers[i]);
  }
  return items.endItem(line, kind);
}
