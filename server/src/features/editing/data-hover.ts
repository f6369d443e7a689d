// What a `from` statement took from its file, so that a wrong guess shows at a glance.
import type { DataOrigin, ReferenceSystem } from "../../data/origin";
import { importOf } from "../../report/data-place";
import { counted, listed } from "../../report/text/nouns";
import { formatNumber, toDigits } from "../../report/text/numbers";
import type { Axis, Space } from "../../spaces/space";
import { spaceOf } from "../../spaces/space-of";
import type { Analysis } from "../document/solution";
import { literal } from "../markdown";

/** About 10 m on the earth. */
const DEGREE_DECIMALS = 4;
const FLAT_DIGITS = 7;

/** Nothing unless the statement on `line` still reads as it did when its file was read. */
export function describeImport(reading: Analysis["reading"], line: number): string | undefined {
  const then = reading?.snapshot.formerLine(line);
  if (!reading?.made || then === undefined || reading.snapshot.intactLine(then) === undefined) return undefined;
  const batch = reading.made.batches.find(({ span }) => span.line === then);
  const origin = batch && importOf(batch);
  return origin && describeOrigin(origin, spaceOf(reading.made), batch.count);
}

/** `count` is how many positions the rows gave, where they give positions. */
export function describeOrigin(origin: DataOrigin, space: Space, count?: number): string {
  const facts = [
    positionFact(origin, space),
    origin.columns.name !== undefined && `Names from ${literal(origin.columns.name)}`,
    origin.extent && extentFact(origin.extent, space),
    origin.crs && systemFact(origin.crs, space),
  ];
  return [countFact(origin, count), "", ...facts.filter(Boolean).map((fact) => `- ${fact}`)].join("\n");
}

function countFact({ path, filtered, skipped, lines, reading }: DataOrigin, count?: number): string {
  // One row may hold several positions.
  const rows = reading.rows ? countDistinct(reading.rows) : lines.length;
  const others = [
    ...(count === undefined || rows === count ? [] : [`with ${counted(count, "position")}`]),
    ...(filtered > 0 ? [`leaving out ${formatNumber(filtered)} by \`where\``] : []),
    ...(skipped > 0 ? [`skipping ${formatNumber(skipped)} as invalid`] : []),
  ];
  const file = literal(path.split(/[\\/]/).pop()!);
  const layer = reading.layer === undefined ? "" : `${literal(reading.layer)} in `;
  return `Read **${counted(rows, "row")}** of ${layer}${file}${others.length > 0 ? `, ${listed(others)}` : ""}.`;
}

function countDistinct(sorted: Uint32Array): number {
  let count = 0;
  for (let at = 0; at < sorted.length; at++) if (at === 0 || sorted[at] !== sorted[at - 1]) count++;
  return count;
}

function positionFact({ columns: { position, order }, crs }: DataOrigin, space: Space): string {
  if (position.length === 0) return "Positions from the file's own geometry";
  if (position.length === 1) return `Positions from ${literal(position[0])}${order ? `, read as ${order}` : ""}`;
  const inDegrees = space.name === "earth" && crs?.geographic !== false;
  const names = inDegrees ? ["Longitude", "latitude"] : ["x", "y", "z"];
  return position.map((column, axis) => `${names[axis]} from ${literal(column)}`).join(", ");
}

function extentFact(extent: readonly number[], { axes, dimension }: Space): string {
  const spans = axes.map((axis, i) => {
    const [low, high] = [extent[i], extent[dimension + i]].map((value) => coordinate(value, axis));
    const span = low === high ? low : `${low} to ${high}`;
    return axis.hemispheres ? span : `${axis.name} ${span}`;
  });
  return `Extent: ${(axes[0].hemispheres ? spans.reverse() : spans).join(", ")}`;
}

function coordinate(value: number, { hemispheres, limit }: Axis): string {
  if (!hemispheres) return String(toDigits(value, FLAT_DIGITS));
  // An outline across the date line runs on past it.
  const wrapped = Math.abs(value) > limit ? value - 360 * Math.round(value / 360) : value;
  return Number(Math.abs(wrapped).toFixed(DEGREE_DECIMALS)) + hemispheres[wrapped < 0 ? 1 : 0];
}

function systemFact({ name, geographic }: ReferenceSystem, space: Space): string {
  // A name from a .prj file comes in the quotes that a message gives it.
  const shown = literal(name.replace(/^"(.+)"$/s, "$1"));
  if (space.name !== "earth") return `In ${shown}, kept as it is`;
  return `${geographic ? "In" : "Converted from"} ${shown}`;
}
