import assert from "node:assert/strict";
import fc from "fast-check";
import { withMoved } from "../../../server/src/drawing/moved-item";
import { Incidence } from "../../../server/src/geometry/incidence";
import { nameOf } from "../../../server/src/instance/instance";
import { withOnly } from "../../../server/src/instance/subset";
import { LiveAnswers } from "../../../server/src/repair/live-answers";
import { assertSound, optimumOf, problemOf, valueOf } from "../../support/brute-force";
import { loadClean } from "../../support/loading";
import { RandomEdits } from "../../support/random-edits.mjs";
import { AWKWARD, bothSides, DECIMALS, MOST, scenes, withAttributes } from "../../support/small-instances";
import { inlineEnvironment, membersOf, solve } from "../../support/solving";

const environment = inlineEnvironment();
const IN_PLACE = { fewItems: 0 };

async function solved(instance) {
  return LiveAnswers.of(instance, await Promise.all(instance.requests.map((request) => solve(instance, request))));
}

describe("repair against brute force", () => {
  const subset = fc.array(fc.nat(3), { minLength: MOST, maxLength: MOST });
  const questions = [
    ...["set-cover", "hitting-set", "independent-set"].map((problem) => ({ problem })),
    ...[
      { problem: "set-cover", budget: 2 },
      { problem: "hitting-set", budget: 4.2 },
    ],
  ];
  for (const question of questions) {
    for (const amounts of [DECIMALS, AWKWARD]) {
      it(`${Object.values(question).join(" ")}, ${amounts === DECIMALS ? "decimal" : "awkward"} amounts`, async () => {
        const request = { algorithm: "auto", seed: 1, ...question };
        const steps = fc.array(fc.record({ points: subset, shapes: subset, given: fc.nat(1) }), { minLength: 4 });
        const givens = fc.tuple(bothSides(amounts), bothSides(amounts));
        const property = fc.asyncProperty(scenes, givens, steps, fc.boolean(), async (scene, given, edits, isWhole) => {
          let live;
          for (const edit of edits) {
            const whole = { ...withAttributes(scene.instance, given[edit.given]), requests: [request] };
            const kept = (side) =>
              Int32Array.from(edit[side].keys()).filter((i) => edit[side][i] && i < whole[side].count);
            const instance = withOnly(whole, { points: kept("points"), shapes: kept("shapes") });
            const p = problemOf(instance, membersOf(instance), request);
            if (!p.minimises && valueOf(p, p.required) === undefined) continue;
            live = await (live ? live.after(instance, environment, isWhole ? {} : IN_PLACE) : solved(instance));
            assertSound(p, live.results[0], optimumOf(p));
          }
        });
        await fc.assert(property, { seed: 18, numRuns: 60 });
      });
    }
  }
});

