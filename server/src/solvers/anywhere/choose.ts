// Choosing among listed sets.
import { keep, sumOf } from "../../numeric/lists";
import type { Result } from "../result";
import { listAllSets, listingWork } from "./all-sets";
import { mend } from "./construct";
import { listedInstance, listsOf, middlesOf } from "./listed";
import type { Column, Site } from "./offers";
import type { Siting } from "./siting";
import type { Standing } from "./standing";

const MOST_COPIED_ENTRIES = 2.4e7;

/** The item in short decimals, if it can be found. */
export function siteOf({ offers }: Siting, { offer, members, position }: Column): Site | undefined {
  const kind = offers.kindOf(offer);
  if (!kind) return offers.given(offer);
  position ??= members.length > 0 ? kind.placer.positionFor(members) : undefined;
  return position && offers.place(kind, position);
}

function columnOf({ left }: Siting, site: Site): Column {
  return { ...site, members: keep(site.members, (target) => left[target] > 0) };
}

/** Nothing if they are too many. */
function givenColumns(siting: Siting, mostEntries: number): Column[] | undefined {
  const columns: Column[] = [];
  for (const offer of siting.given) {
    columns.push(columnOf(siting, siting.offers.given(offer)));
    if ((mostEntries -= columns.at(-1)!.members.length) < 0) return undefined;
  }
  return columns;
}

export function workToList(siting: Siting): number {
  const { kinds, open } = siting;
  return sumOf(
    kinds.map(({ placer, reaches }) =>
      listingWork(
        placer,
        keep(open, (target) => reaches[target] === 1),
      ),
    ),
  );
}

/** Columns within which every item's targets lie, wherever it stands. Nothing if they are too many. */
export function allColumns(siting: Siting, mostEntries: number, isOver: () => boolean): Column[] | undefined {
  const columns = givenColumns(siting, mostEntries);
  if (!columns) return undefined;
  for (const { offer, placer, reaches } of siting.kinds) {
    const room = mostEntries - sumOf(columns.map(({ members }) => members.length));
    const ids = keep(siting.open, (target) => reaches[target] === 1);
    const listing = listAllSets(placer, ids, (entries) => entries > room || isOver());
    if (!listing) return undefined;
    for (const set of listing.sets) {
      const members = keep(set, (target) => reaches[target] === 1 && siting.left[target] > 0);
      columns.push({ offer, members, position: listing.positions.get(set) });
    }
  }
  return columns;
}

/** A placed item may be used as often as any of its targets asks. */
function withCopies({ left, offers, budget, cost }: Siting, columns: readonly Column[]): Column[] | undefined {
  const copiesOf = ({ offer, members }: Column): number =>
    offer < offers.givenCount
      ? 1
      : Math.min(
          Math.floor(budget / cost[offer]),
          members.reduce((most, target) => Math.max(most, left[target]), 0),
        );
  if (sumOf(columns.map((column) => copiesOf(column) * column.members.length)) > MOST_COPIED_ENTRIES) return undefined;
  return columns.flatMap((column) => new Array<Column>(copiesOf(column)).fill(column));
}

/** Solves over all the columns there are, from the best answer so far. Tells whether they were few enough. */
export async function chooseAmong(standing: Standing, pool: readonly Column[]): Promise<boolean> {
  const { siting, pace, solving } = standing;
  const { offers, open, worth, left, cost, goal, sense } = siting;
  const copies = withCopies(siting, pool);
  if (!copies) return false;
  const held = standing.sites.map((site) => columnOf(siting, site));
  const isHeld = new Set(held.map(({ offer }) => offer));
  const columns = [...held, ...copies.filter(({ offer }) => offer >= offers.givenCount || !isHeld.has(offer))];
  const instance = listedInstance(
    middlesOf(offers.kinds[0].placer.targets),
    listsOf(columns.map(({ members }) => members.sort())),
    { demand: Float64Array.from(left), ...(goal !== "cover" && { weight: worth }) },
    { cost: Float64Array.from(columns, ({ offer }) => cost[offer]) },
  );
  const sites = new Map<Column, Site | undefined>();
  const answerOf = ({ chosen }: Result): Site[] =>
    Array.from(chosen, (index) => columns[index]).flatMap((column) => {
      if (!sites.has(column)) sites.set(column, siteOf(siting, column));
      return sites.get(column) ?? [];
    });
  const before = { work: siting.work, sites: standing.sites, value: standing.value };
  const take = (result: Result): void => {
    if (sense * result.value < sense * standing.value) standing.offer(answerOf(result));
    standing.prove(result.bound);
    pace.publish();
  };
  const total = sumOf(worth, open);
  const [request, options] = pace.handOver(
    {
      ...siting.request,
      problem: "set-cover",
      budget: goal === "budget" ? siting.budget : undefined,
      // Just below the need, which whole units then round up to.
      share: goal === "share" ? Math.min(1, (siting.need - (siting.worthUnits.whole ? 0.5 : 0)) / total) : undefined,
    },
    1,
  );
  const enough = standing.goodEnough;
  const result = await solving.of(instance).solve(request, {
    ...options,
    start: { chosen: Int32Array.from(held.keys()) },
    enough,
    decides: pace.attempt.decides && enough === standing.enough,
    onImprove: pace.attempt.onImprove && take,
  });
  // What was shown on the way depends on the clock, and must not decide the rest.
  siting.charge(before.work - siting.work);
  const shown = standing.sites;
  [standing.sites, standing.value] = [before.sites, before.value];
  sites.clear();
  const answer = answerOf(result);
  standing.offer(answer.length < result.chosen.length ? mend(siting, answer, pace.isCut) : answer);
  standing.offer(shown);
  standing.prove(result.bound);
  if (result.status === "optimal" && sense * standing.value <= sense * result.value * (1 + sense * 1e-15))
    standing.close();
  const { usedHighs, tooLargeToProve } = result.details;
  Object.assign(
    standing.details,
    { positions: pool.length },
    usedHighs && { usedHighs },
    tooLargeToProve && { tooLargeToProve },
  );
  return true;
}
