// All that an answer holds, as the tables and the maps list it: items, regions, gaps and who is served where.
import { chosenSide, type Instance, otherSide, ShapeKind, type Side } from "../instance/instance";
import { boundsOf, type Part, partsOf } from "../instance/rings";
import { regionArea } from "../instance/zones";
import { numbersOf } from "../report/problems/excerpt";
import { describeParts, notation } from "../report/text/notation";
import { itemLabel } from "../report/text/nouns";
import { toDigits } from "../report/text/numbers";
import type { Result } from "../solvers/result";
import { areaField, type Field, fieldsOf, radiusField, records } from "./records";

export type Position = ArrayLike<number>;

export interface Feature {
  readonly fields: Record<string, Field>;
  /** Where it is an item. */
  readonly item?: { readonly side: Side; readonly index: number };
  /** A point, a centre, or a place within a gap. */
  readonly at?: Position;
  readonly parts?: readonly Part[];
  readonly line?: readonly [Position, Position];
}

/** The instance and the result are those of `asSolved`. */
export function* itemFeatures(instance: Instance, result: Result): Generator<Feature> {
  const { dimension } = instance;
  const radius = radiusField(instance);
  for (const record of records(instance, result)) {
    const { side, index } = record;
    const [fields, numbers] = [fieldsOf(record), numbersOf(instance, side, index)];
    const kind = instance.shapes.kinds[index];
    if (side === "points") yield { fields, item: record, at: numbers };
    else if (kind === ShapeKind.Ball) {
      fields[radius] = numbers[dimension];
      yield { fields, item: record, at: numbers.subarray(0, dimension) };
    } else {
      fields.shape = notation(instance, side, index);
      const hasOutline = kind !== ShapeKind.Halfspace && dimension === 2;
      yield { fields, item: record, parts: hasOutline ? partsOf(kind, numbers) : undefined };
    }
  }
}

/** Areas are sums of doubles, whose last digits are noise. */
const AREA_DIGITS = 12;

export function* areaFeatures(instance: Instance, result: Result): Generator<Feature> {
  const { gaps = [] } = result;
  const lacksCover = result.problem === "smallest-radius" && result.status === "partial";
  const { regions = [], areas = [] } = instance;
  const size = areaField(instance);
  for (const [index, region] of regions.entries()) {
    const parts = partsOf(ShapeKind.Multipolygon, region.outline);
    const hasGap = lacksCover || gaps.some(({ area }) => areas[area].inside === index);
    const role = !areas.some(({ inside }) => inside === index) ? "plain" : hasGap ? "unmet" : "met";
    const fields = { index, kind: "region", name: region.name, status: role, chosen: false };
    yield {
      fields: { ...fields, shape: describeParts(parts), [size]: toDigits(regionArea(instance, region), AREA_DIGITS) },
      parts,
    };
  }
  for (const [index, gap] of gaps.entries()) {
    const fields = { index, kind: "gap", group: regions[areas[gap.area].inside].name, status: "unreachable" };
    const parts = partsOf(ShapeKind.Multipolygon, gap.outline);
    yield {
      fields: { ...fields, chosen: false, [size]: toDigits(gap.size, AREA_DIGITS) },
      at: gap.at,
      ...(parts.length > 0 && { parts }),
    };
  }
}

/** With capacities, a line from each item to each that serves it. */
export function* assignmentFeatures(instance: Instance, { problem, assignment }: Result): Generator<Feature> {
  if (!assignment) return;
  const side = chosenSide(problem);
  for (const [at, item] of assignment.served.entries()) {
    const server = assignment.chosen[at];
    const [from, to] = [middleOf(instance, otherSide(side), item), middleOf(instance, side, server)];
    const fields = {
      ...{ index: item, kind: "assignment", name: itemLabel(instance, otherSide(side), item), chosen: false },
      ...{ weight: assignment.weights[at], served_by: [itemLabel(instance, side, server)], served_by_index: [server] },
    };
    yield { fields, line: from && to && [from, to] };
  }
}

/** A halfspace has none. */
function middleOf(instance: Instance, side: Side, index: number): Position | undefined {
  const { dimension } = instance;
  const numbers = numbersOf(instance, side, index);
  const kind = instance.shapes.kinds[index];
  if (side === "points" || kind === ShapeKind.Ball) return numbers.subarray(0, dimension);
  if (kind === ShapeKind.Halfspace) return undefined;
  const box = kind === ShapeKind.Box ? numbers : boundsOf(partsOf(kind, numbers).flat());
  return Array.from({ length: dimension }, (_, axis) => box[axis] / 2 + box[dimension + axis] / 2);
}
