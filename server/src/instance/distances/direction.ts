// Where sites and points share their names, a table of distances can be read in two directions.
import { listedLength } from "./listed-length";
import { warning } from "../../language/findings";
import { quote } from "../../language/quoting";
import type { Finding, LineFix, Range } from "../../language/syntax";
import { nameOf, type Distances } from "../instance";
import { isSame, type Rosters } from "./roster";

/** A reading that only the order of the columns chose. */
export interface Assumption {
  /** What was taken for the sites, and how to say otherwise. */
  readonly message: string;
  readonly fixes?: readonly LineFix[];
}

/** A listed pair of different names, each of which is both a site and a point. */
interface Trip {
  readonly site: number;
  readonly point: number;
  readonly there: number;
  readonly back: number | undefined;
  /** Whether the namesakes also stand at the same positions, as items that merely share a number do not. */
  readonly joinsPlaces: boolean;
}

function someTrip(distances: Distances, { sites, points }: Rosters, test: (trip: Trip) => boolean): boolean {
  const asSite = Int32Array.from({ length: points.items.count }, (_, point) =>
    sites.lookUp(nameOf(points.items, point)!),
  );
  const isPlace = asSite.map((site, point) => +(site >= 0 && isSame(sites.positionOf(site), points.positionOf(point))));
  return asSite.some((site, own) => {
    if (site < 0) return false;
    for (let at = distances.offsets[site]; at < distances.offsets[site + 1]; at++) {
      const point = distances.points[at];
      if (asSite[point] < 0 || asSite[point] === site) continue;
      const [there, back] = [distances.lengths[at], listedLength(distances, asSite[point], own)];
      if (test({ site, point, there, back, joinsPlaces: isPlace[own] + isPlace[point] === 2 })) return true;
    }
    return false;
  });
}

/** A road atlas lists each pair once, and means it both ways. */
export function oneWayTable(distances: Distances, rosters: Rosters, range: Range): Finding | undefined {
  let example: Trip | undefined;
  const hasReturn = someTrip(distances, rosters, (trip) => {
    if (trip.joinsPlaces) example ??= trip;
    return trip.joinsPlaces && trip.back !== undefined;
  });
  if (hasReturn || !example) return undefined;
  const from = quote(nameOf(rosters.sites.items, example.site)!);
  const to = quote(nameOf(rosters.points.items, example.point)!);
  const cause = `The table lists each pair in one direction only, so site ${from} can reach point ${to}, but site ${to} never reaches point ${from}.`;
  return warning("one-way-table", range, `${cause} If the distances hold both ways, list both.`);
}

export function assumedDirection(
  distances: Distances,
  rosters: Rosters,
  { start, end }: Range,
  { message, fixes }: Assumption,
): Finding | undefined {
  if (!someTrip(distances, rosters, ({ there, back }) => there !== back)) return undefined;
  const cause = "Sites and points share their names, and the distances differ by direction.";
  return { severity: "information", code: "assumed-order", start, end, message: `${cause} ${message}`, fixes };
}
