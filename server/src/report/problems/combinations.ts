// What a request cannot be asked of an instance. What does not depend on the request is the language's to check.
import { type Area, chosenSide, type Instance, otherSide, ShapeKind } from "../../instance/instance";
import { zoneArea } from "../../instance/zones";
import { writeName } from "../../language/characters";
import type { Diagnostic, Fix, Span } from "../../language/diagnostic";
import type { Problem, SolveRequest } from "../../language/request";
import { spaceOf } from "../../spaces/space-of";
import { FILE_START } from "../requests";
import { itemNoun } from "../text/nouns";
import { toDigits } from "../text/numbers";
import type { SourceLines } from "./source-lines";

const POINTS_IN_GRID = 2500;

interface Clash {
  readonly code: string;
  readonly message: string;
  /** The statement that the request does not fit. */
  readonly with?: { readonly span: Span; readonly message: string };
  readonly fixes?: Fix[];
}

type Check = (instance: Instance, request: SolveRequest, lines: SourceLines) => Clash | undefined;

/** The first reason why no algorithm can answer the request. */
export function clashOf(instance: Instance, request: SolveRequest, lines: SourceLines): Diagnostic | undefined {
  for (const check of [ofClauses, ofAreas, ofPlacing, ofRadius, ofCapacity] satisfies Check[]) {
    const clash = check(instance, request, lines);
    if (!clash) continue;
    const { code, message, fixes } = clash;
    const span = request.span ?? clash.with?.span ?? FILE_START;
    return { severity: "error", code, span, message, fixes, related: request.span && clash.with && [clash.with] };
  }
  return undefined;
}

/** A `solve` line cannot say these, but options can. */
function ofClauses(_: Instance, { problem, algorithm, budget, share, tries }: SolveRequest): Clash | undefined {
  if (problem === "independent-set" && budget !== undefined) {
    const message =
      "An independent set takes no budget. A budget applies to hitting-set, set-cover and smallest-radius.";
    return { code: "budget-not-allowed", message };
  }
  if (share !== undefined && (problem === "independent-set" || problem === "smallest-radius")) {
    const message = `The problem ${problem} takes no share. A share applies to hitting-set and set-cover.`;
    return { code: "share-not-allowed", message };
  }
  if (problem === "smallest-radius" && budget === undefined) {
    const message = "The smallest radius depends on how many disks there may be. Give a budget, such as 10.";
    return { code: "missing-budget", message };
  }
  if (tries === undefined || algorithm === "game") return undefined;
  const message = `Only the algorithm game takes tries, and this is solved with ${algorithm}. Choose game, or give no tries.`;
  return { code: "tries-not-allowed", message };
}

function ofAreas(instance: Instance, request: SolveRequest, lines: SourceLines): Clash | undefined {
  const { areas } = instance;
  const { problem, budget, share } = request;
  if (!areas || problem === "smallest-radius") return undefined;
  const clash = { code: "cover-not-allowed", with: { span: areas[0].span, message: "This asks to cover a region." } };
  if (problem !== "set-cover") {
    const message = `"cover" goes with set-cover or smallest-radius, and this is solved as ${problem}. Solve set-cover, or remove "cover".`;
    const fixes = (budget ?? share) === undefined ? [problemFix(request, "set-cover", areas[0].span, lines)] : [];
    return { ...clash, message, fixes };
  }
  if (budget === undefined && share === undefined) return undefined;
  const edits = areas.map((area) => ({ span: area.span, text: gridOver(instance, area) }));
  const message =
    `"cover" asks for all of a region, and a ${share === undefined ? "budget" : "share"} counts the weight of points. ` +
    `Write points in its place, as in: ${edits[0].text}`;
  return { ...clash, message, fixes: [{ title: "Cover a grid of points instead", edits }] };
}

function gridOver(instance: Instance, area: Area): string {
  const name = (region: number): string => writeName(instance.regions![region].name);
  const step = toDigits(Math.sqrt(zoneArea(instance, area) / POINTS_IN_GRID), 1);
  return [
    `points grid ${step}${spaceOf(instance).lengthUnit ?? ""} in ${name(area.inside)}`,
    ...area.outside.map((region) => `outside ${name(region)}`),
    ...(area.demand === 1 ? [] : [`demand ${area.demand}`]),
  ].join(" ");
}

