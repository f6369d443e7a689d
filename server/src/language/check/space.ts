// The checks of one statement that depend on whether the file is flat or on the earth.
import { EARTH } from "../../spaces/earth";
import type { Diagnostic, Fix } from "../diagnostic";
import { error, replacement, toDiagnostic } from "../findings";
import {
  sideOf,
  tuplesOf,
  valuesOf,
  type AnywhereStatement,
  type BackdropStatement,
  type RegionStatement,
  type Keyword,
  type Finding,
  type ItemStatement,
  type PluralStatement,
  type Range,
  type Tuple,
  type Value,
} from "../syntax";
import { isTravelUnit, LENGTH_UNITS, singularOf, type ReachUnit } from "../vocabulary";
import { listOf } from "../quoting";
import { couldBeDegrees, isLatitude, placeFinding } from "./place";

/** A statement that may hold coordinates or lengths. */
export type Placed = ItemStatement | PluralStatement | AnywhereStatement | RegionStatement | BackdropStatement;

/** The diagnostic, with a fix that moves the file to the earth. */
export function withEarthFix(finding: Finding, line: number): Diagnostic {
  const diagnostic = toDiagnostic(finding, line);
  const edit = { span: { line, start: 0, end: 0 }, text: "space earth\n" };
  const fix: Fix = { title: 'Add "space earth"', edits: [edit] };
  return { ...diagnostic, fixes: [fix, ...(diagnostic.fixes ?? [])] };
}

export function unitsOf(value: Value): Keyword<ReachUnit>[] {
  const units =
    value.kind === "range" ? [value.high.unit, value.low.unit] : [("number" in value ? value.number : value).unit];
  return units.filter((unit) => unit !== undefined);
}

function lengthsOf(statement: Placed): [string, Value][] {
  if (statement.type === "region" || statement.type === "backdrop") return [];
  return valuesOf(statement).filter(([word]) => word === "radius" || word === "size");
}

function isAllowedOnEarth(statement: Placed): boolean {
  if (statement.type === "region" || statement.type === "backdrop") return true;
  return sideOf(statement) === "points" || EARTH.shapes.includes(singularOf(statement.keyword.word));
}

function columnsOf(statement: Placed): Tuple<Range> | undefined {
  return statement.type === "plural" && statement.source?.kind === "from" ? statement.source.columns : undefined;
}

/** The first thing in a statement that has a meaning only on the earth. `dimension` is the file's, if it is known. */
export function flatDiagnostic(statement: Placed, line: number, dimension?: 2 | 3): Diagnostic | undefined {
  const tuples = tuplesOf(statement);
  const lettered = tuples.find(({ elements }) => elements.some(({ hemisphere }) => hemisphere));
  const step = statement.type === "plural" && statement.source?.kind === "grid" ? statement.source.step : undefined;
  const units = [
    ...lengthsOf(statement).flatMap(([, value]) => unitsOf(value)),
    ...(step?.unit ? [step.unit] : []),
  ].filter(({ word }) => !isTravelUnit(word));
  if (!lettered && units.length === 0) return undefined;
  const isFlat3D = dimension === 3 || columnsOf(statement)?.elements.length === 3;
  const canMove = !isFlat3D && isAllowedOnEarth(statement) && tuples.every(couldBeDegrees);
  const [what, plain] = lettered
    ? ["Hemispheres", "plain numbers"]
    : ["Units", "a plain number, in the unit of the coordinates"];
  const message = canMove
    ? `${what} need the statement "space earth". Add it, or write ${plain}.`
    : `${what} are only for the earth, where this statement cannot stand. Write ${plain}.`;
  const removal = { title: "Remove the unit", edits: units.map(({ start, end }) => ({ start, end, text: "" })) };
  const finding = error("needs-earth", lettered ?? units[0], message, lettered ? [] : [removal]);
  return canMove ? withEarthFix(finding, line) : toDiagnostic(finding, line);
}

export function earthFindings(statement: Placed, text: string): Finding[] {
  if (!isAllowedOnEarth(statement)) return [notOnEarth(statement)];
  const findings = tuplesOf(statement).flatMap((tuple) => placeFinding(tuple, text) ?? []);
  const columns = columnsOf(statement);
  if (columns?.elements.length === 3) {
    findings.push(error("mixed-dimensions", columns, "On the earth, name two columns: longitude, then latitude."));
  }
  const bare = lengthsOf(statement).filter(([, value]) => unitsOf(value).length === 0);
  if (bare.length === 0) return findings;
  const values = bare.map(([, value]) => value);
  return [...findings, missingUnit(bare[0][0], values)];
}

function notOnEarth(statement: Placed): Finding {
  const { keyword } = statement;
  const shapes = listOf(EARTH.shapes.map((shape) => `a ${shape}`));
  const message = `There is no ${singularOf(keyword.word)} on the surface of the earth. Write ${shapes}.`;
  const needsOnlyTheWord = keyword.word === "balls" && tuplesOf(statement).length === 0 && !columnsOf(statement);
  return error("not-on-earth", keyword, message, needsOnlyTheWord ? [replacement(keyword, "disks")] : []);
}

function missingUnit(noun: string, values: readonly Value[]): Finding {
  const fixes = LENGTH_UNITS.map((unit) => ({
    title: `Add the unit ${unit}`,
    edits: values.map(({ kind, end }) => ({ start: end, end, text: kind === "column" ? ` ${unit}` : unit })),
  }));
  return error("missing-unit", values[0], `On the earth a ${noun} needs a unit: ${listOf(LENGTH_UNITS)}.`, fixes);
}

/** A checked tuple's numbers. On the earth: longitude, then latitude, with their signs. */
export function coordinatesOf({ elements }: Tuple): number[] {
  if (!elements[0].hemisphere) return elements.map(({ value }) => value);
  const ordered = isLatitude(elements[0]) ? elements.toReversed() : elements;
  return ordered.map(({ value, hemisphere }) =>
    hemisphere?.word === "S" || hemisphere?.word === "W" ? 0 - value : value,
  );
}

/**
 * The numbers of a triangle's or a polygon's corners. On the earth each edge goes the shorter way round, so longitudes
 * run on past ±180 across the date line. An outline that would then circle a pole is taken as it is written.
 */
export function outlineOf(corners: readonly Tuple[]): number[] {
  const written = corners.flatMap(coordinatesOf);
  if (!corners[0].elements[0].hemisphere) return written;
  const unwrapped = written.slice();
  let turns = 0;
  for (let at = 2; at <= written.length; at += 2) {
    const step = written[at % written.length] - written[at - 2];
    // An edge from 180W to 180E spans the whole map.
    if (Math.abs(step) > 180 && Math.abs(step) < 360) turns -= Math.sign(step);
    if (at < written.length) unwrapped[at] += 360 * turns;
  }
  return turns === 0 ? unwrapped : written;
}
