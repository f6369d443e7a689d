import { badData, WHOLE_FILE, type Coordinates, type DataProblem, type Table } from "../../table";
import type { DataFile, Format, TableRequest } from "../format";
import { numberOrText, ofLines } from "../geometries";
import { openLayer, Rank, type Layer } from "../layers";
import { addColumns, featureTable, limitFeature, scanXml, type Feature } from "./features";
import { rootElement } from "./xml";

/** By their elements, under the names that GDAL gives them. Waypoints are what people mark, so they come first. */
const LAYERS = new Map<string, { name: string; rank: Rank }>([
  ["wpt", { name: "waypoints", rank: Rank.positions }],
  ["rte", { name: "routes", rank: Rank.sidePositions }],
  ["trk", { name: "tracks", rank: Rank.sidePositions }],
  ["rtept", { name: "route_points", rank: Rank.rows }],
  ["trkpt", { name: "track_points", rank: Rank.rows }],
]);
const POINT_ELEMENTS = new Set(["wpt", "rtept", "trkpt"]);

export const gpx: Format = { recognises: (file) => rootElement(file) === "gpx", open };

function open(file: DataFile, request: TableRequest): Table | DataProblem {
  const columnsOf = new Map<string, Set<string>>();
  forEachFeature(file, false, (element, { values }) => {
    if (!columnsOf.has(element)) columnsOf.set(element, new Set());
    addColumns(columnsOf.get(element)!, values.keys());
    return true;
  });
  const layers = [...LAYERS].flatMap(([element, { name, rank }]): Layer[] => {
    const columns = columnsOf.get(element);
    if (!columns) return [];
    const table = featureTable(columns, (needsGeometry, visit) =>
      forEachFeature(file, needsGeometry, (found, feature) => found !== element || visit(feature)),
    );
    return [{ name, rank: () => rank, open: () => table }];
  });
  if (layers.length > 0) return openLayer(layers, request.layer, "layer");
  return badData("empty-data", WHOLE_FILE, "This GPX file has no waypoint, route or track. Use one that has.");
}

function forEachFeature(
  file: DataFile,
  needsGeometry: boolean,
  visit: (element: string, feature: Feature) => boolean,
): void {
  const open: (Feature & { depth: number; start: number })[] = [];
  let lines: Coordinates[][] = [];
  let point: Coordinates[number][] = [];
  scanXml(file, (reader) => ({
    open(name, attributes) {
      if (reader.path.includes("extensions")) return;
      if (name === "rte" || name === "trk") lines = [];
      if (name === "rte" || name === "trkseg") lines.push([]);
      if (LAYERS.has(name))
        open.push({ line: reader.place, values: new Map(), depth: reader.path.length, start: reader.tagStart });
      if (!needsGeometry || !POINT_ELEMENTS.has(name)) return;
      point = ["lon", "lat"].map((axis) => numberOrText(attributes.get(axis)?.trim() ?? ""));
      if (name !== "wpt") lines.at(-1)?.push(point);
    },
    close(name, text) {
      const feature = open.at(-1);
      if (!feature) return;
      limitFeature(reader, open[0].start);
      if (reader.path.length > feature.depth) {
        const value = name === "ele" ? numberOrText(text.trim()) : text.trim();
        if (value !== "" && !feature.values.has(name)) feature.values.set(name, value);
        if (name === "ele" && needsGeometry) point[2] = value;
        return;
      }
      open.pop();
      if (needsGeometry)
        feature.geometry = POINT_ELEMENTS.has(name)
          ? { type: "Point", coordinates: point }
          : ofLines(lines.filter((line) => line.length > 0));
      if (!visit(name, feature)) reader.stop();
    },
  }));
}
