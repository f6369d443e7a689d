import { type Instance, ShapeKind, type Side } from "../instance/instance";
import { numbersOf } from "../report/problems/excerpt";
import { notation } from "../report/text/notation";
import type { Result } from "../solvers/result";
import { spaceOf } from "../spaces/space-of";
import { radiusField, records } from "./records";

type Position = number[];
type GeoJsonGeometry = { type: "Point"; coordinates: Position } | { type: "Polygon"; coordinates: Position[][] } | null;

/** One feature an item. GeoJSON has no circles, so a disk is its centre, with the radius as a property. */
export function* geojson(instance: Instance, result: Result): Generator<string> {
  const { problem, algorithm, seed, budget, status, value, bound, cost, metWeight, totalWeight } = result;
  const summary = { problem, algorithm, seed, budget, status, value, bound, cost, metWeight, totalWeight };
  yield `{"type":"FeatureCollection","geoset":${JSON.stringify(summary)},"features":[`;
  const radiusKey = radiusField(instance);
  let separator = "\n";
  for (const { side, servedBy, servedByIndex, ...facts } of records(instance, result)) {
    const properties: Record<string, unknown> = facts;
    const { index } = facts;
    if (side === "shapes") {
      const round = instance.shapes.kinds[index] === ShapeKind.Ball;
      if (round) properties[radiusKey] = numbersOf(instance, side, index)[instance.dimension];
      else properties.shape = notation(instance, side, index);
    }
    Object.assign(properties, { served: servedBy?.length, served_by: servedBy, served_by_index: servedByIndex });
    yield separator + JSON.stringify({ type: "Feature", geometry: geometryOf(instance, side, index), properties });
    separator = ",\n";
  }
  yield "\n]}\n";
}

/** Halfspaces and solid boxes have no GeoJSON form. Their `shape` property says what they are. */
function geometryOf(instance: Instance, side: Side, index: number): GeoJsonGeometry {
  const numbers = Array.from(numbersOf(instance, side, index));
  const kind = instance.shapes.kinds[index];
  if (side === "points" || kind === ShapeKind.Ball) {
    const coordinates = spaceOf(instance).axes.map(({ wrap }, axis) => wrap?.(numbers[axis]) ?? numbers[axis]);
    return { type: "Point", coordinates };
  }
  if (kind === ShapeKind.Halfspace || instance.dimension === 3) return null;
  const [left, low, right, high] = numbers;
  const corners = kind === ShapeKind.Box ? [left, low, right, low, right, high, left, high] : numbers;
  return { type: "Polygon", coordinates: [counterclockwiseRing(corners)] };
}

function counterclockwiseRing(corners: readonly number[]): Position[] {
  const ring: Position[] = [];
  for (let at = 0; at < corners.length; at += 2) ring.push([corners[at], corners[at + 1]]);
  const [x, y] = ring[0];
  ring.push([x, y]);
  let area = 0;
  for (let i = 1; i < ring.length; i++) {
    area += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i][0] - x) * (ring[i - 1][1] - y);
  }
  return area < 0 ? ring.reverse() : ring;
}
