// What meets what, for a hover. The work goes in slices and keeps nothing, so no size of instance holds up the server.
import { Incidence } from "../../geometry/incidence";
import { type Geometry, otherSide, type Side } from "../../instance/instance";
import { upTo } from "../../numeric/lists";
import { listedGap } from "../../report/listed";
import { somePoints, someShapes } from "../../report/problems/excerpt";
import type { Pause } from "../document/pause";

const SLICE = 8192;

/** The items of the other side that meet this one. For one question, a scan is cheaper than building a tree. */
export async function meeting(geometry: Geometry, side: Side, index: number, pause: Pause): Promise<number[]> {
  const other = otherSide(side);
  if (geometry.distances) return listedAmong(geometry, side, index, upTo(geometry[other].count), pause);
  const alone = narrowed(geometry, side, index, index + 1);
  const found: number[] = [];
  for (let first = 0; first < geometry[other].count; first += SLICE) {
    await pause();
    const slice = narrowed(alone, other, first, Math.min(geometry[other].count, first + SLICE));
    const incidence = new Incidence(slice);
    for (let i = 0, { count } = slice[other]; i < count; i++) {
      if (side === "points" ? incidence.contains(i, 0) : incidence.contains(0, i)) found.push(first + i);
    }
  }
  return found;
}

/** Calls `visit` for each `chosen` item of `side` that meets one of `items`, with that one's position in the list. */
export async function forEachServer(
  geometry: Geometry,
  { side, chosen }: { side: Side; chosen: Int32Array },
  items: readonly number[],
  pause: Pause,
  visit: (position: number, server: number) => void,
): Promise<void> {
  if (geometry.distances) {
    for (const [position, item] of items.entries())
      for (const server of await listedAmong(geometry, otherSide(side), item, chosen, pause)) visit(position, server);
    return;
  }
  for (let first = 0; first < items.length; first += SLICE) {
    const served = Int32Array.from(items.slice(first, first + SLICE));
    for (let from = 0; from < chosen.length; from += SLICE) {
      const servers = chosen.subarray(from, from + SLICE);
      const points = somePoints(geometry, side === "points" ? servers : served);
      const shapes = someShapes(geometry, side === "shapes" ? servers : served);
      const among = new Incidence({ ...geometry, points, shapes }).among(side, upTo(servers.length));
      for (let i = 0; i < served.length; i++) {
        if (i % 64 === 0) await pause();
        for (const server of among.meeting(i)) visit(first + i, servers[server]);
      }
    }
  }
}

/** Those of `others` that a table of distances puts within reach of this item. */
async function listedAmong(
  geometry: Geometry,
  side: Side,
  index: number,
  others: Int32Array,
  pause: Pause,
): Promise<number[]> {
  const found: number[] = [];
  for (const [at, other] of others.entries()) {
    if (at % SLICE === 0) await pause();
    if (listedGap(geometry, side === "shapes" ? index : other, side === "shapes" ? other : index) <= 0)
      found.push(other);
  }
  return found;
}

/** A view in which one side has only a run of its items. Nothing is copied. */
function narrowed({ space, dimension, points, shapes }: Geometry, side: Side, first: number, end: number): Geometry {
  const count = end - first;
  if (side === "points") {
    const coordinates = points.coordinates.subarray(first * dimension, end * dimension);
    return { space, dimension, points: { count, coordinates }, shapes };
  }
  const [kinds, offsets] = [shapes.kinds.subarray(first, end), shapes.offsets.subarray(first, end + 1)];
  return { space, dimension, points, shapes: { count, kinds, offsets, parameters: shapes.parameters } };
}
