import assert from "node:assert/strict";
import fc from "fast-check";
import { splitLines } from "../../../server/src/language/characters";
import { formatText } from "../../../server/src/language/format";
import { expectedAt, parseLine } from "../../../server/src/language/parse/line";
import { checkLines } from "../../support/check-lines";
import { assertWellFormed, load } from "../../support/loading";
import { anyLine } from "../../support/statements";

const FILES = { "a.csv": "name,x,y,n\np,1,2,3\nq,4,5,6\n" };
const numRuns = Number(process.env.FUZZ_RUNS ?? 3000);
const texts = fc
  .array(fc.tuple(anyLine, fc.constantFrom("\n", "\n", "\r\n", "\r", "\n \n", "\r \n")), { maxLength: 5 })
  .map((lines) => lines.flat().join(""))
  // A damaged number can ask for millions of items, which is valid but slow.
  .filter((text) => !/(random|grid)\s*(\d{5}|[\d.]+e|0?\.)|grid.*(\d{4}|\de\d)|grid \d+m/i.test(text));

/** The instance without the columns at which its statements stand. */
const meaning = ({ instance }) => JSON.stringify(instance, (key, value) => (key === "span" ? value.line : value));

describe("fuzzing statements", () => {
  it("loads anything to a well-formed result", () => {
    fc.assert(
      fc.property(texts, (text) => assertWellFormed(text, load(text, FILES))),
      { seed: 1, numRuns },
    );
  });

  it("formats without changing the meaning, and only once", () => {
    const property = fc.property(texts, (text) => {
      const formatted = formatText(text);
      assert.equal(formatText(formatted), formatted);
      const [before, after] = [text, formatted].map((version) => load(version, FILES));
      assert.equal(meaning(after), meaning(before));
      assert.deepEqual(...[after, before].map(({ diagnostics }) => diagnostics.map(({ code }) => code)));
    });
    fc.assert(property, { seed: 2, numRuns });
  });

  it("finds nothing in the quick check that a load does not", () => {
    const property = fc.property(texts, (text) => {
      const key = ({ code, span }) => JSON.stringify([code, span]);
      const loaded = load(text, FILES).diagnostics.map(key);
      for (const found of checkLines(splitLines(text).map((line) => parseLine(line))))
        assert.ok(loaded.includes(key(found)), key(found));
    });
    fc.assert(property, { seed: 3, numRuns });
  });

  it("says what is expected at any position", () => {
    const property = fc.property(anyLine, fc.nat(), (line, place) => {
      const column = place % (line.length + 1);
      const { replace } = expectedAt(line, column);
      return replace.start <= column && column <= replace.end && replace.end <= line.length;
    });
    fc.assert(property, { seed: 4, numRuns });
  });
});
