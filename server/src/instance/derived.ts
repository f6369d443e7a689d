// Instances made from another one. Its items keep their indices, and any new ones follow them.
import { ALL_ATTRIBUTES } from "../language/vocabulary";
import { ShapeKind } from "./instance";
import type { Batch, Instance, Items, Placed, Points, Shapes } from "./instance";
import { usualValue } from "./item-builder";

type Attributes = Partial<Record<(typeof ALL_ATTRIBUTES)[number], ArrayLike<number>>>;

function extended<List extends Float64Array | Uint32Array | Uint8Array>(
  list: List,
  count: number,
  more: ArrayLike<number> | number,
): List {
  const longer = new (list.constructor as new (length: number) => List)(list.length + count);
  longer.set(list);
  if (typeof more === "number") longer.fill(more, list.length);
  else longer.set(more, list.length);
  return longer;
}

function extendItems(items: Items, count: number, attributes: Attributes): Items {
  const { names, lines } = items;
  const values = ALL_ATTRIBUTES.filter((name) => items[name] ?? attributes[name]).map((name) => {
    const usual = usualValue(name);
    return [name, extended(items[name] ?? new Float64Array(items.count).fill(usual), count, attributes[name] ?? usual)];
  });
  return {
    count: items.count + count,
    lines: extended(lines, count, lines.at(-1) ?? 0),
    ...(names && { names: { text: names.text, offsets: extended(names.offsets, count, names.text.length) } }),
    ...Object.fromEntries(values),
  };
}

/** With more points in 2D. */
export function withPoints(instance: Instance, coordinates: Float64Array, attributes: Attributes = {}): Instance {
  const points: Points = {
    ...extendItems(instance.points, coordinates.length / 2, attributes),
    coordinates: extended(instance.points.coordinates, coordinates.length, coordinates),
  };
  return { ...instance, points };
}

function withDisks(instance: Instance, { coordinates, radii }: Placed, attributes: Attributes): Instance {
  const { kinds, offsets, parameters } = instance.shapes;
  const count = radii.length;
  const numbers = new Float64Array(3 * count);
  for (let i = 0; i < count; i++) numbers.set([coordinates[2 * i], coordinates[2 * i + 1], radii[i]], 3 * i);
  const ends = new Uint32Array(count).map((_, i) => parameters.length + 3 * (i + 1));
  const shapes: Shapes = {
    ...extendItems(instance.shapes, count, attributes),
    kinds: extended(kinds, count, ShapeKind.Ball),
    offsets: extended(offsets, count, ends),
    parameters: extended(parameters, numbers.length, numbers),
  };
  return { ...instance, shapes };
}

/** With the placed items as given ones, and nothing more to place. Each run of one kind is a batch. */
export function withPlaced(instance: Instance, placed: Placed): Instance {
  const { anywhere = [], ...given } = instance;
  const { kinds } = placed;
  if (kinds.length === 0) return given;
  const { side } = anywhere[kinds[0]];
  const batches: Batch[] = [...given.batches];
  for (let first = 0, end = 1; first < kinds.length; first = end++) {
    while (kinds[end] === kinds[first]) end++;
    const { group, span } = anywhere[kinds[first]];
    batches.push({ side, first: given[side].count + first, count: end - first, group, span });
  }
  const cost = anywhere.some((kind) => kind.cost !== 1) && Float64Array.from(kinds, (kind) => anywhere[kind].cost);
  const attributes = cost ? { cost } : {};
  const whole =
    side === "points" ? withPoints(given, placed.coordinates, attributes) : withDisks(given, placed, attributes);
  return { ...whole, batches };
}

/** With one radius for all its disks or balls, those still to be placed too. */
export function withRadius(instance: Instance, radius: number): Instance {
  const { shapes, anywhere } = instance;
  const parameters = shapes.parameters.slice();
  for (let shape = 0; shape < shapes.count; shape++)
    if (shapes.kinds[shape] === ShapeKind.Ball) parameters[shapes.offsets[shape + 1] - 1] = radius;
  return {
    ...instance,
    shapes: { ...shapes, parameters },
    ...(anywhere && { anywhere: anywhere.map((kind) => (kind.side === "shapes" ? { ...kind, radius } : kind)) }),
  };
}
