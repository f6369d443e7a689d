// The reference system that a JSON file declares. RFC 7946 dropped `crs`, but GDAL, PostGIS and ArcGIS still write it.
import type { Table } from "../table";
import { asObject, FeatureScanner, parseObject, type JsonObject } from "./json-scan";

const WGS_84 = 4326;
/** OGC's own names for longitude and latitude, and Esri's for Web Mercator. */
const ALIASES = new Map([
  ["CRS84", WGS_84],
  ["CRS84H", WGS_84],
  ["CRS83", 4269],
  ["CRS27", 4267],
  ["102100", 3857],
  ["102113", 3857],
  ["900913", 3857],
]);

/** It may stand after the features, and PostGIS puts it in each geometry instead. */
export function declaredCrs(text: string, firstFeature: JsonObject): Table["crs"] {
  if (!text.includes('"crs"') && !text.includes('"spatialReference"')) return undefined;
  const scanner: FeatureScanner = new FeatureScanner(text, () => scanner.members.size === 0);
  scanner.scan();
  const [member = "{}"] = scanner.members.values();
  const geometry = asObject(firstFeature.geometry);
  const declarations = [parseObject(member), firstFeature.crs, geometry.crs, geometry.spatialReference];
  const declared = declarations.map(crsOf).find((crs) => crs !== undefined);
  // That is what GeoJSON means without any declaration.
  return declared && "epsg" in declared && declared.epsg === WGS_84 ? undefined : declared;
}

function crsOf(declaration: unknown): Table["crs"] {
  const { properties, latestWkid, wkid, wkt } = asObject(declaration);
  const { name, code, urn, href } = asObject(properties);
  const written = name ?? code ?? urn ?? href ?? latestWkid ?? wkid ?? wkt;
  if (typeof written !== "string" && typeof written !== "number") return undefined;
  const text = String(written).trim();
  const last = /(?:^|[:/#])(\w+)(?:\/\w+\/)?$/.exec(text.slice(-100))?.[1].toUpperCase() ?? "";
  const isCode = /^\d+$/.test(last) && (last === text || /epsg|esri/i.test(text));
  const epsg = ALIASES.get(last) ?? (isCode ? Number(last) : undefined);
  // What is no code is passed on as it is, to be refused if it is no WKT either. A link is never followed.
  return epsg === undefined ? { wkt: text } : { epsg };
}
