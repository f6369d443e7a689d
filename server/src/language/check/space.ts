// The checks of one statement that depend on whether the file is flat or on the earth.
import { EARTH, LATITUDE, LONGITUDE } from "../../spaces/earth";
import type { Diagnostic, Fix } from "../diagnostic";
import { error, replacement, toDiagnostic } from "../findings";
import {
  sideOf,
  tuplesOf,
  valuesOf,
  type Finding,
  type ItemStatement,
  type LineFix,
  type Numeral,
  type PluralStatement,
  type Range,
  type Tuple,
  type Value,
} from "../syntax";
import { LENGTH_UNITS, singularOf } from "../vocabulary";
import { listOf } from "../quoting";

type Placed = ItemStatement | PluralStatement;

/** The diagnostic, with a fix that moves the file to the earth. */
export function withEarthFix(finding: Finding, line: number): Diagnostic {
  const diagnostic = toDiagnostic(finding, line);
  const edit = { span: { line, start: 0, end: 0 }, text: "space earth\n" };
  const fix: Fix = { title: 'Add "space earth"', edits: [edit] };
  return { ...diagnostic, fixes: [fix, ...(diagnostic.fixes ?? [])] };
}

function unitOf(value: Value): Range | undefined {
  if (value.kind === "column") return value.unit;
  return value.kind === "number" ? value.number.unit : (value.high.unit ?? value.low.unit);
}

function lengthsOf(statement: Placed): [string, Value][] {
  return valuesOf(statement).filter(([word]) => word === "radius" || word === "size");
}

/** The first thing in a statement that has a meaning only on the earth. */
export function flatFinding(statement: Placed): Finding | undefined {
  for (const tuple of tuplesOf(statement)) {
    for (const { hemisphere } of tuple.elements) {
      if (hemisphere)
        return error(
          "needs-earth",
          tuple,
          'Hemispheres need the statement "space earth". Add it, or write plain numbers.',
        );
    }
  }
  const step = statement.type === "plural" && statement.source?.kind === "grid" ? statement.source.step : undefined;
  const unit =
    lengthsOf(statement)
      .map(([, value]) => unitOf(value))
      .find(Boolean) ?? step?.unit;
  if (!unit) return undefined;
  const message = 'Units need the statement "space earth". Add it, or write a plain number.';
  return error("needs-earth", unit, message, [replacement(unit, "", "Remove the unit")]);
}

export function earthFindings(statement: Placed, text: string): Finding[] {
  const { keyword } = statement;
  if (sideOf(statement) === "shapes" && !EARTH.shapes.includes(singularOf(keyword.word))) {
    return [
      error(
        "not-on-earth",
        keyword,
        `On the earth there are only points and disks. Use a disk, or remove "space earth".`,
      ),
    ];
  }
  const findings = tuplesOf(statement).flatMap((tuple) => placeFinding(tuple, text) ?? []);
  const columns = statement.type === "plural" && statement.source?.kind === "from" && statement.source.columns;
  if (columns && columns.elements.length === 3) {
    findings.push(error("mixed-dimensions", columns, "On the earth, name two columns: longitude, then latitude."));
  }
  const bare = lengthsOf(statement).filter(([, value]) => !unitOf(value));
  return bare.length > 0
    ? [
        ...findings,
        missingUnit(
          bare[0][0],
          bare.map(([, value]) => value),
        ),
      ]
    : findings;
}

function missingUnit(noun: string, values: readonly Value[]): Finding {
  const fixes = LENGTH_UNITS.map((unit) => ({
    title: `Add the unit ${unit}`,
    edits: values.map(({ kind, end }) => ({ start: end, end, text: kind === "column" ? ` ${unit}` : unit })),
  }));
  return error("missing-unit", values[0], `On the earth a ${noun} needs a unit: ${listOf(LENGTH_UNITS)}.`, fixes);
}

function isLatitude({ hemisphere }: Numeral): boolean {
  return hemisphere?.word === "N" || hemisphere?.word === "S";
}

function placeFinding(tuple: Tuple, text: string): Finding | undefined {
  if (tuple.elements.length !== 2) {
    return error("mixed-dimensions", tuple, "A place on the earth has two coordinates, such as (53.96N, 1.08W).");
  }
  const [first, second] = tuple.elements;
  if (!first.hemisphere || !second.hemisphere) {
    const message = "Give each coordinate its hemisphere, such as (53.96N, 1.08W), so that the two cannot be swapped.";
    return error("missing-hemisphere", tuple, message, hemisphereFixes(tuple, text));
  }
  if (isLatitude(first) === isLatitude(second)) {
    return error("invalid-hemisphere", tuple, "Write one latitude (N or S) and one longitude (E or W).");
  }
  for (const number of tuple.elements) {
    const range = { start: number.start, end: number.hemisphere!.end };
    if (number.value < 0)
      return error("invalid-hemisphere", range, "Remove the minus sign. The hemisphere gives the direction.");
    const { name, limit } = isLatitude(number) ? LATITUDE : LONGITUDE;
    if (number.value > limit) return error(`invalid-${name}`, range, `A ${name} is at most ${limit} degrees.`);
  }
  return undefined;
}

/** One fix for each order of latitude and longitude that the numbers allow. */
function hemisphereFixes(tuple: Tuple, text: string): LineFix[] {
  return [0, 1].flatMap((latitudeAt) => {
    const parts = tuple.elements.map((number, i) => {
      const { hemispheres, limit } = i === latitudeAt ? LATITUDE : LONGITUDE;
      const letter = number.hemisphere?.word ?? hemispheres[number.value < 0 ? 1 : 0];
      if (!hemispheres.includes(letter) || Math.abs(number.value) > limit) return undefined;
      return text.slice(number.start, number.end).replace(/^[-+−–]/, "") + letter;
    });
    if (parts.includes(undefined)) return [];
    const mended = `(${parts.join(", ")})`;
    const order = latitudeAt === 0 ? "latitude, longitude" : "longitude, latitude";
    return [replacement(tuple, mended, `Read as ${order}: ${mended.slice(0, 60)}`)];
  });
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
