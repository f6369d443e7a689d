// After a change that is meant, renew the stored figures with `GEOSET_RENEW_FIGURES=1 npx mocha` on this file,
// and look at them before you commit.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inflateSync } from "node:zlib";
import fc from "fast-check";
import { PerspectiveCamera, Vector3 } from "three";
import { Perspective, SIGHT } from "../../../server/src/drawing/solid/perspective";
import { pngAddress } from "../../../server/src/drawing/svg/png";
import { exportChunks } from "../../../server/src/export/export";
import { solved } from "../../support/running";

const FIGURES = join(__dirname, "../../fixtures/figures");

const exported = async (text) => [...exportChunks("svg", await solved(text))].join("");

describe("an exported figure", () => {
  for (const space of ["plane", "solid", "earth"]) {
    it(`is the stored one for ${space}.geoset`, async () => {
      const svg = await exported(readFileSync(join(FIGURES, `${space}.geoset`), "utf8"));
      const path = join(FIGURES, `${space}.svg`);
      if (process.env.GEOSET_RENEW_FIGURES) writeFileSync(path, svg);
      assert.equal(svg, readFileSync(path, "utf8").replaceAll("\r\n", "\n"));
    });
  }

  it("shades a crowd as an image, and still draws each chosen shape", async () => {
    const subject = await solved(
      "points random 40000 in (0, 0) (9, 9)\ndisks grid 5 in (2, 2) (7, 7) radius 4\nsolve set-cover using greedy",
    );
    const svg = [...exportChunks("svg", subject)].join("");
    assert.match(svg, /<image id="met-points"[^>]*href="data:image\/png;base64,/);
    assert.equal(/<g id="chosen-shapes".*?<\/g>/s.exec(svg)[0].match(/<circle/g).length, 4);
    assert.match(svg, />40,000 points covered</);
  });

  it("holds every item of a large 3D instance, and comes in small pieces", async () => {
    const subject = await solved(
      "points random 50000 in (0, 0, 0) (1, 1, 1)\nball (0, 0, 0) radius 2\nsolve set-cover using greedy",
    );
    const chunks = [...exportChunks("svg", subject)];
    assert.ok(chunks.every((chunk) => chunk.length < 100_000));
    assert.equal(/<g id="met-points".*?<\/g>/s.exec(chunks.join(""))[0].match(/<circle/g).length, 50_000);
    assert.throws(() => [...exportChunks("svg", subject, 100_000)], /larger than the limit/);
  });

  it("labels no meridian on top of another near a pole", async () => {
    const svg = await exported("space earth\npoint (20N, 140W)\npoint (20N, 60W)\npoint (84N, 100W)");
    const places = [...svg.matchAll(/<text x="([\d.]+)"[^>]*>[\d.]+°[EW]?</g)].map(([, x]) => Number(x));
    assert.ok(places.length > 1);
    places.sort((a, b) => a - b).forEach((x, i) => assert.ok(i === 0 || x - places[i - 1] > 30));
  });

  it("is refused in 3D too where the range overflows", () =>
    assert.rejects(exported("point (1e308, 0, 0)\npoint (-1e308, 0, 0)"), /too extreme/));

  for (const text of [
    "point (1e12, 1e12, 1e12)",
    "point (1e300, 1e300, 1e300)",
    "point (1e-300, 0, 0)\npoint (0, 2e-300, 0)",
    "halfspace (1, 1, 1) <= 3",
    "point (1e300, 1e300)",
    "point (1e-300, 0)\npoint (0, 2e-300)",
    "space earth\npoint (0N, 0E)\npoint (0N, 180E)",
  ]) {
    it(`has only finite numbers for ${JSON.stringify(text)}`, async () => {
      assert.doesNotMatch(await exported(text), /NaN|Infinity|undefined|null/);
    });
  }
});

describe("an embedded image", () => {
  it("unpacks to the raster's opacities, whatever their runs", () => {
    const runs = fc.array(fc.tuple(fc.nat(255), fc.oneof(fc.nat(12), fc.nat(600))), { minLength: 1 });
    fc.assert(
      fc.property(runs, fc.integer({ min: 1, max: 700 }), (runs, width) => {
        const opacities = runs.flatMap(([opacity, length]) => new Array(length + 1).fill(opacity));
        const height = Math.ceil(opacities.length / width);
        const pixels = Int32Array.from({ length: width * height }, (_, i) => (opacities[i] << 24) | 0x030201);
        const png = Buffer.from(pngAddress({ width, height, tint: [1, 2, 3], pixels }).split(",")[1], "base64");
        const start = png.indexOf("IDAT");
        const rows = inflateSync(png.subarray(start + 4, start + 4 + png.readUInt32BE(start - 4)));
        assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [width, height]);
        assert.deepEqual(
          [...rows],
          [...pixels].flatMap((pixel, i) => (i % width === 0 ? [0, pixel >>> 24] : [pixel >>> 24])),
        );
        // Every PNG ends with this checksum.
        assert.equal(png.toString("hex", png.length - 4), "ae426082");
      }),
      { seed: 1, numRuns: 200 },
    );
  });
});

describe("the 3D perspective", () => {
  it("puts a position where the WebGL camera does", () => {
    const vector = (low, high) =>
      fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: low, max: high }).map((v) => v / 10)));
    fc.assert(
      fc.property(vector(30, 90), vector(-10, 10), vector(-10, 10), (eye, target, position) => {
        const camera = new PerspectiveCamera(SIGHT.angle, 600 / 400, SIGHT.near, SIGHT.far);
        camera.up.set(0, 0, 1);
        camera.position.set(...eye);
        camera.lookAt(...target);
        camera.updateMatrixWorld();
        const expected = new Vector3(...position).project(camera);
        const [x, y] = new Perspective(undefined, eye, target, { width: 600, height: 400 }).project(position);
        assert.ok(Math.hypot(x - 300 * (1 + expected.x), y - 200 * (1 - expected.y)) < 1e-6);
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
