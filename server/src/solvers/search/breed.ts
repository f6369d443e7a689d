// Search of a whole program by a pool of answers. Each epoch deals the pool to two islands, and gathers it again.
import { placesOf } from "../../geometry/places";
import { upTo } from "../../numeric/lists";
import { isBetter, valueIn } from "../goals/goal";
import { sizeAt } from "../matrix/program";
import type { Run } from "../run";
import type { Allowance } from "./allowance";
import { dispatch } from "./dispatch";
import type { Improvement, Member } from "./task";

const ISLANDS = 2;
/** About the work of making one member, for each row of the start's columns and for each of those columns. */
const FOUNDER_ROW_WORK = 600;
const FOUNDER_COLUMN_WORK = 25_000;
/** With work for fewer members than this, one long cooling does better. */
const LEAST_FOUNDERS = 60;
/** An island has this many members times the root of the number that all the work could make. */
const ISLAND_SIZE = 0.55;
const LARGEST_ISLAND = 40;
/** Each epoch is this share of the work so far, within limits, since the first gain the most and someone is watching. */
const EPOCH_SHARE = 0.4;
const LONGEST_EPOCH = 1e9;

function founderWork({ program, start }: Improvement): number {
  const rows = start.reduce((sum, column) => sum + sizeAt(program.columns, column), 0);
  return FOUNDER_ROW_WORK * rows + FOUNDER_COLUMN_WORK * Math.max(1, start.length);
}

export function canBreed(job: Improvement, allowance: Allowance): boolean {
  return job.start.length > 0 && allowance.left >= LEAST_FOUNDERS * founderWork(job);
}

export async function breed(run: Run, job: Improvement, allowance: Allowance): Promise<Int32Array> {
  const { goal, random } = run;
  const { program } = job;
  const places = placesOf(run.model.space.elements.side, job.elementIds);
  const size = Math.min(LARGEST_ISLAND, Math.round(ISLAND_SIZE * Math.sqrt(allowance.left / founderWork(job))));
  let best: Member = { chosen: job.start, value: valueIn(goal, program, job.start) };
  let members: Member[] = [];
  allowance.noteGain();
  for (let done = 0; !allowance.isOver() && !allowance.hasStalled();) {
    const work = Math.min(allowance.left, LONGEST_EPOCH, Math.max(8 * founderWork(job), EPOCH_SHARE * done));
    const order = random.shuffle(upTo(members.length));
    const meanWorth = best.value / best.chosen.length;
    const drafts = Array.from({ length: ISLANDS }, (_, island) => ({
      method: goal.search.method,
      program,
      start: job.start,
      pool: { members: members.filter((_, i) => order[i] % ISLANDS === island), size, places, meanWorth },
    }));
    const outcomes = await dispatch(run, allowance, work, drafts);
    done += work;
    members = outcomes.flatMap((outcome, island) => outcome.members ?? drafts[island].pool.members);
    const before = best;
    for (const { chosen } of members) {
      const value = valueIn(goal, program, chosen);
      if (isBetter(goal, value, best.value)) best = { chosen, value };
    }
    if (best === before) continue;
    allowance.noteGain();
    job.onBetter?.(best.chosen);
  }
  return best.chosen;
}
