// Rings on the earth, whose edges are straight in longitude and latitude.
import { cosLatitude, plusHalf } from "../../numeric/arithmetic";
import type { Conversion } from "../crs/conversion";
import type { Path } from "./paths";

type Convert = NonNullable<Conversion["convert"]>;

/** About a metre. */
const MOST_BEND = 1e-5;
/** An edge shorter than this many degrees bends less than that, but for the last kilometres around a pole. */
const SHORT_EDGE = 0.005;
const MOST_HALVINGS = 8;

/** The same longitude, within half a turn of another. */
function near(longitude: number, other: number): number {
  const turns = Math.round((other - longitude) / 360);
  return turns === 0 ? longitude : plusHalf(longitude, 720 * turns);
}

export function shiftedWest(ring: Path): Path {
  return ring.map((value, at) => (at % 2 === 0 ? plusHalf(value, -720) : value));
}

/**
 * An edge that is straight on a map is curved in degrees, so a long one gains corners. Longitudes run on across the
 * date line, and those of a hole lie beside the ones of its `outer` ring. An open line has no edge back.
 */
export function convertRing(
  ring: Path,
  convert: Convert,
  outer?: Path,
  isOpen = false,
): Path | { corner: readonly number[] } {
  const result: Path = [];
  const addEdge = (from: readonly number[], to: readonly number[], end: readonly number[], halvings: number): void => {
    const [x, y] = result.slice(-2);
    const endX = near(end[0], x);
    const halfway = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
    const isLong = Math.abs(endX - x) + Math.abs(end[1] - y) > SHORT_EDGE || Math.abs(end[0] - x) > 180;
    const middle = isLong && halvings < MOST_HALVINGS ? convert(halfway[0], halfway[1]) : undefined;
    const across = middle && (near(middle[0], x) - (x + endX) / 2) * cosLatitude(middle[1]);
    if (middle && Math.hypot(across!, middle[1] - (y + end[1]) / 2) > MOST_BEND) {
      addEdge(from, halfway, middle, halvings + 1);
      addEdge(halfway, to, end, halvings + 1);
    } else if (endX !== x || end[1] !== y) result.push(endX, end[1]);
  };
  let previous: readonly number[] | undefined;
  for (let at = 0; at < ring.length + (isOpen ? 0 : 2); at += 2) {
    const corner = ring.slice(at % ring.length, (at % ring.length) + 2);
    const place = convert(corner[0], corner[1]);
    if (!place) return { corner };
    if (previous) addEdge(previous, corner, place, 0);
    else result.push(outer ? near(place[0], middleLongitude(outer)) : place[0], place[1]);
    previous = corner;
  }
  if (isOpen) return result;
  const [lastX, lastY] = result.slice(-2);
  if (Math.abs(lastX - result[0]) < 180) return result.length > 2 ? result.slice(0, -2) : result;
  // It has gone round a pole.
  const pole = lastY < 0 ? -90 : 90;
  return [...result, lastX, pole, result[0], pole];
}

function middleLongitude(ring: Path): number {
  let [west, east] = [Infinity, -Infinity];
  for (let at = 0; at < ring.length; at += 2) [west, east] = [Math.min(west, ring[at]), Math.max(east, ring[at])];
  return (west + east) / 2;
}

/** The longitudes of an edge that was very likely meant to cross the date line. A box of the world is not one. */
export function longWayRound(ring: Path): [number, number] | undefined {
  for (let from = ring.length - 2, to = 0; to < ring.length; from = to, to += 2) {
    const isRim = Math.abs(ring[to + 1]) >= 85 || (Math.abs(ring[from]) >= 179.99 && ring[from + 1] === ring[to + 1]);
    if (Math.abs(ring[to] - ring[from]) > 300 && !isRim) return [ring[from], ring[to]];
  }
  return undefined;
}
