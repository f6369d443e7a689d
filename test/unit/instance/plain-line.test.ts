import assert from "node:assert/strict";
import fc from "fast-check";
import { PlainLine } from "../../../server/src/instance/plain-line";
import { load } from "../../support/loading";
import { anyLine, damage } from "../../support/statements";

const joined = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part))).map((all) => all.join(""));
const gap = fc.constantFrom(" ", " ", "\t", "  ");
const maybeGap = fc.constantFrom("", "", " ", "\t");

// Around 15 digits the reading of a number changes its method.
const unsigned = fc.oneof(
  fc.stringMatching(/^\d{1,3}$/),
  fc.stringMatching(/^\d{0,9}\.\d{1,9}$/),
  fc.double({ min: 1e-6, max: 1e20, noNaN: true }).map(String),
  fc.constantFrom("0", "0.0", "007", "999999999999999", "9007199254740993", "0.000000000000001", "9".repeat(100)),
);
const signed = joined(fc.constantFrom("", "-"), unsigned);
const whole = fc.oneof(fc.nat(9), fc.constantFrom(999_999_999, 1e9)).map(String);
const name = fc.oneof(
  fc.constantFrom("", "a", '"a"', "radius", "cost", "point", "1", "1-2", "1.2.3", "1e5", "1N", "-", "..", "space"),
  fc.stringMatching(/^[\w.-]{1,6}$/),
  joined('"', fc.string({ unit: fc.constantFrom(..."a1 \t#(),'“”é😀\0\u202e"), minLength: 1, maxLength: 5 }), '"'),
);

/** Lines of every form that the quick reader knows, with numbers for a size and for a demand drawn as given. */
function statement(dimension, size, demand) {
  const coordinates = fc.array(joined(maybeGap, signed, maybeGap), { minLength: dimension, maxLength: dimension });
  const tuple = coordinates.chain((values) => joined(maybeGap, `(${values.join(",")})`));
  const item = (keyword, ...rest) => joined(keyword, gap, name, ...rest);
  const attributes = fc
    .tuple(size, demand, size)
    .chain(([cost, count, weight]) => fc.shuffledSubarray([` cost ${cost}`, ` demand\t${count}`, `  weight ${weight}`]))
    .map((clauses) => clauses.join(""));
  const forms = [
    item("point", tuple),
    item(dimension === 2 ? "disk" : "ball", tuple, maybeGap, "radius", gap, size),
    item(dimension === 2 ? "rect" : "box", tuple, tuple),
    item("halfspace", tuple, maybeGap, fc.constantFrom("<=", ">="), gap, signed),
    ...(dimension === 2 ? [item("triangle", tuple, tuple, tuple)] : []),
  ];
  return joined(maybeGap, fc.oneof(...forms), attributes, fc.constantFrom("", "", " ", "#", ' # "(1, 2)'));
}

const valid = (dimension) => statement(dimension, unsigned, whole);
const nearlyValid = (dimension) =>
  fc.oneof(
    statement(dimension, signed, signed),
    valid(5 - dimension),
    damage(valid(dimension), undefined, 1),
    damage(valid(dimension), [" cost 1", " radius 1", "(1, 2)", "m", " km", "e5", ".", '""', "9".repeat(400)], 1),
  );
const broken = (dimension) => fc.oneof(damage(valid(dimension), undefined, 6), anyLine);

/** Loads each line both ways, and returns the share that the quick reader took. */
function shareAgreed(linesOf, numRuns) {
  let [taken, all] = [0, 0];
  const cases = fc.oneof(...[2, 3].map((dimension) => fc.tuple(fc.constant(dimension), linesOf(dimension))));
  const property = fc.property(cases, ([dimension, line]) => {
    const first = dimension === 2 ? "point a (0, 0)\n" : "point a (0, 0, 0)\n";
    // The line comes twice, for a repeated name, and text follows that would complete it if it were read past its end.
    const text = (indent) => `${first}${indent}${line}\n${indent}${line}\n1)`;
    // A no-break space sends a line to the parser, and keeps its columns.
    const reads = (indent) => new PlainLine(text(indent)).read(first.length, first.length + line.length + 1, dimension);
    assert.ok(!reads("\u00a0"));
    all++;
    if (reads(" ")) taken++;
    assert.deepEqual(load(text(" ")), load(text("\u00a0")));
  });
  fc.assert(property, { seed: 13, numRuns });
  return taken / all;
}

describe("the quick reader of plain lines gives the parser's items and diagnostics", () => {
  it("for valid lines, and takes nearly all of them", () => assert.ok(shareAgreed(valid, 2000) > 0.9));
  it("for nearly valid lines", () => assert.ok(shareAgreed(nearlyValid, 4000) > 0.1));
  it("for broken lines", () => assert.ok(shareAgreed(broken, 2000) > 0.05));
});
