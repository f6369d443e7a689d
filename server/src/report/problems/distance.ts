import { type Geometry, ShapeKind } from "../../instance/instance";
import { spaceOf } from "../../spaces/space-of";

/**
 * How far a point lies from a shape that does not hold it, in metres on the earth. This is for people to read, and so
 * is not exact. It may give Infinity for anything beyond `limit`.
 */
export function gap(geometry: Geometry, shape: number, point: number, limit = Infinity): number {
  const { dimension, shapes } = geometry;
  const { parameters } = shapes;
  const { coordinates } = geometry.points;
  const [at, from] = [shapes.offsets[shape], point * dimension];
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
    default:
      return outlineDistance(parameters, at, shapes.offsets[shape + 1], coordinates[from], coordinates[from + 1]);
  }
}

/** From the centre of a disk or a ball to a point. */
export function centreDistance(geometry: Geometry, ball: number, point: number): number {
  const { dimension, shapes, points } = geometry;
  return spaceOf(geometry).distance(shapes.parameters, shapes.offsets[ball], points.coordinates, point * dimension);
}

function outlineDistance(corners: Float64Array, start: number, end: number, x: number, y: number): number {
  let least = Infinity;
  for (let at = start, before = end - 2; at < end; before = at, at += 2) {
    const [edgeX, edgeY] = [corners[at] - corners[before], corners[at + 1] - corners[before + 1]];
    const [toX, toY] = [x - corners[before], y - corners[before + 1]];
    const along = Math.min(1, Math.max(0, (toX * edgeX + toY * edgeY) / (edgeX * edgeX + edgeY * edgeY) || 0));
    least = Math.min(least, (toX - along * edgeX) ** 2 + (toY - along * edgeY) ** 2);
  }
  return Math.sqrt(least);
}
