// Answers "why this one?" for an item under the pointer, with exact geometry.
import type { Pause } from "../../../server/src/features/document/pause";
import { includes, lowerBound } from "../../../server/src/numeric/sorted";
import { forEachServer, meeting } from "../../../server/src/features/results/relations";
import { chosenSide, otherSide, ShapeKind, type Side } from "../../../server/src/instance/instance";
import { partsOf } from "../../../server/src/instance/rings";
import { withinHalfTurn } from "../../../server/src/numeric/longitudes";
import { DecimalSum } from "../../../server/src/numeric/decimal";
import type { Answer, Item, Links, Scene } from "../../../server/src/preview-protocol";
import { listedGap } from "../../../server/src/report/listed";
import { formatLoad } from "../../../server/src/report/sites";
import { formatReach } from "../../../server/src/report/text/measures";
import { describeParts } from "../../../server/src/report/text/notation";
import { counted, itemNoun, listed, sideNoun } from "../../../server/src/report/text/nouns";
import { formatDistance, formatNumber, toDigits } from "../../../server/src/report/text/numbers";
import { formatAmount, SEPARATOR } from "../../../server/src/report/text/summary";
import { titleOf } from "./captions";
import type { Content } from "./feed";

export interface Findings {
  readonly met: Int32Array;
  readonly lines: readonly string[];
}

const MOST_NAMES = 3;

/** What the file says of an item, in one line. */
export function describe(scene: Scene, item: Item): string {
  const { side, index } = item;
  const attributes = (["cost", "demand", "weight", "capacity"] as const).flatMap((name) => {
    const value = scene[side][name]?.[index];
    return value === undefined || value === Infinity ? [] : `${name} ${formatAmount(value)}`;
  });
  const group = scene.batches.find(
    (batch) => batch.side === side && index >= batch.index && index < batch.index + batch.count,
  )?.group;
  return [placeOf(scene, item), ...attributes, ...(group ? [`in ${group}`] : [])].join(SEPARATOR);
}

export async function inspect(content: Content, item: Item, pause: Pause): Promise<Findings> {
  const { scene, solve, answer, certificate } = content;
  const { side, index } = item;
  const other = otherSide(side);
  const met = await meeting(scene, side, index, pause);
  const verbs = scene.distances ? { points: "In reach of", shapes: "Reaches" } : { points: "Lies in", shapes: "Holds" };
  const lines = scene.isAbridged ? [] : [`${verbs[side]} ${counted(met.length, sideNoun(scene, other))}`];
  if (!solve || !answer) return { met: Int32Array.from(met), lines };
  const links = answer.assignment ?? (scene.isAbridged ? answer.nearest : undefined);
  if (links) {
    const service = serviceOf(scene, answer, links, item, side === chosenSide(solve.problem));
    return { met: Int32Array.from(service.met.length > 0 ? service.met : met), lines: [...lines, ...service.lines] };
  }
  const verb = chosenSide(solve.problem) === "points" ? "Hit" : "Covered";
  if (side !== chosenSide(solve.problem)) {
    const servers = met.filter((candidate) => includes(answer.chosen, candidate));
    if (servers.length > 0) lines.push(`${verb} by ${named(scene, other, servers)}`);
    if (scene.distances && servers.length > 0) {
      const least = servers.reduce((best, server) => Math.min(best, listedDistance(scene, item, server)), Infinity);
      lines.push(`The nearest is ${formatReach(scene, least)} away`);
    }
    const share =
      certificate &&
      includes(certificate.indices, index) &&
      certificate.weights[lowerBound(certificate.indices, index)];
    if (share) lines.push(`Its share of the bound is ${formatNumber(toDigits(share, 3))}`);
  } else if (met.length > 0) {
    const servers = new Int32Array(met.length);
    const rivals = new Set<number>();
    await forEachServer(scene, { side, chosen: answer.chosen }, met, pause, (position, server) => {
      servers[position]++;
      rivals.add(server);
    });
    lines.push(...reasonFor(content, item, met, servers, [...rivals]));
  }
  return { met: Int32Array.from(met), lines };
}

