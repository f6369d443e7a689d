import assert from "node:assert/strict";
import { LIMITS } from "../../../server/src/language/limits";
import { assertDiagnostic, load, loadClean } from "../../support/loading";

// Each case: the text with the diagnostic between ‹ and ›, its code, and the text after each of its fixes.
const CASES = [
  ["‹piont› (1, 2)", "unknown-statement", "point (1, 2)"],
  ["‹circle› (1, 2) radius 1", "unknown-statement", "disk (1, 2) radius 1"],
  ["‹(›1, 2)", "unknown-statement", "point (1, 2)"],
  ["‹hello› there", "unknown-statement"],
  ["‹halfspaces› random 3 in (0, 0) (1, 1)", "unknown-statement"],
  ["‹//› note", "unexpected-text", "# note"],
  ["point (1, 2)‹;›", "unexpected-text", "point (1, 2)"],
  ["disk (1, 2) ‹raduis› 1", "unknown-keyword", "disk (1, 2) radius 1"],
  ["disk (1, 2) ‹radius5›", "unknown-keyword", "disk (1, 2) radius 5"],
  ["disk (1, 2) radius‹=›5", "unexpected-text", "disk (1, 2) radius 5"],
  ["point (1, 2) ‹radius› 1", "unknown-keyword"],
  ["point ‹1 2›", "missing-parentheses", "point (1, 2)"],
  ["point a ‹1.5, -2› cost 2", "missing-parentheses", "point a (1.5, -2) cost 2"],
  ["point ‹[1, 2]›", "missing-parentheses", "point (1, 2)"],
  ["rect ‹0 0 1 1›", "missing-parentheses", "rect (0, 0) (1, 1)"],
  ["point (1, ‹2›", "missing-parentheses", "point (1, 2)"],
  ["disk (1, 2 ‹radius› 3", "missing-parentheses", "disk (1, 2) radius 3"],
  ["point (1 ‹2›)", "missing-comma", "point (1, 2)"],
  ["point (1‹;› 2)", "missing-comma", "point (1, 2)"],
  ["point ‹(1)›", "tuple-length"],
  ["point ‹(1, 2, 3, 4)›", "tuple-length"],
  ["point ‹(1,5; 2,5)›", "decimal-comma", "point (1.5, 2.5)"],
  ["point ‹(1,5, -2,25)›", "decimal-comma", "point (1.5, -2.25)"],
  ["disk (0, 0) radius ‹2,5›", "decimal-comma", "disk (0, 0) radius 2.5"],
  ["point (0, 0) cost ‹1,000›", "decimal-comma", "point (0, 0) cost 1.000", "point (0, 0) cost 1000"],
  ["point (0, 0)\npoint ‹(1,5, 2)›", "mixed-dimensions", "point (0, 0)\npoint (1.5, 2)"],
  ["point ‹Little Marsh› (1, 2)", "unquoted-name", 'point "Little Marsh" (1, 2)'],
  ["point ‹'a b'› (1, 2)", "single-quotes", 'point "a b" (1, 2)'],
  ['point ‹"a b (1, 2)›', "unclosed-quote", 'point "a b" (1, 2)'],
  ['point ‹""› (1, 2)', "empty-name"],
  ["point (1, ‹x›)", "expected-number"],
  ["point ‹a›", "expected-tuple"],
  ["point (‹1e999›, 0)", "number-overflow"],
  ["point (‹1e-999›, 0)", "number-underflow"],
  ["disk (0, 0) radius ‹-2›", "invalid-radius", "disk (0, 0) radius 2"],
  ["disk (0, 0) ‹2›", "missing-size", "disk (0, 0) radius 2"],
  ["disk (0, ‹0)›", "missing-size", "disk (0, 0) radius 1"],
  ["disk ‹(0, 0, 0)› radius 1", "mixed-dimensions", "ball (0, 0, 0) radius 1"],
  ["rect (0, 0) ‹(1, 1, 1)›", "mixed-dimensions"],
  [
    "point (0, 0, 0)\n‹disks› around points radius 1",
    "mixed-dimensions",
    "point (0, 0, 0)\nballs around points radius 1",
  ],
  ["rect (0, 0)‹,› (1, 1)", "unexpected-text", "rect (0, 0) (1, 1)"],
  ["triangle (0, 0) (1, ‹1)›", "corner-count"],
  ["triangle (0, 0) (1, 0) (1, 1) ‹(0, 1)›", "corner-count", "polygon (0, 0) (1, 0) (1, 1) (0, 1)"],
  ["polygon (0, 0) (1, 1) ‹(1, 0)› (0, 1)", "self-crossing-polygon"],
  ["halfspace ‹(0, 0, 0)› <= 1", "zero-normal"],
  ["halfspace (1, 0) ‹<› 1", "expected-relation", "halfspace (1, 0) <= 1"],
  ["point (0, 0) cost ‹-1›", "invalid-cost", "point (0, 0) cost 1"],
  ["point (0, 0) demand ‹1.5›", "invalid-demand"],
  ["point (0, 0) cost 1 ‹cost› 2", "duplicate-clause", "point (0, 0) cost 1"],
  ["point (0, 0) cost ‹5..2›", "reversed-range", "point (0, 0) cost 2..5"],
  ["point (0, 0) cost ‹column› c", "column-without-data"],
  ["point a (0, 0)\npoint ‹a› (1, 1)", "duplicate-name"],
  ['point a (0, 0)\n  point ‹"a"› (1, 1)', "duplicate-name"],
  ["‹points› (1, 2)", "expected-source", "point (1, 2)"],
  ["points ‹randon› 5 in (0, 0) (1, 1)", "expected-source", "points random 5 in (0, 0) (1, 1)"],
  ["points from ‹data/a.csv›", "expected-path", 'points from "data/a.csv"'],
  ["points random 5 ‹(›0, 0) (1, 1)", "expected-region", "points random 5 in (0, 0) (1, 1)"],
  ["points random ‹2.5› in (0, 0) (1, 1)", "invalid-count"],
  ["points grid ‹0› in (0, 0) (1, 1)", "invalid-step"],
  ["points grid 1 in (0, 0) (1, 1) cost ‹column c›", "column-without-data"],
  ["point (0, 0)\ndisks around points radius ‹column r›", "column-without-data"],
  ["rects grid 1 in (0, 0) (1, 1) size (1, ‹-1›)", "invalid-size", "rects grid 1 in (0, 0) (1, 1) size (1, 1)"],
  ["point (1.7e308, 0)\nrects around points size ‹(1e308, 1)›", "number-overflow"],
  [
    "points homes grid 1 in (0, 0) (1, 1)\npoints around ‹hoems›",
    "unknown-group",
    "points homes grid 1 in (0, 0) (1, 1)\npoints around homes",
  ],
  ["points a around ‹a›", "around-copy"],
  ["solve ‹set cover›", "unknown-problem", "solve set-cover"],
  ["solve ‹hitting_set›", "unknown-problem", "solve hitting-set"],
  ["‹solve›", "unknown-problem"],
  ["solve set-cover using ‹gredy›", "unknown-algorithm", "solve set-cover using greedy"],
  [
    "solve set-cover within ‹10›",
    "missing-unit",
    ...["s", "ms", "min"].map((unit) => `solve set-cover within 10${unit}`),
  ],
  ["solve set-cover within 10 ‹seconds›", "unknown-unit", "solve set-cover within 10 s"],
  ["solve set-cover seed ‹1.5›", "invalid-seed"],
  ["solve independent-set budget ‹3›", "budget-not-allowed"],
  ["space ‹mars›", "unknown-space"],
  ["space ‹erth›\npoint (1N, 2E)", "unknown-space", "space earth\npoint (1N, 2E)"],
  ["point ‹(1N, 2E)›", "needs-earth", "space earth\npoint (1N, 2E)"],
  ["disk (0, 0) radius 5‹km›", "needs-earth", "space earth\ndisk (0, 0) radius 5km", "disk (0, 0) radius 5"],
  [
    "point ‹(53.9, -1.08)›\nspace earth",
    "missing-hemisphere",
    "point (53.9N, 1.08W)\nspace earth",
    "point (53.9E, 1.08S)\nspace earth",
  ],
  ["space earth\npoint ‹(-122.4, 37.7)›", "missing-hemisphere", "space earth\npoint (122.4W, 37.7N)"],
  ["space earth\npoint ‹(1N, 2S)›", "invalid-hemisphere"],
  ["space earth\npoint (1N, ‹-2W›)", "invalid-hemisphere", "space earth\npoint (1N, 2W)"],
  ["space earth\npoint (‹91N›, 2W)", "invalid-latitude"],
  ["space earth\n‹halfspace› (1, 0) <= 1", "not-on-earth"],
  [
    "space earth\ndisk (1N, 2E) radius ‹5›",
    "missing-unit",
    ...["m", "km", "ft", "mi", "nmi"].map((unit) => `space earth\ndisk (1N, 2E) radius 5${unit}`),
  ],
  ["space earth\ndisk (1N, 2E) radius 5‹miles›", "unknown-unit", "space earth\ndisk (1N, 2E) radius 5mi"],
  ["point a (0, 0)\npoint b (0, 0)\nrequire a ‹b›", "missing-comma", "point a (0, 0)\npoint b (0, 0)\nrequire a, b"],
];

