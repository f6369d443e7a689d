import type { DataFiles } from "../data/data-files";
import type { ReferenceSystem } from "../data/origin";
import type { Instance } from "../instance/instance";
import { radiusUnit } from "../report/text/measures";
import type { Result } from "../solvers/result";
import { areaFeatures, assignmentFeatures, itemFeatures } from "./features";
import { geometryOf } from "./map-geometry";
import { fieldNames } from "./records";
import { SourceTable } from "./source-table";

/** GeoJSON has no circles, so a disk is its centre, with the radius as a property. */
export function* geojson(instance: Instance, result: Result, files?: DataFiles): Generator<string> {
  const sources = new SourceTable(instance, fieldNames(instance, result), files);
  const sourceKeys = sources.names.map((name) => `,${JSON.stringify(name)}:`);
  const { problem, algorithm, seed, budget, share, status, value, bound, cost, metWeight, totalWeight } = result;
  const unit = problem === "smallest-radius" ? radiusUnit(instance) : undefined;
  const summary = { problem, algorithm, seed, budget, share, status, value, bound, unit, cost, metWeight, totalWeight };
  const curve = result.curve?.map(({ budget, status, value, bound, cost }) => ({ budget, status, value, bound, cost }));
  yield `{"type":"FeatureCollection",${crsMember(instance)}"geoset":${JSON.stringify({ ...summary, curve })},"features":[`;
  let separator = "\n";
  for (const list of [itemFeatures, areaFeatures, assignmentFeatures]) {
    for (const feature of list(instance, result)) {
      const { fields: properties, item } = feature;
      const own = JSON.stringify({ type: "Feature", geometry: geometryOf(instance, feature), properties });
      // Written as text, because an object would move a key such as "2020" to the front.
      const cells = (item ? sources.cellsOf(item.side, item.index) : []).map((cell, column) =>
        cell === undefined ? "" : sourceKeys[column] + JSON.stringify(cell),
      );
      yield `${separator}${own.slice(0, -2)}${cells.join("")}}}`;
      separator = ",\n";
    }
  }
  yield "\n]}\n";
}

/**
 * A flat file's coordinates are those of its data. RFC 7946 dropped this member, but GDAL and QGIS follow it. Where the
 * data files disagree it is null, which says that no system can be assumed.
 */
function crsMember({ space, batches, regions = [] }: Instance): string {
  const systems = space === "earth" ? [] : [...batches, ...regions].flatMap(({ data }) => data?.crs ?? []);
  const names = new Set(systems.map(crsName));
  if (names.size === 0) return "";
  const [name] = names;
  if (names.size === 1 && systems[0].epsg === 4326) return "";
  return `"crs":${JSON.stringify(names.size === 1 ? { type: "name", properties: { name } } : null)},`;
}

function crsName({ epsg, wkt, name }: ReferenceSystem): string {
  return epsg === undefined ? (wkt ?? name) : `urn:ogc:def:crs:EPSG::${epsg}`;
}
