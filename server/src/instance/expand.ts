// Puts the items of plural statements among the typed ones, in file order.
import { error, spanOf } from "../language/findings";
import { sideOf, type Value } from "../language/syntax";
import { ALL_ATTRIBUTES } from "../language/vocabulary";
import { plusHalf } from "../numeric/arithmetic";
import type { Space } from "../spaces/space";
import { drawDirection, drawValues, streamFor } from "./draws";
import { earthRectangle, earthTriangle } from "./earth-sizes";
import { drawKey } from "./generators";
import { ShapeKind, type Batch, type DataRun, type Points, type Shapes, type Side } from "./instance";
import { ItemBuilder, shapeKindOf } from "./item-builder";
import type { NumberList } from "../numeric/number-list";
import type { PositionList } from "./import";
import { countAbove, type Plural } from "./positions";
import { appendMultipolygon, RING_HEADER } from "./rings";
import type { TypedItems } from "./typed-items";

const SINE_OF_THIRD_TURN = Math.sqrt(3) / 2;

/** A value for the item at `row` of `list`. Items must be asked for in order. */
type ValueSource = (list: PositionList, row: number) => number;
type Writer = (numbers: NumberList<Float64Array>, list: PositionList, row: number) => void;

export function expand(
  typed: TypedItems,
  positions: ReadonlyMap<Plural, PositionList[]>,
): { points: Points; shapes: Shapes; batches: Batch[] } {
  const batches: Batch[] = [];
  const points = expandSide("points", typed, positions, batches)?.finishPoints() ?? typed.points;
  const shapes = expandSide("shapes", typed, positions, batches)?.finishShapes() ?? typed.shapes;
  return { points, shapes, batches: batches.sort((a, b) => a.span.line - b.span.line) };
}

function expandSide(
  side: Side,
  typed: TypedItems,
  positions: ReadonlyMap<Plural, PositionList[]>,
  batches: Batch[],
): ItemBuilder | undefined {
  const { checker } = typed;
  const plurals = checker.plurals.filter((plural) => plural.sound && sideOf(plural.statement) === side);
  if (plurals.length === 0) return undefined;
  const dimension = checker.space.dimension;
  const single = typed[side];
  let [count, numbers] = [single.count, ("kinds" in single ? single.parameters : single.coordinates).length];
  for (const plural of plurals) {
    for (const { count: made, outlines } of positions.get(plural)!) {
      count += made;
      numbers += outlines
        ? outlines.corners.length + RING_HEADER * (outlines.ringOffsets.length - 1)
        : made * numbersEach(plural, dimension);
    }
  }
  const items = new ItemBuilder(side);
  items.reserve(count, numbers);
  let copied = 0;
  for (const plural of plurals) {
    items.copy(single, copied, (copied = countAbove(single, plural.line)));
    const start = items.numbers.length;
    batches.push(addBatch(items, plural, positions.get(plural)!, checker.space));
    if (!allFinite(items.numbers, start)) {
      const message = "Some of these shapes reach beyond 1.79e308. Make them smaller.";
      checker.diagnostics.add(
        error("number-overflow", plural.statement.size ?? plural.statement.radius!, message),
        plural.line,
      );
    }
  }
  items.copy(single, copied, single.count);
  return items;
}

function allFinite({ values, length }: NumberList<Float64Array>, start: number): boolean {
  for (let at = start; at < length; at++) if (!Number.isFinite(values[at])) return false;
  return true;
}

function numbersEach({ statement }: Plural, dimension: number): number {
  if (statement.keyword.word === "triangles") return 6;
  return statement.size ? 2 * dimension : dimension + (sideOf(statement) === "shapes" ? 1 : 0);
}

