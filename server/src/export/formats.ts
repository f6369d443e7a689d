export const FORMATS = [
  "svg",
  "html",
  "csv",
  "geojson",
  "kml",
  "curve-csv",
  "curve-svg",
  "lp",
  "hgr",
  "geoset",
] as const;
export type Format = (typeof FORMATS)[number];

export interface FormatInfo {
  readonly title: string;
  readonly description: string;
  readonly extension: string;
  /** Ends a suggested file name, so that it is neither the source itself nor a data file that shares its name. */
  readonly suffix: string;
  readonly needsResult: boolean;
}

const ofAnswer = (title: string, extension: string, suffix: string, description: string): FormatInfo => ({
  title,
  description,
  extension,
  suffix,
  needsResult: true,
});
const ofQuestion: typeof ofAnswer = (...facts) => ({ ...ofAnswer(...facts), needsResult: false });

export const FORMAT_INFO: Record<Format, FormatInfo> = {
  svg: ofAnswer("SVG", "svg", "", "A picture of the answer"),
  html: ofAnswer("HTML", "html", "", "A page with the picture and a table, to share"),
  csv: ofAnswer("CSV", "csv", "-answer", "Every item, whether it is chosen, and what serves it"),
  geojson: ofAnswer("GeoJSON", "geojson", "-answer", "The same as the CSV, for maps"),
  kml: ofAnswer("KML", "kml", "-answer", "The answer, for Google Earth"),
  "curve-csv": ofAnswer("Curve CSV", "csv", "-curve", "A row for each budget of a range"),
  "curve-svg": ofAnswer("Curve SVG", "svg", "-curve", "The plot of a range of budgets"),
  lp: ofQuestion("LP", "lp", "", "The integer program, for other solvers"),
  hgr: ofQuestion("PACE .hgr", "hgr", "", "The hypergraph, for hitting-set solvers"),
  geoset: ofQuestion("Plain .geoset", "geoset", "-plain", "Every item written out, with no data files"),
};
