// Boxes of positions. On the earth, their longitudes may be any number of turns off.
import type { Box } from "../../geometry/coverage/borders";
import { boxOfRegion } from "../../geometry/coverage/coverage";
import type { Instance, Zone } from "../../instance/instance";
import { zoneBox } from "../../instance/zones";
import { cosLatitude } from "../../numeric/arithmetic";

type Setting = Pick<Instance, "space" | "regions">;

export function hullOf({ space }: Setting, boxes: readonly Box[]): Box {
  let [left, low, right, high] = boxes[0];
  for (const box of boxes) {
    const shift = space === "earth" ? 360 * Math.round((boxes[0][0] + boxes[0][2] - box[0] - box[2]) / 720) : 0;
    [left, right] = [Math.min(left, box[0] + shift), Math.max(right, box[2] + shift)];
    [low, high] = [Math.min(low, box[1]), Math.max(high, box[3])];
  }
  return space === "earth" && right - left >= 360 ? [-180, low, 180, high] : [left, low, right, high];
}

export function boxOfAreas(instance: Instance): Box {
  return hullOf(
    instance,
    instance.areas!.map((area) => zoneBox(instance, area)!),
  );
}

/** Around the areas and the file's points. */
export function boxOfAll(instance: Instance): Box {
  const { count, coordinates } = instance.points;
  const areas = boxOfAreas(instance);
  const spots = Array.from({ length: count }, (_, i): Box => {
    const [x, y] = [coordinates[2 * i], coordinates[2 * i + 1]];
    return [x, y, x, y];
  });
  return hullOf(instance, [areas, ...spots]);
}

/** With all that lies within `span`, in the units of y. */
export function widened({ space }: Setting, [left, low, right, high]: Box, span: number): Box {
  if (space !== "earth") return [left - span, low - span, right + span, high + span];
  const farthest = Math.max(-low, high) + span;
  const across = farthest < 90 ? span / cosLatitude(farthest) : 180;
  const [south, north] = [Math.max(-90, low - span), Math.min(90, high + span)];
  return right - left + 2 * across < 360 ? [left - across, south, right + across, north] : [-180, south, 180, north];
}

/** The parts of the window that a zone may have, in the longitudes of its region. */
export function boxesWithin({ space, regions }: Setting, { inside }: Zone, window: Box): Box[] {
  if (inside === undefined) return [window];
  const own = boxOfRegion(regions![inside]);
  const low = Math.max(own[1], window[1]);
  const high = Math.min(own[3], window[3]);
  const isRound = space === "earth" && window[2] - window[0] >= 360;
  return (space === "earth" && !isRound ? [-720, -360, 0, 360, 720] : [0])
    .map((shift): Box =>
      isRound
        ? [own[0], low, own[2], high]
        : [Math.max(own[0], window[0] + shift), low, Math.min(own[2], window[2] + shift), high],
    )
    .filter((box) => box[0] < box[2] && box[1] < box[3]);
}

export function isInBox({ space }: Setting, [left, low, right, high]: Box, x: number, y: number): boolean {
  const across = space === "earth" ? x - 360 * Math.floor((x - left) / 360) : x;
  return across >= left && across <= right && y >= low && y <= high;
}
