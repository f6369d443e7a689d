import { ShapeKind } from "../../instance/instance";
import { Balls } from "../shapes/balls";
import { Boxes } from "../shapes/boxes";
import { EarthPolygons } from "../shapes/earth-polygons";
import { CROSSING, DEGREES_PER_KEY, INSIDE, OUTSIDE } from "../shapes/family";
import type { Layout, Relation, ShapeFamily } from "../shapes/family";
import { Halfspaces } from "../shapes/halfspaces";
import { Listed, LISTED } from "../shapes/listed";
import { Multipolygons } from "../shapes/multipolygons";
import { Polygons } from "../shapes/polygons";
import { Triangles } from "../shapes/triangles";
import { proportionsOf } from "./stretch";
import type { Proportions } from "./stretch";
import { MIXED } from "./tree";
import type { Keyed, Tree } from "./tree";
import { SLAB_LENGTH } from "./slabs";

const FAMILIES: Record<ShapeKind | typeof LISTED, new (layout: Layout, kind: number) => ShapeFamily> = {
  [ShapeKind.Ball]: Balls,
  [ShapeKind.Box]: Boxes,
  [ShapeKind.Halfspace]: Halfspaces,
  [ShapeKind.Triangle]: Triangles,
  [ShapeKind.Polygon]: Polygons,
  [ShapeKind.Multipolygon]: Multipolygons,
  [LISTED]: Listed,
};
const EARTH_FAMILIES = { ...FAMILIES, [ShapeKind.Multipolygon]: EarthPolygons };

/** To a tree, the kind of a shape is its own in these bits, and its group of `Proportions` above them. */
const KIND_BITS = 3;
const KIND_MASK = (1 << KIND_BITS) - 1;

/** The points or the shapes, as something to search. A query is an item of the other side. */
export interface Searchable extends Keyed {
  readonly count: number;
  /** As `writeBox`, for an item of the other side. */
  writeQueryBox(query: number, box: Float64Array): void;
  meets(query: number, id: number): boolean;
  relate(query: number, tree: Tree, node: number): Relation;
  /** Appends the positions of a leaf whose items meet the query, and returns the new length. */
  scan(query: number, tree: Tree, leaf: number, positions: Int32Array, length: number): number;
}

function readsSlabs(family: ShapeFamily): boolean {
  return family.dependentKey !== undefined;
}

function areEqual(numbers: Float64Array, one: number, other: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (numbers[one + i] !== numbers[other + i]) return false;
  return true;
}

function writePointBox(points: Float64Array, point: number, box: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) box[2 * axis] = box[2 * axis + 1] = points[3 * point + axis];
}

/** Copies on a boundary would leave every node test in doubt, and one exact test settles them all. */
function settled(relation: Relation, side: Searchable, query: number, tree: Tree, node: number): Relation {
  if (relation !== CROSSING || tree.holdsCopies[node] === 0) return relation;
  return side.meets(query, tree.ids[tree.spans[2 * node]]) ? INSIDE : OUTSIDE;
}

class PointSide implements Searchable {
  readonly count: number;
  readonly keyCount: number;
  readonly slabZoom?: ArrayLike<number>;
  private readonly kinds: Uint8Array;

  constructor(
    private readonly layout: Layout,
    private readonly families: readonly ShapeFamily[],
    readonly keyScales: () => readonly number[],
  ) {
    this.count = layout.points.length / 3;
    this.keyCount = layout.degrees ? 5 : 3;
    this.kinds = layout.kinds;
    if (families.some(readsSlabs)) this.slabZoom = layout.zoom;
  }

  kindOf(): number {
    return 0;
  }

  writeKeys(point: number, keys: Float64Array, at: number): void {
    for (let axis = 0; axis < 3; axis++) keys[at + axis] = this.layout.points[3 * point + axis];
    const { degrees } = this.layout;
    if (degrees) for (let axis = 0; axis < 2; axis++) keys[at + 3 + axis] = degrees[2 * point + axis] / DEGREES_PER_KEY;
  }

  /** Of the axes along which the points spread at all, the one along which they spread least. */
  dependentKey(_kind: number, bounds: Float64Array, at: number): number {
    let thinnest = 0;
    for (let axis = 0, least = Infinity; axis < 3; axis++) {
      const spread = (bounds[at + 2 * axis + 1] - bounds[at + 2 * axis]) * this.layout.zoom[axis];
      if (spread > 0 && spread < least) [thinnest, least] = [axis, spread];
    }
    return thinnest;
  }

  areCopies(one: number, other: number): boolean {
    const { points, degrees, listedAs } = this.layout;
    if (listedAs) return one === other;
    return degrees ? areEqual(degrees, 2 * one, 2 * other, 2) : areEqual(points, 3 * one, 3 * other, 3);
  }

