// What is drawn of an instance, and how an answer changes that.
import { withPlaced, withRadius } from "../instance/derived";
import { type Distances, type Instance, type Items, ShapeKind } from "../instance/instance";
import { partsOf } from "../instance/rings";
import type { Answer, Scene, SceneRegion } from "../preview-protocol";

/** A longer table of distances stays behind. */
export const MOST_PAIRS = 2_000_000;
const NO_SPAN = { line: 0, start: 0, end: 0 };

export function sceneOf(instance: Instance): Scene {
  const { space, dimension, points, shapes, distances, backdrops } = instance;
  const isAbridged = distances && distances.points.length > MOST_PAIRS;
  return {
    space,
    dimension,
    points: { ...attributesOf(points), coordinates: points.coordinates },
    shapes: { ...attributesOf(shapes), kinds: shapes.kinds, offsets: shapes.offsets, parameters: shapes.parameters },
    batches: instance.batches.map(({ side, first, count, group }) => ({ side, index: first, count, group })),
    rules: instance.rules.map(({ kind, name, points, shapes }) => ({ kind, name, points, shapes })),
    regions: regionsOf(instance),
    anywhere: instance.anywhere?.map((kind) => ({ ...kind, span: NO_SPAN })),
    backdrops,
    distances: isAbridged ? abridged(distances, () => false) : distances,
    isAbridged,
  };
}

function attributesOf({ count, names, cost, demand, weight, capacity }: Items): Omit<Items, "lines"> {
  return { count, names, cost, demand, weight, capacity };
}

function regionsOf({ regions, areas = [] }: Instance): SceneRegion[] | undefined {
  return regions?.map(({ name, outline, data }, index) => {
    const isExcepted = areas.some(({ outside }) => outside.includes(index));
    const use = areas.some(({ inside }) => inside === index) ? "covered" : isExcepted ? "excepted" : undefined;
    return { name, outline, isTyped: !data, use };
  });
}

/** The table with the rows of some shapes only. */
function abridged(table: Distances, keeps: (shape: number) => boolean): Distances {
  const offsets = new Uint32Array(table.offsets.length);
  for (let shape = 0; shape + 1 < offsets.length; shape++)
    offsets[shape + 1] = offsets[shape] + (keeps(shape) ? table.offsets[shape + 1] - table.offsets[shape] : 0);
  const [points, lengths] = [new Int32Array(offsets.at(-1)!), new Float64Array(offsets.at(-1)!)];
  for (let shape = 0; shape + 1 < offsets.length; shape++) {
    if (offsets[shape] === offsets[shape + 1]) continue;
    points.set(table.points.subarray(table.offsets[shape], table.offsets[shape + 1]), offsets[shape]);
    lengths.set(table.lengths.subarray(table.offsets[shape], table.offsets[shape + 1]), offsets[shape]);
  }
  return { offsets, points, lengths, unit: table.unit };
}

/** The scene with the radius that was found, and with the placed items after the given ones. */
export function solvedScene(scene: Scene, { radius, placed }: Pick<Answer, "radius" | "placed"> = {}): Scene {
  if (radius === undefined && !placed) return scene;
  const given = asInstance(scene);
  const sized = radius === undefined ? given : withRadius(given, radius);
  const { points, shapes, batches } = placed ? withPlaced(sized, placed) : sized;
  const runs = batches.map(({ side, first, count, group }) => ({ side, index: first, count, group }));
  return { ...scene, points, shapes, batches: [...scene.batches, ...runs] };
}

const centres = new WeakMap<Scene, Scene>();

/** With listed distances a circle is not what a disk reaches, so only its centre is drawn. */
export function drawnScene(scene: Scene): Scene {
  if (!scene.distances) return scene;
  const drawn = centres.get(scene) ?? solvedScene(scene, { radius: 0 });
  centres.set(scene, drawn);
  return drawn;
}

/** Corners that the first view must show beside the items: of regions and pictures, and of lines if nothing else is there. */
export function sceneryCorners({ points, shapes, regions = [], backdrops = [] }: Scene): Float64Array[] {
  const rings = regions.flatMap(({ outline }) => partsOf(ShapeKind.Multipolygon, outline).map(([outer]) => outer));
  for (const each of backdrops)
    if (each.kind === "picture") rings.push(partsOf(ShapeKind.Box, Float64Array.from(each.corners))[0][0]);
  if (rings.length + points.count + shapes.count > 0) return rings;
  return backdrops.flatMap((each) => (each.kind === "lines" && each.corners.length > 0 ? [each.corners] : []));
}

export function isEmpty({ points, shapes, regions, backdrops }: Scene): boolean {
  return points.count + shapes.count === 0 && !regions && !backdrops;
}

function asInstance({ space, dimension, points, shapes, anywhere }: Scene): Instance {
  return {
    space,
    dimension,
    points: { ...points, lines: new Uint32Array(points.count) },
    shapes: { ...shapes, lines: new Uint32Array(shapes.count) },
    batches: [],
    rules: [],
    requests: [],
    anywhere,
  };
}
