import assert from "node:assert/strict";
import fc from "fast-check";
import { tileOrigin, tileProblem } from "../../../client/src/preview/tile-address";
import { spotOf, tilesInSight } from "../../../client/viewer/2d/tile-grid";
import { choicesFor } from "../../../client/viewer/model/choices";
import { Trials } from "../../../client/viewer/model/trials";
import { fittedCamera } from "../../../server/src/drawing/2d/projection";
import { Basemap } from "../../../server/src/drawing/earth/basemap";
import { chartFor } from "../../../server/src/drawing/earth/chart";
import { EarthProjection } from "../../../server/src/drawing/earth/earth-projection";
import { sceneOf } from "../../../server/src/drawing/scene";
import { exportChunks } from "../../../server/src/export/export";
import { checked, solved } from "../../support/running";

const scene = (text) => sceneOf(checked(text).instance);

describe("street tiles", () => {
  function view(longitude, latitude, metres) {
    const place = `${Math.abs(latitude)}${latitude < 0 ? "S" : "N"}, ${Math.abs(longitude)}${longitude < 0 ? "W" : "E"}`;
    const map = scene(`space earth\ndisk (${place}) radius ${metres}m`);
    const projection = new EarthProjection(map, new Basemap(chartFor(map), () => undefined));
    return [projection, fittedCamera(projection, { width: 700, height: 500 })] as const;
  }

  it("are numbered as web maps number them", () => {
    assert.deepEqual(tilesInSight(...view(13.405, 52.52, 20_000))[0], { z: 10, x: 550, y: 335 });
  });

  it("cover the view with few to spare, across the date line too", () => {
    const places = [
      fc.constantFrom(-180, -70, 0, 179.99),
      fc.integer({ min: -75, max: 75 }),
      fc.integer({ min: 5, max: 50_000 }),
    ] as const;
    fc.assert(
      fc.property(...places, fc.nat(700), fc.nat(500), (longitude, latitude, metres, x, y) => {
        const [projection, camera] = view(longitude, latitude, metres);
        const tiles = tilesInSight(projection, camera);
        const [east, north] = projection.toFile([camera.planeX(x), camera.planeY(y)]);
        const holds = (tile) => {
          const [[left, top], [right, bottom]] = [spotOf(tile, -0.01, -0.01), spotOf(tile, 1.01, 1.01)];
          return (
            north <= top &&
            north >= bottom &&
            [-360, 0, 360].some((turn) => east + turn >= left && east + turn <= right)
          );
        };
        assert.ok(tiles.some(holds) && tiles.length <= 30);
      }),
    );
  });

  it("come only from an address that names one server", () => {
    const good = "https://Tiles.example.org:8443/{z}/{x}/{y}.png?key=a;b";
    assert.equal(tileProblem(good), undefined);
    assert.equal(tileOrigin(good), "https://tiles.example.org:8443");
    assert.match(tileProblem("https://{s}.example.org/{z}/{x}/{y}.png"), /one server/);
    assert.match(tileProblem("https://*.example.org/{z}/{x}/{y}.png"), /one server/);
    assert.match(tileProblem("http://example.org/{z}/{x}/{y}.png"), /https/);
    assert.match(tileProblem("example.org/{z}/{x}/{y}.png"), /https/);
    assert.match(tileProblem("https://example.org/{zoom}/{x}/{y}.png"), /no \{z\}/);
    assert.match(tileProblem("https://example.org/{z}/{x}/{y}{r}.png"), /"\{r\}"/);
  });
});

describe("the context menu", () => {
  it("offers a group's rule only for undoing, and no rule on the side that is not chosen", () => {
    const text = "point home (0, 0)\ndisks old grid 1 in (0, 0) (1, 1) radius 1\nrequire old";
    const content = {
      sceneId: "",
      scene: scene(text),
      solve: { problem: "set-cover", algorithm: "auto", label: "" },
    } as const;
    const labels = (side) =>
      choicesFor(content, [{ side, index: 0 }], undefined)
        .flat()
        .map(({ label }) => label);
    assert.deepEqual(labels("shapes"), ["Undo “require old”, for 4 disks"]);
    assert.deepEqual(labels("points"), ["Delete home"]);
  });
});

describe("the trials of a drag", () => {
  it("skip to the newest place, and show nothing that comes after the end", async () => {
    const replies = [];
    const trials = new Trials(
      () => new Promise((reply) => replies.push(reply)),
      () => undefined,
    );
    const base = { sceneId: "", scene: scene("point (0, 0)") };
    const moveTo = (x) => trials.ask(base, { item: { side: "points", index: 0 }, change: { move: [x, 0] }, solve: 0 });
    const reply = () => new Promise((done) => setImmediate(done, replies.shift()({})));
    [1, 2, 3].forEach(moveTo);
    await reply();
    await reply();
    assert.deepEqual([trials.content.scene.points.coordinates[0], replies.length], [3, 0]);
    void moveTo(4);
    trials.end();
    await reply();
    assert.equal(trials.content, undefined);
  });
});

describe("an SVG of a planner's question", () => {
  const svgOf = async (text, files?, format: "svg" | "curve-svg" = "svg") =>
    [...exportChunks(format, await solved(text, files))].join("");
  const marks = (svg, id) =>
    new RegExp(`<g id="${id}".*?</g>`, "s")
      .exec(svg)[0]
      .match(/<(circle|path)/g)
      .join("");
  const HOMES = "point a (0, 0) weight 10\npoint b (5, 0) weight 30\n";

  it("has a line for each share of an item, and the loads", async () => {
    const svg = await svgOf(
      `${HOMES}disk p (1, 2) radius 6 capacity 15\ndisk q (4, 2) radius 3 capacity 25\nsolve set-cover`,
    );
    assert.equal(marks(svg, "links"), "<path".repeat(3));
    assert.match(svg, />p: 15<.*>q: 25</s);
  });

  it("has no circle for a site whose reach is listed", async () => {
    const text = `${HOMES}disk p (1, 2) radius 6\ndistances from "d.csv" columns (s, t, d)\nsolve set-cover`;
    const svg = await svgOf(text, { "d.csv": "s,t,d\np,a,1\np,b,9\n" });
    assert.deepEqual([marks(svg, "chosen-shapes"), marks(svg, "links")], ["<path", "<path"]);
  });

  it("has the curve, also on its own", async () => {
    for (const format of ["svg", "curve-svg"] as const) {
      const svg = await svgOf(`${HOMES}disks around points radius 1\nsolve set-cover budget 0..2`, {}, format);
      assert.deepEqual([marks(svg, "budgets"), marks(svg, "band")], ["<circle".repeat(3), "<path"]);
    }
  });

  it("has a region and the part of it that is out of reach", async () => {
    const svg = await svgOf("region yard (0, 0) (4, 2)\ncover yard\ndisk (0, 1) radius 3\nsolve set-cover");
    assert.ok(marks(svg, "regions") && marks(svg, "gaps"));
    assert.match(svg, />1 gap out of reach</);
  });
});
