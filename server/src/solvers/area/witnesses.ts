// Finitely many places of the areas. What covers the areas covers them, so a bound for them is one for the areas.
import { withPoints } from "../../instance/derived";
import type { Instance } from "../../instance/instance";
import { edgesOf } from "../../instance/regions/edges";
import { zoneBox, zoneTest } from "../../instance/zones";
import { withinHalfTurn } from "../../numeric/longitudes";
import type { Position } from "../anywhere/ground";
import { NOTHING } from "./answer";
import { around } from "./kinds";
import { withoutAreas } from "./question";
import type { AreaHole, Question } from "./question";

export class Witnesses {
  readonly coordinates: number[] = [];
  private readonly demands: number[] = [];
  private readonly known = new Set<string>();

  constructor(private readonly question: Question) {}

  get count(): number {
    return this.demands.length;
  }

  /** Tells whether any was new. */
  addHoles(holes: readonly AreaHole[]): boolean {
    const before = this.count;
    for (const { at, area, isWitnessed } of holes) if (isWitnessed) this.add(area, at);
    return this.count > before;
  }

  /** Over all of the areas, and along their borders. */
  addGrid(spacing: number): void {
    const { question } = this;
    this.addHoles(question.holes(NOTHING, { spacing }));
    question.areas.forEach((_, area) => question.reaches[area]?.isPartial || this.addBorder(area, spacing));
  }

  /** The same instance with these as points, in place of its areas. */
  instanceOf(instance: Instance): Instance {
    const coordinates = Float64Array.from(this.coordinates);
    const demand = instance.points.demand?.map((own) => Math.min(own, this.question.mostDemand));
    const points = { ...instance.points, ...(demand && { demand }) };
    return withPoints({ ...withoutAreas(instance), points }, coordinates, { demand: this.demands });
  }

  private add(area: number, [x, y]: Position): void {
    const key = `${area} ${x} ${y}`;
    if (this.known.has(key)) return;
    this.known.add(key);
    this.coordinates.push(this.question.instance.space === "earth" ? withinHalfTurn(x) : x, y);
    this.demands.push(this.question.demandOf(area));
  }

  /** In each box of a grid, the corner that sticks out the most, or else some place of an edge. */
  private addBorder(area: number, spacing: number): void {
    const { instance, areas } = this.question;
    const holds = zoneTest(instance, areas[area]);
    const boxes = new Map<string, { at: Position; rank: number }[]>();
    const offer = (x: number, y: number, rank: number): void => {
      const key = `${Math.floor(x / spacing)} ${Math.floor(y / spacing)}`;
      if (!boxes.get(key)?.push({ at: [x, y], rank })) boxes.set(key, [{ at: [x, y], rank }]);
    };
    const box = zoneBox(instance, areas[area])!;
    for (const region of [areas[area].inside, ...areas[area].outside]) {
      const { ends } = edgesOf(instance.regions![region].outline);
      for (let at = 0; at < ends.length; at += 4) {
        const [x, y, toX, toY] = ends.subarray(at, at + 4);
        offer(x, y, 1);
        offer(toX, toY, 1);
        const longest = box[2] - box[0] + box[3] - box[1];
        const steps = Math.min(Math.max(Math.abs(toX - x), toY - y), longest, 1e4 * spacing) / spacing;
        for (let step = 1; step < Math.ceil(steps); step++)
          offer(x + ((toX - x) * step) / Math.ceil(steps), y + ((toY - y) * step) / Math.ceil(steps), 0);
      }
    }
    const openness = (at: Position): number => around(instance, at, spacing).filter((other) => !holds(...other)).length;
    for (const offers of boxes.values()) {
      const stride = Math.ceil(offers.length / 8);
      const ranked = offers
        .filter((_, i) => i % stride === 0)
        .map(({ at, rank }) => ({ at, rank: rank + openness(at) }));
      const { at } = ranked.reduce((best, one) => (one.rank > best.rank ? one : best));
      // A spike that bounds no area needs no cover.
      const beside = around(instance, at, 1e-9 * spacing).find((other) => holds(...other));
      if (beside) this.add(area, holds(...at) ? at : beside);
    }
  }
}
