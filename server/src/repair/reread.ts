// Reads only the lines that an edit changed, where they hold single items that nothing else depends on.
import { memoryFiles } from "../data/data-files";
import type { Names } from "../data/name-list";
import type { DataOrigin } from "../data/origin";
import { type Instance, type Items, nameOf, type Points, type Shapes, type Side } from "../instance/instance";
import { usualValue } from "../instance/item-builder";
import { loadInstance } from "../instance/load";
import { countAbove } from "../instance/positions";
import type { Span } from "../language/diagnostic";
import { LIMITS } from "../language/limits";
import { parseLine } from "../language/parse/line";
import { ALL_ATTRIBUTES } from "../language/vocabulary";
import { bySide } from "./links";

const MOST_LINES = 200;
const STRIDE = 4096;

/** From line `first` on, the `removed` lines gave way to the `added` ones. */
interface LineChange {
  readonly first: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

/** Items from `from` up to `to` give way to others. */
interface Cut {
  readonly from: number;
  readonly to: number;
}

/**
 * The instance of the text `now`, given that of the text `then`, which had no errors. Nothing where it takes a whole
 * reading to tell. Lines end in "\n".
 */
export function reread(instance: Instance, then: string, now: string): Instance | undefined {
  const change = instance.distances || instance.anywhere || instance.areas ? undefined : changedLines(then, now);
  if (!change || ![...change.removed, ...change.added].every(isItemOrBlank)) return undefined;
  const { first, removed, added } = change;
  const read = loadInstance([...added, instance.space === "earth" ? "space earth" : ""].join("\n"), memoryFiles());
  const part = read.instance;
  const cuts = bySide((side) => ({
    from: countAbove(instance[side], first),
    to: countAbove(instance[side], first + removed.length),
  }));
  const lost = (side: Side): number => cuts[side].to - cuts[side].from;
  const hasItems = part.points.count + part.shapes.count > 0;
  if (read.diagnostics.length > 0 || (hasItems && part.dimension !== instance.dimension)) return undefined;
  // The last items may have been all that told the dimension.
  if (lost("points") + lost("shapes") === instance.points.count + instance.shapes.count) return undefined;
  if (lost("points") + part.points.count > 0 && now.search(/\baround\b/i) >= 0) return undefined;
  if (now.length > LIMITS.nameText || usesNames(instance, part, cuts)) return undefined;

  const lineOf = (line: number): number => (line < first ? line : line + added.length - removed.length);
  const moved = (span: Span): Span => ({ ...span, line: lineOf(span.line) });
  const origin = (data: DataOrigin): DataOrigin => ({ ...data, statementLine: lineOf(data.statementLine) });
  const growth = bySide((side) => part[side].count - lost(side));
  const indices = (side: Side, list: Int32Array): Int32Array =>
    list.map((index) => (index < cuts[side].from ? index : index + growth[side]));
  const items = (side: Side): Items => splicedItems(instance[side], cuts[side], part[side], first, lineOf);
  return {
    ...instance,
    points: { ...items("points"), ...splicedPoints(instance, cuts.points, part.points) },
    shapes: { ...items("shapes"), ...splicedShapes(instance.shapes, cuts.shapes, part.shapes) },
    batches: instance.batches.map(({ data, dataRuns, ...batch }) => {
      const shift = batch.span.line < first ? 0 : growth[batch.side];
      const runs = dataRuns?.map((run) => ({ first: run.first + shift, origin: origin(run.origin) }));
      const origins = { ...(data && { data: origin(data) }), ...(runs && { dataRuns: runs }) };
      return { ...batch, first: batch.first + shift, span: moved(batch.span), ...origins };
    }),
    rules: instance.rules.map((rule) => ({
      ...rule,
      span: moved(rule.span),
      ...bySide((side) => indices(side, rule[side])),
    })),
    ...(instance.regions && {
      regions: instance.regions.map((region) => ({
        ...region,
        span: moved(region.span),
        ...(region.data && { data: origin(region.data) }),
      })),
    }),
    requests: instance.requests.map((request) => ({
      ...request,
      ...(request.span && { span: moved(request.span) }),
      ...(request.start?.span && { start: { ...request.start, span: moved(request.start.span) } }),
    })),
  };
}

function changedLines(then: string, now: string): LineChange | undefined {
  const most = Math.min(then.length, now.length);
  const head = commonLength(most, (from, to) => then.slice(from, to) === now.slice(from, to));
  const start = head > 0 ? then.lastIndexOf("\n", head - 1) + 1 : 0;
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const tail = commonLength(most - start, (from, to) => fromEnd(then, from, to) === fromEnd(now, from, to));
  const linesOf = (text: string): string[] => {
    const end = text.indexOf("\n", text.length - tail);
    return text.slice(start, end < 0 ? undefined : end).split("\n", MOST_LINES + 1);
  };
  const [removed, added] = [linesOf(then), linesOf(now)];
  if (Math.max(removed.length, added.length) > MOST_LINES) return undefined;
  while (removed.length > 0 && removed.at(-1) === added.at(-1)) for (const lines of [removed, added]) lines.pop();
  let first = 0;
  for (let at = then.indexOf("\n"); at >= 0 && at < start; at = then.indexOf("\n", at + 1)) first++;
  return { first, removed, added };
}

/** Long stretches are compared at once, which is many times faster than by character. */
function commonLength(most: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const step of [STRIDE, 1]) while (length + step <= most && agree(length, length + step)) length += step;
  return length;
}

