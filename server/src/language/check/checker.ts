// The checks that span lines but need no data file and expand no generator.
import { EARTH } from "../../spaces/earth";
import type { Space } from "../../spaces/space";
import { spaceOf } from "../../spaces/space-of";
import { fitToFile } from "./advice";
import { type Naming, placedGroup, regionAsItem, unknownGroup } from "./names";
import { ReachUses } from "./reach-uses";
import { earthFindings, flatDiagnostic, type Placed } from "./space";
import type { RelatedPlace, Span } from "../diagnostic";
import { type DiagnosticList, error, replacement, spanOf } from "../findings";
import { LIMITS } from "../limits";
import { decimalCommaFix } from "../parse/tuple";
import {
  sideOf,
  tuplesOf,
  type AnywhereStatement,
  type BackdropStatement,
  type CoverStatement,
  type DistancesStatement,
  type Name,
  type RegionStatement,
  type Finding,
  type ParsedLine,
  type PluralStatement,
  type Range,
  type RuleStatement,
  type SolveStatement,
  type Statement,
  type Tuple,
} from "../syntax";
import { DIMENSION_OF, TWIN_OF } from "../vocabulary";
import { withCommas } from "../quoting";

export interface Located<Kind extends Statement> {
  readonly statement: Kind;
  readonly line: number;
  /** Whether it is free of errors so far. */
  sound: boolean;
}

/** Takes a file's lines in order, and keeps the statements that are not single items. */
export class FileChecker {
  readonly plurals: Located<PluralStatement>[] = [];
  readonly rules: Located<RuleStatement>[] = [];
  readonly solves: Located<SolveStatement>[] = [];
  readonly regions: Located<RegionStatement>[] = [];
  readonly covers: Located<CoverStatement>[] = [];
  readonly anywhere: Located<AnywhereStatement>[] = [];
  /** Only the first can be sound. */
  readonly distances: Located<DistancesStatement>[] = [];
  readonly backdrops: Located<BackdropStatement>[] = [];
  /** The first statement that shows a dimension decides it. */
  dimension?: 2 | 3;
  private decidedAt?: Span;
  private ruleNames = 0;
  readonly uses = new ReachUses();

  constructor(
    /** What a `space` statement asks for, if there is one. */
    readonly declared: Space | undefined,
    readonly diagnostics: DiagnosticList,
    /** Whether every question finds the radius itself. */
    readonly radiiOptional = false,
  ) {
    this.dimension = declared?.dimension;
  }

  /** The plane, until a line shows otherwise. */
  get space(): Space {
    return this.declared ?? spaceOf({ space: "flat", dimension: this.dimension ?? 2 });
  }

  /** Reports what is wrong with the line, and returns whether it is free of errors. */
  check(parsed: ParsedLine, line: number): boolean {
    const { statement } = parsed;
    const errorsBefore = this.diagnostics.errorCount;
    const missing = !this.radiiOptional && statement && "missingRadius" in statement && statement.missingRadius;
    for (const finding of missing ? [...parsed.findings, missing] : parsed.findings)
      this.diagnostics.add(fitToFile(finding, statement, this.space, this.dimension), line);
    if (!parsed.broken && !missing && isPlaced(statement)) this.checkPlace(statement, parsed.text, line);
    const sound = this.diagnostics.errorCount === errorsBefore;
    if (sound && (statement?.type === "item" || statement?.type === "plural" || statement?.type === "anywhere")) {
      this.uses.add(statement, line);
    }
    if (statement && statement.type !== "item") this.file(statement, line, sound);
    return sound;
  }

  private file(statement: Statement, line: number, sound: boolean): void {
    const keep = <Kind extends Statement>(list: Located<Kind>[], kept: Kind, most: number, what: string): void =>
      this.keep(list, { statement: kept, line, sound }, list.length + 1, most, what);
    const { areaStatements } = LIMITS;
    switch (statement.type) {
      case "plural":
        return keep(this.plurals, statement, LIMITS.pluralStatements, "statements that make many items");
      case "solve":
        return keep(this.solves, statement, LIMITS.solveStatements, "solve statements");
      case "region":
        return keep(this.regions, statement, areaStatements, "regions");
      case "cover":
        return keep(this.covers, statement, areaStatements, "cover statements");
      case "anywhere":
        return keep(this.anywhere, statement, areaStatements, '"anywhere" statements');
      case "distances":
        return keep(this.distances, statement, areaStatements, "distances statements");
      case "backdrop":
        return keep(this.backdrops, statement, areaStatements, "backdrops");
      case "rule":
        this.ruleNames += Math.max(1, statement.names.length);
        this.keep(
          this.rules,
          { statement, line, sound },
          this.ruleNames,
          LIMITS.ruleNames,
          "required and forbidden names",
        );
    }
  }

