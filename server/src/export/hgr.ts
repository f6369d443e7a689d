import { chosenSide, type Instance, otherSide } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { counted, sideNoun } from "../report/text/nouns";
import { checkFinite, Matrix } from "./matrix";
import { ExportError } from "./subject";

/** The hitting-set format of PACE 2025. Vertex i + 1 is item i of the side that is chosen from. */
export function* hgr(instance: Instance, request: SolveRequest): Generator<string> {
  checkFinite(instance, request);
  const lacking = inexpressible(instance, request);
  if (lacking) throw new ExportError(`An .hgr file cannot express ${lacking}. Export to lp instead.`);
  const matrix = new Matrix(instance, request.problem);
  const { count, demand } = instance[matrix.rowSide];

  // The header needs the number of edges, and an empty edge would make the whole file infeasible.
  const edges: number[] = [];
  let unreachable = 0;
  for (let row = 0; row < count; row++) {
    if (demand?.[row] === 0) continue;
    if (matrix.row(row).length > 0) edges.push(row);
    else unreachable++;
  }
  if (unreachable > 0) {
    yield `c left out: ${counted(unreachable, `unreachable ${sideNoun(instance, matrix.rowSide)}`)}\n`;
  }
  yield `p hs ${instance[matrix.columnSide].count} ${edges.length + matrix.required.length}\n`;
  for (const row of edges) {
    const vertices = matrix.row(row).map((column) => column + 1);
    yield `${vertices.join(" ")}\n`;
  }
  for (const column of matrix.required) yield `${column + 1}\n`;
}

function inexpressible(instance: Instance, { problem, budget, share }: SolveRequest): string | undefined {
  const side = chosenSide(problem);
  if (problem === "independent-set") return "an independent set";
  if (budget !== undefined) return "a budget";
  if (share !== undefined) return "a share";
  if (instance[side].capacity) return "capacities";
  if (instance[side].cost?.some((cost) => cost !== 1)) return "costs";
  if (instance[otherSide(side)].demand?.some((demand) => demand > 1)) return "a demand above 1";
  return undefined;
}