  writeBox(point: number, box: Float64Array): void {
    writePointBox(this.layout.points, point, box);
  }

  writeQueryBox(shape: number, box: Float64Array): void {
    this.families[this.kinds[shape]].writeBox(shape, box);
  }

  meets(shape: number, point: number): boolean {
    return this.families[this.kinds[shape]].contains(shape, point) === 1;
  }

  relate(shape: number, tree: Tree, node: number): Relation {
    const family = this.families[this.kinds[shape]];
    const relation = family.againstPoints(shape, tree.bounds, tree.stride * node, tree.slabs, SLAB_LENGTH * node);
    return settled(relation, this, shape, tree, node);
  }

  scan(shape: number, { ids, spans }: Tree, leaf: number, positions: Int32Array, length: number): number {
    const family = this.families[this.kinds[shape]];
    for (let i = spans[2 * leaf], end = spans[2 * leaf + 1]; i < end; i++) {
      positions[length] = i;
      length += family.contains(shape, ids[i]);
    }
    return length;
  }
}

class ShapeSide implements Searchable {
  readonly count: number;
  readonly keyCount: number;
  readonly slabZoom?: ArrayLike<number>;
  private readonly kinds: Uint8Array;
  private readonly scalesByKind: number[][] = [];

  constructor(
    private readonly layout: Layout,
    private readonly families: readonly ShapeFamily[],
    private readonly proportions: () => Proportions,
  ) {
    this.count = layout.kinds.length;
    this.kinds = layout.kinds;
    this.keyCount = families.reduce((most, family) => Math.max(most, family.keyCount), 1);
    if (families.some(readsSlabs)) this.slabZoom = [1, 1, 1];
  }

  kindOf(shape: number): number {
    const { groups } = this.proportions();
    return groups ? this.kinds[shape] | (groups[shape] << KIND_BITS) : this.kinds[shape];
  }

  writeKeys(shape: number, keys: Float64Array, at: number): void {
    this.families[this.kinds[shape]].writeKeys(shape, keys, at);
  }

  keyScales(kind: number): readonly number[] {
    return (this.scalesByKind[kind] ??= Array.from({ length: this.keyCount }, (_, key) => {
      const axis = this.families[kind & KIND_MASK].keyAxes?.[key];
      return axis === undefined ? 1 : this.proportions().groupScales[kind >> KIND_BITS][axis];
    }));
  }

  dependentKey(kind: number): number {
    return this.families[kind & KIND_MASK].dependentKey ?? -1;
  }

  areCopies(one: number, other: number): boolean {
    const { offsets, parameters } = this.layout;
    const length = offsets[one + 1] - offsets[one];
    if (this.kinds[one] !== this.kinds[other] || length !== offsets[other + 1] - offsets[other]) return false;
    return areEqual(parameters, offsets[one], offsets[other], length);
  }

  writeBox(shape: number, box: Float64Array): void {
    this.families[this.kinds[shape]].writeBox(shape, box);
  }

  writeQueryBox(point: number, box: Float64Array): void {
    writePointBox(this.layout.points, point, box);
  }

  meets(point: number, shape: number): boolean {
    return this.families[this.kinds[shape]].contains(shape, point) === 1;
  }

  relate(point: number, tree: Tree, node: number): Relation {
    const kind = tree.kinds[node];
    if (kind === MIXED) return CROSSING;
    const family = this.families[kind & KIND_MASK];
    const relation = family.againstShapes(point, tree.bounds, tree.stride * node, tree.slabs, SLAB_LENGTH * node);
    return settled(relation, this, point, tree, node);
  }

  scan(point: number, { ids, spans }: Tree, leaf: number, positions: Int32Array, length: number): number {
    for (let i = spans[2 * leaf], end = spans[2 * leaf + 1]; i < end; i++) {
      positions[length] = i;
      length += this.families[this.kinds[ids[i]]].contains(ids[i], point);
    }
    return length;
  }
}

export function makeSearchable(layout: Layout): { points: Searchable; shapes: Searchable } {
  const families: ShapeFamily[] = [];
  for (let shape = 0; shape < layout.kinds.length; shape++) {
    const kind: ShapeKind = layout.kinds[shape];
    families[kind] ??= new (layout.degrees ? EARTH_FAMILIES : FAMILIES)[kind](layout, kind);
  }
  let known: Proportions | undefined;
  const proportions = (): Proportions => (known ??= proportionsOf(layout, families));
  // Degrees only bound a node. They never split one, as they jump at the date line.
  let scales: readonly number[] | undefined;
  const pointScales = (): readonly number[] =>
    (scales ??= layout.degrees ? [...proportions().scales, 0, 0] : proportions().scales);
  return {
    points: new PointSide(layout, families, pointScales),
    shapes: new ShapeSide(layout, families, proportions),
  };
}
