// The stages of a run that covers, with a share or a budget or without.
import type { Start } from "../../instance/instance";
import { flagsOf } from "../../numeric/lists";
import { allColumns, chooseAmong, workToList } from "./choose";
import { mend } from "./construct";
import { honeycombOver } from "./honeycomb";
import type { Column, Site } from "./offers";
import type { Siting } from "./siting";
import type { Standing } from "./standing";
import { boundAtOnce, raiseBound } from "./prices";
import { Search } from "./search";

/** The most work that goes to listing all sets: at the usual effort, for each millisecond left, and for `exact`. */
const LISTING_WORK = 2.5e8;
const LISTING_WORK_A_MILLISECOND = 6e4;
const EXACT_LISTING_WORK = 1e10;
/** Where a target is in more sets than this, on average and beyond a small matrix, moving items does better. */
const LONGEST_ROW = 300;
const SMALL_MATRIX = 4e5;
const EXACT_MATRIX = 1.2e7;
/** The usual work of a run that lists nothing. */
const WORK = 8e8;

function sitesOf({ offers, given, kinds }: Siting, { chosen, placed }: Start): Site[] {
  const isOpen = flagsOf(given, offers.givenCount);
  const sites = Array.from(chosen).flatMap((offer) => (isOpen[offer] ? [offers.given(offer)] : []));
  placed?.kinds.forEach((index, i) => {
    const kind = kinds.find(({ offer }) => offer === offers.givenCount + index);
    const position = [placed.coordinates[2 * i], placed.coordinates[2 * i + 1]] as const;
    if (kind?.placer.allows(position)) sites.push(offers.place(kind, position));
  });
  return sites;
}

/** All the sets there are, if they are worth listing. */
function listed({ siting, pace }: Standing): Column[] | undefined {
  const isExact = siting.request.algorithm === "exact";
  const mostWork = pace.isTimed
    ? LISTING_WORK_A_MILLISECOND * (pace.deadline - pace.environment.now())
    : LISTING_WORK * Math.sqrt(pace.attempt.effort);
  if (workToList(siting) > (isExact ? EXACT_LISTING_WORK : mostWork)) return undefined;
  const mostEntries = Math.max(SMALL_MATRIX, LONGEST_ROW * siting.open.length);
  return allColumns(siting, isExact ? EXACT_MATRIX : Math.min(EXACT_MATRIX, mostEntries), pace.isOver);
}

export async function cover(standing: Standing): Promise<void> {
  const { siting, pace } = standing;
  const { start } = pace.attempt;
  const { algorithm } = siting.request;
  const mayTile = !start && algorithm !== "greedy" && siting.goal === "cover";
  const first = mayTile ? honeycombOver(siting, standing.random) : start ? sitesOf(siting, start) : [];
  standing.offer(mend(siting, first, pace.isCut));
  if (!standing.isOptimal) boundAtOnce(standing);
  pace.publish();
  if (pace.isOver() || algorithm === "greedy") return;
  const columns = listed(standing);
  if (columns && (await chooseAmong(standing, columns))) return;
  if (pace.isOver()) return;
  if (algorithm === "exact") standing.details.tooLargeToProve = true;
  const search = new Search(standing);
  search.run(standing.stage(0.3, 0.25 * WORK));
  raiseBound(standing, standing.stage(0.75, 0.4 * WORK + Math.min(WORK, 1e4 * siting.open.length)));
  search.run(standing.stage(1, 0.35 * WORK));
}
