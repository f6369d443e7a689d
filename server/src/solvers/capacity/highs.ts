// Proof by HiGHS, on the strong model: a column for each site, and one for the part of a client that each link serves.
import type { Highs, ModelData } from "highs";
import { flagsOf, joined, keep, upTo } from "../../numeric/lists";
import { LARGEST_TRUSTED_VALUE, OPTIONS, TOLERANCE } from "../matrix/highs";
import { listAt, transpose } from "../matrix/program";
import { Flow } from "./flow";
import { maximise } from "./max-flow";
import type { Problem } from "./problem";
import type { Standing } from "./standing";

/** HiGHS has 2 GB as WebAssembly, and each link takes a column, a row and four entries. */
export const MOST_LINKS_FOR_HIGHS = 500_000;

/** The sites' columns come first. Under a budget, the objective is the weight served, negated, over `scale`. */
function modelOf(highs: Highs, problem: Problem, refuted: readonly Int32Array[], scale: number): ModelData {
  const { kind, cost, options, fixed, network } = problem;
  const { clientsOf, sitesOf, siteOfLink, weight, capacity, totalWeight } = network;
  const first = cost.length;
  const numCols = first + siteOfLink.length;
  const [starts, indices, values, rowLower, rowUpper]: number[][] = [[0], [], [], [], []];
  const put = (column: number, value: number): void => void (indices.push(column), values.push(value));
  const endRow = (lower: number, upper: number): void => {
    starts.push(indices.length);
    rowLower.push(lower);
    rowUpper.push(upper);
  };
  const weightAt = (link: number): number => weight[clientsOf.entries[link]];
  const linksOf = transpose({ starts: upTo(siteOfLink.length + 1), entries: clientsOf.entries }, weight.length);
  for (let client = 0; client < weight.length; client++) {
    if (weight[client] === 0) for (const site of listAt(sitesOf, client)) put(site, 1);
    else for (const link of listAt(linksOf, client)) put(first + link, 1);
    endRow(kind === "cover" ? 1 : -Infinity, weight[client] === 0 ? Infinity : 1);
  }
  for (const site of joined(options, fixed)) {
    const links = keep(
      listAt(clientsOf, site).map((_, i) => clientsOf.starts[site] + i),
      (link) => weightAt(link) > 0,
    );
    for (const link of links) {
      put(site, -1);
      put(first + link, 1);
      endRow(-Infinity, 0);
    }
    if (capacity[site] === 0) continue;
    put(site, -1);
    for (const link of links) put(first + link, weightAt(link) / capacity[site]);
    endRow(-Infinity, 0);
  }
  if (kind === "share") {
    const mean = totalWeight / weight.length;
    siteOfLink.forEach((_, link) => put(first + link, weightAt(link) / mean));
    endRow((totalWeight - problem.mostUnserved) / mean, Infinity);
  }
  if (kind === "budget") {
    for (const site of options) put(site, cost[site]);
    endRow(-Infinity, problem.budget);
  }
  // Sites that were good enough only within the tolerances of HiGHS: a better answer has one more.
  for (const sites of refuted) {
    const isIn = flagsOf(sites, first);
    for (const site of options) if (!isIn[site]) put(site, 1);
    endRow(1, Infinity);
  }

  const { objectiveSense, variableType } = highs.constants;
  const [colCost, colLower, colUpper] = [0, 0, 0].map(() => new Float64Array(numCols));
  for (const site of fixed) colLower[site] = colUpper[site] = 1;
  for (const site of options) [colUpper[site], colCost[site]] = [1, kind === "budget" ? 0 : cost[site]];
  siteOfLink.forEach((site, link) => {
    colUpper[first + link] = +(capacity[site] > 0 && weightAt(link) > 0);
    if (kind === "budget") colCost[first + link] = -weightAt(link) / scale;
  });
  const numRows = rowLower.length;
  return {
    ...{ numCols, numRows, sense: objectiveSense.minimize, colCost, colLower, colUpper, rowLower, rowUpper },
    matrix: { format: "csr", numRows, numCols, starts, indices, values },
    integrality: Array.from(colCost, (_, column) => (column < first ? variableType.integer : variableType.continuous)),
  };
}

function columnsOf({ network }: Problem, sites: Int32Array): Float64Array {
  const flow = new Flow(network);
  flow.become(sites);
  maximise(flow);
  const parts = flow.amount.map((amount, link) => amount && amount / network.weight[network.clientsOf.entries[link]]);
  return Float64Array.from([...flagsOf(sites, network.capacity.length), ...parts]);
}

/** Each answer of HiGHS is judged by an exact flow, and each of its bounds is loosened before it is believed. */
export function proveByHighs(highs: Highs, standing: Standing): void {
  const { problem, environment } = standing;
  const { kind, network } = problem;
  const { callbackType, modelStatus } = highs.constants;
  const offset = kind === "budget" ? network.totalWeight : 0;
  const scale = Math.max(1, offset / LARGEST_TRUSTED_VALUE);
  const sitesIn = (values: ArrayLike<number> | undefined): Int32Array =>
    joined(
      problem.fixed,
      keep(problem.options, (site) => (values?.[site] ?? 0) > 0.5),
    );
  const takeBound = (claimed: number | undefined): void => {
    if (claimed === undefined || !Number.isFinite(claimed)) return;
    const loosened = claimed - 1e-5 - TOLERANCE * Math.abs(claimed);
    standing.prove(Math.min(standing.loss, offset + scale * loosened));
  };

  const refuted: Int32Array[] = [];
  for (let goesOn = true; goesOn && !standing.isOver();) {
    goesOn = highs.withModel(modelOf(highs, problem, refuted, scale), (model) => {
      const seconds = (standing.settings.deadline - environment.now()) / 1000;
      model.options.set({ ...OPTIONS, ...(seconds < Infinity && { time_limit: Math.max(seconds, 0.001) }) });
      model.setSolution({ colValue: columnsOf(problem, standing.sites) });
      model.run({
        [callbackType.mipImprovingSolution]: (event) => void standing.offer(sitesIn(event.data.mip_solution)),
        [callbackType.mipInterrupt]: (event) => {
          takeBound(event.data.mip_dual_bound);
          if (standing.isOver()) event.interrupt();
        },
      });
      const sites = sitesIn(model.getSolution().colValue);
      standing.offer(sites);
      if (model.getModelStatus() !== modelStatus.optimal) return false;
      const optimum = model.getObjectiveValue();
      takeBound(optimum);
      // Its optimum counts only if we hold a checked answer of that value.
      const isTrusted = problem.hasWholeLoss && scale === 1 && Math.abs(optimum) <= LARGEST_TRUSTED_VALUE;
      if (isTrusted && Math.abs(offset + optimum - standing.loss) <= 0.25) standing.prove(standing.loss);
      refuted.push(sites);
      return kind !== "budget" && standing.lossOf(sites) === Infinity;
    });
  }
}