  private keep<Kind extends Statement>(
    list: Located<Kind>[],
    entry: Located<Kind>,
    count: number,
    most: number,
    what: string,
  ): void {
    if (count <= most) {
      list.push(entry);
      return;
    }
    const message = `A file has at most ${withCommas(most)} ${what}. Remove some.`;
    this.diagnostics.add(error("too-many-statements", entry.statement.keyword, message), entry.line);
  }

  private checkPlace(statement: Placed, text: string, line: number): void {
    if (this.declared) {
      for (const finding of earthFindings(statement, text)) this.diagnostics.add(finding, line);
      return;
    }
    const earthly = flatDiagnostic(statement, line, this.dimension);
    if (earthly) this.diagnostics.addDiagnostic(earthly);
    // The others are compared with the file at its end, so that their error is on their own line.
    if (statement.type !== "item" && statement.type !== "plural") return;
    const columns = statement.type === "plural" && statement.source?.kind === "from" && statement.source.columns;
    const list: Tuple<Range> | undefined = columns || tuplesOf(statement)[0];
    const { keyword } = statement;
    const dimension = (list?.elements.length as 2 | 3 | undefined) ?? DIMENSION_OF[keyword.word];
    if (!dimension || this.agreesOnDimension(dimension, list ?? keyword, line)) return;
    // With a size, the other keyword alone would not do.
    const twin = "size" in statement ? undefined : TWIN_OF[keyword.word];
    const fix = list ? decimalCommaFix(text, list) : twin && replacement(keyword, twin);
    const message = `This is ${dimension}D, but ${this.dimensionReason()}. A file is 2D or 3D throughout.`;
    this.diagnostics.add(
      error("mixed-dimensions", list ?? keyword, message, fix && [fix]),
      line,
      this.dimensionOrigin(),
    );
  }

  /** Decides the file's dimension if nothing has yet. */
  agreesOnDimension(dimension: 2 | 3, range: Range, line: number): boolean {
    if (!this.dimension) [this.dimension, this.decidedAt] = [dimension, spanOf(range, line)];
    return this.dimension === dimension;
  }

  dimensionReason(): string {
    return `${this.decidedAt ? `line ${this.decidedAt.line + 1}` : "the earth"} is ${this.dimension}D`;
  }

  dimensionOrigin(): RelatedPlace[] | undefined {
    return this.decidedAt && [{ span: this.decidedAt, message: `This makes the file ${this.dimension}D.` }];
  }

  groups(side: "points" | "shapes"): Set<string> {
    return new Set(
      this.plurals.flatMap(({ statement }) =>
        statement.group && sideOf(statement) === side ? statement.group.text : [],
      ),
    );
  }

  /** The error for a name that the file has, though not for any item that it gives. */
  misuseOf(name: Name, word: Naming): Finding | undefined {
    if (this.anywhere.some(({ statement }) => statement.group?.text === name.text)) return placedGroup(name, word);
    const isRegion = this.regions.some(({ statement }) => statement.name?.text === name.text);
    return isRegion ? regionAsItem(name, word) : undefined;
  }

  /** Reports an error that takes other lines to see. */
  refuse(entry: Pick<Located<Statement>, "line" | "sound">, finding: Finding, related?: readonly RelatedPlace[]): void {
    this.diagnostics.add(finding, entry.line, related);
    entry.sound = false;
  }

  /** Checks what the lines say of each other: groups, regions and distances. Call after the last line. */
  checkGroups(): void {
    const [ofPoints, ofShapes] = [this.groups("points"), this.groups("shapes")];
    const known = [...ofPoints];
    for (const plural of this.plurals) {
      const { source } = plural.statement;
      if (source?.kind !== "around" || source.all || ofPoints.has(source.target.text)) continue;
      const { target } = source;
      const offered = this.diagnostics.isFull("error") ? [] : known;
      this.refuse(plural, this.misuseOf(target, "around") ?? unknownGroup(target, offered, ofShapes.has(target.text)));
    }
  }
}

const PLACED: readonly (Statement["type"] | undefined)[] = ["item", "plural", "anywhere", "region", "backdrop"];

function isPlaced(statement: Statement | undefined): statement is Placed {
  return PLACED.includes(statement?.type);
}

/** The space that this line asks for. One slip is forgiven, so that it does not put an error on every other line. */
export function declaredSpace({ statement, findings }: ParsedLine): Space | undefined {
  return statement?.type === "space" && statement.space && findings.length < 2 ? EARTH : undefined;
}
