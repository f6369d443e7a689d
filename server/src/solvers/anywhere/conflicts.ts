// Which shapes meet where a point may be: anywhere in a zone, or at a given point.
import type { Instance } from "../../instance/instance";
import { Incidence } from "../../geometry/incidence";
import { keep } from "../../numeric/lists";
import type { Lists } from "../matrix/program";
import { listAt } from "../matrix/program";
import type { BoxTree } from "./box-tree";
import { heaviest } from "./heaviest";
import { Placer } from "./placer";
import { ShapeTargets } from "./shape-targets";

const MOST_SPLITS = 2000;

export class Conflicts {
  readonly targets: ShapeTargets;
  readonly placers: Placer[];
  private readonly isEverywhere: boolean;
  private incidence?: Incidence;

  constructor(private readonly instance: Instance) {
    this.targets = new ShapeTargets(instance);
    const lines = instance.anywhere!.filter(({ side }) => side === "points");
    this.placers = lines.map((line) => new Placer(this.targets, instance, line));
    this.isEverywhere = this.placers.some(({ zone }) => !zone);
  }

  /** Nothing where they all but touch, and it cannot be told. */
  between(one: number, other: number): boolean | undefined {
    const { targets, placers } = this;
    const meet = targets.meet(one, other);
    if (meet === false || (meet && this.isEverywhere) || this.shareGivenPoint(one, other)) return meet !== false;
    const pair = [one, other];
    const hunt = { box: targets.boxWithin(pair), floor: 1.5, splits: MOST_SPLITS };
    let isSure = true;
    for (const placer of placers) {
      if (targets.common(pair, placer.allows)) return true;
      const { position, upper } = heaviest(placer, pair, undefined, hunt);
      if (position) return true;
      isSure &&= upper < 2;
    }
    return isSure ? false : undefined;
  }

  /** The other shapes of the tree that this one may meet. */
  candidatesOf(shape: number, tree?: BoxTree): Int32Array {
    return keep(this.targets.near(shape, tree), (other) => other !== shape).slice();
  }

  /** Two of these that meet, or may. */
  findPair(shapes: Int32Array): [number, number] | undefined {
    const tree = this.targets.treeOf(shapes);
    for (const one of shapes) {
      const other = this.candidatesOf(one, tree).find((id) => id > one && this.between(one, id) !== false);
      if (other !== undefined) return [one, other];
    }
    return undefined;
  }

  private shareGivenPoint(one: number, other: number): boolean {
    if (this.instance.points.count === 0) return false;
    const incidence = (this.incidence ??= new Incidence(this.instance));
    return incidence.meeting("shapes", one).some((point) => incidence.contains(other, point));
  }
}

/** Cliques that hold every edge of the graph. Nothing if it is cut short. */
export function cliquesOf(graph: Lists, isOver: () => boolean): number[][] | undefined {
  const { starts, entries } = graph;
  const count = starts.length - 1;
  const isCovered = new Uint8Array(entries.length);
  const marks = new Int32Array(count);
  const cliques: number[][] = [];
  let mark = 0;
  const markAll = (list: Iterable<number>): void => {
    mark++;
    for (const vertex of list) marks[vertex] = mark;
  };
  for (let first = 0; first < count; first++) {
    for (let edge = starts[first]; edge < starts[first + 1]; edge++) {
      if (isCovered[edge]) continue;
      if (cliques.length % 64 === 0 && isOver()) return undefined;
      // Those whose edge is still open go first, so that each clique takes many.
      const [open, closed] = [[], []] as number[][];
      for (let at = starts[first]; at < starts[first + 1]; at++) (isCovered[at] ? closed : open).push(entries[at]);
      const clique = [first];
      for (let left = [...open, ...closed]; left.length > 0;) {
        clique.push(left[0]);
        markAll(listAt(graph, left[0]));
        left = left.filter((vertex) => marks[vertex] === mark);
      }
      markAll(clique);
      for (const vertex of clique)
        for (let at = starts[vertex]; at < starts[vertex + 1]; at++) isCovered[at] |= +(marks[entries[at]] === mark);
      cliques.push(clique);
    }
  }
  return cliques;
}
