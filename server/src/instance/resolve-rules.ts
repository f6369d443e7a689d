// Resolves the names of `require` and `forbid`.
import { memberOf, MOST_SUGGESTIONS, unknownName } from "../language/check/names";
import type { RelatedPlace } from "../language/diagnostic";
import { error, spanOf, warning, type DiagnosticList } from "../language/findings";
import { counted, quote } from "../language/quoting";
import type { Finding, Name } from "../language/syntax";
import { batchOf, nameOf, type Batch, type Instance, type Items, type Rule, type Side } from "./instance";
import type { TypedItems } from "./typed-items";

const SIDES = ["points", "shapes"] as const;
const MOST_PLACES = 5;
const NOTHING = new Int32Array();

type Contents = Pick<Instance, "points" | "shapes" | "batches">;

/** What one name stands for on one side. */
interface Match {
  readonly items: number[];
  readonly batches: Batch[];
}

/** `chosen` holds the sides that some solve chooses from. Only there can a rule be ambiguous or contradictory. */
export function resolveRules(contents: Contents, { checker, lostNames }: TypedItems, chosen: readonly Side[]): Rule[] {
  const { diagnostics } = checker;
  const wanted = new Set(checker.rules.flatMap(({ statement }) => statement.names.map(({ text }) => text)));
  const matches = { points: findMatches(contents, "points", wanted), shapes: findMatches(contents, "shapes", wanted) };
  dropGuessedRivals(contents, matches);
  for (const name of wanted) if (!SIDES.some((side) => matches[side].has(name))) matchMember(name, contents, matches);
  // A statement that failed may have held the name.
  const failed = checker.plurals.filter(({ sound }) => !sound).map(({ statement }) => statement);
  const failedGroups = new Set(failed.map(({ group }) => group?.text));
  const lostRows = failed.some(({ source }) => !source || source.kind === "from");
  const rules = new Map<string, Rule>();
  let suggestions = MOST_SUGGESTIONS;
  for (const { statement, line } of checker.rules) {
    const kind = statement.keyword.word;
    for (const name of statement.names) {
      const { text } = name;
      if (SIDES.some((side) => matches[side].has(text))) {
        if (rules.has(`${kind} ${text}`)) continue;
        const [points, shapes] = SIDES.map((side) => indicesOf(matches[side].get(text)));
        const rule = { kind, name: text, span: spanOf(name, line), points, shapes };
        rules.set(`${kind} ${text}`, rule);
        for (const side of chosen) checkAmbiguity(rule, side, matches[side].get(text), contents, diagnostics);
        if (diagnostics.errorCount === 0 && !chosen.some((side) => matches[side].has(text)))
          warnOfNoEffect(rule, chosen[0], diagnostics);
      } else if (
        !lostRows &&
        !lostNames.has(text) &&
        !failedGroups.has(text) &&
        !failedGroups.has(memberOf(text)?.group ?? text)
      ) {
        const known = checker.misuseOf(name, kind) ?? beyondGroup(name, contents);
        diagnostics.add(known ?? unknownName(name, suggestions-- > 0 ? allNames(contents) : []), line);
      }
    }
  }
  for (const side of chosen) checkConflicts([...rules.values()], side, contents[side], diagnostics);
  return [...rules.values()];
}

function findMatches(contents: Contents, side: Side, wanted: ReadonlySet<string>): Map<string, Match> {
  const matches = new Map<string, Match>();
  const matchOf = (name: string): Match =>
    matches.get(name) ?? matches.set(name, { items: [], batches: [] }).get(name)!;
  const items = contents[side];
  for (let index = 0; wanted.size > 0 && items.names && index < items.count; index++) {
    const name = nameOf(items, index);
    if (name !== undefined && wanted.has(name)) matchOf(name).items.push(index);
  }
  for (const batch of contents.batches) {
    if (batch.side === side && batch.group !== undefined && wanted.has(batch.group))
      matchOf(batch.group).batches.push(batch);
  }
  return matches;
}

/** `sites.17` counts through the statements of that group, on each side. */
function matchMember(name: string, { batches }: Contents, matches: Record<Side, Map<string, Match>>): void {
  const member = memberOf(name);
  if (!member) return;
  const left = { points: member.number, shapes: member.number };
  for (const { side, group, first, count } of batches) {
    if (group !== member.group) continue;
    if (left[side] >= 0 && left[side] < count) matches[side].set(name, { items: [first + left[side]], batches: [] });
    left[side] -= count;
  }
}

function beyondGroup(name: Name, { batches }: Contents): Finding | undefined {
  const member = memberOf(name.text);
  const members = batches.filter(({ group }) => member && group === member.group);
  if (members.length === 0) return undefined;
  const sizes = SIDES.map((side) => members.reduce((sum, batch) => sum + (batch.side === side ? batch.count : 0), 0));
  const message = `The group ${quote(member!.group)} has ${counted(Math.max(...sizes), "item")}, numbered from 0. Name one of them.`;
  return error("unknown-name", name, message);
}

