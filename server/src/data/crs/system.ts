// A reference system, from a code or from what a file declares.
import { quote } from "../../language/quoting";
import type { RegisterEntry } from "../libraries";
import type { ReferenceSystem } from "../origin";
import { readDefinition, type Definition } from "./definition";
import { entryWithCode, projectedEntryNamed } from "./register";

export type Area = NonNullable<RegisterEntry["extent"]>[number];

export interface System {
  readonly described: ReferenceSystem;
  /** Absent where the system is not known. */
  readonly definition?: Definition;
  /** Where it is meant to be used. */
  readonly areas?: readonly Area[];
}

/** Esri's own codes lie above EPSG's. */
const LAST_EPSG_CODE = 32767;

export const WGS_84: System = {
  described: { name: "EPSG:4326", epsg: 4326, geographic: true },
  definition: readDefinition('GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]]]'),
};

export function systemOf({ epsg, wkt }: { readonly epsg?: number; readonly wkt?: string }): System {
  if (epsg === 4326) return WGS_84;
  const entry = epsg === undefined ? undefined : entryWithCode(epsg);
  const listed = entry && readDefinition(entry.wkt);
  if (entry && listed) return fromEntry(entry, listed, wkt);
  const definition = wkt === undefined ? undefined : readDefinition(wkt);
  if (!definition) {
    const name = epsg === undefined ? quote(wkt ?? "") : `EPSG:${epsg}`;
    return { described: { name, epsg, geographic: false } };
  }
  const twin = definition.geographic ? undefined : twinInRegister(definition);
  if (twin) return fromEntry(twin, definition, wkt);
  const { name, geographic } = definition;
  return { described: { name: quote(name), epsg, wkt, geographic }, definition };
}

function fromEntry({ latestWkid, wkt, extent }: RegisterEntry, definition: Definition, declared?: string): System {
  const { geographic } = definition;
  const described =
    latestWkid <= LAST_EPSG_CODE
      ? { name: `EPSG:${latestWkid}`, epsg: latestWkid, wkt: declared, geographic }
      : { name: `ESRI:${latestWkid}`, wkt: declared ?? wkt, geographic };
  return { described, definition, areas: extent };
}

/** The entry that the text claims to be, if its parameters bear that out. */
function twinInRegister(definition: Definition): RegisterEntry | undefined {
  const entry = definition.epsg === undefined ? projectedEntryNamed(definition.name) : entryWithCode(definition.epsg);
  const listed = entry && readDefinition(entry.wkt);
  return listed && definition.terms && gridOf(listed) === gridOf(definition) ? entry : undefined;
}

/** The same text for two systems that give a place the same coordinates, give or take the drift of modern datums. */
export function gridOf({ name, terms, unit, datum, meridian, isWebMercator }: Definition): string {
  if (!terms || !datum) return name;
  const rounded = Object.entries(terms).map(([key, term]) =>
    typeof term === "number" ? Number(term.toFixed(key === "x_0" || key === "y_0" ? 1 : 6)) : term,
  );
  const origin = terms.proj === "longlat" ? meridian : rounded;
  return [origin, unit.toPrecision(8), Math.round(datum.radius), isWebMercator].join(" ");
}
