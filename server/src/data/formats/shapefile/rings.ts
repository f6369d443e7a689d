// A shapefile lists the rings of a polygon in any order: outer ones clockwise, and holes the other way round.
import type { Coordinates } from "../../table";

type Corner = readonly number[];

interface Ring {
  readonly corners: Coordinates[];
  /** Twice the area, positive for an outer ring. */
  readonly area: number;
  readonly box: readonly [left: number, bottom: number, right: number, top: number];
}

/** Each outer ring with its holes. A hole that lies in no outer ring is an outer ring that was wound wrongly. */
export function polygonsOf(parts: Coordinates[][]): Coordinates[][][] {
  if (parts.length === 1) return [parts];
  const rings = parts.map(measured);
  const polygons = new Map<Ring, Coordinates[][]>();
  const outers = rings.filter(({ area }) => !(area < 0));
  for (const outer of outers) polygons.set(outer, [outer.corners]);
  // The larger first, so that a wrongly wound ring is there before its own holes.
  for (const hole of rings.filter(({ area }) => area < 0).sort((a, b) => a.area - b.area)) {
    const around = outers.filter((outer) => boxHolds(outer, hole)).sort((a, b) => Math.abs(a.area) - Math.abs(b.area));
    const owner = around.find((outer) => holdsRing(outer, hole));
    if (owner) {
      polygons.get(owner)!.push(hole.corners);
    } else {
      polygons.set(hole, [hole.corners]);
      outers.push(hole);
    }
  }
  return [...polygons.values()];
}

function measured(corners: Coordinates[]): Ring {
  const points = corners as Corner[];
  let [area, left, bottom, right, top] = [0, Infinity, Infinity, -Infinity, -Infinity];
  points.forEach(([x, y], i) => {
    const [nextX, nextY] = points[(i + 1) % points.length];
    area += (nextX - x) * (y + nextY - 2 * points[0][1]);
    [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y)];
  });
  return { corners, area, box: [left, bottom, right, top] };
}

function boxHolds({ box: outer }: Ring, { box: inner }: Ring): boolean {
  return outer[0] <= inner[0] && outer[1] <= inner[1] && outer[2] >= inner[2] && outer[3] >= inner[3];
}

/** Rings may touch, so the first corner that is off the outer ring decides, or else the middle of an edge. */
function holdsRing(outer: Ring, hole: Ring): boolean {
  const corners = hole.corners as Corner[];
  for (const [i, [x, y]] of corners.entries()) {
    const [nextX, nextY] = corners[(i + 1) % corners.length];
    const inside = holdsPoint(outer, x, y) ?? holdsPoint(outer, (x + nextX) / 2, (y + nextY) / 2);
    if (inside !== undefined) return inside;
  }
  return true;
}

/** Nothing for a point on the ring. */
function holdsPoint(ring: Ring, x: number, y: number): boolean | undefined {
  const corners = ring.corners as Corner[];
  let inside = false;
  for (let i = 0, previous = corners.length - 1; i < corners.length; previous = i++) {
    const a = corners[previous];
    const b = corners[i];
    if ((a[1] < y && b[1] < y) || (a[1] > y && b[1] > y)) continue;
    const side = (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0]);
    if (side === 0 && x >= Math.min(a[0], b[0]) && x <= Math.max(a[0], b[0])) return undefined;
    if (a[1] > y !== b[1] > y && side > 0 === b[1] > a[1]) inside = !inside;
  }
  return inside;
}
