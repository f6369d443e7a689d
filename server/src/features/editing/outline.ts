import { type DocumentSymbol, type FoldingRange, FoldingRangeKind, SymbolKind } from "vscode-languageserver";
import type { Statement } from "../../language/syntax";
import { counted, listed } from "../../report/text/nouns";
import type { Context } from "../document/context";
import { rangeOf } from "../document/spans";
import { COMPOUND, LineFlag } from "../document/syntax-index";

/** Clients ask for both lists after every edit, so they stay short. */
const MOST_ENTRIES = 1000;
const LONGEST_LABEL = 80;
const ITEM = LineFlag.Point | LineFlag.Shape;
const KINDS: Partial<Record<Statement["type"], SymbolKind>> = {
  item: SymbolKind.Variable,
  plural: SymbolKind.Array,
  anywhere: SymbolKind.Array,
  solve: SymbolKind.Event,
  region: SymbolKind.Namespace,
  distances: SymbolKind.File,
  backdrop: SymbolKind.File,
};

/** Statements by name. Items without one, or all items where there are very many, are summed up by the block. */
export async function outline({ source, syntax, pause }: Context): Promise<DocumentSymbol[]> {
  const byName = syntax.linesWith(LineFlag.Named, MOST_ENTRIES + 1).length <= MOST_ENTRIES;
  const listedAlone = COMPOUND | (byName ? LineFlag.Named : 0);
  const symbols = blocks(syntax.flags, ITEM, listedAlone).map(([first, last]): DocumentSymbol => {
    let points = 0;
    for (let line = first; line <= last; line++) if (syntax.flags[line] & LineFlag.Point) points++;
    const shapes = last - first + 1 - points;
    const parts = [...(points ? [counted(points, "point")] : []), ...(shapes ? [counted(shapes, "shape")] : [])];
    const range = { start: { line: first, character: 0 }, end: source.getLineRange(last).end };
    return { name: listed(parts), kind: SymbolKind.Array, range, selectionRange: source.getLineRange(first) };
  });
  for (const line of syntax.linesWith(listedAlone, 2 * MOST_ENTRIES)) {
    await pause();
    symbols.push(symbolOf(syntax.statementAt(line)!, source.lines[line], line));
  }
  return symbols.sort((a, b) => a.range.start.line - b.range.start.line);
}

function symbolOf(statement: Statement, text: string, line: number): DocumentSymbol {
  const name = "name" in statement ? statement.name : "group" in statement ? statement.group : undefined;
  const kind = KINDS[statement.type] ?? SymbolKind.Key;
  const range = rangeOf({ line, start: 0, end: text.length });
  const selectionRange = rangeOf({ ...(name ?? statement.keyword), line });
  // VS Code rejects a whole outline in which one name is blank.
  if (name?.text.trim()) return { name: name.text, detail: statement.keyword.word, kind, range, selectionRange };
  const label = text.slice(statement.start, Math.min(statement.end, statement.start + LONGEST_LABEL));
  return { name: label, kind, range, selectionRange };
}

/** Blocks of items, blocks of comments, and what lies between `# region` and `# endregion`. */
export function foldingRanges({ source, syntax }: Context): FoldingRange[] {
  const flags = syntax.flags.slice();
  const ranges: FoldingRange[] = [];
  const open: number[] = [];
  for (const line of syntax.linesWith(LineFlag.Comment)) {
    const marker = /^\s*#\s*(end)?region\b/i.exec(source.lines[line]);
    if (!marker) continue;
    flags[line] = 0;
    if (!marker[1]) open.push(line);
    else if (open.length > 0) ranges.push({ startLine: open.pop()!, endLine: line, kind: FoldingRangeKind.Region });
  }
  const fold = (wanted: number, kind?: FoldingRangeKind): FoldingRange[] =>
    blocks(flags, wanted).flatMap(([startLine, endLine]) =>
      endLine > startLine ? [{ startLine, endLine, kind }] : [],
    );
  return [...ranges, ...fold(ITEM), ...fold(LineFlag.Comment, FoldingRangeKind.Comment)];
}

/** The first and last line of each run of lines that have a wanted flag and no unwanted one. */
function blocks(flags: readonly number[], wanted: number, unwanted = 0): [number, number][] {
  const found: [number, number][] = [];
  const belongs = (line: number): boolean => (flags[line] & wanted) !== 0 && (flags[line] & unwanted) === 0;
  for (let line = 0; line < flags.length && found.length < MOST_ENTRIES; line++) {
    if (!belongs(line)) continue;
    const first = line;
    while (line + 1 < flags.length && belongs(line + 1)) line++;
    found.push([first, line]);
  }
  return found;
}
