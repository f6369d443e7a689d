import assert from "node:assert/strict";
import fc from "fast-check";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Snapshot } from "../../../server/src/features/document/snapshot";
import { SourceText } from "../../../server/src/features/document/source-text";
import { SyntaxIndex } from "../../../server/src/features/document/syntax-index";
import { declaredSpace } from "../../../server/src/language/check/checker";
import { parseLine } from "../../../server/src/language/parse/line";

const PIECES = [
  "\n",
  "\n",
  " ",
  "😀",
  "#",
  "space earth",
  "point a (1, 2)",
  "disk (1N, 2E) radius 3km",
  "solve set-cover",
  "ball",
];
const text = fc.array(fc.constantFrom(...PIECES), { maxLength: 14 }).map((pieces) => pieces.join(""));
const edits = fc.array(fc.tuple(fc.nat(120), fc.nat(30), text), { maxLength: 8 });
const holds = (property) => fc.assert(property, { seed: 11, numRuns: 400 });

const sourceOf = (text) => new SourceText("file:///a.geoset", "geoset", 1, text);
const change = (document, [at, length, text]) => ({
  range: { start: document.positionAt(at), end: document.positionAt(at + length) },
  text,
});
const replace = (source, [line, character, endLine, endCharacter], text) =>
  source.update([{ range: { start: { line, character }, end: { line: endLine, character: endCharacter } }, text }], 2);

function indexOf(source, parse?) {
  const index = new SyntaxIndex(source, parse);
  while (!index.step());
  return index;
}

describe("SourceText", () => {
  it("agrees with the reference document after any edits", () => {
    holds(
      fc.property(text, edits, (start, edits) => {
        const [source, reference] = [sourceOf(start), TextDocument.create("", "", 1, start)];
        for (const edit of edits) {
          const event = change(reference, edit);
          assert.deepEqual(change(source, edit), event);
          assert.equal(source.getText(event.range), reference.getText(event.range));
          assert.equal(source.offsetAt(event.range.end), reference.offsetAt(event.range.end));
          source.update([event], 2);
          TextDocument.update(reference, [event], 2);
          assert.deepEqual([source.getText(), source.length], [reference.getText(), reference.getText().length]);
        }
      }),
    );
  });

  it("ends a line at CR, LF or both, and takes a paste of any size", () => {
    assert.deepEqual(sourceOf("a\rb\r\nc\nd").lines, ["a", "b", "c", "d"]);
    assert.equal(replace(sourceOf("ab"), [0, 1, 0, 1], "x\n".repeat(300_000)).lineCount, 300_001);
  });
});

describe("Snapshot", () => {
  it("maps lines one to one and in order, and knows when the text is the same", () => {
    holds(
      fc.property(text, edits, (start, edits) => {
        const source = sourceOf(start);
        const snapshot = new Snapshot(source);
        for (const edit of edits) {
          source.update([change(source, edit)], 2);
          assert.equal(snapshot.isCurrent, source.getText() === start);
          let previous = -1;
          for (const then of snapshot.lines.keys()) {
            const now = snapshot.currentLine(then);
            if (now === undefined) continue;
            assert.ok(previous < now && now < source.lineCount);
            assert.equal(snapshot.formerLine((previous = now)), then);
          }
        }
      }),
    );
  });

  const cases = [
    ["Enter at a line's start", [1, 0, 1, 0], "\n", [0, 2, 3]],
    ["Enter at its end", [1, 2, 1, 2], "\n", [0, 1, 3]],
    ["splitting it", [1, 1, 1, 1], "\n", [0, 1, 3]],
    ["deleting it", [1, 0, 2, 0], "", [0, undefined, 1]],
    ["joining two", [0, 2, 1, 0], "", [0, undefined, 1]],
    ["sending the whole text", [0, 0, 2, 2], "aa\nnew\nbb\ncc", [0, 2, 3]],
  ];
  for (const [name, range, text, expected] of cases) {
    it(`follows ${name}`, () => {
      const source = sourceOf("aa\nbb\ncc");
      const snapshot = new Snapshot(source);
      replace(source, range, text);
      assert.deepEqual(
        [0, 1, 2].map((line) => snapshot.currentLine(line)),
        expected,
      );
    });
  }
});

describe("SyntaxIndex", () => {
  it("is after any edits what it would be if built afresh", () => {
    holds(
      fc.property(text, edits, (start, edits) => {
        const source = sourceOf(start);
        const index = indexOf(source);
        for (const [i, edit] of edits.entries()) {
          source.update([change(source, edit)], 2);
          if (i % 3 === 1) continue;
          while (!index.step());
          const fresh = indexOf(sourceOf(source.getText()));
          assert.deepEqual(
            [index.flags, index.declared, index.problems()],
            [fresh.flags, fresh.declared, fresh.problems()],
          );
          assert.equal(index.declared, source.lines.map((line) => declaredSpace(parseLine(line))).find(Boolean));
        }
      }),
    );
  });

  it("parses only the line that changed, and a long text in steps", () => {
    const source = sourceOf(`pont (0, 0)\n${"point (1, 2)\n".repeat(20_000)}`);
    const parsed = new Set();
    assert.equal(new SyntaxIndex(source).step(), false);
    const index = indexOf(source, (text) => (parsed.add(text), parseLine(text)));
    index.problems();
    parsed.clear();
    replace(source, [9000, 0, 9000, 0], "x");
    assert.equal(index.step(), true);
    assert.deepEqual(
      index.problems().diagnostics.map(({ span }) => span.line),
      [0, 9000],
    );
    assert.deepEqual([...parsed], ["xpoint (1, 2)"]);
  });
});
