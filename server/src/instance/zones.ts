// Where regions and zones lie, and how large they are.
import { turned } from "../numeric/longitudes";
import type { Instance, Region, Zone } from "./instance";
import type { Box } from "./regions/edges";
import { RegionIndex } from "./regions/region-index";
import { sweptArea, type SweepOptions } from "./regions/swept-area";

export type { Box };
export type Regions = Pick<Instance, "space" | "regions">;
export type ZoneTest = (x: number, y: number) => boolean;

const indices = new WeakMap<Float64Array, RegionIndex>();
const areas = new WeakMap<Float64Array, number>();

function indexOf({ space }: Regions, { outline }: Pick<Region, "outline">): RegionIndex {
  const index = indices.get(outline) ?? new RegionIndex(outline, space === "earth");
  indices.set(outline, index);
  return index;
}

/** Whether there is an `in` or an `outside`. */
export function isRestricted({ inside, outside }: Zone): boolean {
  return inside !== undefined || outside.length > 0;
}

/** Whether a position lies in the zone, exactly. On the earth, any way of writing its longitude will do. */
export function zoneTest(instance: Regions, zone: Zone): ZoneTest {
  const inside = zone.inside === undefined ? undefined : indexOf(instance, instance.regions![zone.inside]);
  const outside = zone.outside.map((region) => indexOf(instance, instance.regions![region]));
  return (x, y) => {
    if (inside && !inside.holds(x, y)) return false;
    for (const region of outside) if (region.surrounds(x, y)) return false;
    return true;
  };
}

/** A box around the zone, unless it has no `inside`. On the earth, `right` is above 180 across the date line. */
export function zoneBox(instance: Regions, { inside }: Zone): Box | undefined {
  if (inside === undefined) return undefined;
  const { box, edges } = indexOf(instance, instance.regions![inside]);
  if (instance.space !== "earth") return [...box];
  const [west, east] = narrowestLongitudes(edges.partBoxes);
  return [west, box[1], east, box[3]];
}

/** Leaves out the widest gap between the parts. */
function narrowestLongitudes(boxes: Float64Array): [west: number, east: number] {
  const spans = Array.from({ length: boxes.length / 4 }, (_, part) => {
    const turns = -Math.floor((boxes[4 * part] + 180) / 360);
    return [turned(boxes[4 * part], turns), turned(boxes[4 * part + 2], turns)];
  }).sort((a, b) => a[0] - b[0]);
  const farthest = spans.reduce((most, span) => Math.max(most, span[1]), -Infinity);
  let [west, east] = [spans[0][0], farthest];
  let reached = -Infinity;
  for (const [from, to] of spans) {
    const around = Math.max(reached, farthest);
    if (reached > -Infinity && around - from < east - west) [west, east] = [from, around];
    reached = Math.max(reached, turned(to, 1));
  }
  return east - west < 360 ? [west, east] : [-180, 180];
}

/** Of the union of its parts, and in square metres on the earth. Not exact. */
export function regionArea(instance: Regions, region: Pick<Region, "outline">): number {
  const area = areas.get(region.outline) ?? sweptArea(indexOf(instance, region).edges, [], instance.space === "earth");
  areas.set(region.outline, area);
  return area;
}

/** As `regionArea`, and infinite without an `inside`. Measuring stops once it has found more than `enough`. */
export function zoneArea(instance: Regions, zone: Zone, enough = Infinity): number {
  return sweepZone(instance, zone, { enough });
}

/** Gives the area, as `zoneArea` does. */
export function sweepZone(instance: Regions, { inside, outside }: Zone, options: SweepOptions): number {
  if (inside === undefined) return Infinity;
  const [within, ...without] = [inside, ...outside].map((region) => indexOf(instance, instance.regions![region]).edges);
  return sweptArea(within, without, instance.space === "earth", options);
}
