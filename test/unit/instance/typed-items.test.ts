import assert from "node:assert/strict";
import fc from "fast-check";
import { ShapeKind } from "../../../server/src/instance/instance";
import { decodeText } from "../../../server/src/instance/load";
import { PlainLine } from "../../../server/src/instance/plain-line";
import { DEFAULT_REQUEST } from "../../../server/src/language/request";
import { load, loadClean, namesOf } from "../../support/loading";
import { VALID_LINES, damaged } from "../../support/statements";

describe("typed items", () => {
  it("stores each kind as the instance describes", () => {
    const { shapes } = loadClean(
      [
        "disk a (1, 2) radius 3",
        "rect (3, 0) (1, 2) cost 2.5",
        "halfspace (1, 0) >= 2",
        "triangle t (0, 0) (0, 1) (1, 0)",
        "",
        "polygon (0, 0) (2, 0) (2, 2) (0, 2) demand 0",
      ].join("\n"),
    );
    assert.deepEqual(
      [...shapes.kinds],
      [ShapeKind.Ball, ShapeKind.Box, ShapeKind.Halfspace, ShapeKind.Triangle, ShapeKind.Polygon],
    );
    const parameters = Array.from(shapes.kinds, (_, i) =>
      shapes.parameters.slice(shapes.offsets[i], shapes.offsets[i + 1]).join(" "),
    );
    assert.deepEqual(parameters, ["1 2 3", "1 0 3 2", "-1 0 -2", "0 0 0 1 1 0", "0 0 2 0 2 2 0 2"]);
    assert.deepEqual(namesOf(shapes), ["a", undefined, undefined, "t", undefined]);
    assert.deepEqual(
      [[...shapes.lines], [...shapes.cost], [...shapes.demand], shapes.weight],
      [[0, 1, 2, 3, 5], [1, 2.5, 1, 1, 1], [1, 1, 1, 1, 0], undefined],
    );
  });

  it("stores places as longitude and latitude, and radii in metres without noise", () => {
    const radii = ["1.1km", "3ft", "2 mi", "1nmi"].map((radius) => `disk (1.08W, 53.96N) radius ${radius}`);
    const { space, points, shapes } = loadClean(["point (33.9S, 151.2E)", ...radii, "SPACE Earth"].join("\n"));
    assert.deepEqual(
      [space, ...points.coordinates, ...shapes.parameters.slice(0, 2)],
      ["earth", 151.2, -33.9, -1.08, 53.96],
    );
    assert.deepEqual([...shapes.parameters.filter((_, i) => i % 3 === 2)], [1100, 0.9144, 3218.688, 1852]);
  });

  it("makes a request of each solve line, or the default one", () => {
    assert.deepEqual(loadClean("").requests, [DEFAULT_REQUEST]);
    assert.deepEqual(loadClean("\nsolve set-cover budget 4 within 1.1min seed 7 using exact # x").requests, [
      {
        problem: "set-cover",
        algorithm: "exact",
        seed: 7,
        withinMs: 66000,
        budget: 4,
        span: { line: 1, start: 0, end: 57 },
      },
    ]);
  });

  it("reads a file as people save it", () => {
    const clean = 'point "Café" (-1, 2)\npoint (3, -4)\n';
    const utf16 = Buffer.from(clean, "utf16le");
    const saved = [
      Buffer.from(`\ufeff${clean.replaceAll("\n", "\r\n")}`),
      Buffer.from(clean.replaceAll("\n", "\r").replaceAll(" ", "\t")),
      Buffer.from("point\u00a0“Café”\u202f(−1, 2)\npoint (3, –4)"),
      Buffer.from(`\ufeff${clean}`, "utf16le"),
      utf16,
      Buffer.from(utf16).swap16(),
      new Uint8Array(Uint32Array.from(`\ufeff${clean}`, (character) => character.codePointAt(0)).buffer),
      Buffer.from("point \x93Caf\xe9\x94 (-1, 2)\npoint (3, -4)\n\x1a", "latin1"),
    ];
    for (const bytes of saved) assert.deepEqual(loadClean(decodeText(bytes)), loadClean(clean));
  });

  it("reads plain lines exactly as the parser does", () => {
    const number = fc.stringMatching(/^-?\d{1,12}(\.\d{1,12})?$/);
    const generated = fc.tuple(number, number, number).map(([x, y, r]) => `disk (${x}, ${y}) radius ${r} weight ${y}`);
    const lines = fc.oneof(
      generated,
      damaged([...VALID_LINES.slice(0, 13), 'point "a" (1,2) cost 2 demand 3'], undefined, 2),
    );
    let [plain, all] = [0, 0];
    const property = fc.property(lines, fc.constantFrom(2, 3), (line, dimension) => {
      all++;
      if (!new PlainLine(line).read(0, line.length, dimension)) return;
      plain++;
      const first = dimension === 2 ? "point (0, 0)\n" : "point (0, 0, 0)\n";
      // A no-break space sends the line to the parser.
      assert.deepEqual(load(first + line), load(`${first}\u00a0${line}`));
    });
    fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 6000) });
    assert.ok(plain > all / 12);
  });

  it("finds every repeated name among many", () => {
    const lines = Array.from({ length: 5000 }, (_, i) => `point p${i % 4950} (0, 0)`);
    const { diagnostics } = load(lines.join("\n"));
    assert.deepEqual(
      diagnostics.map(({ span }) => span.line),
      Array.from({ length: 50 }, (_, i) => 4950 + i),
    );
  });
});
