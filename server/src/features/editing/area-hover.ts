// What the last reading and its answer say of regions, and of the statements that use them.
import type { Instance, Region } from "../../instance/instance";
import { regionArea, zoneArea } from "../../instance/zones";
import { formatArea } from "../../report/text/measures";
import { counted } from "../../report/text/nouns";
import { spaceOf } from "../../spaces/space-of";
import type { PlacedToken } from "../document/context";
import { isRegion } from "../document/names";
import type { Solution } from "../document/solution";
import { literal, paragraphs } from "../markdown";
import { describeOrigin } from "./data-hover";

/** For a region's name wherever it stands, any word of its statement, and the word `cover`. */
export function describeArea({ instance, snapshot }: Solution, token: PlacedToken): string | undefined {
  const isIntact = ({ span }: Pick<Region, "span">): boolean => snapshot.intactLine(span.line) !== undefined;
  const isHere = ({ span }: Pick<Region, "span">): boolean => snapshot.intactLine(span.line) === token.line;
  const { regions = [], areas = [] } = instance;
  const region =
    token.role === "region-reference"
      ? regions.find((each) => each.name === token.text && isIntact(each))
      : regions.find(isHere);
  if (region && (region.data || isRegion(token) || token.role === "statement")) return describeRegion(instance, region);
  const area = token.role === "statement" ? areas.find(isHere) : undefined;
  return area && `An area of **${formatArea(zoneArea(instance, area), instance.space)}** is to be covered.`;
}

function describeRegion(instance: Instance, region: Region): string {
  const size = formatArea(regionArea(instance, region), instance.space);
  return paragraphs(
    `The region ${literal(region.name)} has an area of **${size}**.`,
    region.data && describeOrigin(region.data, spaceOf(instance)),
  );
}

/** For an `anywhere` statement, by its line when it was read. */
export function describePlaced({ instance, results, marked }: Solution, line: number): string | undefined {
  const kind = instance.anywhere?.findIndex(({ span }) => span.line === line) ?? -1;
  const result = results[marked];
  if (kind < 0 || !result?.placed || result.problem === "independent-set") return undefined;
  const count = result.placed.kinds.filter((each) => each === kind).length;
  const noun = instance.anywhere![kind].side === "points" ? "point" : "disk";
  return `The answer places **${counted(count, noun)}** of this kind.`;
}
