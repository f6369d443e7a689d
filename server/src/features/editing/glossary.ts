import type { Algorithm, Problem } from "../../language/request";
import type { Statement } from "../../language/syntax";

export interface Entry {
  /** One line. */
  readonly meaning: string;
  readonly example?: string;
}

const PROBLEM_ENTRIES: Record<Problem, Entry> = {
  "hitting-set": { meaning: "Choose the cheapest points so that every shape holds one." },
  "set-cover": { meaning: "Choose the cheapest shapes so that every point lies in one." },
  "smallest-radius": { meaning: "Find the least radius, common to all disks, at which the budget covers every point." },
  "independent-set": { meaning: "Choose the most, or the heaviest, shapes so that no point lies in two." },
};

const ALGORITHM_ENTRIES: Record<Algorithm, Entry> = {
  auto: { meaning: "The default: a first answer at once, then ever better ones, with a strong bound." },
  exact: { meaning: "Searches until the answer is proven best. On a large file, give it `within` or stop it." },
  greedy: { meaning: "Takes the item that gains most, again and again. Quick, but seldom the best." },
  rounds: { meaning: "Agarwal and Pan's first algorithm: doubles weights in rounds, then picks an ε-net." },
  game: { meaning: "Agarwal and Pan's second algorithm: a zero-sum game between points and shapes." },
  "bronnimann-goodrich": { meaning: "The classic reweighting method, kept as a slow baseline." },
};

const UNIT_ENTRIES: Record<string, Entry> = {
  m: { meaning: "Metres." },
  km: { meaning: "Kilometres." },
  ft: { meaning: "Feet, of 0.3048 m." },
  mi: { meaning: "Miles, of 1,609.344 m." },
  nmi: { meaning: "Nautical miles, of 1,852 m." },
  ms: { meaning: "Milliseconds." },
  s: { meaning: "Seconds." },
  min: { meaning: "Minutes." },
  h: { meaning: "Hours." },
  "%": { meaning: "Per cent of all weight." },
};

const entry = (meaning: string, example: string): Entry => ({ meaning, example });

const SKIP_INVALID = entry(
  "Leaves out rows whose needed cells are blank or unreadable. A warning counts them.",
  'points from "a.csv" skip invalid',
);

