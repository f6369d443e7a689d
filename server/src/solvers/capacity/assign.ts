// Who is served where, in the file's terms.
import { listedLength } from "../../instance/distances/listed-length";
import { placesOf } from "../../geometry/places";
import { otherSide } from "../../instance/instance";
import { DecimalSum } from "../../numeric/decimal";
import { flagsOf, keep, pickInts, sortedBy, upTo } from "../../numeric/lists";
import type { Solving } from "../approaches/approach";
import { listAt } from "../matrix/program";
import type { Assignment } from "../result";
import { shifted } from "./amounts";
import { Flow } from "./flow";
import { serveNearest } from "./nearest";
import { restricted } from "./network";
import type { Network } from "./network";
import type { Supply } from "./supply";

/** Sums of lengths up to this stay finite. */
const LONGEST = 1e290;

/** By link: the listed distance, or else the straight one to the middle of the shape. */
function lengthsOf({ instance, scene }: Solving, { side }: Supply, { clientsOf, siteOfLink }: Network): Float64Array {
  const [pointOf, shapeOf] = side === "points" ? [siteOfLink, clientsOf.entries] : [clientsOf.entries, siteOfLink];
  const lengths = new Float64Array(siteOfLink.length);
  const { distances } = instance;
  const { fileIndex, indexes } = scene;
  if (distances)
    return lengths.map((_, i) =>
      Math.min(LONGEST, listedLength(distances, fileIndex.shapes[shapeOf[i]], fileIndex.points[pointOf[i]])!),
    );
  const points = placesOf(indexes.points.side, upTo(instance.points.count));
  const shapes = placesOf(indexes.shapes.side, upTo(instance.shapes.count));
  return lengths.map((_, link) => {
    let square = 0;
    for (let axis = 0; axis < 3; axis++) {
      const step = points[3 * pointOf[link] + axis] - shapes[3 * shapeOf[link] + axis];
      square += step * step;
    }
    return Math.min(LONGEST, Math.sqrt(square) || 0);
  });
}

/** Serves all that the sites can. `work` goes to making the distances short. */
export function assign(solving: Solving, supply: Supply, sites: Int32Array, work: number): Assignment {
  const { side, places, rangeWeight } = supply;
  const { fileIndex } = solving.scene;
  const network = restricted(supply.network, flagsOf(sites, supply.network.capacity.length));
  const lengths = lengthsOf(solving, supply, network);
  const flow = new Flow(network);
  flow.become(sites);
  const clients = keep(supply.clients, (client) => listAt(network.sitesOf, client).length > 0);
  serveNearest(flow, lengths, clients, work);

  const [served, chosen, weights]: number[][] = [[], [], []];
  const siteIndex = pickInts(fileIndex[side], network.siteOfLink);
  for (const client of sortedBy(clients, fileIndex[otherSide(side)])) {
    const all = flow.linksOf(client);
    const used =
      network.weight[client] > 0 ? keep(all, (link) => flow.amount[link] > 0) : sortedBy(all, lengths).subarray(0, 1);
    const links = used.length > 1 ? sortedBy(used, siteIndex) : used;
    const first = weights.length;
    for (const link of links) {
      served.push(fileIndex[otherSide(side)][client]);
      chosen.push(siteIndex[link]);
      weights.push(links.length === 1 && flow.lack[client] === 0 ? 0 : shifted(flow.amount[link], -places));
    }
    if (flow.lack[client] > 0) continue;
    // The last part is the rest, which gives back what rounding to units may have taken.
    const rest = weights.slice(first, -1).reduce((sum, part) => sum.add(-part), new DecimalSum());
    weights[weights.length - 1] =
      links.length > 1 ? rest.add(rangeWeight?.[client] ?? 1).value() : (rangeWeight?.[client] ?? 1);
  }
  return { served: Int32Array.from(served), chosen: Int32Array.from(chosen), weights: Float64Array.from(weights) };
}
