// An instance as a network, and what all its allowed sites together can serve. No budget or share changes this.
import type { Scene } from "../../geometry/scene";
import { otherSide } from "../../instance/instance";
import type { Side } from "../../instance/instance";
import { sumAt } from "../../numeric/decimal";
import { flagsOf, keep, pickFloats, pickInts, upTo } from "../../numeric/lists";
import type { Solving } from "../approaches/approach";
import { listAt, sizeAt, transpose } from "../matrix/program";
import type { Lists } from "../matrix/program";
import { givenBy, supplyUpToDemand, wholeSpaceOf } from "../posed";
import type { Given } from "../posed";
import type { Limits, Shortfall } from "../result";
import { amountsOf } from "./amounts";
import type { Amounts } from "./amounts";
import { Flow } from "./flow";
import { maximise, shortagesOf } from "./max-flow";
import type { Shortages } from "./max-flow";
import { networkOf } from "./network";
import type { Network } from "./network";

/** Each takes some 50 bytes in all. */
export const MOST_PAIRS = 20_000_000;
const TOO_MANY_PAIRS =
  "Geoset keeps to capacities for at most 20 million pairs of a point and a shape that holds it. " +
  "Use fewer candidates or smaller shapes, or merge nearby items and add up their weights.";
const TOO_FINE =
  "A capacity is too small beside the total weight for Geoset to keep to it. " +
  "Round the weights and capacities, so that the total weight has at most 14 digits, decimals included.";

/** Sites and clients go by the ids of the scene. */
export interface Supply extends Given, Pick<Amounts, "places" | "isExact"> {
  /** Forbidden sites and clients of demand 0 have no links. */
  readonly network: Network;
  /** The clients that have links. */
  readonly clients: Int32Array;
  /** Of the network's weight, with every site open. */
  readonly unservable: number;
  readonly shortages: Shortages;
  readonly limits: Limits;
}

type Refused = Limits & { readonly refusal: string };
type Setting = Pick<Solving, "instance" | "scene">;

/** The sites of each client, by id. Nothing past the limit. */
function listPairs(scene: Scene, side: Side, sites: Int32Array, clients: Int32Array): Lists | undefined {
  const space = wholeSpaceOf(scene, side).restricted(sites, clients);
  if (space.incidences > 2 * MOST_PAIRS) return undefined;
  const isClient = flagsOf(clients, space.ranges.side.count);
  const starts = new Int32Array(isClient.length + 1);
  const found = new Int32Array(sites.length);
  let entries = new Int32Array(Math.ceil(1.1 * space.incidences));
  for (let client = 0; client < isClient.length; client++) {
    const count = isClient[client] ? space.elementsIn(client, found) : 0;
    const end = (starts[client + 1] = starts[client] + count);
    if (end > MOST_PAIRS) return undefined;
    if (end > entries.length) {
      const longer = new Int32Array(Math.ceil(1.5 * end));
      longer.set(entries);
      entries = longer;
    }
    for (let i = 0; i < count; i++) entries[end - count + i] = found[i];
  }
  return { starts, entries: entries.subarray(0, starts[isClient.length]) };
}

function shortfallsOf({ instance, scene }: Setting, side: Side, shortages: Shortages): Shortfall[] {
  const { partOfClient, partOfSite, lack } = shortages;
  const membersOf = (parts: Int32Array, of: Side): ((part: number) => Int32Array) => {
    const ids = keep(upTo(parts.length), (id) => parts[id] >= 0);
    const lists = transpose({ starts: upTo(ids.length + 1), entries: pickInts(parts, ids) }, lack.length);
    return (part) => pickInts(scene.fileIndex[of], pickInts(ids, listAt(lists, part))).sort();
  };
  const [itemsOf, serversOf] = [membersOf(partOfClient, otherSide(side)), membersOf(partOfSite, side)];
  return Array.from(lack, (amount, part) => ({ amount, items: itemsOf(part), servers: serversOf(part) }))
    .sort((a, b) => b.amount - a.amount || a.items[0] - b.items[0])
    .map(({ items, servers }) => ({
      items,
      servers,
      weight: sumAt(instance[otherSide(side)].weight, items).value(),
      capacity: sumAt(instance[side].capacity, servers).value(),
    }));
}

function findSupply(solving: Setting, side: Side): Supply | Refused {
  const { instance, scene } = solving;
  const other = otherSide(side);
  const given = givenBy(instance, scene, side);
  const isForbidden = flagsOf(given.forbidden, instance[side].count);
  const sites = keep(upTo(isForbidden.length), (site) => !isForbidden[site]);
  const asking = keep(upTo(instance[other].count), (client) => given.demand?.[client] !== 0);
  const inFileOrder = (ids: Int32Array): Int32Array => pickInts(scene.fileIndex[other], ids).sort();
  const listed = listPairs(scene, side, sites, asking);
  if (!listed) {
    const reached = supplyUpToDemand(scene.indexes[side].subset(sites), scene.indexes[other], undefined);
    return { refusal: TOO_MANY_PAIRS, unreachable: inFileOrder(keep(asking, (id) => !reached[id])) };
  }

  const unreachable = inFileOrder(keep(asking, (client) => sizeAt(listed, client) === 0));
  if (given.demand?.some((demand) => demand > 1))
    return { refusal: "Geoset cannot keep to capacities beside a demand above 1.", unreachable };
  const clients = keep(asking, (client) => sizeAt(listed, client) > 0);
  const weight = new Float64Array(instance[other].count);
  for (const client of clients) weight[client] = given.rangeWeight?.[client] ?? 1;
  const clientsOf = transpose(listed, isForbidden.length);
  const amounts = amountsOf(weight, pickFloats(instance[side].capacity ?? [], scene.fileIndex[side]), clientsOf);
  if (!amounts) return { refusal: TOO_FINE, unreachable };

  const network = networkOf(transpose(clientsOf, weight.length), amounts.weight, amounts.capacity);
  const flow = new Flow(network);
  flow.become(sites);
  maximise(flow);
  const shortages = shortagesOf(flow);
  const limits = { unreachable, ...(flow.unserved > 0 && { shortfalls: shortfallsOf(solving, side, shortages) }) };
  const { places, isExact } = amounts;
  return { ...given, places, isExact, network, clients, unservable: flow.unserved, shortages, limits };
}

const known = new WeakMap<Setting, Partial<Record<Side, Supply | Refused>>>();

/** Found once for all requests of an instance. */
export function supplyOf(solving: Setting, side: Side): Supply | Refused {
  const sides = known.get(solving) ?? {};
  known.set(solving, sides);
  return (sides[side] ??= findSupply(solving, side));
}
