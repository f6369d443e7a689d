import { type Geometry, ShapeKind } from "../../instance/instance";
import { boundsOf, hasCorners, partsOf, type Ring } from "../../instance/rings";
import type { Space } from "../../spaces/space";
import { spaceOf } from "../../spaces/space-of";
import { numbersOf } from "./excerpt";

/**
 * How far a point lies from a shape that does not hold it, in metres on the earth. This is for people to read, and so
 * is not exact. It may give Infinity for anything beyond `limit`.
 */
export function gap(geometry: Geometry, shape: number, point: number, limit = Infinity): number {
  const { dimension, shapes } = geometry;
  const { parameters } = shapes;
  const { coordinates } = geometry.points;
  const [at, from] = [shapes.offsets[shape], point * dimension];
  if (geometry.space === "earth" && hasCorners(shapes.kinds[shape])) return ringsGap(geometry, shape, point, limit);
  let total = 0;
  switch (shapes.kinds[shape]) {
    case ShapeKind.Ball: {
      const radius = parameters[at + dimension];
      const least = spaceOf(geometry).leastDistance(Math.abs(coordinates[from + 1] - parameters[at + 1]));
      return least - radius > limit ? Infinity : Math.max(0, centreDistance(geometry, shape, point) - radius);
    }
    case ShapeKind.Box:
      for (let axis = 0; axis < dimension; axis++) {
        const value = coordinates[from + axis];
        total += Math.max(0, parameters[at + axis] - value, value - parameters[at + dimension + axis]) ** 2;
      }
      return Math.sqrt(total);
    case ShapeKind.Halfspace: {
      let excess = -parameters[at + dimension];
      for (let axis = 0; axis < dimension; axis++) {
        excess += parameters[at + axis] * coordinates[from + axis];
        total += parameters[at + axis] ** 2;
      }
      return Math.max(0, excess) / Math.sqrt(total);
    }
    case ShapeKind.Multipolygon:
      return ringsGap(geometry, shape, point, limit);
    default:
      return outlineDistance(parameters, at, shapes.offsets[shape + 1], coordinates[from], coordinates[from + 1]);
  }
}

/** From the centre of a disk or a ball to a point. */
export function centreDistance(geometry: Geometry, ball: number, point: number): number {
  const { dimension, shapes, points } = geometry;
  return spaceOf(geometry).distance(shapes.parameters, shapes.offsets[ball], points.coordinates, point * dimension);
}

function ringsGap(geometry: Geometry, shape: number, point: number, limit: number): number {
  const space = spaceOf(geometry);
  const position = numbersOf(geometry, "points", point);
  let least = Infinity;
  for (const ring of partsOf(geometry.shapes.kinds[shape], numbersOf(geometry, "shapes", shape)).flat()) {
    const [, low, , high] = boundsOf([ring]);
    if (space.leastDistance(Math.max(low - position[1], position[1] - high)) > Math.min(least, limit)) continue;
    const distance = space.narrowing
      ? earthDistance(space, ring, position)
      : outlineDistance(ring, 0, ring.length, position[0], position[1]);
    least = Math.min(least, distance);
  }
  return least;
}

/** Finds the nearest place of the ring on a map that is true to scale at the position, and measures to it. */
function earthDistance(space: Space, ring: Ring, position: Float64Array): number {
  const narrowing = space.narrowing!(position[1]);
  const nearest = new Float64Array(2);
  let least = Infinity;
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    const [east, north] = [ring[at] - ring[before], ring[at + 1] - ring[before + 1]];
    const turns = Math.round((position[0] - ring[before] - east / 2) / 360);
    const [toX, toY] = [(position[0] - 360 * turns - ring[before]) * narrowing, position[1] - ring[before + 1]];
    const along = shareAlong(east * narrowing, north, toX, toY);
    const squared = (toX - along * east * narrowing) ** 2 + (toY - along * north) ** 2;
    if (squared >= least) continue;
    least = squared;
    nearest[0] = ring[before] + along * east;
    nearest[1] = ring[before + 1] + along * north;
  }
  return space.distance(nearest, 0, position, 0);
}

/** How far along an edge, from 0 to 1, the place is that lies nearest to the end of the second vector. */
function shareAlong(edgeX: number, edgeY: number, toX: number, toY: number): number {
  return Math.min(1, Math.max(0, (toX * edgeX + toY * edgeY) / (edgeX * edgeX + edgeY * edgeY) || 0));
}

function outlineDistance(corners: Float64Array, start: number, end: number, x: number, y: number): number {
  let least = Infinity;
  for (let at = start, before = end - 2; at < end; before = at, at += 2) {
    const [edgeX, edgeY] = [corners[at] - corners[before], corners[at + 1] - corners[before + 1]];
    const [toX, toY] = [x - corners[before], y - corners[before + 1]];
    const along = shareAlong(edgeX, edgeY, toX, toY);
    least = Math.min(least, (toX - along * edgeX) ** 2 + (toY - along * edgeY) ** 2);
  }
  return Math.sqrt(least);
}
