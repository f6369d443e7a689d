import assert from "node:assert/strict";
import { memoryFiles } from "../../server/src/data/data-files";
import { loadInstance } from "../../server/src/instance/load";
import { checkRequests } from "../../server/src/report/problems/find-problems";
import { Solver } from "../../server/src/solvers/solve";
import { inlineEnvironment } from "./solving";

/** The instance of a text without errors, and what `checkRequests` says of it. */
export function checked(text, files = {}) {
  const { instance, diagnostics } = loadInstance(text, memoryFiles(files));
  assert.deepEqual(
    diagnostics.filter(({ severity }) => severity === "error"),
    [],
    text,
  );
  const solver = new Solver(instance, inlineEnvironment());
  return { instance, solver, diagnostics: checkRequests({ text, instance, requests: instance.requests }, solver) };
}

/** The answer to the first `solve` line. */
export async function solved(text, files = {}) {
  const { instance, solver } = checked(text, files);
  const [request] = instance.requests;
  return { instance, request, result: await solver.solve(request), files: memoryFiles(files) };
}
