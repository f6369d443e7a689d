import assert from "node:assert/strict";
import fc from "fast-check";
import { MOST_WARNINGS } from "../../../server/src/report/problems/unreachable";
import { checked } from "../../support/running";

function only(text, files) {
  const { diagnostics } = checked(text, files);
  assert.equal(diagnostics.length, 1, JSON.stringify(diagnostics));
  const [{ span }] = diagnostics;
  return { ...diagnostics[0], at: text.split(/\r\n?|\n/)[span.line].slice(span.start, span.end) };
}

function applied(text, { edits: [{ span, text: insert }] }) {
  const lines = text.split("\n");
  return lines
    .with(span.line, lines[span.line].slice(0, span.start) + insert + lines[span.line].slice(span.end))
    .join("\n");
}

describe("contradictions", () => {
  const PRICED = "point (0, 0)\ndisk a (0, 0) radius 1 cost 0.1\ndisk b (0, 0) radius 1 cost 0.2\nrequire a, b\n";

  it("puts a refusal on its solve line", () => {
    const { severity, code, at } = only(`${PRICED}solve set-cover\nsolve set-cover using game # no`);
    assert.deepEqual([severity, code, at], ["error", "unsupported", "solve set-cover using game"]);
  });

  it("adds required costs as decimals, and each item once", () => {
    assert.deepEqual(checked(`${PRICED}require a\nsolve set-cover budget 0.3`).diagnostics, []);
    const { code, message, related } = only(`${PRICED}solve set-cover budget 0.299999999999999`);
    assert.equal(code, "required-over-budget");
    assert.match(message, /^2 required disks cost 0.3, /);
    assert.deepEqual(
      related.map(({ message }) => message),
      ["Requiring a costs 0.1.", "Requiring b costs 0.2."],
    );
  });

  it("finds required shapes that share a point, not those that merely overlap", () => {
    const text = "solve independent-set\ndisk a (0, 0) radius 0.5\nrect b (0.3, 0.4) (1, 1)\nrequire a\nrequire b\n";
    assert.deepEqual(checked(`${text}point (0.3, 0.400000000000001)`).diagnostics, []);
    const { code, at, message } = only(`${text}point p (0.3, 0.4)`);
    assert.deepEqual([code, at], ["required-overlap", "b"]);
    assert.match(message, /^a and b are both required, but both hold p,/);
  });

  it("warns of attributes that no solve line looks at", () => {
    const text = "point p (0, 0) weight 3\ndisk (0, 0) radius 1\nsolve set-cover\n";
    assert.deepEqual([only(text).code, only(text).at], ["no-effect", "3"]);
    assert.deepEqual(checked(`${text}solve set-cover budget 1`).diagnostics, []);
  });
});

describe("unreachable items", () => {
  const cover = (text) => `solve set-cover\n${text}`;

  it("names a typed item on its statement, once for all solve lines", () => {
    const { at, message } = only(
      "solve set-cover\rsolve set-cover seed 2\r\n  point far (3, 4) # x\rdisk d (0, 0) radius 2",
    );
    assert.equal(at, "point far (3, 4)");
    assert.equal(message, "Point far is unreachable: it lies in no disk. The nearest disk, d, is 3 away.");
  });

  it("measures to the edge of each kind of shape", () => {
    const shapes = [
      "rect (3, 4) (9, 9)",
      "halfspace (3, 4) >= 25",
      "triangle (5, -9) (5, 9) (8, 0)",
      "polygon (3, 4) (9, 4) (9, 9) (3, 9)",
    ];
    for (const shape of shapes) assert.match(only(`point (0, 0)\n${shape}`).message, /point #0, is 5 away/);
    assert.match(only("point (0, 0, 0)\nball (2, 3, 6) radius 2").message, /is 5 away/);
    assert.match(only("space earth\npoint (0N, 179.5E)\ndisk (0N, 179.5W) radius 11.2km").message, /is 100 km away/);
  });

  it("explains a demand that too few can meet", () => {
    const text = cover("point (0, 0) demand 3\ndisk (0, 0) radius 1\ndisk no (0, 0) radius 1\nforbid no");
    assert.equal(
      only(text).message,
      "This point is unreachable: it demands 3 but lies in only 1 disk besides 1 forbidden.",
    );
  });

  it("sums up imported items, with their rows", () => {
    const rows = ["name,x,y", "in,0,0", "00501,3,0", "b,4,0", "c,5,0", "d,6,0"].join("\n");
    const { at, message, related } = only(cover('points from "p.csv"\ndisk (0, 0) radius 1'), { "p.csv": rows });
    assert.equal(at, 'points from "p.csv"');
    assert.match(message, /^4 of 5 points are unreachable: 00501 \(row 3, nearest disk 2 away\); b .*; and 1 more\.$/);
    assert.deepEqual(
      related.map(({ path, span }) => `${path}:${span.line}`),
      ["p.csv:2", "p.csv:3", "p.csv:4", "p.csv:5"],
    );
  });

  it("caps the warnings and counts the rest", () => {
    const { diagnostics } = checked(cover(`${"\n".repeat(3000)}${"point (0, 0)\n".repeat(MOST_WARNINGS + 7)}`));
    assert.equal(diagnostics.length, MOST_WARNINGS + 1);
    assert.match(diagnostics.at(-1).message, /7 more unreachable points/);
    assert.deepEqual(diagnostics.at(-1).span, { line: 3001 + MOST_WARNINGS, start: 0, end: 12 });
  });

  it("grows the nearest allowed disk just enough", () => {
    const text = cover("point (0.3, 0.4)\ndisk no (0.3, 0.5) radius 0.01\ndisk d (0, 0) radius 0.2 cost 2\nforbid no");
    assert.match(applied(text, only(text).fixes[0]), /disk d \(0, 0\) radius 0.5 cost 2/);
    const beyond = text.replace("0.4)", "0.400000000000001)");
    assert.match(applied(beyond, only(beyond).fixes[0]), /radius 0.5001 cost/);
  });

  it("offers only fixes that work", () => {
    const number = fc.integer({ min: -8000, max: 8000 }).map((n) => n / 100);
    const texts = fc
      .tuple(number, number, number, fc.constantFrom("m", "km", "ft", "mi", "nmi"))
      .map(([a, b, c, unit]) => [
        `space earth\nsolve set-cover\npoint (${Math.abs(a)}N, ${Math.abs(b)}W)\ndisk (1S, ${Math.abs(c)}E) radius 1${unit}`,
        `point (${a}, ${b}, 100)\nball (${c}, 0, 0) radius 0`,
        `point (200, 200)\nrect (${a}, ${b}) (${c}, ${b}) # flat`,
        `point (200, 200)\ntriangle (${a}, ${b}) (${b}, ${c}) (${c}, ${a})`,
        `halfspace (${a}, 0.3, ${b}) <= ${c}e15`,
        `polygon (0, 0) (9, 0) (9, 9) (8, 9) (8, 1) (1, 1) (1, ${Math.abs(a) + 2}) (0, 9)`,
      ]);
    const property = fc.property(texts, (cases) => {
      for (const text of cases) {
        const { fixes } = only(text);
        assert.ok(fixes.length > 0, text);
        for (const fix of fixes) assert.deepEqual(checked(applied(text, fix)).diagnostics, [], `${text}: ${fix.title}`);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
  });
});
