import assert from "node:assert/strict";
import { memoryFiles } from "../../server/src/data/data-files";
import { nameOf } from "../../server/src/instance/instance";
import { loadInstance } from "../../server/src/instance/load";

export const load = (text, files = {}, options = {}) => loadInstance(text, memoryFiles(files), options);

/** The instance of a text that must give no diagnostic. */
export function loadClean(text, files = {}) {
  const { instance, diagnostics } = load(text, files);
  assert.deepEqual(
    diagnostics.map(({ message }) => message),
    [],
  );
  return instance;
}

export const namesOf = (items) => Array.from({ length: items.count }, (_, index) => nameOf(items, index));

export function applyFix(text, fix) {
  const lines = text.split("\n");
  for (const { span, text: inserted } of fix.edits.toSorted((a, b) => b.span.start - a.span.start)) {
    lines[span.line] = lines[span.line].slice(0, span.start) + inserted + lines[span.line].slice(span.end);
  }
  return lines.join("\n");
}

/** Checks that a text gives one diagnostic, on the part between ‹ and ›. `fixed` lists the text after each fix. */
export function assertDiagnostic(marked, code, { files = {}, fixed = undefined, says = undefined } = {}) {
  const text = marked.replace(/[‹›]/g, "");
  const line = marked.split("\n").findIndex((content) => content.includes("‹"));
  const [start, end] = ["‹", "›"].map((mark, i) => marked.split("\n")[line].indexOf(mark) - i);
  const { diagnostics } = load(text, files);
  assert.deepEqual(
    diagnostics.map(({ code, span }) => ({ code, span })),
    [{ code, span: { line, start, end } }],
  );
  const [diagnostic] = diagnostics;
  if (says) assert.match(diagnostic.message, says);
  if (fixed)
    assert.deepEqual(
      (diagnostic.fixes ?? []).map((fix) => applyFix(text, fix)),
      fixed,
    );
  return diagnostic;
}

/** What every load must satisfy, whatever the input. */
export function assertWellFormed(text, { instance, diagnostics }) {
  const lines = text.split(/\r\n?|\n/);
  for (const { span, message, code, fixes = [] } of diagnostics) {
    assert.match(code, /^[a-z]+(-[a-z]+)+$/);
    assert.doesNotMatch([message, ...fixes.map(({ title }) => title)].join(), /[\p{Cc}\p{Bidi_Control}]/u);
    assert.ok(span.start < span.end, `${code} underlines nothing`);
    for (const { line, start, end } of [span, ...fixes.flatMap(({ edits }) => edits.map((edit) => edit.span))]) {
      assert.ok(0 <= start && start <= end && end <= lines[line].length, `${code} lies outside its line`);
    }
  }
  const { points, shapes, dimension } = instance;
  assert.equal(points.coordinates.length, points.count * dimension);
  assert.equal(shapes.offsets.length, shapes.count + 1);
  assert.equal(shapes.offsets[shapes.count], shapes.parameters.length);
  for (const items of [points, shapes]) {
    for (const values of [items.lines, items.cost, items.demand, items.weight])
      assert.equal(values?.length ?? items.count, items.count);
    assert.ok(items.lines.every((line, i) => i === 0 || line >= items.lines[i - 1]));
    assert.equal(items.names?.offsets.length ?? items.count + 1, items.count + 1);
  }
  if (diagnostics.some(({ severity }) => severity === "error")) return;
  assert.ok(points.coordinates.every(Number.isFinite) && shapes.parameters.every(Number.isFinite));
}
