// Which files a path may name, by how their names end.
import { dataSourceOf, type Statement } from "../../language/syntax";

/** A shapefile is offered once, by its .shp. */
const DATA_FILE = /\.((csv|tsv|txt|tab|geojsonl?|ndjson|jsonl?|tsp|kml|gpx)(\.gz)?|xls[xm]|ods|shp|zip|kmz|gpkg)$/i;
const TABLE_FILE = /\.((csv|tsv|txt|tab)(\.gz)?|xls[xm]|ods|zip|gpkg)$/i;
const ANSWER_FILE = /\.(csv|geojson|json)$/i;
export const PICTURE_FILE = /\.(png|jpe?g|gif|webp|svg)$/i;

/** `statement` is what the line says before its path, with some path put in. */
export function filesFor(statement: Statement | undefined): RegExp {
  if (statement?.type === "solve") return ANSWER_FILE;
  if (statement?.type === "distances") return TABLE_FILE;
  return statement?.type === "backdrop" && !dataSourceOf(statement) ? PICTURE_FILE : DATA_FILE;
}
