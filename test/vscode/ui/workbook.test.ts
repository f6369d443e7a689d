import assert from "node:assert/strict";
import { CITY } from "../../support/city-workbook";
import { launchVSCode, until } from "../../support/vscode.mjs";

const START = 'space earth\nsolve set-cover\npoints homes from "city.xlsx" layer Homes\ndisks open from "city.xlsx" ';

describe("a workbook in the editor", () => {
  let code;
  before(async () => (code = await launchVSCode({ files: { "city.xlsx": CITY, "plan.geoset": START } })));
  after(() => code?.close());

  const suggestion = (label) => code.page.locator(".suggest-widget.visible .monaco-list-row", { hasText: label });
  /** Keys that arrive faster than a person's can outrun the list of an earlier word, so it is opened afresh. */
  const typeAndList = async (text) => {
    await code.type(text);
    await code.press("Escape");
    await code.press("Control+Space");
  };

  it("offers its sheets, columns and values, and says in the hover what was taken", async () => {
    await code.open("plan.geoset", 3, START.split("\n")[3].length);
    await typeAndList("layer ");
    await suggestion("Stations").click();
    await typeAndList(" where ");
    await suggestion("Status").click();
    await typeAndList(" = ");
    await suggestion("closed").waitFor();
    await code.screenshot("workbook-values");
    await suggestion("in service").click();
    await code.type(" radius 3km ");
    await code.press("Escape");
    const written = `${START}layer Stations where Status = "in service" radius 3km `;
    await until(async () => (await code.text("plan.geoset")) === written);

    await code.save();
    await until(async () => (await code.codeLenses()).some((lens) => /2 disks cover all 3 points/.test(lens)));
    await code.open("plan.geoset", 3, 20);
    await code.command("editor.action.showHover");
    const hover = await code.page.locator(".monaco-hover:visible .hover-contents", { hasText: "Extent" }).innerText();
    await code.screenshot("workbook-hover");
    assert.match(hover, /Read 3 rows of Stations in city.xlsx, leaving out 1 by where/);
    assert.match(hover, /Longitude from Long, latitude from Lat\s+Names from Station name/);
    assert.match(hover, /53.94N to 53.995N, 1.13W to 1.06W/);
  });
});
