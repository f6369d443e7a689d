// RFC 7946 wants a polygon that crosses the date line cut into a piece on each side.
import { boundsOf, type Part, type Ring } from "../instance/rings";
import { turned } from "../numeric/longitudes";
import { groupRings } from "./group-rings";

/** A stretch of a ring on the kept side, from the meridian of the cut and back to it. */
type Chain = number[];

/** The pieces of a part, each with longitudes from -180 to 180. */
export function cutAtDateLine(part: Part): Part[] {
  const [west, , east] = boundsOf(part);
  if (west >= -180 && east <= 180) return [part];
  const pieces: Part[] = [];
  const first = Math.floor((west + 180) / 360);
  for (let turns = first; turns === first || 360 * turns - 180 < east; turns++) {
    const middle = 360 * turns;
    const sides = keepSide(part, middle - 180, 1).flatMap((piece) => keepSide(piece, middle + 180, -1));
    const moveBack = (ring: Ring): Ring => ring.map((value, at) => (at % 2 === 0 ? turned(value, -turns) : value));
    pieces.push(...sides.map((piece) => piece.map(moveBack)));
  }
  return pieces;
}

/** What lies east (1) or west (-1) of a meridian. */
function keepSide(part: Part, meridian: number, side: 1 | -1): Part[] {
  const [west, , east] = boundsOf(part);
  if (side > 0 ? west >= meridian : east <= meridian) return [part];
  const whole: Ring[] = [];
  const chains: Chain[] = [];
  for (const ring of part) {
    const start = ring.findIndex((value, at) => at % 2 === 0 && side * (value - meridian) <= 0);
    if (start < 0) whole.push(ring);
    else chains.push(...chainsOf(ring, start, meridian, side));
  }
  return groupRings([...joined(chains), ...whole], meridian);
}

/** The corner at `start` is not on the kept side. */
function chainsOf(ring: Ring, start: number, meridian: number, side: number): Chain[] {
  const chains: Chain[] = [];
  for (let step = 0; step < ring.length; step += 2) {
    const [from, to] = [(start + step) % ring.length, (start + step + 2) % ring.length];
    const [wasKept, isKept] = [side * (ring[from] - meridian) > 0, side * (ring[to] - meridian) > 0];
    if (wasKept !== isKept) {
      const [near, far] = isKept ? [from, to] : [to, from];
      const share = (meridian - ring[near]) / (ring[far] - ring[near]);
      if (isKept) chains.push([]);
      chains[chains.length - 1].push(meridian, ring[near + 1] + share * (ring[far + 1] - ring[near + 1]));
    }
    if (isKept) chains[chains.length - 1].push(ring[to], ring[to + 1]);
  }
  return chains;
}

/** Along the cut, the polygon runs from the first end of a chain to the second, from the third to the fourth, and so on. */
function joined(chains: readonly Chain[]): Ring[] {
  const ends = chains.flatMap((chain, index) => [
    { id: 2 * index, ...endOf(chain, 0, 2) },
    { id: 2 * index + 1, ...endOf(chain, chain.length - 2, chain.length - 4) },
  ]);
  ends.sort((a, b) => a.latitude - b.latitude || a.slope - b.slope);
  const partner = new Int32Array(ends.length);
  ends.forEach(({ id }, at) => (partner[id] = ends[at ^ 1].id));
  const used = new Uint8Array(chains.length);
  const rings: Ring[] = [];
  for (let index = 0; index < chains.length; index++) {
    const ring: number[] = [];
    for (let end = 2 * index; !used[end >> 1]; end = partner[end ^ 1]) {
      used[end >> 1] = 1;
      const chain = chains[end >> 1];
      for (let step = 0; step < chain.length; step += 2) {
        const at = end % 2 === 0 ? step : chain.length - 2 - step;
        ring.push(chain[at], chain[at + 1]);
      }
    }
    if (ring.length > 0) rings.push(Float64Array.from(ring));
  }
  return rings;
}

/** The slope orders two ends at one latitude as they lie just beside the cut. */
function endOf(chain: Chain, at: number, next: number): { latitude: number; slope: number } {
  return { latitude: chain[at + 1], slope: (chain[next + 1] - chain[at + 1]) / Math.abs(chain[next] - chain[at]) };
}
