import assert from "node:assert/strict";
import fc from "fast-check";
import { quoteName, writeName } from "../../../server/src/language/characters";
import { expectedAt, parseLine, tokensOf } from "../../../server/src/language/parse/line";
import { VALID_LINES } from "../../support/statements";

describe("parseLine", () => {
  it("reads every form of statement", () => {
    for (const line of VALID_LINES) assert.deepEqual(parseLine(line).findings, [], line);
  });

  it("gives each part its range", () => {
    const text = 'Disk "a b" (1.5N, 2W) radius 200 m # note';
    const { statement } = parseLine(text);
    const [tuple] = statement.tuples;
    const parts = [statement, statement.name, tuple, tuple.elements[0], tuple.elements[1].hemisphere, statement.radius];
    assert.deepEqual(
      parts.map(({ start, end }) => text.slice(start, end)),
      [text.slice(0, -7), '"a b"', "(1.5N, 2W)", "1.5", "W", "200 m"],
    );
  });

  it("reserves no word", () => {
    const cases = [
      ['points from from "a"', "from", "from"],
      ["points grid random 1 in (0, 0) (1, 1)", "grid", "random"],
      ["points form grid 1 in (0, 0) (1, 1)", "form", "grid"],
      ["disks around grid radius 1", undefined, "around"],
      ["disks around from radius 1", undefined, "around"],
      ["disks around around radius 1", undefined, "around"],
      ["disks around around radius column r", undefined, "around"],
      ["disks around grid 1 in (0, 0) (1, 1) radius 1", "around", "grid"],
      ["disks around around points radius 1", "around", "around"],
      ["disks around around radius radius 1", "around", "around"],
      ["points around around column", "around", "around"],
    ];
    for (const [line, group, kind] of cases) {
      const { statement, findings } = parseLine(line);
      assert.deepEqual([statement.group?.text, statement.source?.kind, findings], [group, kind, []], line);
    }
    for (const name of ["point", "radius", "00501", "1-2", "1.2.3", "-", "1e5", "東京", "नई"]) {
      assert.equal(parseLine(`disk ${name} (0, 0) radius 1`).statement.name.text, name);
      assert.equal(parseLine(`point ${name}(0,0)`).statement.name.text, name);
    }
  });

  it("keeps the backslashes of a path", () => {
    assert.equal(parseLine('points from "\\\\host\\new\\a.csv"').statement.source.path.text, "\\\\host\\new\\a.csv");
  });

  it("reads back any name that it writes", () => {
    const names = fc.string({ unit: fc.constantFrom(...'a1 "\\#(,.-é“'), minLength: 1 });
    const readsBack = (name) =>
      [writeName, quoteName].every((write) => parseLine(`point ${write(name)} (0, 0)`).statement.name?.text === name);
    fc.assert(fc.property(names, readsBack), { seed: 1, numRuns: 2000 });
  });
});

describe("tokensOf", () => {
  it("gives each token the role that its position decides", () => {
    const roles = tokensOf('DISKS from from "a" radius column cost km # c').map(({ role, text }) => `${role} ${text}`);
    assert.deepEqual(roles, [
      "statement disks",
      "group from",
      "keyword from",
      "path a",
      "keyword radius",
      "keyword column",
      "column cost",
      "unit km",
      "comment # c",
    ]);
  });
});

describe("expectedAt", () => {
  const CASES = [
    ["solve se|", "hitting-set set-cover independent-set smallest-radius", "se"],
    ["solve set-cover seed 1 |", "using within budget share start tries", ""],
    ["solve set-cover within 1|", "ms s min", ""],
    ["disk (0, 0) |", "radius cost demand weight capacity", ""],
    ["disk (0, 0) radius 1..2k|m", "m km ft mi nmi s min h", "km"],
    ["disks |", "anywhere from around random grid <group>", ""],
    ["disks around h| radius 1", "points <group-reference>", "h"],
    ['points from "da|ta.csv" cost 1', "<path>", '"data.csv"'],
    ['points from "a" columns (x, |', "<column>", ""],
    ["forbid a, |", "<reference>", ""],
    ["point (0, 0) # co|", "", ""],
  ];
  for (const [marked, offered, replaced] of CASES) {
    it(marked, () => {
      const text = marked.replace("|", "");
      const { keywords, slots, replace } = expectedAt(text, marked.indexOf("|"));
      assert.equal([...keywords.map(({ word }) => word), ...slots.map((slot) => `<${slot}>`)].join(" "), offered);
      assert.equal(text.slice(replace.start, replace.end), replaced);
    });
  }
});
