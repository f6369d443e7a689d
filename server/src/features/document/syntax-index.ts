import { FileChecker, declaredSpace } from "../../language/check/checker";
import { mayOmitRadii } from "../../language/check/radii";
import type { Diagnostic } from "../../language/diagnostic";
import { DiagnosticList } from "../../language/findings";
import { LIMITS } from "../../language/limits";
import { parseLine } from "../../language/parse/line";
import type { Problem } from "../../language/request";
import { type ParsedLine, sideOf, type Statement } from "../../language/syntax";
import type { Space } from "../../spaces/space";
import { type Revision, type SourceText, spliced } from "./source-text";

export enum LineFlag {
  /** Whether it declares a space is known. A line without any flag is new. */
  Seen = 1 << 0,
  DeclaresSpace = 1 << 1,
  /** The flags below are known. */
  Parsed = 1 << 2,
  Problem = 1 << 3,
  Statement = 1 << 4,
  Solve = 1 << 5,
  Plural = 1 << 6,
  Rule = 1 << 7,
  Point = 1 << 8,
  Shape = 1 << 9,
  Named = 1 << 10,
  Comment = 1 << 11,
  Solid = 1 << 12,
  /** A problem, unless every question finds the radius itself. */
  NoRadius = 1 << 13,
  Region = 1 << 14,
  Cover = 1 << 15,
  Anywhere = 1 << 16,
  Distances = 1 << 17,
  Backdrop = 1 << 18,
}

/** The statements that are not single items, and that may name a file, a group or a region. */
export const COMPOUND =
  LineFlag.Solve |
  LineFlag.Plural |
  LineFlag.Rule |
  LineFlag.Region |
  LineFlag.Cover |
  LineFlag.Anywhere |
  LineFlag.Distances |
  LineFlag.Backdrop;

const FLAG_OF: Partial<Record<Statement["type"], LineFlag>> = {
  solve: LineFlag.Solve,
  plural: LineFlag.Plural,
  rule: LineFlag.Rule,
  region: LineFlag.Region,
  cover: LineFlag.Cover,
  anywhere: LineFlag.Anywhere,
  distances: LineFlag.Distances,
  backdrop: LineFlag.Backdrop,
};

/** About 5 ms of parsing. */
const CHARACTERS_A_STEP = 40_000;
const MOST_PROBLEM_LINES = 200;
/** Loose, because the parser reads on past a misspelt word. */
const MAY_SAY_SPACE = /^\W*(space|\w+\s+earth)/i;

/**
 * What kind of thing each line holds, kept up to date by parsing only the lines that change. It keeps one number a
 * line and no tree: a feature finds its lines by their flags, and parses those again.
 */
export class SyntaxIndex {
  flags: number[];
  /** What a `space` statement asks for, if there is one. */
  declared?: Space;
  private revision: Revision;
  /** Every line before this one is parsed. */
  private frontier = 0;
  /** The lines that were last reported, by their text. */
  private reported = new Map<string, ParsedLine>();

  constructor(
    readonly source: SourceText,
    private readonly parse: (text: string) => ParsedLine = parseLine,
  ) {
    this.flags = new Array<number>(source.lineCount).fill(0);
    this.revision = source.revision;
    this.admitNewLines();
  }

  /** Parses a bounded share of what is new, and returns whether that was all. */
  step(): boolean {
    this.catchUp();
    const { flags } = this;
    for (let budget = CHARACTERS_A_STEP; this.frontier < flags.length && budget > 0; this.frontier++) {
      if (flags[this.frontier] & LineFlag.Parsed) continue;
      const text = this.source.lines[this.frontier];
      flags[this.frontier] |= flagsOf(this.parse(text), this.declared);
      budget -= text.length + 20;
    }
    return this.frontier >= flags.length;
  }

  /** The first lines that have any of the flags. */
  linesWith(wanted: number, most = Infinity): number[] {
    const { flags } = this;
    const lines: number[] = [];
    for (let line = 0; line < flags.length && lines.length < most; line++) if (flags[line] & wanted) lines.push(line);
    return lines;
  }

