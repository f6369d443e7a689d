// Random statements, valid and damaged.
import fc from "fast-check";

export const VALID_LINES = [
  "point (1, 2)",
  'point "Little Marsh" (1.5, -2e3) weight 2 # a village',
  "point Köln-1.b (0.25, .5) demand 2",
  "point 12 (53.96N, 1.08W)",
  "disk north (0, 1) radius 2.5 cost 4",
  "disk (1E, 2S) radius 200m..1.5km",
  "ball (0, 0, 0) radius 1",
  "rect radius (3, 4) (1, 2) cost 1..2",
  "box (0, 0, 0) (1, 1, 1)",
  "triangle (0, 0) (1, 0) (0, 1)",
  "polygon (0, 0) (2, 0) (2, 2) (1, 1) (0, 2)",
  "halfspace (1, -1) <= 3",
  "halfspace h (0, 0, 1) >= -3",
  'points homes from "a.csv" columns (x, y) name column "name" weight column n',
  'disks built from "a.csv" radius column n km',
  'points from "a.csv" where n >= 3 and name != "p q" skip invalid',
  'polygons reach from "a.csv" layer "Sheet 1" crs 27700 position column name where x = -1.5',
  "rects around points size (1km, column n m)",
  "polygon (0N, 179E) (0N, 179W) (1N, 180W)",
  "disks around homes radius column n",
  "points grid around homes",
  "triangles around points radius 1..2 seed 3",
  "points homes random 9 in (0, 0) (1, 1) seed 2",
  "disks random 9 in (50N, 170E) (60N, 170W) radius 1mi",
  "rects grid 2 in (0, 0) (4, 4) size (1, 1..2) demand 0..2",
  "points grid 500km in (0N, 0E) (9N, 9E)",
  "solve set-cover using exact seed 3 within 1.5s budget 10",
  "solve independent-set",
  "solve hitting-set tries 60 using game",
  "space earth",
  'require north, "Little Marsh", homes',
  "forbid built",
  "region park (0, 0) (4, 3)",
  'region "the pond" (1, 1) (2, 1) (2, 2)',
  "region park (50N, 170E) (60N, 170W)",
  'region from from "a.csv" where n > 3',
  'cover park outside "the pond" outside in demand 2',
  'points anywhere grid 1 in park outside "the pond"',
  "disks region around anywhere in park radius 10min capacity column n",
  'disks masts anywhere in park outside "the pond" radius 2 cost 3',
  "points anywhere",
  "disk (0, 0) radius 1 capacity 5..9",
  'distances from "a.csv" columns (name, x, n) in min',
  'backdrop "plan.png" in (0, 0) (4, 3)',
  'backdrop from "a.csv" layer roads',
  'solve set-cover share 92.5% start "a.csv"',
  "solve hitting-set budget 0.5..20 step 2.5",
  "solve smallest-radius budget 3",
  "# only a comment",
];

const PIECES = [
  ..."()\",;.#-+\\ \t0159eEN:=<>[]'−“”\u00a0\0\x1b\u202e\ud800",
  "..",
  "😀",
  "1e999",
  "column",
  "in",
  "from",
  "around",
  " where ",
  " and ",
  "points",
  "km",
  "%",
  " anywhere ",
  " outside ",
  "__proto__",
  "constructor",
];

/** Texts with a few small edits, as typing makes them. */
export function damaged(texts, pieces = PIECES, mostEdits = 3) {
  return damage(fc.constantFrom(...texts), pieces, mostEdits);
}

/** The same for texts that are drawn. */
export function damage(arbitrary, pieces = PIECES, mostEdits = 3) {
  const edit = fc.tuple(
    fc.noBias(fc.nat()),
    fc.constantFrom(0, 0, 1, 1, 2, 5, 999),
    fc.constantFrom("", "", "", ...pieces),
  );
  return fc.tuple(arbitrary, fc.array(edit, { maxLength: mostEdits })).map(([text, edits]) =>
    edits.reduce((result, [place, removed, inserted]) => {
      const at = place % (result.length + 1);
      return result.slice(0, at) + inserted + result.slice(at + removed);
    }, text),
  );
}

export const anyLine = damaged(VALID_LINES);
