// Sorts the pairs of a table of distances by site and by point, each once.
import type { DataReport } from "../../data/data-report";
import { badData, WHOLE_FILE } from "../../data/table";
import { LIMITS } from "../../language/limits";
import { quote } from "../../language/quoting";
import { nameOf, type Distances } from "../instance";
import { TOO_MANY_PAIRS, type Pairs } from "./read-pairs";
import type { Rosters } from "./roster";

export function packPairs(
  pairs: Pairs,
  rosters: Rosters,
  report: DataReport,
): Pick<Distances, "offsets" | "points" | "lengths"> {
  const given = pairs.lengths.length;
  if ((rosters.sites.hasTwins || rosters.points.hasTwins) && !addTwins(pairs, rosters))
    report.add(badData("too-many-items", WHOLE_FILE, TOO_MANY_PAIRS));
  const count = report.counts.error > 0 ? 0 : pairs.lengths.length;
  const [siteOf, pointOf, lengthOf, placeOf] = [pairs.sites, pairs.points, pairs.lengths, pairs.places].map(
    ({ values }) => values,
  );
  const siteCount = rosters.sites.items.count;
  const order = sortedByKey(sortedByKey(count, pointOf, rosters.points.items.count), siteOf, siteCount);
  const [offsets, points, lengths] = [new Uint32Array(siteCount + 1), new Int32Array(count), new Float64Array(count)];
  let [kept, last] = [0, -1];
  for (let at = 0; at < count; at++) {
    const pair = order[at];
    if (Number.isNaN(lengthOf[pair])) continue;
    if (last < 0 || siteOf[pair] !== siteOf[last] || pointOf[pair] !== pointOf[last]) {
      points[kept] = pointOf[pair];
      lengths[kept++] = lengthOf[pair];
      offsets[siteOf[pair] + 1]++;
      last = pair;
    } else if (lengthOf[pair] !== lengthOf[last] && pair < given) {
      const [site, point] = [
        nameOf(rosters.sites.items, siteOf[pair])!,
        nameOf(rosters.points.items, pointOf[pair])!,
      ].map(quote);
      const cause = `From ${site} to ${point} is ${lengthOf[pair]} here, but ${lengthOf[last]} on ${report.file.unit} ${placeOf[last] + 1}.`;
      report.add(
        badData("duplicate-distance", placeOf[pair], `${cause} Remove one, or choose between them with "where".`),
      );
    }
  }
  for (let site = 0; site < siteCount; site++) offsets[site + 1] += offsets[site];
  return kept === count
    ? { offsets, points, lengths }
    : { offsets, points: points.slice(0, kept), lengths: lengths.slice(0, kept) };
}

/** Gives every item the distances of the first with its name. Returns whether they are within the limit. */
function addTwins({ sites, points, lengths, places }: Pairs, rosters: Rosters): boolean {
  for (let pair = 0, count = lengths.length; pair < count; pair++) {
    for (let site = sites.values[pair]; site >= 0; site = rosters.sites.twins[site] || -1) {
      for (let point = points.values[pair]; point >= 0; point = rosters.points.twins[point] || -1) {
        if (site === sites.values[pair] && point === points.values[pair]) continue;
        if (lengths.length >= LIMITS.distances) return false;
        sites.push(site);
        points.push(point);
        lengths.push(lengths.values[pair]);
        places.push(places.values[pair]);
      }
    }
  }
  return true;
}

/** A stable counting sort of these indices, or of all below a count. */
function sortedByKey(indices: Uint32Array | number, keys: ArrayLike<number>, keyCount: number): Uint32Array {
  const count = typeof indices === "number" ? indices : indices.length;
  const starts = new Uint32Array(keyCount + 1);
  for (let index = 0; index < count; index++) starts[keys[index] + 1]++;
  for (let key = 0; key < keyCount; key++) starts[key + 1] += starts[key];
  const sorted = new Uint32Array(count);
  for (let at = 0; at < count; at++) {
    const index = typeof indices === "number" ? at : indices[at];
    sorted[starts[keys[index]]++] = index;
  }
  return sorted;
}
