// A part of a chart. Its edges come in short runs, most of which a circle holds or misses as a whole.
import { outlineOf } from "../../geometry/coverage/coverage";
import type { Opening } from "../../geometry/coverage/coverage";
import { RegionIndex } from "../../instance/regions/region-index";
import { boundsOf } from "../../instance/rings";
import { upTo } from "../../numeric/lists";
import { BoxTree } from "../anywhere/box-tree";
import type { Position } from "../anywhere/ground";

/** A run is no longer than this, unless it is one edge. */
const RUN_LENGTH = 0.4;

export class Figure {
  /** Four numbers an edge, from one end to the other, with the figure to its left. */
  readonly edges: Float64Array;
  /** Run i has the numbers of `edges` from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  /** Three numbers a run: the centre and the radius of a circle around it. */
  readonly rounds: Float64Array;
  private readonly index: RegionIndex;
  private readonly tree: BoxTree;
  private readonly found: Int32Array;
  private readonly asked = new Float64Array(6);

  constructor(openings: readonly Opening[]) {
    const rings = openings.flatMap((opening) => opening.rings);
    const edges = (this.edges = new Float64Array(2 * rings.reduce((sum, ring) => sum + ring.length, 0)));
    const starts: number[] = [];
    let at = 0;
    for (const ring of rings) {
      for (let i = 0, length = Infinity; i < ring.length; i += 2, at += 4) {
        for (let j = 0; j < 4; j++) edges[at + j] = ring[(i + j) % ring.length];
        const own = Math.abs(edges[at + 2] - edges[at]) + Math.abs(edges[at + 3] - edges[at + 1]);
        if ((length += own) <= RUN_LENGTH) continue;
        starts.push(at);
        length = own;
      }
    }
    this.starts = Int32Array.from([...starts, at]);
    this.rounds = new Float64Array(3 * starts.length);
    const boxes = new Float64Array(6 * starts.length);
    starts.forEach((start, run) => {
      const [left, low, right, high] = boundsOf([edges.subarray(start, this.starts[run + 1])]);
      const across = Math.sqrt((right - left) * (right - left) + (high - low) * (high - low));
      boxes.set([left, right, low, high], 6 * run);
      this.rounds.set([(left + right) / 2, (low + high) / 2, across / 2 + 1e-9], 3 * run);
    });
    this.tree = new BoxTree(boxes, upTo(starts.length));
    this.found = new Int32Array(starts.length + 1);
    this.index = new RegionIndex(outlineOf(openings), false);
  }

  holds(x: number, y: number): boolean {
    return this.index.holds(x, y);
  }

  /** The runs that may come this near, until the next query. */
  runsNear(x: number, y: number, reach: number): Int32Array {
    const { asked, found } = this;
    asked[0] = x - reach;
    asked[1] = x + reach;
    asked[2] = y - reach;
    asked[3] = y + reach;
    return found.subarray(0, this.tree.meeting(asked, 0, found));
  }

  /** The nearest place of its border. */
  nearest(x: number, y: number): Position {
    const { edges, starts } = this;
    let [best, least] = [[x, y] as Position, Infinity];
    for (let reach = 1 / 64; reach < 1e30; reach *= 4) {
      for (const run of this.runsNear(x, y, reach)) {
        for (let at = starts[run]; at < starts[run + 1]; at += 4) {
          const ex = edges[at + 2] - edges[at];
          const ey = edges[at + 3] - edges[at + 1];
          const along = ((x - edges[at]) * ex + (y - edges[at + 1]) * ey) / (ex * ex + ey * ey) || 0;
          const dx = edges[at] + Math.max(0, Math.min(1, along)) * ex - x;
          const dy = edges[at + 1] + Math.max(0, Math.min(1, along)) * ey - y;
          if (dx * dx + dy * dy < least) [best, least] = [[x + dx, y + dy], dx * dx + dy * dy];
        }
      }
      if (least <= reach * reach) break;
    }
    return best;
  }
}
