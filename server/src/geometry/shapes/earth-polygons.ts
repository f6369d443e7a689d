import { cosLatitude } from "../../numeric/arithmetic";
import { turned } from "../../numeric/longitudes";
import { CROSSING, DEGREES_PER_KEY, INSIDE, OUTSIDE } from "./family";
import type { Layout, Relation, ShapeFamily } from "./family";
import { PartIndex } from "./part-index";

/** Covers the rounding of a longitude that is moved by whole turns, many times over. */
const DEGREE_SLACK = 1e-11;
/** Covers the rounding of a unit vector. */
const VECTOR_SLACK = 1e-14;

/**
 * Shapes on the earth whose edges are straight in longitude and latitude. They are tested in degrees, once for each
 * way of writing a point's longitude that falls within their own. Keys: a box around their unit vectors.
 */
export class EarthPolygons implements ShapeFamily {
  readonly keyCount = 6;
  readonly keyAxes = [0, 0, 1, 1, 2, 2];
  private readonly points: Float64Array;
  private readonly degrees: Float64Array;
  private readonly parts: PartIndex;
  private readonly boxes: Float64Array;
  private readonly nodeBox = new Float64Array(4);

  constructor(layout: Layout, kind: number) {
    this.points = layout.points;
    this.degrees = layout.degrees!;
    this.parts = new PartIndex(layout, kind);
    this.boxes = new Float64Array(6 * layout.kinds.length);
    for (let shape = 0; shape < layout.kinds.length; shape++) {
      if (layout.kinds[shape] === kind) boundVectors(this.parts.nodes, this.parts.boxOf(shape), this.boxes, 6 * shape);
    }
  }

  writeKeys(shape: number, keys: Float64Array, at: number): void {
    for (let key = 0; key < 6; key++) keys[at + key] = this.boxes[6 * shape + key];
  }

  writeBox(shape: number, box: Float64Array): void {
    this.writeKeys(shape, box, 0);
  }

  contains(shape: number, point: number): number {
    const { parts } = this;
    const { nodes, probe } = parts;
    const box = parts.boxOf(shape);
    const longitude = this.degrees[2 * point];
    const latitude = this.degrees[2 * point + 1];
    if (latitude < nodes[box + 2] || latitude > nodes[box + 3]) return 0;
    // A pole is one place, which every corner at its latitude touches.
    if (Math.abs(latitude) === 90) return 1;
    const last = (nodes[box + 1] - longitude + DEGREE_SLACK) / 360;
    for (let turns = Math.ceil((nodes[box] - longitude - DEGREE_SLACK) / 360); turns <= last; turns++) {
      probe[0] = turns === 0 ? longitude : turned(longitude, turns);
      probe[1] = latitude;
      if (parts.containsProbe(shape)) return 1;
    }
    return 0;
  }

  againstPoints(shape: number, bounds: Float64Array, at: number): Relation {
    const { parts, nodeBox } = this;
    const { nodes } = parts;
    const box = parts.boxOf(shape);
    const west = DEGREES_PER_KEY * bounds[at + 6] - DEGREE_SLACK;
    const east = DEGREES_PER_KEY * bounds[at + 7] + DEGREE_SLACK;
    nodeBox[2] = DEGREES_PER_KEY * bounds[at + 8] - DEGREE_SLACK;
    nodeBox[3] = DEGREES_PER_KEY * bounds[at + 9] + DEGREE_SLACK;
    const sharesPole = (nodeBox[2] <= -90 && nodes[box + 2] <= -90) || (nodeBox[3] >= 90 && nodes[box + 3] >= 90);
    let relation: Relation = sharesPole ? CROSSING : OUTSIDE;
    const last = (nodes[box + 1] - west) / 360;
    for (let turns = Math.ceil((nodes[box] - east) / 360); turns <= last; turns++) {
      nodeBox[0] = west + 360 * turns;
      nodeBox[1] = east + 360 * turns;
      const found = parts.againstBox(shape, nodeBox, 0);
      if (found === INSIDE) return INSIDE;
      if (found === CROSSING) relation = CROSSING;
    }
    return relation;
  }

  againstShapes(point: number, bounds: Float64Array, at: number): Relation {
    for (let axis = 0; axis < 3; axis++) {
      const value = this.points[3 * point + axis];
      if (value < bounds[at + 4 * axis] || value > bounds[at + 4 * axis + 3]) return OUTSIDE;
    }
    return CROSSING;
  }
}

/** Writes at `to` the least and greatest x, y and z over a box of longitudes and latitudes. */
function boundVectors(degrees: Float64Array, from: number, boxes: Float64Array, to: number): void {
  const [west, east, south, north] = [degrees[from], degrees[from + 1], degrees[from + 2], degrees[from + 3]];
  const [narrowest, widest] = cosineRange(south, north);
  for (let axis = 0; axis < 2; axis++) {
    const [least, greatest] = cosineRange(west - 90 * axis, east - 90 * axis);
    boxes[to + 2 * axis] = Math.min(least * narrowest, least * widest) - VECTOR_SLACK;
    boxes[to + 2 * axis + 1] = Math.max(greatest * narrowest, greatest * widest) + VECTOR_SLACK;
  }
  boxes[to + 4] = cosine(south - 90) - VECTOR_SLACK;
  boxes[to + 5] = cosine(north - 90) + VECTOR_SLACK;
}

function cosineRange(low: number, high: number): [least: number, greatest: number] {
  const passes = (angle: number): boolean => Math.ceil((low - angle) / 360) <= (high - angle) / 360;
  const [first, last] = [cosine(low), cosine(high)];
  return [passes(180) ? -1 : Math.min(first, last), passes(0) ? 1 : Math.max(first, last)];
}

function cosine(degrees: number): number {
  const angle = Math.abs(degrees - 360 * Math.round(degrees / 360));
  return angle <= 90 ? cosLatitude(angle) : -cosLatitude(180 - angle);
}
