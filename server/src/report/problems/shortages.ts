// Warnings of what no answer can do: neighbourhoods without enough capacity, and parts of a region out of reach.
import { batchOf, type Instance, otherSide, type Side } from "../../instance/instance";
import type { Diagnostic, RelatedPlace, Span } from "../../language/diagnostic";
import { DecimalSum } from "../../numeric/decimal";
import { type Gap, SHARE_BESIDE_GAP, type Shortfall } from "../../solvers/result";
import { dataPlaceOf } from "../data-place";
import { howOften, zoneLabel } from "../text/achievement";
import { formatArea } from "../text/measures";
import { roughPosition } from "../text/notation";
import { counted, listed, safeLabel, sideNoun } from "../text/nouns";
import { formatAmount, formatNumber, formatPercent } from "../text/numbers";
import type { SourceLines } from "./source-lines";

const MOST_SHORTFALLS = 20;
const MOST_NAMED = 3;

export function shortBy(shortfalls: readonly Shortfall[]): number {
  return shortfalls.reduce((sum, { weight, capacity }) => sum.add(weight).add(-capacity), new DecimalSum()).value();
}

/** `side` is that of the items that are served. */
export function shortfallWarnings(
  instance: Instance,
  side: Side,
  shortfalls: readonly Shortfall[],
  lines: SourceLines,
): Diagnostic[] {
  const sites = otherSide(side);
  const spanOf = ({ items }: Shortfall): Span => lines.statementSpan(instance[side].lines[items[0]]);
  const warnings = shortfalls.slice(0, MOST_SHORTFALLS).map((shortfall): Diagnostic => {
    const { items, servers, weight, capacity } = shortfall;
    const [weigh, them] = items.length === 1 ? ["weighs", "it"] : ["weigh", "them"];
    const heaviest = largest(items, instance[side].weight);
    const missing = formatAmount(shortBy([shortfall]));
    const message =
      `Capacity is short by ${missing} around ${safeLabel(instance, side, heaviest[0])}: ` +
      `${roll(instance, side, items, heaviest)} ${weigh} ${formatAmount(weight)}, and all that can reach ${them}, ` +
      `${roll(instance, sites, servers, largest(servers, instance[sites].capacity))}, can serve ${formatAmount(capacity)}. ` +
      `Raise a capacity there, or add a ${sideNoun(instance, sites)}.`;
    const related = largest(servers, instance[sites].capacity).map((server) =>
      serverPlace(instance, sites, server, lines),
    );
    return { severity: "warning", code: "capacity-short", span: spanOf(shortfall), message, related };
  });
  const rest = shortfalls.slice(MOST_SHORTFALLS);
  if (rest.length === 0) return warnings;
  const message = `Capacity is short in ${counted(rest.length, "more neighbourhood")}, by ${formatAmount(shortBy(rest))} in all.`;
  return [...warnings, { severity: "warning", code: "capacity-short", span: spanOf(rest[0]), message }];
}

function largest(items: Int32Array, values: Float64Array | undefined): number[] {
  const sorted = values ? items.toSorted((a, b) => values[b] - values[a] || a - b) : items;
  return Array.from(sorted.subarray(0, MOST_NAMED));
}

/** "5 points (a, b, c and 2 more)". */
function roll(instance: Instance, side: Side, items: Int32Array, named: readonly number[]): string {
  const labels = named.map((index) => safeLabel(instance, side, index));
  if (items.length > named.length) labels.push(`${formatNumber(items.length - named.length)} more`);
  return `${counted(items.length, sideNoun(instance, side))} (${listed(labels)})`;
}

function serverPlace(instance: Instance, side: Side, index: number, lines: SourceLines): RelatedPlace {
  const line = instance[side].lines[index];
  const place = dataPlaceOf(batchOf(instance, side, index), index);
  const message = `${safeLabel(instance, side, index)} can serve ${formatAmount(instance[side].capacity![index])}.`;
  if (place?.line === undefined) return { span: lines.attributeSpan(line, "capacity"), message };
  return { path: place.path, span: { line: place.line, start: 0, end: 0 }, message };
}

function gapAdvice(instance: Instance): string {
  const add = `Add a ${sideNoun(instance, "shapes")} that reaches there`;
  if (instance.anywhere)
    return `${add}, or give "anywhere" a larger radius or more room. Beside a gap, placed disks count at ${formatPercent(SHARE_BESIDE_GAP)} of their radius.`;
  return instance.shapes.count > 0 ? `${add}.` : `${add}, or have them placed with "disks anywhere" and a radius.`;
}

/** One for each `cover` line that has gaps. */
export function gapWarnings(instance: Instance, gaps: readonly Gap[]): Diagnostic[] {
  const size = (area: number): string => (instance.space === "flat" ? "area " : "") + formatArea(area, instance.space);
  return (instance.areas ?? []).flatMap((area, index): Diagnostic[] => {
    const own = gaps.filter((gap) => gap.area === index);
    if (own.length === 0) return [];
    const places = own.slice(0, MOST_NAMED).map((gap) => `${size(gap.size)} at ${roughPosition(instance, gap.at)}`);
    if (own.length > MOST_NAMED) places.push(`and ${formatNumber(own.length - MOST_NAMED)} more`);
    const total = own.length > 1 ? `, ${size(own.reduce((sum, gap) => sum + gap.size, 0))} in all,` : "";
    const message =
      `${counted(own.length, "part")} of ${zoneLabel(instance, area)}${total} cannot be covered${howOften(area.demand)}: ` +
      `${places.join("; ")}. ${gapAdvice(instance)}`;
    return [{ severity: "warning", code: "area-unreachable", span: area.span, message }];
  });
}
