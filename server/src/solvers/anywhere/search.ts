// Local search over every position. It stays just below the cost of the best answer, or within the budget.
// In a cover, targets that stay unmet gain weight. Otherwise it anneals the worth that is won.
import { keep, sumOf } from "../../numeric/lists";
import { TOLERANCES } from "../search/heat";
import { WORK_BETWEEN_LOOKS } from "../search/task";
import { siteOf } from "./choose";
import { mend } from "./construct";
import type { Column, Site } from "./offers";
import type { Stage } from "./pace";
import type { Standing } from "./standing";
import { Walk } from "./walk";

/** What an unmet target's weight gains at a step, where each starts at 1. */
const RAISE = 0.06;
/** The first temperature, as a share of the spread in what an item wins. */
const HEAT = 0.15;
/** While annealing, the share of the steps that start at any unmet target, and not at one beside an item. */
const FAR = 0.2;
/** How many steps a cover gets to close its gaps at first, and how many times as many after each failure. */
const FIRST_PATIENCE = 200;
const MORE_PATIENCE = 1.05;
/** The moves get this many times the work of finding short decimals for their answers. */
const MOVES_TO_OFFERS = 30;

export class Search {
  private readonly walk: Walk;
  private readonly sites = new WeakMap<Column, Site>();
  private best: readonly Column[] = [];
  private value: number;
  private hasNews = false;
  /** The step at which it last set out from the best answer, and how many it may take before it goes back there. */
  private setOutAt = 0;
  private patience = FIRST_PATIENCE;

  constructor(private readonly standing: Standing) {
    const { siting, random, sites, value } = standing;
    const weights = siting.worth.map((worth, target) => worth && worth / siting.left[target]);
    this.walk = new Walk(siting, weights, random);
    this.value = value;
    // Copies, since one site may be in an answer twice.
    this.best = sites.map((site) => ({ ...site }));
    this.walk.become(this.best);
    this.setOut();
  }

  run(stage: Stage): void {
    const { walk, standing } = this;
    const { siting, random } = standing;
    const { open, worth, goal } = siting;
    const spread = Math.sqrt(((sumOf(worth, open) / open.length) * walk.won) / (walk.pieces.length || 1));
    for (let offerAt = siting.work + 1e7; !stage.isOver();) {
      const temperature = HEAT * spread * (1 - stage.progress());
      for (const look = siting.work + WORK_BETWEEN_LOOKS; siting.work < look && walk.unmet.size > 0;) {
        if (goal === "cover") this.weighStep();
        else walk.step(this.drawUnmet(), temperature * TOLERANCES[random.bits() & 4095]);
        siting.charge(100);
        if (goal !== "budget" && this.isAnswer()) break;
      }
      siting.charge(100);
      this.takeNote();
      if (goal === "cover" && walk.steps > this.setOutAt + this.patience) {
        this.patience *= MORE_PATIENCE;
        walk.become(this.best);
        this.setOut();
      }
      const isEnough = siting.sense * this.value <= siting.sense * standing.goodEnough;
      if (siting.work < offerAt && !(isEnough && this.hasNews)) continue;
      const before = siting.work;
      this.offer();
      offerAt = siting.work + MOVES_TO_OFFERS * (siting.work - before);
    }
    this.offer();
  }

  private weighStep(): void {
    const { walk } = this;
    const { unmet } = walk;
    if (walk.step(unmet.members[this.standing.random.below(unmet.size)], Infinity) > 0) return;
    for (let i = Math.min(unmet.size, 24), at = this.standing.random.below(unmet.size || 1); i > 0; i--)
      walk.raise(unmet.members[(at + i) % unmet.size], RAISE);
  }

  private drawUnmet(): number {
    const { unmet, pieces } = this.walk;
    const { random, siting } = this.standing;
    const drawn = (list: ArrayLike<number>, length = list.length): number => list[random.below(length)];
    const members = pieces.length > 0 && random.next() > FAR ? pieces[random.below(pieces.length)].column.members : [];
    if (members.length === 0) return drawn(unmet.members, unmet.size);
    const near = keep(siting.offers.kinds[0].placer.targets.near(drawn(members)), (id) => unmet.has(id));
    return near.length > 0 ? drawn(near) : drawn(unmet.members, unmet.size);
  }

  private isAnswer(): boolean {
    return this.walk.unmet.size === 0 || this.walk.won >= this.standing.siting.need;
  }

  private takeNote(): void {
    const { walk } = this;
    const { siting } = this.standing;
    if (siting.goal === "budget" ? walk.won <= this.value : !this.isAnswer()) return;
    this.best = walk.pieces.map(({ column }) => column);
    // Added afresh, because the running total drifts where costs are not whole.
    walk.spent = siting.costOf(this.best);
    this.value = siting.goal === "budget" ? walk.won : walk.spent;
    siting.charge(10 * this.best.length);
    this.hasNews = true;
    this.setOut();
  }

  private setOut(): void {
    const { goal, budget, costUnits } = this.standing.siting;
    this.walk.limit = goal === "budget" ? budget : costUnits.whole ? this.value - 1 : this.value * (1 - 1e-9);
    // Gaps far apart would seldom all close at once, so a cover is disturbed in one place only.
    this.walk.stirred = goal === "cover" ? [] : undefined;
    this.setOutAt = this.walk.steps;
    this.walk.shed();
  }

  private offer(): void {
    const { best, sites, standing } = this;
    if (!this.hasNews) return;
    this.hasNews = false;
    const answer = best.flatMap((column) => {
      const site = sites.get(column) ?? siteOf(standing.siting, column);
      return site ? (sites.set(column, site), [site]) : [];
    });
    standing.offer(answer.length < best.length ? mend(standing.siting, answer, standing.pace.isCut) : answer);
  }
}
