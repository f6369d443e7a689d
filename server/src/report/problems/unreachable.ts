import { type Batch, type Instance, nameOf, otherSide, type Side } from "../../instance/instance";
import type { Diagnostic, RelatedPlace } from "../../language/diagnostic";
import { safeText } from "../../language/quoting";
import { dataPlaceOf } from "../data-place";
import { formatReach } from "../text/measures";
import { notation } from "../text/notation";
import { formatNumber } from "../text/numbers";
import { populationAdvice } from "./population";
import { reachFixes } from "./reach-fixes";
import type { SourceLines } from "./source-lines";
import { type Surroundings, Surveyor } from "./surroundings";
import { counted, listed, safeLabel, itemNoun, plural, sideNoun } from "../text/nouns";

/** Each side's warnings, not counting the one that sums up the rest. Editors underline only a few hundred. */
export const MOST_WARNINGS = 100;
const NAMED_IN_MESSAGE = 3;
const LINKED_ROWS = 10;

/** One warning for each typed item and one for each plural statement. `unreachable` is sorted. */
export function unreachableWarnings(
  instance: Instance,
  side: Side,
  unreachable: Int32Array,
  lines: SourceLines,
): Diagnostic[] {
  if (unreachable.length === 0) return [];
  const warner = new Warner(instance, side, lines);
  const warnings: Diagnostic[] = [];
  let at = 0;
  while (at < unreachable.length && warnings.length < MOST_WARNINGS) {
    const batch = warner.batchOf(side, unreachable[at]);
    const start = at++;
    while (batch && unreachable[at] < batch.first + batch.count) at++;
    warnings.push(batch ? warner.ofBatch(batch, unreachable.subarray(start, at)) : warner.ofItem(unreachable[start]));
  }
  if (at < unreachable.length) {
    const rest = counted(unreachable.length - at, `more unreachable ${sideNoun(instance, side)}`);
    const span = lines.statementSpan(instance[side].lines[unreachable[at]]);
    warnings.push({ severity: "warning", code: "unreachable-more", span, message: `From this line on: ${rest}.` });
  }
  return warnings;
}

/** Where the radius is still to be found, the file's own radii explain nothing. */
export function beyondAnyRadius(instance: Instance, side: Side, items: Int32Array, lines: SourceLines): Diagnostic[] {
  if (items.length === 0) return [];
  const labels = Array.from(items.subarray(0, NAMED_IN_MESSAGE), (index) => safeLabel(instance, side, index));
  if (items.length > labels.length) labels.push(`${formatNumber(items.length - labels.length)} more`);
  const disks = plural(sideNoun(instance, "shapes"));
  const cause = instance.distances ? `The table lists too few allowed ${disks}` : `There are too few allowed ${disks}`;
  const message = `${counted(items.length, "point")} cannot be covered at any radius: ${listed(labels)}. ${cause} for that.`;
  const span = lines.statementSpan(instance[side].lines[items[0]]);
  return [{ severity: "warning", code: "unreachable", span, message }];
}

class Warner {
  private readonly batchOnLine: Map<number, Batch>;
  private readonly surveyor: Surveyor;

  constructor(
    private readonly instance: Instance,
    private readonly side: Side,
    private readonly lines: SourceLines,
  ) {
    this.batchOnLine = new Map(instance.batches.map((batch) => [batch.span.line, batch]));
    const typedShapes = typedMask(instance, "shapes");
    this.surveyor = new Surveyor(instance, side, typedShapes);
  }

  batchOf(side: Side, index: number): Batch | undefined {
    return this.batchOnLine.get(this.instance[side].lines[index]);
  }

  ofItem(index: number): Diagnostic {
    const { instance, side, lines } = this;
    const around = this.surveyor.around(index);
    const name = nameOf(instance[side], index);
    const noun = itemNoun(instance, side, index);
    const subject = name === undefined ? `This ${noun}` : `${noun[0].toUpperCase()}${noun.slice(1)} ${safeText(name)}`;
    const nearest = around?.nearest;
    const other = otherSide(side);
    const distance = nearest
      ? ` The nearest ${around.allowed + around.forbidden > 0 ? "other " : ""}${sideNoun(instance, other)}, ` +
        `${safeLabel(instance, other, nearest.index)}, is ${this.away(nearest.gap)}.`
      : "";
    const advice = populationAdvice(instance, side, index, lines);
    const isOneShort = this.demandOf(index) <= (around?.allowed ?? 0) + 1;
    return {
      severity: "warning",
      code: "unreachable",
      span: lines.statementSpan(instance[side].lines[index]),
      message: `${subject} is unreachable: it ${this.shortfall(index, around)}.${advice?.sentence ?? distance}`,
      fixes:
        advice?.fixes ?? (isOneShort && !instance.distances ? reachFixes(instance, side, index, around, lines) : []),
    };
  }

