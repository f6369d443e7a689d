// What a table of distances allows, and yet is likely to be a slip.
import { wordsOf } from "../../data/rows/header-words";
import { replacement, warning } from "../../language/findings";
import { counted, quote, quoteSome } from "../../language/quoting";
import type { DistancesStatement, Finding, Range } from "../../language/syntax";
import { isTravelUnit, REACH_UNITS, SYNONYMS } from "../../language/vocabulary";
import { nameOf, type Distances } from "../instance";
import { isSame, type Roster, type Rosters } from "./roster";

const MOST_NAMED = 5;

function namesWhere({ items }: Roster, test: (item: number) => boolean): string[] {
  const names: string[] = [];
  for (let item = 0; item < items.count; item++) if (test(item)) names.push(nameOf(items, item)!);
  return names;
}

export function unlistedItems(roster: Roster, range: Range): Finding | undefined {
  const names = namesWhere(roster, (item) => !roster.isListed[item]);
  if (names.length === 0) return undefined;
  const effect =
    roster.noun === "site" ? "A site without distances reaches nothing." : "No site reaches a point without distances.";
  return warning(
    "unlisted-items",
    range,
    `The table leaves out ${counted(names.length, roster.noun)}: ${quoteSome(names, MOST_NAMED)}. ${effect}`,
  );
}

/** Many tools leave out the way from a place to itself. */
export function missingDiagonal({ offsets, points }: Distances, rosters: Rosters, range: Range): Finding | undefined {
  const { sites } = rosters;
  const names = namesWhere(sites, (site) => {
    const point = rosters.points.lookUp(nameOf(sites.items, site)!);
    if (point < 0 || !sites.isListed[site] || !isSame(sites.positionOf(site), rosters.points.positionOf(point)))
      return false;
    return !points.subarray(offsets[site], offsets[site + 1]).includes(point);
  });
  if (names.length === 0) return undefined;
  const cause = `The table has no distance to the point of the same name and position from ${counted(names.length, "site")}: ${quoteSome(names, MOST_NAMED)}.`;
  return warning(
    "missing-diagonal",
    range,
    `${cause} Such a site does not reach its own point. Add the pair with a distance of 0.`,
  );
}

export function otherUnit(header: string, { unit }: DistancesStatement): Finding | undefined {
  const units = wordsOf(header).flatMap((word) =>
    REACH_UNITS.filter((known) => known === word || known === SYNONYMS.get(word)),
  );
  const said = units.at(-1);
  // In "min_distance" it is no unit.
  if (!unit || !said || units.includes(unit.word) || (said === "min" && /^min[^us]/i.test(header))) return undefined;
  const fixes = isTravelUnit(said) === isTravelUnit(unit.word) ? [replacement(unit, said)] : [];
  return warning(
    "doubtful-unit",
    unit,
    `The column is called ${quote(header)}, but it is read in ${unit.word}. Check the unit.`,
    fixes,
  );
}
