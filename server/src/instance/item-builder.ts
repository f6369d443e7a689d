import { NameList } from "../data/name-list";
import { ALL_ATTRIBUTES, type AnyAttribute, type ItemKind, type Plural } from "../language/vocabulary";
import { ShapeKind, type Items, type Points, type Shapes, type Side } from "./instance";
import { NumberList } from "../numeric/number-list";

export function shapeKindOf(word: ItemKind | Plural): ShapeKind {
  if (word.startsWith("rect") || word.startsWith("box")) return ShapeKind.Box;
  if (word.startsWith("triangle")) return ShapeKind.Triangle;
  if (word === "polygons") return ShapeKind.Multipolygon;
  return word === "polygon" ? ShapeKind.Polygon : word === "halfspace" ? ShapeKind.Halfspace : ShapeKind.Ball;
}

export function usualValue(attribute: string): number {
  return attribute === "capacity" ? Infinity : 1;
}

/** Collects the points or the shapes. Push an item's `numbers`, then call `endItem`. */
export class ItemBuilder {
  count = 0;
  /** Coordinates of points, or parameters of shapes. */
  readonly numbers = new NumberList(Float64Array);
  readonly names = new NameList();
  readonly lines = new NumberList(Uint32Array);
  private readonly kinds = new NumberList(Uint8Array);
  private readonly offsets = new NumberList(Uint32Array);
  private readonly attributes: Partial<Record<AnyAttribute, NumberList<Float64Array>>> = {};

  constructor(private readonly side: Side) {
    this.offsets.push(0);
  }

  reserve(items: number, numbers: number): void {
    this.numbers.reserve(numbers);
    this.lines.reserve(items);
    if (this.side === "points") return;
    this.kinds.reserve(items);
    this.offsets.reserve(items + 1);
  }

  /** Returns the item's index. Points have no use for `kind`. */
  endItem(line: number, kind: ShapeKind): number {
    this.lines.push(line);
    if (this.side === "shapes") {
      this.kinds.push(kind);
      this.offsets.push(this.numbers.length);
    }
    return this.count++;
  }

  /** Items must come in rising order. An attribute that has its usual value throughout stays absent. */
  setAttribute(attribute: AnyAttribute, index: number, value: number): void {
    if (value === usualValue(attribute)) return;
    const values = (this.attributes[attribute] ??= new NumberList(Float64Array));
    values.fillTo(index, usualValue(attribute));
    values.push(value);
  }

  /** Adds the items of `source` from `first` up to `end`. */
  copy(source: Points | Shapes, first: number, end: number): void {
    this.names.copy(this.count, source.names, first, end - first);
    for (const attribute of ALL_ATTRIBUTES) {
      source[attribute]
        ?.subarray(first, end)
        .forEach((value, i) => this.setAttribute(attribute, this.count + i, value));
    }
    if ("kinds" in source) {
      const shift = this.numbers.length - source.offsets[first];
      this.numbers.append(source.parameters.subarray(source.offsets[first], source.offsets[end]));
      this.kinds.append(source.kinds.subarray(first, end));
      for (let i = first; i < end; i++) this.offsets.push(source.offsets[i + 1] + shift);
    } else if (end > first) {
      const dimension = source.coordinates.length / source.count;
      this.numbers.append(source.coordinates.subarray(first * dimension, end * dimension));
    }
    this.lines.append(source.lines.subarray(first, end));
    this.count += end - first;
  }

  finishPoints(): Points {
    return { ...this.finishItems(), coordinates: this.numbers.finish() };
  }

  finishShapes(): Shapes {
    return {
      ...this.finishItems(),
      kinds: this.kinds.finish(),
      offsets: this.offsets.finish(),
      parameters: this.numbers.finish(),
    };
  }

  private finishItems(): Items {
    const names = this.names.finish(this.count);
    const attributes = Object.entries(this.attributes).map(([attribute, values]) => {
      values.fillTo(this.count, usualValue(attribute));
      return [attribute, values.finish()];
    });
    return {
      count: this.count,
      lines: this.lines.finish(),
      ...(names && { names }),
      ...Object.fromEntries(attributes),
    };
  }
}
