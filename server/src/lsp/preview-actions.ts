// Turns what is done in the picture into plain edits of the text.
import { batchOf, nameOf } from "../instance/instance";
import { parseLine } from "../language/parse/line";
import type { Action, Item, TextEdit } from "../preview-protocol";
import { radiusUnit } from "../report/text/measures";
import { toDigits } from "../report/text/numbers";
import { spaceOf } from "../spaces/space-of";
import { editsForChange, editsForCorner } from "./preview-edit";
import { editsForRule, freshName, rulesOn, withoutNames } from "./preview-rules";
import { appended, lineRemoval, locate, type Located, Refusal, type Source } from "./preview-source";

export { Refusal };

/** Nothing if the action does not fit the instance. It throws a `Refusal` where there is more to say. */
export function editsForAction(source: Source, action: Action): TextEdit[] | undefined {
  const { instance } = source;
  if ("item" in action && !(action.item.index < instance[action.item.side].count)) return undefined;
  switch (action.kind) {
    case "change": {
      const typed = typedItem(source, action.item);
      return typed && editsForChange(typed.text, typed.line, action.change);
    }
    case "corner":
      return movedCorner(source, action);
    case "require":
    case "forbid":
      return editsForRule(source, action.item, action.kind);
    case "release":
      return withoutNames(source, rulesOn(instance, action.item));
    case "delete":
      return deletion(source, action.item);
    case "add":
      return addition(source, action);
  }
}

function typedItem(source: Source, { side, index }: Item): Located | undefined {
  return batchOf(source.instance, side, index) ? undefined : locate(source, source.instance[side].lines[index]);
}

function movedCorner(source: Source, { region, corner, move }: Action & { kind: "corner" }): TextEdit[] | undefined {
  const span = source.instance.regions?.[region]?.span;
  if (!span) return undefined;
  const { text, line } = locate(source, span.line);
  const edits = editsForCorner(text, line, corner, move);
  const after = edits?.reduceRight(
    (all, edit) => all.slice(0, edit.span.start) + edit.text + all.slice(edit.span.end),
    text,
  );
  const fault = parseLine(after ?? "").findings.find(({ severity }) => severity === "error");
  if (fault) throw new Refusal(`The corner cannot go there. ${fault.message}`);
  return edits;
}

/** A rule that would be left naming nothing goes with the item. */
function deletion(source: Source, item: Item): TextEdit[] | undefined {
  const typed = typedItem(source, item);
  if (!typed) return undefined;
  const name = nameOf(source.instance[item.side], item.index);
  const own = rulesOn(source.instance, item).filter(
    (rule) => rule.name === name && rule.points.length + rule.shapes.length === 1,
  );
  return [lineRemoval(typed), ...withoutNames(source, own)];
}

/** The new line follows the last of its side, so that no other item's number changes. */
function addition(source: Source, { at, radius, kept }: Action & { kind: "add" }): TextEdit[] | undefined {
  const { instance } = source;
  if (instance.dimension !== 2 || ![...at, radius ?? 0].every(Number.isFinite)) return undefined;
  const noun = radius === undefined ? "point" : "disk";
  const name = kept && freshName(instance, "site");
  const unit = radiusUnit(instance) ?? "";
  const size = unit === "m" && radius! >= 1000 ? `${toDigits(radius! / 1000, 15)}km` : `${radius}${unit}`;
  const words = [
    noun,
    name,
    spaceOf(instance).writePosition(at, 0),
    radius !== undefined && `radius ${size}`,
    kept && kept.cost !== 1 && `cost ${kept.cost}`,
  ];
  const lines = [words.filter(Boolean).join(" "), ...(name ? [`require ${name}`] : [])];
  const last = instance[noun === "point" ? "points" : "shapes"].lines.at(-1);
  return [appended(source, lines, last === undefined ? undefined : source.currentLine(last))];
}
