// A first cover with placed disks: a honeycomb over whatever is left to cover.
import type { Box } from "../../geometry/coverage/borders";
import type { Instance } from "../../instance/instance";
import { cosLatitude } from "../../numeric/arithmetic";
import type { Random } from "../../numeric/random";
import type { Answer } from "./answer";
import { boxOfAreas } from "./boxes";
import { bestHoneycomb } from "./honeycomb";
import { byYield } from "./kinds";
import type { Kind } from "./kinds";
import type { Question } from "./question";
import { Sheet } from "./sheet";

/** Leaves room to round each centre. */
const SHRINK = 0.999;
const PRECISION = 1e-3;
/** Of trying honeycombs, in all tiles together. */
const WORK = 4e5;

/** A chart stretches a large part of the earth too unevenly for one honeycomb. */
function tilesOf(instance: Instance, { span }: Kind): Box[] {
  const box = boxOfAreas(instance);
  if (instance.space !== "earth") return [box];
  const [left, low, right, high] = box;
  const side = Math.min(90, Math.max(24, 30 * span));
  const rows = Math.ceil((high - low) / side);
  const part = (from: number, to: number, i: number, count: number): number =>
    i === count ? to : from + ((to - from) * i) / count;
  return Array.from({ length: rows }).flatMap((_, row) => {
    const [south, north] = [part(low, high, row, rows), part(low, high, row + 1, rows)];
    const columns = Math.ceil((right - left) / Math.min(120, side / cosLatitude(Math.max(0, south, -north))));
    return Array.from({ length: columns }, (_, i): Box => [
      part(left, right, i, columns),
      south,
      part(left, right, i + 1, columns),
      north,
    ]);
  });
}

function withHoneycomb(question: Question, fixed: Answer, kind: Kind, random: Random): Answer {
  const disks = [...fixed.disks];
  const tiles = tilesOf(question.instance, kind);
  for (const tile of tiles) {
    const sheet = Sheet.of(question, fixed, tile, kind.radius);
    if (!sheet) continue;
    const centres = bestHoneycomb(sheet, SHRINK * sheet.rims[kind.index].radiusAt(0), random, WORK / tiles.length);
    for (let at = 0; at < centres.length; at += 2) {
      const [x, y] = [centres[at], centres[at + 1]];
      const disk = sheet.diskAt(kind, x, y, PRECISION);
      if (!disk) continue;
      const [toX, toY] = kind.isFenced ? sheet.chart.draw(disk.x, disk.y, kind.radius) : [x, y];
      if ((toX - x) * (toX - x) + (toY - y) * (toY - y) < 1) disks.push(disk);
    }
  }
  return { chosen: fixed.chosen, disks };
}

/** Other kinds take what a fence keeps from the first. It may have small holes. */
export function layOver(question: Question, fixed: Answer, first: Kind, random: Random): Answer {
  for (const kind of new Set([first, ...byYield(question.kinds)])) {
    fixed = withHoneycomb(question, fixed, kind, random);
    if (question.areas.every((area) => kind.isFreeIn(area))) break;
  }
  return fixed;
}
