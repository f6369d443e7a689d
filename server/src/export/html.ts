// One file that shows a plan in any browser, with no network: the viewer's script, and the data that it draws.
import { ATLASES, type Plan, PLAN_ID, type PlanStep } from "../drawing/plan";
import { drawnAnswer, figuresOf } from "../drawing/presentation";
import { sceneOf } from "../drawing/scene";
import { escaped } from "../drawing/svg/svg-pen";
import { toBase64 } from "../drawing/transfer/base64";
import { Packer } from "../drawing/transfer/packing";
import { chosenSide, type Instance, otherSide } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import { chosenSites } from "../report/sites";
import { requestLabel } from "../report/text/clauses";
import { SEPARATOR, summaryParts } from "../report/text/summary";
import { resultAt, toCurvePoint } from "../solvers/as-solved";
import type { Result } from "../solvers/result";
import { ExportError, type SubjectWithFiles } from "./subject";

const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src blob:; base-uri 'none'; form-action 'none'";
/** Browsers hold no text much longer than half a gigabyte, and base64 adds a third. */
const MOST_BYTES = 300e6;
const MOST_ROWS = 1_000_000;

export function* html({ instance, request, asset }: SubjectWithFiles, result: Result): Generator<string> {
  if (!asset) throw new ExportError("This program has no viewer to put into a page.");
  const [style, script] = [asset("main.css"), asset("main.js")];
  const plan = planOf(instance, request, result);
  const packer = new Packer(plan);
  if (packer.layout.byteLength > MOST_BYTES) throw tooLarge();
  const { summary, meaning } = plan.steps[plan.steps.length - 1].figures;
  yield `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escaped(summary[0])}</title>
<style>${style}</style>
</head>
<body>
<section class="lead" aria-live="polite">
<p class="asked">${escaped(plan.solve.label)}</p>
<h1>${escaped(summary[0])}</h1>
<p class="facts">${escaped(summary.slice(1).join(SEPARATOR))}</p>
<p class="meaning">${escaped(meaning)}</p>
</section>
<noscript><p>The picture and the table need JavaScript.</p></noscript>
<script type="text/plain" id="${PLAN_ID}">${toBase64(new TextEncoder().encode(JSON.stringify(packer.layout)))}`;
  while (!packer.finished) yield `\n${toBase64(packer.next())}`;
  yield "</script>\n";
  for (const name of instance.space === "earth" ? ATLASES : [])
    yield `<script type="application/json" id="${name}">${asset(`${name}.json`)}</script>\n`;
  yield `<script>${script}</script>\n</body>\n</html>\n`;
}

function planOf(instance: Instance, request: SolveRequest, result: Result): Plan {
  const { problem, algorithm, budget, curve } = result;
  const rows = (curve ?? [result]).reduce(
    (sum, { chosen, placed }) => sum + chosen.length + (placed?.kinds.length ?? 0),
    0,
  );
  if (rows > MOST_ROWS) throw tooLarge();
  const steps = curve ? curve.map((point) => stepOf(instance, resultAt(result, point))) : [stepOf(instance, result)];
  const figures = { ...figuresOf(instance, result, ""), summary: [] };
  return {
    scene: sceneOf(instance),
    solve: { problem, algorithm, budget, label: requestLabel({ ...request, span: undefined }), figures },
    steps,
  };
}

/** The time that it took is left out, so that the same answer always gives the same file. */
function stepOf(instance: Instance, result: Result): PlanStep {
  const { count } = instance[otherSide(chosenSide(result.problem))];
  return {
    budget: result.budget,
    answer: { ...drawnAnswer(instance, result), unmet: new Int32Array(0) },
    unmetBits: toCurvePoint(result, 0, count).unmetBits,
    figures: { ...figuresOf(instance, result, ""), summary: summaryParts(instance, result) },
    sites: chosenSites(instance, result),
  };
}

function tooLarge(): ExportError {
  return new ExportError("This is too much for a browser to open as one page. Export to svg and csv instead.");
}