function addBatch(items: ItemBuilder, plural: Plural, lists: readonly PositionList[], space: Space): Batch {
  const { statement, line } = plural;
  const key = drawKey(statement, space);
  const first = items.count;
  const kind = shapeKindOf(statement.keyword.word);
  const write = writerOf(plural, space, key);
  const attributes = ALL_ATTRIBUTES.flatMap((word) =>
    statement[word] ? { word, value: sourceOf(statement[word], word, key) } : [],
  );
  const dataRuns: DataRun[] = [];
  for (const list of lists) {
    if (list.origin) dataRuns.push({ first: items.count, origin: list.origin });
    items.names.copy(items.count, list.names, 0, list.count);
    for (let row = 0; row < list.count; row++) {
      write(items.numbers, list, row);
      const index = items.endItem(line, kind);
      for (const { word, value } of attributes) items.setAttribute(word, index, value(list, row));
    }
  }
  return {
    side: sideOf(statement),
    first,
    count: items.count - first,
    ...(statement.group && { group: statement.group.text }),
    span: spanOf(statement, line),
    ...(dataRuns.length > 0 && (lists.length === 1 ? { data: dataRuns[0].origin } : { dataRuns })),
  };
}

function sourceOf(value: Value, clause: string, key: string): ValueSource {
  return value.kind === "column" ? (list, row) => list.columns!.get(value)![row] : drawValues(value, clause, key);
}

function writerOf({ statement }: Plural, space: Space, key: string): Writer {
  const { dimension } = space;
  const kind = shapeKindOf(statement.keyword.word);
  if (kind === ShapeKind.Multipolygon) return (numbers, list, row) => appendMultipolygon(numbers, list.outlines!, row);
  const sides = statement.size?.elements.map((value, axis) => sourceOf(value, `size ${axis}`, key));
  if (sides) return space.lengthUnit ? earthRectangleWriter(sides) : boxWriter(sides);
  const leftOut = sideOf(statement) === "shapes" ? () => 0 : undefined;
  const radius = statement.radius ? sourceOf(statement.radius, "radius", key) : leftOut;
  if (radius && kind === ShapeKind.Triangle) return triangleWriter(radius, space, key);
  return (numbers, list, row) => {
    for (let axis = 0; axis < dimension; axis++) numbers.push(list.coordinates[row * dimension + axis]);
    if (radius) numbers.push(radius(list, row));
  };
}

function boxWriter(sides: readonly ValueSource[]): Writer {
  const dimension = sides.length;
  const lengths = new Float64Array(dimension);
  return (numbers, list, row) => {
    for (let axis = 0; axis < dimension; axis++) lengths[axis] = sides[axis](list, row);
    for (let sign = -1; sign <= 1; sign += 2) {
      for (let axis = 0; axis < dimension; axis++)
        numbers.push(plusHalf(list.coordinates[row * dimension + axis], sign * lengths[axis]));
    }
  };
}

function earthRectangleWriter([width, height]: readonly ValueSource[]): Writer {
  return (numbers, list, row) => {
    const { coordinates } = list;
    numbers.append(earthRectangle(coordinates[2 * row], coordinates[2 * row + 1], width(list, row), height(list, row)));
  };
}

/** The radius runs from the centre to each corner. */
function triangleWriter(radius: ValueSource, space: Space, key: string): Writer {
  const random = streamFor(`${key} turn`);
  const steps = [0, 1, 2].map(() => [0, 0]);
  return (numbers, list, row) => {
    const reach = radius(list, row);
    const [centreX, centreY] = [list.coordinates[2 * row], list.coordinates[2 * row + 1]];
    let [x, y] = drawDirection(random);
    for (let corner = 0; corner < 3; corner++) {
      steps[corner][0] = reach * x;
      steps[corner][1] = reach * y;
      [x, y] = [-x / 2 - SINE_OF_THIRD_TURN * y, SINE_OF_THIRD_TURN * x - y / 2];
    }
    if (space.lengthUnit) return numbers.append(earthTriangle(centreX, centreY, steps));
    for (const step of steps) {
      numbers.push(centreX + step[0]);
      numbers.push(centreY + step[1]);
    }
  };
}