function isItemOrBlank(line: string): boolean {
  const { statement, findings } = parseLine(line);
  return statement ? statement.type === "item" : findings.length === 0;
}

/** Whether a changed item has a name that a rule, a group or a region has too. */
function usesNames(instance: Instance, part: Instance, cuts: Record<Side, Cut>): boolean {
  const { rules, batches, regions = [] } = instance;
  const used = new Set([
    ...[...rules, ...regions].map(({ name }) => name),
    ...batches.flatMap(({ group }) => group ?? []),
  ]);
  const hasAny = (items: Items, { from, to }: Cut): boolean =>
    Array.from({ length: to - from }, (_, at) => nameOf(items, from + at)).some((name) => name && used.has(name));
  return (["points", "shapes"] as const).some(
    (side) => hasAny(instance[side], cuts[side]) || hasAny(part[side], { from: 0, to: part[side].count }),
  );
}

type List = Float64Array | Uint32Array | Uint8Array;

function spliced<Some extends List>(list: Some, { from, to }: Cut, added: ArrayLike<number>): Some {
  const result = new (list.constructor as new (length: number) => Some)(list.length - (to - from) + added.length);
  result.set(list.subarray(0, from));
  result.set(added, from);
  result.set(list.subarray(to), from + added.length);
  return result;
}

/** Where item i owns what lies from `offsets[i]` up to `offsets[i + 1]`. */
function splicedOffsets(offsets: Uint32Array, { from, to }: Cut, added: Uint32Array): Uint32Array {
  const own = added.map((offset) => offset + offsets[from]);
  const result = spliced(offsets, { from, to: to + 1 }, own);
  const shift = own.at(-1)! - offsets[to];
  for (let at = from + own.length; at < result.length; at++) result[at] += shift;
  return result;
}

function splicedItems(items: Items, cut: Cut, added: Items, first: number, lineOf: (line: number) => number): Items {
  const lines = spliced(
    items.lines,
    cut,
    added.lines.map((line) => first + line),
  );
  for (let at = cut.from + added.count; at < lines.length; at++) lines[at] = lineOf(lines[at]);
  const attributes = ALL_ATTRIBUTES.flatMap((name) => {
    if (!items[name] && !added[name]) return [];
    const valuesOf = (some: Items): Float64Array => some[name] ?? new Float64Array(some.count).fill(usualValue(name));
    const values = spliced(valuesOf(items), cut, valuesOf(added));
    return values.some((value) => value !== usualValue(name)) ? [[name, values]] : [];
  });
  const namesOf = ({ names, count }: Items): Names => names ?? { text: "", offsets: new Uint32Array(count + 1) };
  const [own, theirs] = [namesOf(items), namesOf(added)];
  const text = own.text.slice(0, own.offsets[cut.from]) + theirs.text + own.text.slice(own.offsets[cut.to]);
  const names = text && { names: { text, offsets: splicedOffsets(own.offsets, cut, theirs.offsets) } };
  return { count: lines.length, lines, ...names, ...Object.fromEntries(attributes) };
}

function splicedPoints({ points, dimension }: Instance, { from, to }: Cut, added: Points): Pick<Points, "coordinates"> {
  return {
    coordinates: spliced(points.coordinates, { from: dimension * from, to: dimension * to }, added.coordinates),
  };
}

function splicedShapes({ kinds, offsets, parameters }: Shapes, cut: Cut, added: Shapes): Omit<Shapes, keyof Items> {
  return {
    kinds: spliced(kinds, cut, added.kinds),
    offsets: splicedOffsets(offsets, cut, added.offsets),
    parameters: spliced(parameters, { from: offsets[cut.from], to: offsets[cut.to] }, added.parameters),
  };
}
