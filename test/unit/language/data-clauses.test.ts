import assert from "node:assert/strict";
import { formatLine } from "../../../server/src/language/format";
import { parseLine } from "../../../server/src/language/parse/line";
import { DATA_CLAUSES } from "../../../server/src/language/vocabulary";

function parsed(line) {
  const { statement, findings } = parseLine(line);
  assert.deepEqual(findings, [], line);
  return statement;
}

const conditionsOf = (line) =>
  parsed(line).source.where.map(({ column, operator, value }) => [column.text, operator.word, value.text]);

describe("the clauses of a data file", () => {
  it("come in any order, also among the others", () => {
    const clauses = ["layer lots", "crs 27700", "position column at", "where a = b", "skip invalid", "radius 2"];
    for (const first of clauses.keys()) {
      const line = `disks from "a.zip" ${[...clauses.slice(first), ...clauses.slice(0, first)].join(" ")}`;
      const { source, radius } = parsed(line);
      assert.deepEqual(
        [source.layer.text, source.crs.value, source.positionColumn.text, source.where.length, radius.number.value],
        ["lots", 27700, "at", 1, 2],
      );
      assert.equal(line.slice(source.skipInvalid.start, source.skipInvalid.end), "skip invalid");
    }
  });

  it("compare with numbers, words and quoted text, as typed", () => {
    assert.deepEqual(
      conditionsOf('points from "a" where a>=−4.50 and "b c"!="" AND d<2020-01-31 and e ≤ +1e3 and f=00501'),
      [
        ["a", ">=", "-4.50"],
        ["b c", "!=", ""],
        ["d", "<", "2020-01-31"],
        ["e", "<=", "+1e3"],
        ["f", "=", "00501"],
      ],
    );
  });

  it("reserve no word", () => {
    for (const word of [...DATA_CLAUSES, "and", "or", "is", "not", "invalid", "polygons", "column", "radius", "mclp"]) {
      const line = `disks ${word} from "a" layer ${word} where ${word} = ${word} and ${word} < ${word} radius column ${word} skip invalid`;
      const { group, source, radius } = parsed(line);
      assert.deepEqual([group.text, source.layer.text, radius.column.text], [word, word, word]);
      assert.deepEqual(conditionsOf(line), [
        [word, "=", word],
        [word, "<", word],
      ]);
      assert.equal(parsed(`polygon ${word} (0, 0) (1, 0) (0, 1)`).name.text, word);
      assert.equal(parsed(`disks ${word} around ${word} radius 1`).source.target.text, word);
    }
    assert.equal(parsed("point from (0, 0)").name.text, "from");
    assert.equal(parsed('points "a.csv" grid 1 in (0, 0) (1, 1)').group.text, "a.csv");
  });

  it("are formatted, with names and values as typed", () => {
    assert.equal(
      formatLine('POLYGONS  r FROM "a"  LAYER “A b” CRS  4326 WHERE Kind≠Old AND n>=−1.0 SKIP  Invalid'),
      'polygons r from "a" layer "A b" crs 4326 where Kind != Old and n >= -1.0 skip invalid',
    );
    assert.equal(formatLine('rects from "a" size ( 5 KM,column w  M )'), 'rects from "a" size (5km, column w m)');
  });
});
