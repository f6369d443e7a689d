// Decides which reference system a table's coordinates are in.
import { error } from "../../language/findings";
import { quotePath } from "../../language/quoting";
import type { Finding, FromSource } from "../../language/syntax";
import { EARTH } from "../../spaces/earth";
import type { Space } from "../../spaces/space";
import { conversionOf, type Conversion } from "../crs/conversion";
import { systemOf, type System } from "../crs/system";
import type { Table } from "../table";
import { readCellPosition } from "./cell-position";
import type { Position } from "./choose-columns";

export interface Reference {
  readonly system: System;
  /** Absent in a flat file, and for a declared system that cannot be converted. */
  readonly conversion?: Conversion;
  /** The code that extended well-known text gives in the first rows. */
  readonly srid?: number;
}

const CONVERT_ELSEWHERE = "Save the data in WGS 84 (EPSG:4326) with a GIS";

/** The system after `crs`, if there is one. */
export function namedSystem({ crs }: FromSource, findings: Finding[]): System | undefined {
  const system = crs && systemOf({ epsg: crs.value });
  if (!crs || system?.definition) return system;
  const message = `${crs.value} is not a known EPSG code. Give that of the horizontal system, or ${CONVERT_ELSEWHERE.replace("S", "s")} and remove "crs".`;
  findings.push(error("unknown-crs", crs, message));
  return undefined;
}

/** What a file declares is said of its geometry, and not of any columns beside that. */
export function chooseSystem(
  table: Table,
  source: FromSource,
  position: Position,
  named: System | undefined,
  space: Space,
  findings: Finding[],
): Reference | undefined {
  const srid = position.kind === "cell" ? firstSrid(table, position.cells[0]) : undefined;
  const declared = position.kind === "geometry" ? table.crs : srid === undefined ? undefined : { epsg: srid };
  const system = source.crs ? named : declared && systemOf(declared);
  if (!system || space !== EARTH) return system && { system, srid };
  const conversion = conversionOf(system);
  if (!conversion && source.crs) findings.push(error("unsupported-crs", source.crs, whyNotConverted(system, source)));
  return { system, conversion, srid };
}

export function whyNotConverted({ described, definition }: System, { path, crs }: FromSource): string {
  if (crs)
    return `${described.name} cannot be converted to longitude and latitude here. ${CONVERT_ELSEWHERE}, and remove "crs".`;
  const problem = !definition
    ? "is not known"
    : definition.datum
      ? "cannot be converted here"
      : "is not tied to the earth";
  const advice = `${CONVERT_ELSEWHERE}, or if it has an EPSG code of another name, give that with "crs N".`;
  return `The reference system of ${quotePath(path.text)}, ${described.name}, ${problem}. ${advice}`;
}

function firstSrid({ sample }: Table, cell: number): number | undefined {
  for (const row of sample) {
    const position = readCellPosition(row[cell]);
    if (position) return "srid" in position ? position.srid : undefined;
  }
  return undefined;
}
