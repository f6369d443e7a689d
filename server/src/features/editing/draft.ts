// A first, working `.geoset` text for a data file.
import type { DataFiles } from "../../data/data-files";
import { namesPeople } from "../../data/doubts/population";
import { type Instance, ShapeKind } from "../../instance/instance";
import { loadInstance, type LoadResult } from "../../instance/load";
import { boundsOf, partsOf, signedArea } from "../../instance/rings";
import { writeName } from "../../language/characters";
import { hasErrors } from "../../language/diagnostic";
import { quotePath } from "../../language/quoting";
import { thinned, upTo } from "../../numeric/lists";
import { spaceOf } from "../../spaces/space-of";

/** About how many disks the first answer should have. */
const SITES = 12;
const SAMPLE = 48;
const MOST_NEIGHBOURS_MEASURED = 20_000;
/** More points than this get a grid of sites, as a disk around each would take long to solve. */
const MOST_POINTS_AS_SITES = 50_000;
/** What a disk covers of a honeycomb, over its radius squared, less what is lost at the edges. */
const AREA_PER_RADIUS_SQUARED = 1.6;
const MOST_FIXES = 3;
const CLAUSE_FIX = /^ ?(layer|skip invalid)\b/;

export type Draft = { readonly text: string } | { readonly refusal: string };

/** `isSolvable` says whether a text that reads well can also be solved. */
export function draftFor(
  fileName: string,
  columns: (layer?: string) => readonly string[],
  files: DataFiles,
  isSolvable: (text: string, instance: Instance) => boolean,
): Draft {
  if (/["\r\n]/.test(fileName)) return { refusal: "A path cannot hold a quote or a line break. Rename the file." };
  const load = (...lines: string[]): LoadResult => loadInstance(lines.join("\n"), files);
  let from = `from "${fileName}"`;
  let read = load(`points ${from}`);
  for (let tries = 0; tries < MOST_FIXES && hasErrors(read.diagnostics); tries++) {
    const edits = read.diagnostics.flatMap(({ fixes = [] }) => fixes.flatMap((fix) => fix.edits));
    const clause = edits.find(({ text }) => CLAUSE_FIX.test(text))?.text.trim();
    if (clause) read = load(`points ${(from += ` ${clause}`)}`);
  }

  const isMapped = read.instance.batches[0]?.data?.crs !== undefined;
  const inDegrees = read.diagnostics.some(({ code }) => code === "degrees-without-earth");
  const onEarth =
    isMapped || inDegrees || hasErrors(read.diagnostics) ? load("space earth", `points ${from}`) : undefined;
  if (onEarth && !hasErrors(onEarth.diagnostics)) read = onEarth;
  const { instance, diagnostics } = read;
  const error = diagnostics.find(({ severity }) => severity === "error");
  if (error) return { refusal: error.message };
  if (instance.points.count === 0) return { refusal: `${quotePath(fileName)} holds no positions.` };
  const head = instance.space === "earth" ? ["space earth", ""] : [];

  if (diagnostics.some(({ code }) => code === "centres-taken")) {
    const outlined = load(...head, `region area ${from}`);
    const text = hasErrors(outlined.diagnostics) ? "" : join(...head, ...regionLines(outlined.instance, from));
    const whole = text && load(text);
    if (whole && !hasErrors(whole.diagnostics) && isSolvable(text, whole.instance)) return { text };
  }
  const weighs = (column: string): boolean => {
    const weighed = load(...head, `points ${from} weight column ${writeName(column)}`);
    return !hasErrors(weighed.diagnostics) && weighed.instance.points.count === instance.points.count;
  };
  const weight = columns(instance.batches[0].data?.reading.layer).filter(namesPeople).slice(0, MOST_FIXES).find(weighs);
  return { text: join(...head, ...pointLines(instance, from, weight)) };
}

function join(...lines: string[]): string {
  return `${lines.join("\n")}\n`;
}

function regionLines(instance: Instance, from: string): string[] {
  const space = spaceOf(instance);
  let area = 0;
  for (const rings of partsOf(ShapeKind.Multipolygon, instance.regions![0].outline)) {
    const [, low, , high] = boundsOf(rings);
    const [outer, ...holes] = rings.map((ring) => Math.abs(signedArea(ring)));
    area += holes.reduce((rest, hole) => rest - hole, outer) * (space.narrowing?.((low + high) / 2) ?? 1);
  }
  const radius = space.leastDistance(Math.sqrt(Math.max(0, area) / SITES / AREA_PER_RADIUS_SQUARED));
  return [
    "# What must be covered: every point of these outlines.",
    `region area ${from}`,
    "cover area",
    "",
    "# Geoset picks the sites. Set the radius to how far one reaches.",
    `disks sites anywhere in area radius ${length(instance, radius)}`,
    "",
    "solve set-cover",
  ];
}

function pointLines(instance: Instance, from: string, weight?: string): string[] {
  const { points, dimension, batches } = instance;
  const radius = usualReach(instance);
  const extent = batches[0].data!.extent!;
  const corners = [0, dimension].map((at) => spaceOf(instance).writePosition(extent, at)).join(" ");
  const widest = spaceOf(instance).leastDistance(widthOf(extent));
  const isGrid = points.count > MOST_POINTS_AS_SITES && dimension === 2 && widest < 300 * radius;
  const sites = isGrid ? `grid in ${corners} step ${length(instance, radius / 2)}` : "around places";
  return [
    "# What must be covered.",
    `points places ${from}${weight ? ` weight column ${writeName(weight)}` : ""}`,
    "",
    "# Where a site may stand. Set the radius to how far one reaches.",
    `${dimension === 3 ? "balls" : "disks"} sites ${sites} radius ${length(instance, radius)}`,
    "",
    "# The fewest sites that cover every place.",
    "solve set-cover",
    ...(weight ? ["", "# The most people that a few sites can cover.", "solve set-cover budget 3"] : []),
  ];
}

function widthOf(extent: readonly number[]): number {
  return Math.max(extent[2] - extent[0], extent[3] - extent[1]);
}

/** The middle distance within which a point has its share of all points, or a few hundred of a great many. */
function usualReach(instance: Instance): number {
  const { points, dimension } = instance;
  const space = spaceOf(instance);
  const others = thinned(upTo(points.count), MOST_NEIGHBOURS_MEASURED);
  const rank = Math.ceil(Math.min(others.length / SITES, 200));
  const reaches = Float64Array.from(thinned(others, SAMPLE), (point) => {
    const distanceTo = (other: number): number =>
      space.distance(points.coordinates, dimension * point, points.coordinates, dimension * other);
    const distances = Float64Array.from(others, distanceTo).sort();
    return distances.subarray(Math.min(rank + 1, others.length - 1)).find((distance) => distance > 0) ?? 0;
  }).sort();
  return reaches[reaches.length >> 1];
}

/** In two digits, and with a unit on the earth. */
function length({ space }: Instance, size: number): string {
  const round = (value: number): number => Number(value.toPrecision(2));
  if (space !== "earth") return String(round(size || 1));
  return size && round(size) < 1000 ? `${round(size)}m` : `${round(size / 1000 || 1)}km`;
}
