export const ITEM_KINDS = ["point", "disk", "ball", "rect", "box", "triangle", "polygon", "halfspace"] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

export const PLURALS = ["points", "disks", "balls", "rects", "boxes", "triangles", "polygons"] as const;
export type Plural = (typeof PLURALS)[number];

/** The keyword for one of the items that a keyword makes. */
export function singularOf(keyword: string): string {
  return keyword === "boxes" ? "box" : keyword.replace(/s$/, "");
}

export const STATEMENT_KEYWORDS = [
  ...ITEM_KINDS,
  ...PLURALS,
  "solve",
  "space",
  "require",
  "forbid",
  "region",
  "cover",
  "distances",
  "backdrop",
] as const;
export const SOURCES = ["from", "around", "random", "grid"] as const;
export const DATA_CLAUSES = ["columns", "name", "where", "layer", "crs", "position", "skip"] as const;
export type DataClause = (typeof DATA_CLAUSES)[number];
export const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="] as const;
export type Comparison = (typeof COMPARISONS)[number];

export const SOLVE_CLAUSES = ["using", "seed", "within", "budget", "share", "start", "tries"] as const;
export const ZONE_CLAUSES = ["in", "outside"] as const;
export type ZoneClause = (typeof ZONE_CLAUSES)[number];

/** Each is 1 where it is not given. */
export const ATTRIBUTES = ["cost", "demand", "weight"] as const;
/** A capacity that is not given is unlimited. */
export const ALL_ATTRIBUTES = [...ATTRIBUTES, "capacity"] as const;
export type AnyAttribute = (typeof ALL_ATTRIBUTES)[number];

export const METRES_PER_UNIT = { m: 1, km: 1000, ft: 0.3048, mi: 1609.344, nmi: 1852 } as const;
export type LengthUnit = keyof typeof METRES_PER_UNIT;
export const LENGTH_UNITS = Object.keys(METRES_PER_UNIT) as LengthUnit[];

export const SECONDS_PER_UNIT = { s: 1, min: 60, h: 3600 } as const;
export type TravelUnit = keyof typeof SECONDS_PER_UNIT;
export const TRAVEL_UNITS = Object.keys(SECONDS_PER_UNIT) as TravelUnit[];

/** Of a radius, or of a table of distances. */
export type ReachUnit = LengthUnit | TravelUnit;
export const REACH_UNITS: readonly ReachUnit[] = [...LENGTH_UNITS, ...TRAVEL_UNITS];

export function isTravelUnit(unit: string | undefined): unit is TravelUnit {
  return TRAVEL_UNITS.includes(unit as TravelUnit);
}

export const MILLISECONDS_PER_UNIT = { ms: 1, s: 1000, min: 60_000 } as const;
export type TimeUnit = keyof typeof MILLISECONDS_PER_UNIT;
export const TIME_UNITS = Object.keys(MILLISECONDS_PER_UNIT) as TimeUnit[];

export type Hemisphere = "N" | "S" | "E" | "W";

/** The dimension that a keyword demands. Points and halfspaces have none of their own. */
export const DIMENSION_OF: Partial<Record<ItemKind | Plural, 2 | 3>> = {
  disk: 2,
  disks: 2,
  rect: 2,
  rects: 2,
  triangle: 2,
  triangles: 2,
  polygon: 2,
  polygons: 2,
  ball: 3,
  balls: 3,
  box: 3,
  boxes: 3,
};

/** The same shape in the other dimension. */
export const TWIN_OF: Partial<Record<ItemKind | Plural, ItemKind | Plural>> = {
  disk: "ball",
  ball: "disk",
  disks: "balls",
  balls: "disks",
  rect: "box",
  box: "rect",
  rects: "boxes",
  boxes: "rects",
};

const OTHER_WORDS: Record<string, string> = {
  disk: "circle disc",
  disks: "circles discs",
  ball: "sphere",
  balls: "spheres",
  rect: "rectangle square",
  rects: "rectangles squares",
  box: "cube cuboid",
  halfspace: "halfplane half-plane half-space",
  polygons: "areas zones isochrones",
  require: "keep include",
  forbid: "exclude",
  radius: "r range",
  cost: "price",
  weight: "population pop",
  budget: "p k sites facilities limit",
  layer: "sheet worksheet tab table folder",
  crs: "epsg srid srs projection",
  position: "location geometry wkt",
  where: "if filter when",
  skip: "ignore drop",
  invalid: "bad blank blanks empty missing errors",
  using: "with algorithm",
  tries: "try attempts retries repeats",
  within: "timeout time",
  earth: "globe world sphere",
  "set-cover": "cover set",
  "hitting-set": "hitting hit",
  "smallest-radius": "smallest",
  "independent-set": "independent packing",
  "bronnimann-goodrich": "bg bronnimann",
  m: "meter meters metre metres",
  km: "kms kilometer kilometers kilometre kilometres",
  ft: "foot feet",
  mi: "mile miles",
  nmi: "nm",
  ms: "msec millisecond milliseconds",
  s: "sec secs second seconds",
  min: "mins minute minutes",
  h: "hr hrs hour hours",
  region: "area zone boundary",
  distances: "matrix times travel",
  backdrop: "background basemap image picture",
  anywhere: "everywhere free freely",
  in: "inside within",
  outside: "except without minus",
  capacity: "cap capacitated",
  share: "percent percentage fraction coverage",
  step: "by every",
  start: "initial warm warm-start",
};

/** Words that people write for a keyword, and that no edit distance would find. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map(
  Object.entries(OTHER_WORDS).flatMap(([keyword, words]) => words.split(" ").map((word) => [word, keyword] as const)),
);
