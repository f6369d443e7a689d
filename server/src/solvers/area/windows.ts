// Thins all placed disks at once if they are few, and otherwise those of one window after another.
import type { Box } from "../../geometry/coverage/borders";
import { sortedBy, upTo } from "../../numeric/lists";
import { Ground } from "../anywhere/ground";
import type { Stage } from "../anywhere/pace";
import type { Answer, Disk } from "./answer";
import { boxOfAll, hullOf, isInBox, widened } from "./boxes";
import { offer } from "./mend";
import { Sheet } from "./sheet";
import type { Standing } from "./standing";
import { Thinning } from "./thin";

const MOST_AT_ONCE = 1500;
const WINDOW_DISKS = 200;
/** In chords of the unit sphere: about 80 degrees. */
const WINDOW_REACH = 1.3;
const WINDOW_WORK = 4e7;
/** A check of the whole costs as much as a window for so many disks. */
const DISKS_A_CHECK = 2000;

function unitOf({ question }: Standing, disks: readonly Disk[]): number {
  return disks.reduce((sum, { kind }) => sum + question.kinds[kind].radius / disks.length, 0);
}

/** Of several disks, the one with the fewest close neighbours, which is likely to lie at a border. Then its nearest. */
function drawWindow({ question, random }: Standing, disks: readonly Disk[]): Set<Disk> {
  const ground = new Ground(question.instance);
  const vectors = ground.vectorsOf(Float64Array.from(disks.flatMap(({ x, y }) => [x, y])));
  const tries = Array.from({ length: 6 }, () => {
    const at = 3 * random.below(disks.length);
    const squares = disks.map((_, i) =>
      [0, 1, 2].reduce((sum, axis) => sum + (vectors[3 * i + axis] - vectors[at + axis]) ** 2, 0),
    );
    const near = sortedBy(upTo(disks.length), squares).subarray(0, WINDOW_DISKS);
    return {
      near: near.filter((i) => !ground.isEarth || squares[i] < WINDOW_REACH ** 2),
      spread: squares[near.at(-1)!],
    };
  });
  const { near } = tries.reduce((best, one) => (one.spread > best.spread ? one : best));
  return new Set(Array.from(near, (i) => disks[i]));
}

function thinWindow(standing: Standing, answer: Answer, stage: Stage): Answer {
  const { question } = standing;
  const { instance, kinds } = question;
  const isMoved = drawWindow(standing, answer.disks);
  let moved = [...isMoved];
  const window = hullOf(
    instance,
    moved.map(({ kind, x, y }): Box => widened(instance, [x, y, x, y], 1.001 * kinds[kind].span)),
  );
  const others = answer.disks.filter((disk) => !isMoved.has(disk));
  const surroundings = widened(instance, window, Math.max(...kinds.map(({ span }) => span)));
  // The file's points are checked wherever they lie.
  const near =
    instance.points.count > 0 ? others : others.filter((disk) => isInBox(instance, surroundings, disk.x, disk.y));
  const [{ x, y }] = moved;
  const sheet = Sheet.of(question, { chosen: answer.chosen, disks: near }, window, unitOf(standing, moved), [
    x,
    y,
    x,
    y,
  ]);
  standing.charge(1e6 + 3e4 * moved.length + 1e3 * answer.disks.length);
  if (!sheet) return answer;
  const end = standing.work + (WINDOW_WORK * moved.length) / WINDOW_DISKS;
  const own = { ...stage, isOver: () => standing.work > end || stage.isOver() };
  new Thinning(standing, sheet, moved, own, (disks) => (moved = disks), window).run(true);
  return { chosen: answer.chosen, disks: [...others, ...moved] };
}

/** With `staysNear`, it tries no layout from scratch. */
export async function thinOut(standing: Standing, stage: Stage, staysNear = false): Promise<void> {
  const { question } = standing;
  let { answer } = standing;
  const { chosen, disks } = answer;
  if (disks.length === 0 || stage.isOver()) return;
  const sheet =
    disks.length <= MOST_AT_ONCE &&
    Sheet.of(question, { chosen, disks: [] }, boxOfAll(question.instance), unitOf(standing, disks));
  if (sheet) {
    const adopt = (fewer: Disk[]): void =>
      standing.adopt({ chosen, disks: fewer }, question.costOf({ chosen, disks: fewer }));
    return new Thinning(standing, sheet, disks, stage, adopt).run(staysNear);
  }
  while (!stage.isOver() && answer.disks.length > 0) {
    for (let i = 0; i < disks.length && answer.disks.length > 0 && !stage.isOver(); i += DISKS_A_CHECK)
      answer = thinWindow(standing, answer, stage);
    if (question.costOf(answer) < standing.value) await offer(standing, answer);
    answer = standing.answer;
  }
}
