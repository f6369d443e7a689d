// `disks anywhere` and `points anywhere`.
import { error, replacement, warning } from "../findings";
import { valuesOf, type AnywhereStatement, type Keyword, type Name, type Range } from "../syntax";
import { ZONE_CLAUSES, type Plural } from "../vocabulary";
import { readClauses } from "./clauses";
import type { Cursor } from "./cursor";
import { failAtBareRadius, noteMissingRadius } from "./item";
import { readValue } from "./value";
import { isZoneClause, readZoneClause } from "./zone";

const REFUSED: ReadonlyMap<string, string> = new Map([
  ["capacity", 'Items that are placed "anywhere" have no capacity. Remove it, or offer sites with "grid" or "from".'],
  ["demand", 'Items that are placed "anywhere" are chosen, and have no demand. Give it to what they must meet.'],
  ["weight", 'Items that are placed "anywhere" are chosen, and have no weight. Write "cost" for the price of one.'],
]);

/** Reads what follows the word `anywhere`. */
export function parseAnywhere(
  cursor: Cursor,
  plural: Keyword<Plural>,
  group: Name | undefined,
  anywhere: Range,
): AnywhereStatement | undefined {
  const { start, end, word } = plural;
  if (word !== "points" && word !== "disks") {
    const message = `Only disks and points can be placed "anywhere", in 2D. Offer ${word} with ${word === "polygons" ? '"from"' : '"grid", "around" or "from"'}.`;
    return cursor.fail("anywhere-not-allowed", anywhere, message);
  }
  const statement: AnywhereStatement = {
    type: "anywhere",
    keyword: { start, end, word },
    start,
    end,
    group,
    anywhere,
    outside: [],
  };
  if (group && !group.quoted && /^\d+$/.test(group.text)) {
    const message = `This is the group's name, not a count. To limit how many are placed, solve with "budget ${group.text.slice(0, 20)}".`;
    cursor.report(
      warning("count-as-name", group, message, [
        replacement({ start: group.start, end: anywhere.start }, "", "Remove the name"),
      ]),
    );
  }
  if (word === "disks") failAtBareRadius(cursor);
  readClauses(
    cursor,
    [...(word === "disks" ? (["radius"] as const) : []), "cost", ...ZONE_CLAUSES],
    (clause, range) => {
      if (isZoneClause(clause)) readZoneClause(cursor, statement, clause, range);
      else statement[clause] = readValue(cursor, clause, cursor.peekWord().toLowerCase() === "column");
    },
    () => failAtRefused(cursor, plural),
  );
  if (word === "disks") noteMissingRadius(cursor, statement);
  for (const [clause, value] of valuesOf(statement)) {
    if (value.kind === "number") continue;
    const message = `Write one number for the ${clause}. Several "anywhere" statements offer several kinds.`;
    cursor.report(error(value.kind === "column" ? "column-without-data" : "expected-number", value, message));
  }
  return statement;
}

function failAtRefused(cursor: Cursor, plural: Range): void {
  const word = cursor.peekWord().toLowerCase();
  const message = REFUSED.get(word);
  if (message) cursor.fail("anywhere-not-allowed", cursor.nextRange(), message);
  if (word !== "radius") return;
  const fix = replacement(plural, "disks");
  cursor.fail("unknown-keyword", cursor.nextRange(), 'Points have no radius. Write "disks" to place disks.', [fix]);
}