describe("repair through many edits", () => {
  const priced = (kind, random) => (kind === "disk" ? ` cost ${1 + Math.floor(4 * random()) / 2}` : "");
  const twice = (kind, random) => (kind === "point" && random() < 0.3 ? " demand 2" : "");
  const cases = [
    ["set-cover", 1000, undefined],
    ["hitting-set", 150, undefined],
    ["independent-set", 150, undefined],
    ["set-cover budget 30", 150, undefined],
    ["set-cover", 150, (kind, random) => priced(kind, random) + twice(kind, random)],
  ] as const;
  for (const [question, count, attributes] of cases) {
    it(`keeps ${question}${attributes ? " with costs and demands" : ""} good through ${count} edits`, async () => {
      const file = new RandomEdits(1200, { attributes });
      const read = () => loadClean(file.text(`solve ${question}`));
      let live = await solved(read());
      const sites = ({ instance, results: [{ chosen }] }) =>
        new Set(
          Array.from(chosen, (id: number) => nameOf(instance[question === "hitting-set" ? "points" : "shapes"], id)),
        );
      const moves = [];
      for (let edit = 1; edit <= count; edit++) {
        file.step();
        const before = sites(live);
        live = await live.after(read(), environment);
        const { instance, results } = live;
        const [request, result] = [instance.requests[0], results[0]];
        const after = sites(live);
        moves.push(before.size + after.size - 2 * [...after].filter((name) => before.has(name)).length);
        assertHolds(instance, result);
        if (edit < count) continue;
        const fresh = await solve(instance, request);
        const message = `${result.value} (bound ${result.bound}) against ${fresh.value} (bound ${fresh.bound})`;
        assert.ok(Math.abs(result.value - fresh.value) <= 0.03 * fresh.value, message);
        assert.ok(Math.abs(result.bound - fresh.value) <= 0.15 * fresh.value, message);
      }
      assert.ok(moves.sort((a, b) => a - b)[count / 2] <= 3);
    });
  }

  /** Counts the answer, and proves its bound again from its weights, with none of the repair's own sums. */
  function assertHolds(instance, { problem, budget, chosen, value, bound, certificate }) {
    const [side, other] = problem === "hitting-set" ? ["points", "shapes"] : ["shapes", "points"];
    const incidence = new Incidence(instance);
    const rows = Array.from({ length: instance[other].count }, (_, id) => incidence.meeting(other as never, id));
    const isChosen = new Set(chosen);
    const supply = rows.map((row) => row.filter((id) => isChosen.has(id)).length);
    const wanted = rows.map((row, id) => Math.min(row.length, instance[other].demand?.[id] ?? 1));
    const costOf = (id) => instance[side].cost?.[id] ?? 1;
    const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
    const y = rows.map(() => 0);
    const loads = new Array(instance[side].count).fill(0);
    certificate.indices.forEach((row, at) =>
      rows[row].forEach((id) => (loads[id] += y[row] = certificate.weights[at])),
    );
    if (problem === "independent-set") {
      assert.ok(value === chosen.length && supply.every((count) => count <= 1));
      assert.ok(bound >= Math.floor(sum(y) + sum(loads.map((load) => Math.max(0, 1 - load))) - 1e-6));
    } else if (budget) {
      assert.ok(chosen.length <= budget && value === supply.filter(Boolean).length);
      const left = sum(y.map((weight, row) => wanted[row] * Math.max(0, 1 - weight)));
      assert.ok(bound >= Math.floor(left + sum(loads.sort((a, b) => b - a).slice(0, budget)) - 1e-6));
    } else {
      assert.ok(value === sum(Array.from(chosen, costOf)) && supply.every((count, row) => count >= wanted[row]));
      const paid = sum(y.map((weight, row) => weight * wanted[row]));
      const proved = paid - sum(loads.map((load, id) => Math.max(0, load - costOf(id))));
      const unit = instance[side].cost ? 0.5 : 1;
      assert.ok(bound <= unit * Math.ceil(proved / unit + 1e-6));
    }
  }
});

describe("what repair says it changed", () => {
  const text = (...more) =>
    ["point (0, 0)", "point (9, 0)", "disk a (0, 0) radius 1", ...more, "solve set-cover"].join("\n");
  const [b, c] = ["disk b (9, 0) radius 1", "disk c (9, 1) radius 2 cost 2"];
  const changesOf = ({ results: [{ changes }] }) => [changes.added, changes.removed];

  for (const options of [{}, IN_PLACE]) {
    it(`counts from the full solve, when mended ${options === IN_PLACE ? "in place" : "whole"}`, async () => {
      const first = await solved(loadClean(text(b, c)));
      const forbidden = await first.after(loadClean(text(b, c, "forbid b")), environment, options);
      assert.deepEqual(
        [[...forbidden.results[0].chosen], changesOf(forbidden)],
        [
          [0, 2],
          [1, 1],
        ],
      );
      assert.deepEqual(changesOf(await forbidden.after(loadClean(text(c)), environment, options)), [1, 1]);
      assert.deepEqual(changesOf(await forbidden.after(loadClean(text(b, c)), environment, options)), [0, 0]);
      const dragged = withMoved(first.instance, { side: "shapes", index: 1, numbers: Float64Array.of(9, 0.5, 1) });
      assert.deepEqual(changesOf(await first.after(dragged, environment, options)), [0, 0]);
    });
  }

  it("gives nothing for a question that it has no answer to go on from", async () => {
    const first = await solved(loadClean(text(b)));
    const { results } = await first.after(loadClean(text(b, "solve hitting-set")), environment);
    assert.deepEqual([results[0], results[1].value], [undefined, 2]);
  });
});