describe("diagnostics", () => {
  for (const [marked, code, ...fixed] of CASES) {
    it(`${code}: ${JSON.stringify(marked)}`, () => void assertDiagnostic(marked, code, { fixed }));
  }

  it("accepts degenerate shapes", () => {
    const lines = [
      "disk (0, 0) radius 0",
      "rect (0, 0) (0, 5)",
      "triangle (0, 0) (1, 1) (2, 2)",
      "polygon (0, 0) (1, 0) (1, 1) (0, 1) (0, 0)",
    ];
    assert.equal(loadClean([...lines, ...lines].join("\n")).shapes.count, 8);
  });

  it("goes on after an error, within a line and below it", () => {
    const { diagnostics, instance } = load("disc (0, 0) radius -1 cost 1e999\npoint (\npoint a (1, 2)");
    assert.deepEqual(
      diagnostics.map(({ code }) => code),
      ["unknown-statement", "invalid-radius", "number-overflow", "expected-number"],
    );
    assert.deepEqual([...instance.points.lines], [2]);
  });

  it("counts the diagnostics that it does not list, without letting warnings crowd out errors", () => {
    const { diagnostics } = load("point a (0, 0)\n".repeat(1001) + "?\n".repeat(1500));
    assert.equal(diagnostics.length, 2 * LIMITS.diagnostics + 2);
    assert.deepEqual(
      diagnostics.slice(-2).map(({ message }) => message.split(", ")[0]),
      ["800 more warnings", "1,300 more errors"],
    );
  });

  it("quotes users' text safely and briefly", () => {
    const [{ message }] = load(`require "\x1b[31m\u202e${"x".repeat(5000)}"`).diagnostics;
    assert.match(message, /^Nothing is called "\\u001b\[31m\\u202ex+…"/);
    assert.ok(message.length < 200);
  });
});
