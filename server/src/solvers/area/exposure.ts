// The area that circles leave short of cover, by Green's theorem along its border, and how moving them changes it.
import { angleOf } from "../../numeric/angles";
import { Nearness } from "./nearness";
import type { Sheet } from "./sheet";

/** Where a rim enters or leaves another circle, or the figure. */
const [INTO_CIRCLE, OUT_OF_CIRCLE, INTO_FIGURE, OUT_OF_FIGURE] = [1, -1, 2, -2];

/** Grows with the angle, from 0 to 4. */
function bearingOf(x: number, y: number): number {
  const share = x / (Math.abs(x) + Math.abs(y));
  return y < 0 ? 3 + share : 1 - share;
}

/** Marks along a rim or an edge, kept in order. */
class Marks {
  count = 0;
  readonly keys: number[] = [];
  readonly order: number[] = [];
  /** Three numbers a mark, as they were added: a change, and an x and y. */
  readonly notes: number[] = [];

  add(key: number, change: number, x: number, y: number): void {
    const { keys, order, notes } = this;
    const own = 3 * this.count;
    notes[own] = change;
    notes[own + 1] = x;
    notes[own + 2] = y;
    let at = this.count++;
    for (; at > 0 && keys[at - 1] > key; at--) {
      keys[at] = keys[at - 1];
      order[at] = order[at - 1];
    }
    keys[at] = key;
    order[at] = own;
  }
}

export class Exposure {
  /** About how many steps it has taken. */
  work = 0;
  nearness?: Nearness;
  /** While it is set, it gets the x, the y and the length of each stretch along the border of a hole. */
  stretches?: number[];
  /** By circle: the slopes for its x, its y and its radius. */
  slopes = new Float64Array(0);
  private centres: Float64Array = new Float64Array(0);
  private radii: Float64Array = new Float64Array(0);
  private readonly marks = new Marks();
  /** Where edges cross rims, as a chain for each circle. Four numbers a link: the next, a change, and an x and y. */
  private readonly links: number[] = [];
  private linkCount = 0;
  private readonly crossing: number[] = [];
  private chains = new Int32Array(0);

  constructor(private readonly sheet: Sheet) {}

  /** A place counts once for each circle that it lacks. A pin counts as the square of how far they fall short. */
  measure(centres: Float64Array, radii: Float64Array): number {
    const count = radii.length;
    if (!this.nearness?.holdsFor(centres, radii)) {
      this.nearness = new Nearness(this.sheet, centres, radii);
      this.work += 2000 + 150 * count + 8 * this.nearness.ofRuns.reduce((sum, { items }) => sum + items.length, 0);
    }
    if (this.chains.length !== count) [this.chains, this.slopes] = [new Int32Array(count), new Float64Array(3 * count)];
    [this.centres, this.radii] = [centres, radii];
    this.slopes.fill(0);
    let twice = 0;
    for (let layer = 0; layer < this.sheet.layers.length; layer++) {
      twice += this.alongRuns(layer);
      for (let circle = 0; circle < count; circle++) twice -= this.alongRim(layer, circle);
      this.work += 50 + 10 * count + 5 * this.nearness.ofCircles.items.length;
    }
    // Only a tie that rounding has judged both ways gives less than nothing.
    return twice < -1e-7 ? Infinity : Math.max(0, twice / 2) + this.atPins();
  }

  private link(circle: number, change: number, x: number, y: number): void {
    const { links, linkCount: at } = this;
    links[at] = this.chains[circle];
    links[at + 1] = change;
    links[at + 2] = x;
    links[at + 3] = y;
    this.chains[circle] = at;
    this.linkCount += 4;
  }