  ofBatch(batch: Batch, items: Int32Array): Diagnostic {
    const { instance, side } = this;
    const other = sideNoun(instance, otherSide(side));
    const related: RelatedPlace[] = [];
    const examples: string[] = [];
    for (const index of items.subarray(0, batch.data || batch.dataRuns ? LINKED_ROWS : NAMED_IN_MESSAGE)) {
      const around = this.surveyor.around(index);
      const place = dataPlaceOf(batch, index);
      const label = safeLabel(instance, side, index);
      const next = around && around.allowed + around.forbidden > 0 ? "next" : "nearest";
      const nearest = around?.nearest ? `${next} ${other} ${this.away(around.nearest.gap)}` : "";
      const facts = [place ? `row ${place.index + 1}` : `at ${position(instance, side, index)}`];
      if (around && (next === "next" || this.demandOf(index) > 1)) facts.push(this.shortfall(index, around));
      examples.push(`${label} (${[...facts, nearest].filter(Boolean).join(", ")})`);
      if (!place) continue;
      const message = `${label}${place.line === undefined ? `, in row ${place.index + 1},` : ""} ${this.shortfall(index, around)}${nearest && `; ${nearest}`}.`;
      related.push({ path: place.path, span: { line: place.line ?? 0, start: 0, end: 0 }, message });
    }
    const noun = itemNoun(instance, side, batch.first);
    const more = items.length > NAMED_IN_MESSAGE ? `; and ${formatNumber(items.length - NAMED_IN_MESSAGE)} more` : "";
    const message =
      `${formatNumber(items.length)} of ${counted(batch.count, noun)} ${items.length === 1 ? "is" : "are"} unreachable: ` +
      `${examples.slice(0, NAMED_IN_MESSAGE).join("; ")}${more}.`;
    const { sentence = "", fixes } = populationAdvice(instance, side, items[0], this.lines) ?? {};
    return { severity: "warning", code: "unreachable", span: batch.span, message: message + sentence, related, fixes };
  }

  /** "lies in no disk", "demands 3 but holds only 2 points, not counting 1 forbidden". */
  private shortfall(index: number, around: Surroundings | undefined): string {
    const verb = this.side === "points" ? "lies in" : "holds";
    const noun = sideNoun(this.instance, otherSide(this.side));
    const demand = this.demandOf(index);
    if (this.instance.anywhere && around?.allowed === 0 && around.forbidden === 0)
      return `is out of reach of every place where a ${noun} may be put`;
    const demands = demand > 1 ? `demands ${formatNumber(demand)} but ` : "";
    if (!around) return `${demands}${verb} ${demand > 1 ? `too few ${plural(noun)}` : `no ${noun}`} that can be chosen`;
    const { allowed, forbidden } = around;
    if (allowed === 0 && forbidden > 0) return `${demands}${verb} only ${counted(forbidden, `forbidden ${noun}`)}`;
    const besides = forbidden > 0 ? ` besides ${formatNumber(forbidden)} forbidden` : "";
    return `${demands}${verb} ${allowed === 0 ? `no ${noun}` : `only ${counted(allowed, noun)}`}${besides}`;
  }

  private demandOf(index: number): number {
    return this.instance[this.side].demand?.[index] ?? 1;
  }

  private away(gap: number): string {
    return gap > 0
      ? `${formatReach(this.instance, gap)} ${this.instance.distances ? "out of reach" : "away"}`
      : "only just out of reach";
  }
}

function typedMask(instance: Instance, side: Side): Uint8Array {
  const mask = new Uint8Array(instance[side].count).fill(1);
  for (const batch of instance.batches) if (batch.side === side) mask.fill(0, batch.first, batch.first + batch.count);
  return mask;
}

/** The first coordinates of a generated item, shortened. */
function position(instance: Instance, side: Side, index: number): string {
  const numbers = notation(instance, side, index).split(")")[0].slice(1);
  return numbers.replace(/\d+\.\d+/g, (digits) => String(Number(Number(digits).toPrecision(7))));
}
