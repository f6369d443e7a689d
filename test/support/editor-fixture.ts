// Fixtures for the editor's features. A fixture is a file with the cursor written as ‸, and with what a feature should
// report written under the text that it concerns:
//
//     require no‸rth
//             ^^^^^ the label, in which … stands for any text
import assert from "node:assert/strict";
import { Snapshot } from "../../server/src/features/document/snapshot";
import { SourceText } from "../../server/src/features/document/source-text";
import { SyntaxIndex } from "../../server/src/features/document/syntax-index";
import { memoryFiles } from "../../server/src/data/data-files";
import { glance } from "../../server/src/data/glance";
import { loadInstance } from "../../server/src/instance/load";
import { hasErrors } from "../../server/src/language/diagnostic";
import { solve } from "./solving";

export const URI = "file:///plan.geoset";
const ANNOTATION = /^ *\^+ /;

/**
 * `feature(context, cursor)` gives [range, label] pairs, which must be just those of the fixture. Options:
 * `files`, the data files; `solved`, true or the earlier text that was solved; `state`, changes to the solution.
 */
export async function check(feature, fixture, options = {}) {
  const expected = dedent(fixture);
  const lines = expected.filter((line) => !ANNOTATION.test(line));
  const line = lines.findIndex((text) => text.includes("‸"));
  const cursor = line < 0 ? undefined : { line, character: lines[line].indexOf("‸") };
  const context = await contextOf(lines.join("\n").replace("‸", ""), options);
  const reported = await feature(context, cursor);

  const actual = lines.flatMap((text, line) => [
    text,
    ...reported.filter(([{ start }]) => start.line === line).map(([range, label]) => annotation(range, label)),
  ]);
  assert.equal(actual.length, lines.length + reported.length, "something was reported outside the text");
  const shown = actual.map((text, i) => (matches(text, expected[i]) ? expected[i] : text));
  assert.equal(shown.join("\n"), expected.join("\n"));
}

export async function contextOf(text, { files = {}, solved, phase = "done", state } = {}) {
  const source = new SourceText(URI, "geoset", 1, typeof solved === "string" ? dedent(solved).join("\n") : text);
  const analysis = solved ? await analyse(source, files, phase) : { phase: "idle" };
  source.update([{ text }], 2);
  const { solution } = analysis;
  if (solution) Object.assign(solution, { stale: !solution.snapshot.isCurrent }, state);
  const syntax = new SyntaxIndex(source);
  while (!syntax.step());
  return {
    source,
    syntax,
    analysis,
    reading: analysis.reading,
    solution,
    data: dataAccess(files),
    pause: () => undefined,
  };
}

async function analyse(source, files, phase) {
  const snapshot = new Snapshot(source);
  const { instance, diagnostics } = loadInstance(source.getText(), memoryFiles(files));
  const reading = { snapshot, diagnostics, made: instance };
  if (hasErrors(diagnostics)) return { phase: "invalid", reading };
  const { requests } = instance;
  const results = [];
  for (const request of requests) results.push({ ...(await solve(instance, request)), ms: 3, firstAnswerMs: 2 });
  const solution = { snapshot, instance, requests, results, unfinished: new Set(), marked: 0 };
  return { phase, reading, solution };
}

function dataAccess(files) {
  return {
    uriOf: (path) => `data:${path}`,
    async glance(path, { layer, column }) {
      const readStart = (wanted, most) => (wanted in files ? Buffer.from(files[wanted]).subarray(0, most) : undefined);
      const { layers, columns, values } = glance(path, readStart, layer);
      return { layers, columns, values: column === undefined ? [] : values(column) };
    },
    list: async (folder) =>
      Object.keys(files)
        .filter((path) => path.startsWith(folder))
        .map((path) => path.slice(folder.length).split("/"))
        .map(([name, ...deeper]) => ({ name, isFolder: deeper.length > 0 })),
  };
}

/** Of the cursor's own line, carets count columns as if ‸ were not there. An empty range gets one caret. */
function annotation({ start, end }, label) {
  const width = end.line === start.line ? Math.max(1, end.character - start.character) : 1;
  return `${" ".repeat(start.character)}${"^".repeat(width)} ${label.replace(/\n+/g, " ¶ ")}`;
}

function matches(actual, expected = "") {
  const parts = expected.split("…").map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return new RegExp(`^${parts.join(".*")}$`).test(actual);
}

function dedent(fixture) {
  const lines = fixture.replace(/^\n|\n *$/g, "").split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent));
}