  statementAt(line: number): Statement | undefined {
    return this.parse(this.source.lines[line] ?? "").statement;
  }

  /** What the `solve` lines parsed so far ask for. */
  questions(): Problem[] {
    return this.linesWith(LineFlag.Solve, LIMITS.solveStatements).flatMap((line) => {
      const solve = this.statementAt(line);
      return solve?.type === "solve" && solve.problem ? [solve.problem.word] : [];
    });
  }

  /** The flags of the lines that `problems` reports. */
  problemFlags(): number {
    this.catchUp();
    if (this.linesWith(LineFlag.NoRadius, 1).length === 0) return LineFlag.Problem;
    const asked = this.questions();
    const mayStillCome = asked.length === 0 && this.frontier < this.flags.length;
    return LineFlag.Problem | (mayStillCome || mayOmitRadii(asked) ? 0 : LineFlag.NoRadius);
  }

  /** What the lines parsed so far show by themselves. Past a limit, lines with problems are only listed. */
  problems(): { diagnostics: Diagnostic[]; unreported: number[] } {
    const wanted = this.problemFlags();
    const lines = this.linesWith(wanted);
    const before = this.reported;
    this.reported = new Map();
    const diagnostics = lines.slice(0, MOST_PROBLEM_LINES).flatMap((line) => {
      const text = this.source.lines[line];
      const parsed = before.get(text) ?? this.parse(text);
      this.reported.set(text, parsed);
      return checked(parsed, line, this.declared, !(wanted & LineFlag.NoRadius)).diagnostics.finish();
    });
    return { diagnostics, unreported: lines.slice(MOST_PROBLEM_LINES) };
  }

  private catchUp(): void {
    if (!this.revision.next) return;
    for (; this.revision.next; this.revision = this.revision.next.revision) {
      const { splice } = this.revision.next;
      this.flags = spliced(this.flags, splice, new Array<number>(splice.added).fill(0));
      this.frontier = Math.min(this.frontier, splice.start);
    }
    this.admitNewLines();
  }

  /** `space earth` changes what is right on every other line, so it is looked for first. */
  private admitNewLines(): void {
    const { flags, source } = this;
    let declared: Space | undefined;
    for (let line = 0; line < flags.length; line++) {
      if (flags[line] === 0) {
        const text = source.lines[line];
        const space = MAY_SAY_SPACE.test(text) ? declaredSpace(this.parse(text)) : undefined;
        flags[line] = LineFlag.Seen | (space ? LineFlag.DeclaresSpace : 0);
        declared ??= space;
      } else if (flags[line] & LineFlag.DeclaresSpace) {
        declared ??= this.declared;
      }
    }
    if (declared === this.declared) return;
    this.declared = declared;
    this.flags = flags.map((flag) => flag & (LineFlag.Seen | LineFlag.DeclaresSpace));
    this.frontier = 0;
  }
}

function checked(parsed: ParsedLine, line: number, declared: Space | undefined, radiiOptional: boolean): FileChecker {
  const checker = new FileChecker(declared, new DiagnosticList(), radiiOptional);
  checker.check(parsed, line);
  return checker;
}

function flagsOf(parsed: ParsedLine, declared: Space | undefined): number {
  const { statement, findings, text } = parsed;
  const { diagnostics, dimension } = checked(parsed, 0, declared, true);
  let flags = LineFlag.Parsed;
  if (findings.length > 0 || diagnostics.errorCount > 0) flags |= LineFlag.Problem;
  if (!statement) return flags | (text.trimStart().startsWith("#") ? LineFlag.Comment : 0);
  flags |= LineFlag.Statement | (dimension === 3 ? LineFlag.Solid : 0);
  if ("missingRadius" in statement) flags |= LineFlag.NoRadius;
  if (statement.type !== "item") {
    return flags | (FLAG_OF[statement.type] ?? 0);
  }
  return (
    flags | (sideOf(statement) === "points" ? LineFlag.Point : LineFlag.Shape) | (statement.name ? LineFlag.Named : 0)
  );
}