/** Whom an item serves or is served by, where the answer says so itself. */
function serviceOf(
  scene: Scene,
  answer: Answer,
  links: Links,
  item: Item,
  isServer: boolean,
): { met: number[]; lines: string[] } {
  const { side, index } = item;
  const other = otherSide(side);
  const [own, others] = isServer ? [links.chosen, links.served] : [links.served, links.chosen];
  const places: number[] = [];
  own.forEach((each, at) => each === index && places.push(at));
  const met = places.map((at) => others[at]);
  const weights = answer.assignment?.weights;
  if (met.length === 0) return { met, lines: [] };
  if (!weights)
    return { met, lines: [`${isServer ? "Nearest for" : "The nearest chosen one is"} ${named(scene, other, met)}`] };
  if (isServer) {
    const load = places.reduce((sum, at) => sum.add(weights[at]), new DecimalSum()).value();
    return {
      met,
      lines: [`Serves ${named(scene, other, met)}`, `Load ${formatLoad(load, scene[side].capacity?.[index])}`],
    };
  }
  const shares = places
    .slice(0, MOST_NAMES)
    .map((at) => `${formatAmount(weights[at])} served by ${titleOf(scene, { side: other, index: others[at] })}`);
  return { met, lines: met.length > MOST_NAMES ? [...shares, `and by ${met.length - MOST_NAMES} more`] : shares };
}

function listedDistance(scene: Scene, { side, index }: Item, other: number): number {
  const [shape, point] = side === "shapes" ? [index, other] : [other, index];
  return listedGap(scene, shape, point) + scene.shapes.parameters[scene.shapes.offsets[shape + 1] - 1];
}

/** `servers` counts the chosen items that meet each of `met`, and `rivals` lists them. */
function reasonFor(
  { scene, solve, answer }: Content,
  { side, index }: Item,
  met: number[],
  servers: Int32Array,
  rivals: number[],
): string[] {
  const other = otherSide(side);
  const isChosen = includes(answer?.chosen ?? [], index);
  if (solve?.problem === "independent-set")
    return isChosen || rivals.length === 0 ? [] : [`Shares a point with ${named(scene, side, rivals)}`];
  const demand = (position: number): number => scene[other].demand?.[met[position]] ?? 1;
  if (isChosen) {
    const dependent = met.filter((_, position) => servers[position] <= demand(position));
    return [
      dependent.length > 0
        ? `Needed for ${named(scene, other, dependent)}`
        : "The other chosen ones serve all of these",
    ];
  }
  const lacking = met.filter((_, position) => servers[position] < demand(position));
  return [
    lacking.length > 0 ? `Would help ${named(scene, other, lacking)}` : "The chosen ones already serve all of these",
  ];
}

function named(scene: Scene, side: Side, ids: readonly number[]): string {
  if (!scene[side].names && ids.length > MOST_NAMES) return counted(ids.length, sideNoun(scene, side));
  const names = ids.slice(0, MOST_NAMES).map((index) => titleOf(scene, { side, index }));
  return listed(ids.length > MOST_NAMES ? [...names, `${formatNumber(ids.length - MOST_NAMES)} more`] : names);
}

function placeOf(scene: Scene, { side, index }: Item): string {
  const { space, dimension, points, shapes } = scene;
  const noun = itemNoun(scene, side, index);
  const short = (value: number): number => (String(value).length > 16 ? toDigits(value, 7) : value);
  const tuple = ([x, y, ...rest]: Float64Array): string =>
    space === "earth"
      ? `(${short(Math.abs(y))}${y < 0 ? "S" : "N"}, ${short(Math.abs(withinHalfTurn(x)))}${withinHalfTurn(x) < 0 ? "W" : "E"})`
      : `(${[x, y, ...rest].map(short).join(", ")})`;
  if (side === "points")
    return `${noun} ${tuple(points.coordinates.subarray(dimension * index, dimension * (index + 1)))}`;
  const numbers = shapes.parameters.subarray(shapes.offsets[index], shapes.offsets[index + 1]);
  const first = `${noun} ${tuple(numbers.subarray(0, dimension))}`;
  switch (shapes.kinds[index]) {
    case ShapeKind.Ball:
      if (scene.distances) return `${first} radius ${formatReach(scene, numbers[dimension])}`;
      return `${first} radius ${space === "earth" ? formatDistance(numbers[2], space) : short(numbers[dimension])}`;
    case ShapeKind.Box:
      return `${first} ${tuple(numbers.subarray(dimension))}`;
    case ShapeKind.Halfspace:
      return `${first} ≤ ${short(numbers[dimension])}`;
    case ShapeKind.Triangle:
      return noun;
    default:
      return `${noun} with ${describeParts(partsOf(shapes.kinds[index], numbers))}`;
  }
}