const KEYWORD_ENTRIES: Record<string, Entry> = {
  solve: entry("Asks for an answer. Each `solve` line gets its own.", "solve set-cover using exact within 10s"),
  using: entry("Names the algorithm. The default is `auto`.", "solve hitting-set using greedy"),
  seed: entry("Fixes the random choices: the same seed gives the same outcome.", "solve set-cover seed 7"),
  within: entry("Searches for this long by the clock, reading included.", "solve set-cover within 10s"),
  budget: entry(
    "Spends at most this much, to meet as much weight as it can. A range such as `1..20` gives an answer for each.",
    "solve set-cover budget 40",
  ),
  step: entry("The gap between the budgets of a range. The default is 1.", "solve set-cover budget 5..50 step 5"),
  share: entry("Finds the cheapest answer that meets at least this part of all weight.", "solve set-cover share 90%"),
  start: entry(
    "Begins from an exported answer, and of equally good answers keeps the nearer.",
    'solve set-cover start "answer.csv"',
  ),
  tries: entry(
    "How often `game` plays at each k before it gives that k up. The default is one or two. Each try succeeds with " +
      "probability at least 1/7, so 4.5 log₂(items) tries give Theorem 4.6 its high probability.",
    "solve hitting-set using game tries 60",
  ),
  space: entry("Says where the items lie. Without it, space is flat.", "space earth"),
  earth: entry(
    "Coordinates are latitudes and longitudes, and a radius or a size needs a unit.",
    "disk (53.96N, 1.08W) radius 2km",
  ),

  point: entry("One point.", "point Ashby (0, 0)"),
  disk: entry("All points within a radius of a centre, the rim included.", "disk north (0, 1) radius 2.5"),
  ball: entry("All points of 3D space within a radius of a centre.", "ball (0, 0, 1) radius 2"),
  rect: entry("An upright rectangle, given by two opposite corners.", "rect yard (0, 0) (4, 3)"),
  box: entry("An upright box in 3D, given by two opposite corners.", "box (0, 0, 0) (4, 3, 2)"),
  triangle: entry("A triangle, given by its corners in any order.", "triangle (0, 0) (4, 0) (2, 3)"),
  polygon: entry("A polygon whose edges do not cross.", "polygon (0, 0) (4, 0) (4, 3) (2, 1)"),
  halfspace: entry("One side of a line or plane: all points with ax + by ≤ d.", "halfspace (1, 2) <= 5"),

  points: entry(
    "Many points: from a file, at random, on a grid, or placed `anywhere`.",
    'points homes from "homes.csv"',
  ),
  disks: entry("One disk at each of many positions, or disks placed `anywhere`.", "disks sites around homes radius 2"),
  balls: entry("One ball at each of many positions.", "balls around points radius 2"),
  rects: entry("One rectangle centred on each of many positions.", "rects around points size (2, 1)"),
  boxes: entry("One box centred on each of many positions.", "boxes around points size (2, 1, 1)"),
  triangles: entry("One equilateral triangle, turned at random, at each position.", "triangles around points radius 2"),
  polygons: entry(
    "One shape for each feature of a data file, with its holes and parts.",
    'polygons reach from "isochrones.geojson"',
  ),

  region: entry(
    "Names an area, by two opposite corners, an outline or a data file. It is never a candidate.",
    "region field (0, 0) (10, 6)",
  ),
  cover: entry(
    "Every point of the region must be covered, not a sample of them.",
    "region field (0, 0) (10, 6)\ncover field",
  ),
  anywhere: entry(
    "Geoset picks the positions. For points in an independent set, no two chosen shapes may meet at all.",
    "disks masts anywhere radius 2",
  ),
  outside: entry(
    "Keeps out of a region. It may be given several times.",
    "region pond (2, 2) (4, 3)\ndisks anywhere outside pond radius 2",
  ),
  distances: entry(
    "Road distances or travel times in place of straight lines. Rows are matched by name, and a missing pair is out of reach.",
    'distances from "drive.csv" in min',
  ),
  backdrop: entry(
    "A picture, or the lines of a data file, under the drawing. It never affects the answer.",
    'backdrop "plan.png" in (0, 0) (40, 25)',
  ),

  from: entry(
    "Reads a data file: CSV, Excel, GeoJSON, shapefile, KML, GPX, GeoPackage or TSPLIB.",
    'points from "homes.csv"',
  ),
  layer: entry("Picks a sheet, a table, a folder or a file in an archive.", 'points from "census.zip" layer tracts'),
  crs: entry(
    "The EPSG code of the file's coordinates. It overrides what the file declares.",
    'points from "lots.csv" crs 27700',
  ),
  position: entry(
    "Names the column that holds both coordinates in one cell, or an outline.",
    'points from "a.csv" position column location',
  ),
  where: entry(
    "Keeps the rows that pass. Numbers compare as numbers, and text without regard to case.",
    'points from "a.csv" where status = open and area >= 400',
  ),
  and: entry("Adds a condition that a row must pass too.", 'points from "a.csv" where kind != depot and beds > 0'),
  skip: SKIP_INVALID,
  invalid: SKIP_INVALID,
  columns: entry(
    "Names the coordinate columns. On the earth, longitude is first.",
    'points from "a.csv" columns (E, N)',
  ),
  name: entry("Names the column that holds each item's name.", 'points from "a.csv" name column town'),
  column: entry("Takes a value for each item from the data file.", 'points from "a.csv" weight column people'),
  around: entry("Puts a shape on each point of a group, under that point's name.", "disks around homes radius 2"),
  random: entry("Draws positions evenly from a box or a region.", "points random 500 in (0, 0) (10, 10) seed 2"),
  grid: entry("Lays positions out at a fixed step.", "points grid 0.5 in (0, 0) (10, 10)"),
  in: entry(
    "Keeps to a region. After `grid` or `random`, two opposite corners may stand in its place.",
    "points grid 1 in (0, 0) (10, 10)",
  ),
  radius: entry("The distance from centre to rim: a number, a range or a column.", "disks around points radius 2..5"),
  size: entry("The side lengths: each a number, a range or a column.", "rects around points size (2, 1..3)"),

  cost: entry("The price of choosing the item. The default is 1.", "disk (3, 3) radius 1 cost 4"),
  demand: entry(
    "How many chosen items must hit or cover it. The default is 1; 0 is optional.",
    "point (0, 0) demand 2",
  ),
  weight: entry(
    "What it is worth under a `budget` or a `share`, or in an independent set, and what it takes of a `capacity`. The default is 1.",
    "point (0, 0) weight 30",
  ),
  capacity: entry(
    "The most weight that the item can serve if it is chosen. One item's weight may be split among several.",
    "disk (3, 3) radius 1 capacity 500",
  ),
  require: entry("Puts items or groups into the answer. They count toward cost and budget.", "require north, built"),
  forbid: entry("Keeps items or groups out of the answer.", "forbid south"),
};

/** Words that mean something else in one kind of statement. */
const LOCAL_ENTRIES: Partial<Record<Statement["type"], Record<string, Entry>>> = {
  distances: {
    from: entry(
      "Reads a table with a row for each pair, or with names along both edges.",
      'distances from "drive.csv" in min',
    ),
    in: entry("The unit of the table's numbers: a length, or `s`, `min` or `h`.", 'distances from "drive.csv" in min'),
    columns: entry(
      "Names the columns of the site, the point and the distance.",
      'distances from "drive.csv" columns (clinic, tract, minutes) in min',
    ),
  },
  backdrop: { in: entry("Two opposite corners of the picture.", 'backdrop "plan.png" in (0, 0) (40, 25)') },
};

const ENTRIES = new Map(
  Object.entries({ ...KEYWORD_ENTRIES, ...PROBLEM_ENTRIES, ...ALGORITHM_ENTRIES, ...UNIT_ENTRIES }),
);

export function lookUp(word: string, statement?: Statement["type"]): Entry | undefined {
  return (statement && LOCAL_ENTRIES[statement]?.[word.toLowerCase()]) ?? ENTRIES.get(word.toLowerCase());
}

export function explain({ meaning, example }: Entry): string {
  return example ? `${meaning}\n\n\`\`\`geoset\n${example}\n\`\`\`` : meaning;
}
