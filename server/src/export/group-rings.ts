// Sorts the rings that a cut leaves of one part into outer rings and their holes.
import { boundsOf, type Part, type Ring, signedArea } from "../instance/rings";
import { type Edge, edgesMeet } from "../numeric/orientation";

type Bounds = ReturnType<typeof boundsOf>;

interface Bounded {
  readonly ring: Ring;
  readonly bounds: Bounds;
  readonly size: number;
}

/** Rings that overlap stay in one part, the largest first, so the parts hold just what the rings did together. */
export function groupRings(rings: readonly Ring[], meridian: number): Part[] {
  const bySize = (a: Bounded, b: Bounded): number => b.size - a.size;
  const all = rings.map((ring) => ({ ring, bounds: boundsOf([ring]), size: Math.abs(signedArea(ring)) }));
  let groups: Bounded[][] = [];
  for (const each of all.sort(bySize)) {
    const near = groups.filter((group) => group.some((other) => mayOverlap(other, each, meridian)));
    groups = [...groups.filter((group) => !near.includes(group)), [...near.flat(), each]];
  }
  return groups.map((group) => group.sort(bySize).map(({ ring }) => ring));
}

function mayOverlap(one: Bounded, other: Bounded, meridian: number): boolean {
  if (!boundsMeet(one.bounds, other.bounds)) return false;
  if (goesRound(one.ring, other.ring) || goesRound(other.ring, one.ring)) return true;
  const otherEdges = edgesWithin(other.ring, one.bounds);
  return edgesWithin(one.ring, other.bounds).some((a) =>
    otherEdges.some((b) => edgesMeet(a, b) && !meetOnCut(a, b, meridian)),
  );
}

function boundsMeet(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** Whether the ring goes round the middle of the other's first edge. */
function goesRound(ring: Ring, other: Ring): boolean {
  const [x, y] = [0, 1].map((axis) => (other[axis] + other[(2 + axis) % other.length]) / 2);
  let inside = false;
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    if (ring[before + 1] > y === ring[at + 1] > y) continue;
    const share = (y - ring[before + 1]) / (ring[at + 1] - ring[before + 1]);
    if (ring[before] + share * (ring[at] - ring[before]) > x) inside = !inside;
  }
  return inside;
}

function edgesWithin(ring: Ring, bounds: Bounds): Edge[] {
  const edges: Edge[] = [];
  for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
    const edge = [ring[before], ring[before + 1], ring[at], ring[at + 1]] as const;
    if (boundsMeet(boundsOf([edge]), bounds)) edges.push(edge);
  }
  return edges;
}

/** Two pieces of a sound polygon may have a corner on the cut in common. */
function meetOnCut(a: Edge, b: Edge, meridian: number): boolean {
  return [0, 2].some((i) => [0, 2].some((j) => a[i] === meridian && b[j] === meridian && a[i + 1] === b[j + 1]));
}
