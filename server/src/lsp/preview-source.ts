// The text that an action in the picture edits, and the small edits that all actions are made of.
import type { Instance } from "../instance/instance";
import { parseLine } from "../language/parse/line";
import type { Statement } from "../language/syntax";
import type { TextEdit } from "../preview-protocol";

export interface Source {
  readonly instance: Instance;
  readonly lines: readonly string[];
  /** Where a line of the instance is now, as comments and blank lines may have come and gone. */
  currentLine(line: number): number | undefined;
}

/** An action that the text cannot express. The message says why. */
export class Refusal extends Error {}

export interface Located<Kind extends Statement = Statement> {
  readonly line: number;
  readonly text: string;
  readonly statement: Kind;
}

/** The statement that was read from `loadedLine`. */
export function locate({ lines, currentLine }: Source, loadedLine: number): Located {
  const line = currentLine(loadedLine) ?? -1;
  const text = lines[line] ?? "";
  const { statement, broken } = parseLine(text);
  if (!statement || broken) throw new Refusal("That line has changed since it was drawn. Solve, then try again.");
  return { line, text, statement };
}

export function insertion(line: number, column: number, text: string): TextEdit {
  return { span: { line, start: column, end: column }, text };
}

/** Adds lines below `line`, or below the last one that is not blank. */
export function appended({ lines }: Source, added: readonly string[], line?: number): TextEdit {
  const above = line ?? lines.findLastIndex((text) => text.trim() !== "");
  if (above < 0) return insertion(0, 0, `${added.join("\n")}\n`);
  return insertion(above, lines[above].length, `\n${added.join("\n")}`);
}

export function lineRemoval({ line, text }: Pick<Located, "line" | "text">): TextEdit {
  return { span: { line, start: 0, end: text.length + 1 }, text: "" };
}