/** A name from a column that nobody asked for counts only where nothing else has that name. */
function dropGuessedRivals({ batches }: Contents, matches: Record<Side, Map<string, Match>>): void {
  const guessed = batches.flatMap(({ side, first, data, dataRuns = data ? [{ first, origin: data }] : [] }) =>
    dataRuns.flatMap(({ first, origin }) =>
      origin.columns.isNameGuessed ? { side, first, end: first + origin.lines.length } : [],
    ),
  );
  if (guessed.length === 0) return;
  const isGiven = (side: Side, index: number): boolean =>
    !guessed.some((run) => run.side === side && index >= run.first && index < run.end);
  for (const name of new Set(SIDES.flatMap((side) => [...matches[side].keys()]))) {
    const given = SIDES.map((side) => {
      const { items = [], batches = [] } = matches[side].get(name) ?? {};
      return { items: items.filter((index) => isGiven(side, index)), batches };
    });
    const exists = given.map(({ items, batches }) => items.length + batches.length > 0);
    if (!exists.includes(true)) continue;
    SIDES.forEach((side, i) => (exists[i] ? matches[side].set(name, given[i]) : matches[side].delete(name)));
  }
}

/** Sorted, and each once. */
function indicesOf(match: Match | undefined): Int32Array {
  if (!match) return NOTHING.slice();
  const { batches } = match;
  const outside = match.items.filter(
    (index) => !batches.some(({ first, count }) => index >= first && index < first + count),
  );
  const indices = new Int32Array(batches.reduce((sum, { count }) => sum + count, outside.length));
  indices.set(outside);
  let at = outside.length;
  for (const { first, count } of batches) for (let i = 0; i < count; i++) indices[at++] = first + i;
  return outside.length > 0 && batches.length > 0 ? indices.sort() : indices;
}

function* allNames(contents: Contents): Iterable<string> {
  for (const { group } of contents.batches) if (group !== undefined) yield group;
  for (const side of SIDES) {
    const items = contents[side];
    for (let index = 0; items.names && index < items.count; index++) {
      const name = nameOf(items, index);
      if (name !== undefined) yield name;
    }
  }
}

function placeOf(contents: Contents, side: Side, index: number): RelatedPlace {
  const batch = batchOf(contents, side, index);
  const line = batch?.data ? batch.data.lines[index - batch.first] : contents[side].lines[index];
  return {
    ...(batch?.data && { path: batch.data.path }),
    span: { line, start: 0, end: 0 },
    message: "This has the name.",
  };
}

function checkAmbiguity(
  rule: Rule,
  side: Side,
  match: Match | undefined,
  contents: Contents,
  diagnostics: DiagnosticList,
): void {
  if (!match || match.items.length + Math.min(1, match.batches.length) < 2 || diagnostics.countIfFull("error")) return;
  const places = match.items.slice(0, MOST_PLACES).map((index) => placeOf(contents, side, index));
  const lines = places.map(({ span }) => span.line + 1).join(", ") + (match.items.length > MOST_PLACES ? ", …" : "");
  const imported = places.some(({ path }) => path !== undefined);
  const where = `${imported ? "data " : ""}line${places.length > 1 ? "s" : ""} ${lines}`;
  const meanings = `${match.batches.length > 0 ? "a group and " : ""}${counted(match.items.length, side.slice(0, -1))} (${where})`;
  const advice = imported ? 'Choose a "name column" whose values differ, or rename the rows.' : "Rename all but one.";
  diagnostics.add(
    error("ambiguous-name", rule.span, `${quote(rule.name)} names ${meanings}. ${advice}`),
    rule.span.line,
    places,
  );
}

function warnOfNoEffect({ kind, name, span }: Rule, chosen: Side | undefined, diagnostics: DiagnosticList): void {
  if (!chosen) return;
  const message = `${quote(name)} names no ${chosen.slice(0, -1)}, and only ${chosen} are chosen here, so "${kind}" has no effect on it.`;
  diagnostics.add(warning("rule-without-effect", span, message), span.line);
}

function checkConflicts(rules: readonly Rule[], side: Side, items: Items, diagnostics: DiagnosticList): void {
  if (!rules.some(({ kind }) => kind === "forbid")) return;
  const requiredBy = new Int32Array(items.count).fill(-1);
  rules.forEach(
    (rule, number) => rule.kind === "require" && rule[side].forEach((index) => (requiredBy[index] = number)),
  );
  for (const rule of rules) {
    const clashes = rule.kind === "forbid" ? rule[side].filter((index) => requiredBy[index] >= 0) : NOTHING;
    if (clashes.length === 0) continue;
    const other = rules[requiredBy[clashes[0]]];
    const subject =
      quote(nameOf(items, clashes[0]) ?? rule.name) +
      (clashes.length > 1 && nameOf(items, clashes[0]) ? `, like ${counted(clashes.length - 1, "other")},` : "");
    const through = other.name === rule.name ? "" : ` as ${quote(other.name)}`;
    const message = `${subject} is forbidden here and required${through} on line ${other.span.line + 1}. Remove one of the two.`;
    diagnostics.add(error("required-and-forbidden", rule.span, message), rule.span.line, [
      { span: other.span, message: "Required here." },
    ]);
  }
}