  private alongRuns(layer: number): number {
    const { centres, radii, crossing } = this;
    const { figure, demand } = this.sheet.layers[layer];
    const { rounds, starts, edges } = figure;
    const { offsets, items } = this.nearness!.ofRuns[layer];
    this.chains.fill(-1);
    this.linkCount = 0;
    this.work += starts.length + items.length;
    let twice = 0;
    for (let run = 0; 3 * run < rounds.length; run++) {
      const size = rounds[3 * run + 2];
      let lacking = demand;
      let count = 0;
      for (let item = offsets[run]; item < offsets[run + 1]; item++) {
        const circle = items[item];
        const dx = centres[2 * circle] - rounds[3 * run];
        const dy = centres[2 * circle + 1] - rounds[3 * run + 1];
        const apart = dx * dx + dy * dy;
        const radius = radii[circle];
        if (apart < (radius - size) * Math.abs(radius - size)) lacking--;
        else if (apart < (radius + size) * (radius + size)) crossing[count++] = circle;
      }
      if (count > 0 || lacking > 0) twice += this.alongEdges(edges, starts[run], starts[run + 1], count, lacking);
    }
    return twice;
  }

  /** The first `count` of `crossing` may cross them, and they need `demand` of those. */
  private alongEdges(edges: Float64Array, start: number, end: number, count: number, demand: number): number {
    const { centres, radii, marks, crossing } = this;
    this.work += ((end - start) * (2 + count)) / 4;
    let twice = 0;
    for (let at = start; at < end; at += 4) {
      const ex = edges[at + 2] - edges[at];
      const ey = edges[at + 3] - edges[at + 1];
      let depth = 0;
      marks.count = 0;
      for (let item = 0; item < count; item++) {
        const circle = crossing[item];
        const squared = radii[circle] * radii[circle];
        const ax = edges[at] - centres[2 * circle];
        const ay = edges[at + 1] - centres[2 * circle + 1];
        const bx = edges[at + 2] - centres[2 * circle];
        const by = edges[at + 3] - centres[2 * circle + 1];
        const startsIn = ax * ax + ay * ay < squared;
        const endsIn = bx * bx + by * by < squared;
        if (startsIn) depth++;
        if (startsIn ? endsIn : !endsIn && (ax * ex + ay * ey >= 0 || bx * ex + by * ey <= 0)) continue;
        const length = ex * ex + ey * ey;
        const aside = ax * ey - ay * ex;
        const room = squared * length - aside * aside;
        if (room <= 0 && startsIn === endsIn) continue;
        const middle = -(ax * ex + ay * ey) / length;
        const half = Math.sqrt(Math.max(0, room)) / length;
        if (!startsIn) marks.add(middle - half, 1, 0, 0);
        if (!startsIn) this.link(circle, OUT_OF_FIGURE, ax + (middle - half) * ex, ay + (middle - half) * ey);
        if (!endsIn) marks.add(middle + half, -1, 0, 0);
        if (!endsIn) this.link(circle, INTO_FIGURE, ax + (middle + half) * ex, ay + (middle + half) * ey);
      }
      for (let mark = 0, from = 0; mark <= marks.count; mark++) {
        const to = mark < marks.count ? marks.keys[mark] : 1;
        if (depth < demand) {
          twice += (demand - depth) * (to - from) * (edges[at] * ey - edges[at + 1] * ex);
          const t = (from + to) / 2;
          this.stretches?.push(edges[at] + t * ex, edges[at + 1] + t * ey, (to - from) * Math.sqrt(ex * ex + ey * ey));
        }
        if (mark < marks.count) depth += marks.notes[marks.order[mark]];
        from = to;
      }
    }
    return twice;
  }

