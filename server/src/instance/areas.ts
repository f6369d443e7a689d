// What `cover` and `anywhere` statements ask for.
import type { FileChecker } from "../language/check/checker";
import { spanOf } from "../language/findings";
import { inMetres } from "../language/quantities";
import { sideOf, type Value } from "../language/syntax";
import type { Area, Placeable } from "./instance";
import type { FileRegions } from "./regions/load-regions";

export function loadAreas({ covers }: FileChecker, regions: FileRegions): Area[] {
  return covers.flatMap((entry) => {
    const { statement, line } = entry;
    const { inside, outside = [] } = regions.zoneOf(entry) ?? {};
    if (inside === undefined) return [];
    return { inside, outside, demand: statement.demand?.value ?? 1, span: spanOf(statement, line) };
  });
}

export function loadPlaceables({ anywhere }: FileChecker, regions: FileRegions): Placeable[] {
  return anywhere.flatMap((entry) => {
    const { statement, line } = entry;
    const zone = regions.zoneOf(entry);
    if (!zone) return [];
    return {
      ...zone,
      side: sideOf(statement),
      ...(statement.group && { group: statement.group.text }),
      radius: numberOf(statement.radius) ?? 0,
      cost: numberOf(statement.cost) ?? 1,
      span: spanOf(statement, line),
    };
  });
}

function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === "number" ? inMetres(value.number.value, value.number.unit?.word) : undefined;
}
