// What all that is allowed can cover together, and the gaps that it leaves.
import { Role } from "../../geometry/coverage/borders";
import type { Box } from "../../geometry/coverage/borders";
import { Coverage, outlineOf } from "../../geometry/coverage/coverage";
import type { Opening } from "../../geometry/coverage/coverage";
import type { Instance } from "../../instance/instance";
import { edgesOf } from "../../instance/regions/edges";
import { boundsOf } from "../../instance/rings";
import { zoneBox } from "../../instance/zones";
import { joined } from "../../numeric/lists";
import { diskPlacer } from "../anywhere/placer";
import { type Gap, SHARE_BESIDE_GAP } from "../result";
import type { Disk } from "./answer";
import { boxesWithin, isInBox, widened } from "./boxes";
import { byYield } from "./kinds";
import type { Kind } from "./kinds";
import type { Question, Spare } from "./question";

/** In radii, between the disks along a zone's border. */
const BORDER_STEP = 1 / 8;
/** How often disks are added for places that are only just within reach. */
const MOST_ROUNDS = 24;
/** Of the smallest gaps, so many are tried again at the full radius. */
const MOST_DOUBTED = 200;

function alongBorders(instance: Instance, kind: Kind, area: number): Disk[] {
  const { inside, outside } = kind.zone;
  const box = widened(instance, zoneBox(instance, instance.areas![area])!, kind.span);
  const step = BORDER_STEP * kind.span;
  const disks = new Map<string, Disk>();
  const add = (x: number, y: number): void => {
    const key = `${Math.floor((2 * x) / step)} ${Math.floor((2 * y) / step)}`;
    const disk = disks.has(key) ? undefined : kind.near([x, y], 1e-4, 1e-3);
    if (disk) disks.set(key, disk);
  };
  const walk = (x: number, y: number, toX: number, toY: number): void => {
    const [middleX, middleY] = [x / 2 + toX / 2, y / 2 + toY / 2];
    const length = Math.abs(toX - x) + Math.abs(toY - y);
    if (!isInBox(instance, widened(instance, box, length), middleX, middleY)) return;
    if (length <= step) return (add(x, y), add(toX, toY));
    walk(x, y, middleX, middleY);
    walk(middleX, middleY, toX, toY);
  };
  for (const region of inside === undefined ? outside : [inside, ...outside]) {
    const { ends } = edgesOf(instance.regions![region].outline);
    for (let at = 0; at < ends.length; at += 4) walk(ends[at], ends[at + 1], ends[at + 2], ends[at + 3]);
  }
  return [...disks.values()];
}

/** Over the part of the area where the kind may stand. */
function within(instance: Instance, kind: Kind, area: number): Disk[] {
  const own = instance.areas![area];
  const { inside = own.inside, outside } = kind.zone;
  const [smaller] = [own.inside, inside]
    .map((region) => ({ region, box: zoneBox(instance, { inside: region, outside })! }))
    .sort((a, b) => (a.box[2] - a.box[0]) * (a.box[3] - a.box[1]) - (b.box[2] - b.box[0]) * (b.box[3] - b.box[1]));
  return new Coverage(instance, { inside: smaller.region, outside })
    .holes(1, { spacing: 0.6 * kind.span })
    .flatMap(({ at }) => kind.near(at, 0.01, 0) ?? []);
}

function beyond(question: Question, area: number, stock: readonly Spare[], box?: Box): Coverage {
  const chosen = joined(question.required, question.optional);
  const coverage = question.coverage(area, { chosen, disks: [] }, box, false);
  // A disk can be placed as often as is needed, so what it holds is as good as left out.
  for (const { disk, share } of stock)
    coverage.addDisk(Role.Outside, disk.x, disk.y, share * question.kinds[disk.kind].radius);
  return coverage;
}

/** What the stock lacks to reach all of the area, or all of it within the box. Nothing, if no disks are found that do. */
function completion(question: Question, area: number, stock: readonly Spare[], box?: Box): Spare[] | undefined {
  const kinds = byYield(question.kinds);
  const spacing = Math.max(...kinds.map(({ span }) => span));
  const added: Spare[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const holes = beyond(question, area, [...stock, ...added], box).holes(question.demandOf(area), {
      spacing,
      most: 2000,
    });
    if (holes.length === 0) return added;
    const places = Float64Array.from(holes.flatMap(({ at }) => at));
    const placers = kinds.map((kind) => diskPlacer(question.instance, places, kind.radius, kind.zone));
    for (let hole = 0; hole < holes.length; hole++) {
      let disk: Disk | undefined;
      for (const [i, kind] of kinds.entries()) {
        const position = disk ? undefined : placers[i].reach(hole).position;
        if (position) disk = kind.at(...position);
      }
      if (!disk) return undefined;
      added.push({ disk, share: 1 });
    }
  }
  return undefined;
}

/** The disks that close those openings which only the stock's reduced radius has left. */
function closers(question: Question, area: number, stock: readonly Spare[], openings: readonly Opening[]): Spare[] {
  const { instance, kinds, areas } = question;
  const span = Math.max(...kinds.map((kind) => kind.span));
  return openings.slice(-MOST_DOUBTED).flatMap(({ rings }) => {
    const window = widened(instance, boundsOf(rings), (1 - SHARE_BESIDE_GAP) * span);
    const around = widened(instance, window, span);
    const near = stock.filter(({ disk }) => isInBox(instance, around, disk.x, disk.y));
    return boxesWithin(instance, areas[area], window).flatMap((box) => completion(question, area, near, box) ?? []);
  });
}

export function gapsOf(area: number, openings: readonly Opening[]): Gap[] {
  return openings.map((opening) => ({ area, at: opening.at, size: opening.size, outline: outlineOf([opening]) }));
}

/** Sets the question's `reaches`, and gives the gaps, largest first. */
export function findReach(question: Question): Gap[] {
  const { instance, areas } = question;
  const kinds = byYield(question.kinds);
  const gaps = areas.flatMap((zone, area) => {
    if (kinds.some((kind) => kind.isFreeIn(zone))) return [];
    const disks = kinds.flatMap((kind) => [...within(instance, kind, area), ...alongBorders(instance, kind, area)]);
    const whole = disks.map((disk) => ({ disk, share: 1 }));
    const rest = kinds.length > 0 && completion(question, area, whole);
    if (rest) {
      question.reaches[area] = { isPartial: false, stock: [...whole, ...rest] };
      return [];
    }
    const reduced = disks.map((disk) => ({ disk, share: SHARE_BESIDE_GAP }));
    const openingsOf = (stock: readonly Spare[]): Opening[] =>
      beyond(question, area, stock).openings(question.demandOf(area));
    const doubted = openingsOf(reduced);
    const stock = kinds.length > 0 ? [...reduced, ...closers(question, area, reduced, doubted)] : reduced;
    const openings = stock.length > reduced.length ? openingsOf(stock) : doubted;
    question.reaches[area] = { isPartial: openings.length > 0, stock };
    return gapsOf(area, openings);
  });
  return gaps.sort((one, other) => other.size - one.size);
}
