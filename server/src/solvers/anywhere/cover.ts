// The stages of a run that covers, with a share or a budget or without.
import type { Start } from "../../instance/instance";
import { flagsOf } from "../../numeric/lists";
import { allColumns, chooseAmong, workToList } from "./choose";
import { mend } from "./construct";
import type { Site } from "./offers";
import type { Siting } from "./siting";
import type { Standing } from "./standing";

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

export async function cover(standing: Standing): Promise<void> {
  const { siting, pace } = standing;
  const { start } = pace.attempt;
  standing.offer(mend(siting, start ? sitesOf(siting, start) : [], pace.isCut));
  pace.publish();
  if (pace.isOver() || workToList(siting) > 2e9) return;
  const columns = allColumns(siting, pace.isOver);
  if (columns) await chooseAmong(standing, columns, true, 1);
}