  private alongRim(layer: number, circle: number): number {
    const { centres, radii, marks, links } = this;
    const { figure, demand } = this.sheet.layers[layer];
    const { offsets, items } = this.nearness!.ofCircles;
    let side = this.nearness!.sides[layer][circle];
    if (side === 0) return 0;
    const x = centres[2 * circle];
    const y = centres[2 * circle + 1];
    const radius = radii[circle];
    let depth = 0;
    marks.count = 0;
    for (let item = offsets[circle]; item < offsets[circle + 1]; item++) {
      const other = items[item];
      const dx = centres[2 * other] - x;
      const dy = centres[2 * other + 1] - y;
      const apart = dx * dx + dy * dy;
      const lead = radii[other] - radius;
      if (apart >= (radius + radii[other]) * (radius + radii[other])) continue;
      if (apart <= lead * lead) {
        if (lead > 0 || (lead === 0 && other < circle)) depth++;
        continue;
      }
      const along = (apart - lead * (radius + radii[other])) / (2 * apart);
      const aside = Math.sqrt(Math.max(0, (radius * radius) / apart - along * along));
      const from = bearingOf(along * dx + aside * dy, along * dy - aside * dx);
      const to = bearingOf(along * dx - aside * dy, along * dy + aside * dx);
      if (from > to) depth++;
      marks.add(from, INTO_CIRCLE, along * dx + aside * dy, along * dy - aside * dx);
      marks.add(to, OUT_OF_CIRCLE, along * dx - aside * dy, along * dy + aside * dx);
    }
    for (let at = this.chains[circle], latest = -1; at >= 0; at = links[at]) {
      const bearing = bearingOf(links[at + 2], links[at + 3]);
      marks.add(bearing, links[at + 1], links[at + 2], links[at + 3]);
      if (bearing >= latest) side = +(links[at + 1] === INTO_FIGURE);
      latest = Math.max(latest, bearing);
    }
    if (marks.count === 0) marks.add(0, 0, radius, 0);
    const { count, keys, order, notes } = marks;
    let twice = 0;
    for (let mark = 0, last = count - 1; mark < count; last = mark++) {
      if (depth < demand && side < 0) side = +figure.holds(x + 0.6 * radius, y + 0.8 * radius);
      if (depth < demand && side > 0)
        twice += this.alongArc(circle, order[last], order[mark], keys[mark] - keys[last] + (mark === 0 ? 4 : 0));
      const change = notes[order[mark]];
      if (Math.abs(change) === INTO_FIGURE) side = +(change > 0);
      else depth += change;
    }
    return twice;
  }

  private alongArc(circle: number, from: number, to: number, bearings: number): number {
    const { slopes, centres } = this;
    const { notes } = this.marks;
    const radius = this.radii[circle];
    const squared = radius * radius;
    const dx = notes[to + 1] - notes[from + 1];
    const dy = notes[to + 2] - notes[from + 2];
    const cosine = (notes[from + 1] * notes[to + 1] + notes[from + 2] * notes[to + 2]) / squared;
    let angle = angleOf(cosine, (notes[from + 1] * dy - notes[from + 2] * dx) / squared);
    if (angle < (bearings * Math.PI) / 2 - 1.5) angle += 2 * Math.PI;
    slopes[3 * circle] -= dy;
    slopes[3 * circle + 1] += dx;
    slopes[3 * circle + 2] -= radius * angle;
    this.work += 10;
    this.stretches?.push(centres[2 * circle] + notes[to + 1], centres[2 * circle + 1] + notes[to + 2], radius * angle);
    return squared * angle + centres[2 * circle] * dy - centres[2 * circle + 1] * dx;
  }

  private atPins(): number {
    const { centres, radii, marks, slopes } = this;
    const { pins } = this.sheet;
    const { offsets, items } = this.nearness!.ofPins;
    this.work += 2 * items.length;
    let sum = 0;
    for (let pin = 0; pin < pins.length; pin++) {
      const { at, demand } = pins[pin];
      let lacking = demand;
      marks.count = 0;
      for (let item = offsets[pin]; item < offsets[pin + 1] && lacking > 0; item++) {
        const circle = items[item];
        const dx = centres[2 * circle] - at[0];
        const dy = centres[2 * circle + 1] - at[1];
        const distance = Math.sqrt(dx * dx + dy * dy);
        if (distance <= radii[circle]) lacking--;
        else marks.add(distance - radii[circle], circle, dx / distance, dy / distance);
      }
      for (let mark = 0; mark < Math.min(lacking, marks.count); mark++) {
        const [short, note] = [marks.keys[mark], marks.order[mark]];
        const slope = 3 * marks.notes[note];
        sum += short * short;
        slopes[slope] += 2 * short * marks.notes[note + 1];
        slopes[slope + 1] += 2 * short * marks.notes[note + 2];
        slopes[slope + 2] -= 2 * short;
        this.stretches?.push(at[0], at[1], short);
      }
    }
    return sum;
  }
}
