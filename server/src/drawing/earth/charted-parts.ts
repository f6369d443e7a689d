// Edges that are straight in longitude and latitude are curves on a chart, so long ones get more corners.
import { boundsOf, type Part, type Ring } from "../../instance/rings";
import { RADIANS_PER_DEGREE as RADIANS } from "../../numeric/arithmetic";
import { EARTH_RADIUS_METRES } from "../../spaces/earth";
import { cutRing } from "../outlines";
import { clamp } from "../pen";
import { type Chart, equalEarth, wrap } from "./chart";

const MOST_STEPS = 4000;

/** Parts in a chart's plane. */
export interface ChartedParts {
  readonly parts: readonly Part[];
  /** No edge of them is longer, in degrees. */
  readonly step: number;
}

/** The longest edge, in degrees, that strays less than a pixel from its curve. A power of two, so that it seldom changes. */
export function stepFor(pixelsAMetre: number): number {
  return 2 ** Math.floor(Math.log2(Math.min(2, 1 / Math.sqrt(EARTH_RADIUS_METRES * pixelsAMetre) / RADIANS)));
}

export function chartParts(chart: Chart, parts: readonly Part[], step: number): ChartedParts {
  const meridian = chart.centre[0];
  const isWorld = chart.kind === "world";
  let longest = 0;
  const chartRing = (ring: Ring): Ring => {
    const charted: number[] = [];
    for (let at = 0, before = ring.length - 2; at < ring.length; before = at, at += 2) {
      const [east, north] = [ring[at] - ring[before], ring[at + 1] - ring[before + 1]];
      const length = Math.abs(east) + Math.abs(north);
      longest = Math.max(longest, length);
      for (let steps = clamp(Math.ceil(length / step), 1, MOST_STEPS), left = steps - 1; left >= 0; left--) {
        const [longitude, latitude] = [ring[at] - (east * left) / steps, ring[at + 1] - (north * left) / steps];
        // The chart's own projection would put both edges of the world on one side.
        const [x, y] = isWorld
          ? equalEarth((longitude - meridian) * RADIANS, latitude * RADIANS).map((each) => EARTH_RADIUS_METRES * each)
          : chart.projection([wrap(longitude), latitude])!;
        charted.push(x, y);
      }
    }
    return Float64Array.from(charted);
  };
  const pieces = isWorld ? parts.flatMap((part) => withinWorld(part, meridian)) : parts;
  return { parts: pieces.map((part) => part.map(chartRing)), step: Math.min(step, longest) };
}

/** The pieces into which the edge of the world cuts a part, each within half a turn of the middle meridian. */
function withinWorld(part: Part, meridian: number): Part[] {
  const [west, , east] = boundsOf(part);
  const pieces: Part[] = [];
  const first = Math.floor((west - meridian + 180) / 360);
  for (let turns = first; turns === first || meridian + 360 * turns - 180 < east; turns++) {
    const moved = part.map((ring) => ring.map((value, at) => (at % 2 === 0 ? value - 360 * turns : value)));
    const isWhole = turns === first && east <= meridian + 360 * turns + 180;
    const cut = (ring: Ring): Ring =>
      Float64Array.from(cutRing(cutRing([...ring], 1, 0, meridian + 180), -1, 0, 180 - meridian));
    pieces.push(isWhole ? moved : moved.map(cut).filter((ring) => ring.length > 0));
  }
  return pieces.filter((piece) => piece.length > 0);
}
