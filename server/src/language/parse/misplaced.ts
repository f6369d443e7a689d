// A clause that is right in itself, on a plural that does not take it.
import { replacement } from "../findings";
import type { PluralStatement } from "../syntax";
import { DATA_CLAUSES } from "../vocabulary";
import type { Cursor } from "./cursor";

/** Fails with the reason, if the next word is such a clause. */
export function failAtMisplaced(cursor: Cursor, { keyword, source }: PluralStatement): void {
  const word = cursor.peekWord().toLowerCase();
  const fail = (message: string, plural?: string): void =>
    cursor.fail("unknown-keyword", cursor.nextRange(), message, plural ? [replacement(keyword, plural)] : []);
  if (word === "radius" && keyword.word === "points") {
    fail('Points have no radius. Write "disks" for all that lies within a radius of each.', "disks");
  } else if (word === "radius" && keyword.word === "polygons") {
    fail('Polygons have the outlines that the file gives. Write "disks" for a disk on the middle of each.', "disks");
  } else if (word === "in") {
    fail('"in" is given twice. Keep one.');
  } else if (word === "columns" && keyword.word === "polygons") {
    fail('Two columns hold no outline. Name the one that does with "position column".');
  } else if (source?.kind !== "from" && (DATA_CLAUSES as readonly string[]).includes(word)) {
    const advice =
      source?.kind === "around"
        ? 'Move it to the statement that reads the file, or read the file here too, with "from" in place of "around".'
        : "Remove it.";
    fail(`"${word}" says how to read a data file, and goes with "from". ${advice}`);
  }
}
