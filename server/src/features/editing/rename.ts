import type { Position, Range, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { quoteName, writeName } from "../../language/characters";
import { tokensOf } from "../../language/parse/line";
import type { Context, PlacedToken } from "../document/context";
import { isDeclaration, isRegion, isSame, linked, nameAt, type Occurrence, occurrences } from "../document/names";
import { refuse } from "../document/refusal";
import { rangeOf } from "../document/spans";

export async function prepareRename(context: Context, at: Position): Promise<{ range: Range; placeholder: string }> {
  const token = renamable(context, at);
  await affected(context, token);
  return { range: rangeOf(token), placeholder: token.text };
}

/** Renames so that every statement keeps its meaning, or says why it cannot. */
export async function rename(context: Context, position: Position, typed: string): Promise<WorkspaceEdit> {
  const token = renamable(context, position);
  const name = /^"([^"]*)"$/.exec(typed.trim())?.[1] ?? typed.trim();
  if (name === "") refuse("Type a name.");
  const targets = await affected(context, token);
  const clashes = (other: Occurrence): boolean =>
    isDeclaration(other) && targets.some(({ side }) => side === undefined || side === other.side);
  const taken = name === token.text ? [] : await occurrences(context, { ...token, text: name });
  const clash = taken.find(clashes) ?? taken.find(({ role }) => role === "reference");
  if (clash) refuse(`That name is already used on line ${clash.line + 1}.`);
  return { changes: { [context.source.uri]: targets.map((target) => edit(context, target, name)) } };
}

function renamable(context: Context, position: Position): PlacedToken {
  return nameAt(context, position) ?? refuse("Only the name of an item, a group or a region can be renamed.");
}

async function affected(context: Context, token: PlacedToken): Promise<Occurrence[]> {
  const all = await occurrences(context, token);
  const own = all.find((other) => isSame(other, token))!;
  if (isRegion(own)) return affectedRegion(own, all);
  if (!all.some(isDeclaration))
    refuse("This file does not declare that name. If it is in a data file, change it there.");
  // Of two items that share a name, one is renamed to tell them apart.
  const hasTwin = all.some((other) => other !== own && other.role === "name" && other.side === own.side);
  if (own.role === "name" && hasTwin) return [own];
  // `require` and `forbid` mean whatever has the name, on both sides, so all of that moves together.
  return all.some(({ role }) => role === "reference") ? all : all.filter((other) => linked(own, other));
}

function affectedRegion(own: Occurrence, all: Occurrence[]): Occurrence[] {
  const first = all.find(isDeclaration) ?? refuse("This file has no region of that name.");
  // Uses go with the first of two regions that share a name.
  return isDeclaration(own) && own !== first ? [own] : all.filter((one) => one === first || !isDeclaration(one));
}

/** Without quotes where the line still reads as meant. `around points`, for one, would not. */
function edit({ source }: Context, target: Occurrence, name: string): TextEdit {
  const line = source.lines[target.line];
  const bare = writeName(name);
  const read = tokensOf(line.slice(0, target.start) + bare + line.slice(target.end));
  const holds = read.some(({ start, role, text }) => start === target.start && role === target.role && text === name);
  return { range: rangeOf(target), newText: holds ? bare : quoteName(name) };
}
