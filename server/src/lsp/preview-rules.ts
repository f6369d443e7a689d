// Requiring and forbidding from the picture, as edits of the rules' lines.
import { batchOf, type Batch, type Instance, nameOf, type Rule } from "../instance/instance";
import { writeName } from "../language/characters";
import { parseLine } from "../language/parse/line";
import type { RuleStatement } from "../language/syntax";
import type { Item, TextEdit } from "../preview-protocol";
import { itemNoun } from "../report/text/nouns";
import { appended, insertion, lineRemoval, locate, type Located, Refusal, type Source } from "./preview-source";

const RULE_LINE = /^\s*(require|forbid)\b/i;

export function rulesOn({ rules }: Instance, { side, index }: Item): Rule[] {
  return rules.filter((rule) => rule[side].includes(index));
}

/** Puts the item under a rule of its own, in place of one of the other kind. */
export function editsForRule(source: Source, item: Item, kind: Rule["kind"]): TextEdit[] {
  const present = rulesOn(source.instance, item);
  if (present.some((rule) => rule.kind === kind)) return [];
  const wider = present.find((rule) => rule[item.side].length > 1);
  if (wider) throw new Refusal(`This item is under "${wider.kind} ${writeName(wider.name)}". Undo that rule first.`);
  const { name, edits } = referenceTo(source, item);
  const removals = withoutNames(source, present);
  const added = `${kind} ${writeName(name)}`;
  const emptied = removals.find(({ span }) => span.end > source.lines[span.line].length);
  if (!emptied) return [...edits, ...removals, appended(source, [added])];
  const swap = { span: { ...emptied.span, end: emptied.span.end - 1 }, text: added };
  return [...edits, ...removals.map((edit) => (edit === emptied ? swap : edit))];
}

/** Takes these rules' names out of every line that has them. A line that has no other name goes, but not its comment. */
export function withoutNames(source: Source, rules: readonly Pick<Rule, "kind" | "name">[]): TextEdit[] {
  return ruleLines(source).flatMap(({ line, text, statement }) => {
    const { names, keyword } = statement;
    const kept = names.filter(({ text }) => !rules.some(({ kind, name }) => kind === keyword.word && name === text));
    if (kept.length === names.length) return [];
    if (kept.length > 0) {
      const span = { line, start: names[0].start, end: statement.end };
      return { span, text: kept.map(({ start, end }) => text.slice(start, end)).join(", ") };
    }
    const comment = text.indexOf("#", statement.end);
    return comment < 0 ? lineRemoval({ line, text }) : { span: { line, start: keyword.start, end: comment }, text: "" };
  });
}

function ruleLines({ lines }: Source): Located<RuleStatement>[] {
  return lines.flatMap((text, line) => {
    const statement = RULE_LINE.test(text) ? parseLine(text).statement : undefined;
    return statement?.type === "rule" ? { line, text, statement } : [];
  });
}

/** A name that stands for this item alone, with the edit that gives it or its group one if need be. */
function referenceTo(source: Source, item: Item): { name: string; edits: TextEdit[] } {
  const { instance } = source;
  const { side, index } = item;
  const own = nameOf(instance[side], index);
  const batch = batchOf(instance, side, index);
  if (own !== undefined && isOnlyBearer(instance, item, own, batch)) return { name: own, edits: [] };
  const { line, statement } = locate(source, instance[side].lines[index]);
  if (!batch) {
    const name = freshName(instance, own ?? itemNoun(instance, side, index));
    const old = statement.type === "item" ? statement.name : undefined;
    const renaming = old && { span: { line, start: old.start, end: old.end }, text: writeName(name) };
    return { name, edits: [renaming ?? insertion(line, statement.keyword.end, ` ${writeName(name)}`)] };
  }
  const group = batch.group ?? freshName(instance, "sites", true);
  const earlier = instance.batches.filter((other) => other.side === side && other.first < batch.first);
  const before = earlier.reduce((sum, other) => sum + (other.group === group ? other.count : 0), 0);
  const name = `${group}.${before + index - batch.first}`;
  if (isTaken(instance, name))
    throw new Refusal(`Another item is called ${writeName(name)}. Rename this one's group, then try again.`);
  return { name, edits: batch.group === undefined ? [insertion(line, statement.keyword.end, ` ${group}`)] : [] };
}

function isOnlyBearer(instance: Instance, { side, index }: Item, name: string, batch: Batch | undefined): boolean {
  const items = instance[side];
  if (instance.batches.some(({ group }) => group === name)) return false;
  for (let other = 0; other < items.count; other++) if (other !== index && nameOf(items, other) === name) return false;
  // A name from a column that was only guessed gives way to one on the other side.
  const origins = [batch?.data, ...(batch?.dataRuns ?? []).map(({ origin }) => origin)];
  if (!origins.some((origin) => origin?.columns.isNameGuessed)) return true;
  const facing = side === "points" ? "shapes" : "points";
  for (let other = 0; other < instance[facing].count; other++) {
    if (nameOf(instance[facing], other) !== name) continue;
    const from = batchOf(instance, facing, other);
    if (!(from?.data ?? from?.dataRuns?.[0].origin)?.columns.isNameGuessed) return false;
  }
  return true;
}

function namesLike(instance: Instance, stem: string): Set<string | undefined> {
  const found = new Set([...instance.batches, ...(instance.anywhere ?? [])].map(({ group }) => group));
  for (const { name } of instance.regions ?? []) found.add(name);
  for (const items of [instance.points, instance.shapes]) {
    for (let index = 0; items.names && index < items.count; index++) {
      if (items.names.text.startsWith(stem, items.names.offsets[index])) found.add(nameOf(items, index));
    }
  }
  return found;
}

function isTaken(instance: Instance, name: string): boolean {
  return namesLike(instance, name).has(name);
}

/** The stem with the lowest number after it that nothing has. With `mayBeBare`, the stem alone is tried first. */
export function freshName(instance: Instance, stem: string, mayBeBare = false): string {
  const taken = namesLike(instance, stem);
  if (mayBeBare && !taken.has(stem)) return stem;
  let number = mayBeBare ? 2 : 1;
  while (taken.has(`${stem}${number}`)) number++;
  return `${stem}${number}`;
}
