import type { DocumentLink, Location, Position } from "vscode-languageserver";
import { batchOf } from "../../instance/instance";
import { dataPlaceOf, isBinaryFile } from "../../report/data-place";
import { type Context, type PlacedToken, tokenAt, tokensOn } from "../document/context";
import { isDeclaration, isSame, linked, nameAt, type Occurrence, occurrences } from "../document/names";
import { rangeOf } from "../document/spans";
import { COMPOUND, LineFlag } from "../document/syntax-index";
import { PICTURE_FILE } from "./file-kinds";

const MOST_ROWS = 100;

/**
 * Where a name is declared: in the text, or else on its row of a data file. A path leads to its file. An editor cannot
 * show a row of a binary file, so there a name leads to the statement that reads it, and a path is only a link.
 */
export async function definition(context: Context, position: Position): Promise<Location[]> {
  const token = tokenAt(context.source, position);
  if (token?.role === "path")
    return isBinaryFile(token.text) || PICTURE_FILE.test(token.text) ? [] : inDataFile(context, token.text, 0);
  const declarations = (await sameThing(context, position)).filter(isDeclaration);
  if (declarations.length > 0) return declarations.map((found) => locate(context, found));
  return token?.role === "reference" ? importedRows(context, token) : [];
}

export async function references(context: Context, position: Position, declarations: boolean): Promise<Location[]> {
  const found = await sameThing(context, position);
  return found.filter((one) => declarations || !isDeclaration(one)).map((one) => locate(context, one));
}

export function dataLinks({ source, syntax, data }: Context): DocumentLink[] {
  return syntax
    .linesWith(COMPOUND & ~LineFlag.Rule)
    .flatMap((line) => tokensOn(source, line))
    .flatMap(({ role, text, line, start, end }) => {
      const target = role === "path" && text !== "" && data.uriOf(text);
      return target ? [{ range: rangeOf({ line, start: start + 1, end: end - 1 }), target }] : [];
    });
}

async function sameThing(context: Context, position: Position): Promise<Occurrence[]> {
  const token = nameAt(context, position);
  if (!token) return [];
  const all = await occurrences(context, token);
  const own = all.find((other) => isSame(other, token));
  return own ? all.filter((other) => linked(own, other)) : [];
}

function importedRows(context: Context, { text }: PlacedToken): Location[] {
  const instance = context.solution?.instance;
  const rule = instance?.rules.find(({ name }) => name === text);
  if (!instance || !rule) return [];
  const found = (["points", "shapes"] as const).flatMap((side) =>
    Array.from(rule[side].subarray(0, MOST_ROWS)).flatMap((index) => {
      const batch = batchOf(instance, side, index);
      const place = dataPlaceOf(batch, index);
      if (!batch || !place) return [];
      if (place.line !== undefined) return inDataFile(context, place.path, place.line);
      const line = context.solution?.snapshot.intactLine(batch.span.line);
      return line === undefined ? [] : [{ uri: context.source.uri, range: rangeOf({ ...batch.span, line }) }];
    }),
  );
  return [...new Map(found.map((location) => [JSON.stringify(location), location])).values()];
}

function inDataFile({ data }: Context, path: string, line: number): Location[] {
  const uri = data.uriOf(path);
  return uri ? [{ uri, range: rangeOf({ line, start: 0, end: 0 }) }] : [];
}

function locate({ source }: Context, token: PlacedToken): Location {
  return { uri: source.uri, range: rangeOf(token) };
}
