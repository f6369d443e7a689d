// The preview's own 2D views, on a page that is only a stand-in. 3D needs WebGL, and is compared in the UI tests.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EarthView } from "../../../client/viewer/2d/earth-view";
import { PlaneView } from "../../../client/viewer/2d/plane-view";
import { encodeFigure } from "../../../client/viewer/save";
import { layersOf, rolesOf } from "../../../server/src/drawing/layers";
import { legendOf } from "../../../server/src/drawing/legend";
import { PRINT_PALETTE as palette } from "../../../server/src/drawing/palette";
import { exportChunks } from "../../../server/src/export/export";
import { sceneOf } from "../../../server/src/drawing/scene";
import { summaryParts } from "../../../server/src/report/text/summary";
import { solved } from "../../support/running";

const nothing = () => undefined;
const element = () => Object.assign(new EventTarget(), { style: { setProperty: nothing }, append: nothing });
const PAGE = { document: { createElement: element }, navigator: {}, requestAnimationFrame: () => 1 };

async function saved(View, { instance, request, result }, size) {
  const scene = sceneOf(instance);
  const picture = { scene, layers: layersOf(rolesOf({ scene, solve: request, answer: result })) };
  const view = new View(element(), { moved: nothing, painted: nothing, grabs: nothing });
  view.resize(size.width, size.height, true);
  view.show(picture, palette);
  const words = { summary: summaryParts(instance, result), legend: legendOf(picture) };
  const figure = { ...size, ...words, palette, paintPicture: (pen) => view.drawWith(pen) };
  return new TextDecoder().decode(await encodeFigure(figure, "svg"));
}

describe("a figure saved from the preview, at an export's size and in its colours", () => {
  const lacking = Object.keys(PAGE).filter((name) => !(name in globalThis));
  before(() => lacking.forEach((name) => (globalThis[name] = PAGE[name])));
  after(() => lacking.forEach((name) => delete globalThis[name]));

  const cases = [
    ["the plane", PlaneView, readFileSync(join(__dirname, "../../fixtures/figures/plane.geoset"), "utf8")],
    [
      "a shaded crowd",
      PlaneView,
      "points random 600 in (0, 0) (9, 3)\ndisks around points radius 2\nsolve set-cover using greedy",
    ],
    // At street scale neither draws coasts, of which the preview has finer ones.
    ["the earth", EarthView, "space earth\npoint a (53N, 1W)\npoint b (53.002N, 1.004W)\ndisk d (53N, 1W) radius 400m"],
  ];
  for (const [name, View, text] of cases) {
    it(`is the export, mark for mark, for ${name}`, async () => {
      const subject = await solved(text);
      const svg = [...exportChunks("svg", subject)].join("");
      const [width, height] = /<svg x="0" y="\d+" width="(\d+)" height="(\d+)">/.exec(svg).slice(1).map(Number);
      assert.equal(svg.includes("<image"), name === "a shaded crowd");
      assert.equal(await saved(View, subject, { width, height }), svg);
    });
  }
});
