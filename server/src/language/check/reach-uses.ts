import type { Span } from "../diagnostic";
import { spanOf } from "../findings";
import { LIMITS } from "../limits";
import type { AnywhereStatement, ItemStatement, Keyword, PluralStatement } from "../syntax";
import { isTravelUnit, type ReachUnit } from "../vocabulary";
import { unitsOf } from "./space";

export interface RadiusUnits {
  readonly units: readonly Keyword<ReachUnit>[];
  readonly line: number;
}

/** What earlier lines used, since the `distances` line may come last. Only as many are kept as could be listed. */
export class ReachUses {
  readonly times: RadiusUnits[] = [];
  readonly lengths: RadiusUnits[] = [];
  firstCapacity?: Span;

  add({ radius, capacity }: ItemStatement | PluralStatement | AnywhereStatement, line: number): void {
    if (capacity) this.firstCapacity ??= spanOf(capacity, line);
    const units = radius ? unitsOf(radius) : [];
    const list = isTravelUnit(units[0]?.word) ? this.times : this.lengths;
    if (units.length > 0 && list.length <= LIMITS.diagnostics) list.push({ units, line });
  }
}
