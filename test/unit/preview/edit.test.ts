import assert from "node:assert/strict";
import { editsForChange } from "../../../server/src/lsp/preview-edit";

function dragged(text, change) {
  return editsForChange(text, 0, change)?.reduceRight(
    (line, { span, text }) => line.slice(0, span.start) + text + line.slice(span.end),
    text,
  );
}

describe("a drag as an edit", () => {
  const cases = [
    ["point a (0.1, 1.50) cost 2 # (3, 4)", { move: [0.2, 0] }, "point a (0.3, 1.50) cost 2 # (3, 4)"],
    ['POINT "(1, 2)" ( 1,2 )', { move: [-1.5, -2] }, 'POINT "(1, 2)" ( -0.5,0 )'],
    ["disk 7 (1e12, 0) radius 2", { move: [1, 1e-9] }, "disk 7 (1000000000001, 1e-9) radius 2"],
    ["rect (3, 4) (1, 2)", { move: [1, -1] }, "rect (4, 3) (2, 1)"],
    ["polygon (0, 0) (2, 0) (2, 2) (0, 2)", { move: [0.1, 0] }, "polygon (0.1, 0) (2.1, 0) (2.1, 2) (0.1, 2)"],
    ["halfspace (0.1, 2) <= 1", { move: [3, 0.5] }, "halfspace (0.1, 2) <= 2.3"],
    ["halfspace (1, 0) >= 1", { move: [2, 9] }, "halfspace (1, 0) >= 3"],
    ["disk (0, 0) cost 3 radius 2.5", { radius: 1.25 }, "disk (0, 0) cost 3 radius 1.25"],
    ["disk (0, 0) radius 2..5", { radius: 3 }, "disk (0, 0) radius 3"],
    ["disk (1N, 1E) radius 5km", { radius: 6200 }, "disk (1N, 1E) radius 6.2km"],
    ["disk (1N, 1E) radius 5 mi", { radius: 6200 }, "disk (1N, 1E) radius 3.85 mi"],
    ["point (53.96N, 1.08W)", { move: [2, 0.01] }, "point (53.97N, 0.92E)"],
    ["point (179.5°E, 0.5°S)", { move: [1, 1] }, "point (179.5°W, 0.5°N)"],
    ["point (89N, 10W)", { move: [355, 5] }, "point (90N, 15W)"],
    ["point (1, 2)", { radius: 1 }, undefined],
    ["point (1, 2", { move: [1, 1] }, undefined],
    ["point (1, 2)", { move: [null, 1] }, undefined],
    ["points random 5 in (0, 0) (1, 1)", { move: [1, 1] }, undefined],
  ];
  for (const [text, change, expected] of cases) {
    it(`${text} by ${JSON.stringify(change)}`, () => assert.equal(dragged(text, change), expected));
  }

  it("moves a rectangle over the date line, unless that would turn it inside out", () => {
    assert.equal(editsForChange("rect (0N, 160E) (9N, 170E)", 0, { move: [15, 0] }).length, 3);
    assert.equal(editsForChange("rect (0N, 170E) (9N, 160E)", 0, { move: [15, 0] }), undefined);
    assert.equal(editsForChange("rect (70N, 180W) (80N, 180E)", 0, { move: [15, 0] }), undefined);
  });
});
