import assert from "node:assert/strict";
import { readTable } from "../../../support/tables";

describe("spaces within the cells of a CSV file", () => {
  it("are no delimiter, though some stand between numbers", () => {
    const rows = [
      "Elm Park,Elm Road,yes",
      "Pier 4 Park,12 Dock Road East,no",
      "Oak,Lots 3 and 5 of Oak Lane,no",
      "Ash,Ash Way,no",
    ];
    const { columns, delimiter } = readTable({ a: ["Name,Address,Open", ...rows].join("\n") });
    assert.deepEqual([columns, delimiter], [["Name", "Address", "Open"], ","]);
  });

  it("still part numbers with decimal commas below a title", () => {
    assert.equal(readTable({ a: "Sites, north, west\nx y\n1,5 2,5\n3,5 4,5\n5,5 6,5" }).delimiter, " ");
  });
});

describe("a quoted header above rows with a surplus cell", () => {
  it("keeps its delimiter, so that the rows get the blame", () => {
    const a = '"id","name","geom"\n"1","Elm",c(661946.13, 6868288.66)\n"2","Oak",c(661448.41, 6867402.44)';
    const { columns, problems } = readTable({ a });
    assert.deepEqual(columns, ["id", "name", "geom"]);
    assert.match(problems[0].message, /4 cells, but the header has 3/);
  });
});