function ofPlacing({ anywhere = [] }: Instance, request: SolveRequest, lines: SourceLines): Clash | undefined {
  const { problem } = request;
  const side = problem === "independent-set" ? "points" : chosenSide(problem);
  const misfit = anywhere.find((kind) => kind.side !== side);
  if (!misfit) return undefined;
  const [words, fitting, others]: [string, Problem, Problem] =
    side === "points" ? ["disks", "set-cover", "smallest-radius"] : ["points", "hitting-set", "independent-set"];
  const isMixed = anywhere.some((kind) => kind.side === side);
  const message =
    `"${words} anywhere" goes with ${fitting} or ${others}, and this is solved as ${problem}. ` +
    (isMixed ? "Remove that statement." : `Solve ${fitting}, or write "grid" in place of "anywhere".`);
  const fixes = isMixed ? [] : [problemFix(request, fitting, misfit.span, lines)];
  return {
    code: "anywhere-not-allowed",
    message,
    fixes,
    with: { span: misfit.span, message: `This places ${words}.` },
  };
}

function ofRadius(instance: Instance, { problem }: SolveRequest, lines: SourceLines): Clash | undefined {
  if (problem !== "smallest-radius") return undefined;
  const { shapes, anywhere, dimension } = instance;
  const round = dimension === 3 ? "balls" : "disks";
  if (shapes.count === 0 && !anywhere) {
    const example = `"${round} around points"${dimension === 2 ? ' or "disks anywhere"' : ""}`;
    return {
      code: "needs-disks",
      message: `There are no ${round} to find a radius for. Add some, such as ${example}.`,
    };
  }
  const first = shapes.kinds.findIndex((kind) => kind !== ShapeKind.Ball);
  if (first < 0) return undefined;
  const noun = itemNoun(instance, "shapes", first);
  return {
    code: "needs-disks",
    message: `A ${noun} has no radius, and smallest-radius needs all shapes to be ${round}. Remove the others, or solve set-cover.`,
    with: { span: lines.statementSpan(shapes.lines[first]), message: `This makes a ${noun}.` },
  };
}

function ofCapacity(instance: Instance, { problem }: SolveRequest, lines: SourceLines): Clash | undefined {
  const side = chosenSide(problem);
  const { capacity } = instance[side];
  if (!capacity || problem === "independent-set") return undefined;
  if (problem === "smallest-radius") {
    const limited = Math.max(
      0,
      capacity.findIndex((value) => value < Infinity),
    );
    return {
      code: "capacity-not-allowed",
      message:
        "The smallest radius cannot keep to capacities. Remove them, or solve set-cover at a radius of your choice.",
      with: { span: lines.attributeSpan(instance[side].lines[limited], "capacity"), message: "This is a capacity." },
    };
  }
  const served = instance[otherSide(side)];
  const first = served.demand?.findIndex((demand) => demand > 1) ?? -1;
  if (instance.areas) {
    const message =
      'A capacity limits the weight that is served, and a region has none. Write "points grid" in place of "cover".';
    const edits = instance.areas.map((area) => ({ span: area.span, text: gridOver(instance, area) }));
    const fixes = [{ title: "Cover a grid of points instead", edits }];
    return {
      code: "cover-not-allowed",
      message,
      fixes,
      with: { span: edits[0].span, message: "This asks to cover a region." },
    };
  }
  if (first < 0) return undefined;
  return {
    code: "capacity-with-demand",
    message:
      "A capacity cannot stand beside a demand above 1, which asks for several chosen items at once. " +
      'For the amount that an item needs, write "weight" in place of "demand".',
    with: { span: lines.attributeSpan(served.lines[first], "demand"), message: "This demand is above 1." },
  };
}

/** Without a `solve` line, one is written above the statement `near`. */
function problemFix({ span }: SolveRequest, problem: Problem, near: Span, lines: SourceLines): Fix {
  const statement = span && lines.statement(span.line);
  const word = statement?.type === "solve" ? statement.problem : undefined;
  const edit = word
    ? { span: { line: span!.line, start: word.start, end: word.end }, text: problem }
    : { span: { line: near.line, start: 0, end: 0 }, text: `solve ${problem}\n` };
  return { title: `Solve ${problem}`, edits: [edit] };
}
