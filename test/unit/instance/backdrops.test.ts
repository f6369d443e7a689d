import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { LIMITS } from "../../../server/src/language/limits";
import { assertDiagnostic, loadClean } from "../../support/loading";

/** Each is 3 × 2 pixels, as GDAL writes it. */
const pictureOf = (name) => readFileSync(join(__dirname, "../../fixtures/pictures", name));
const shown = (content) => loadClean('backdrop "p" in (4, 0) (0, 3)', { p: content }).backdrops[0];
const refused = (content, code, says) =>
  assertDiagnostic('backdrop ‹"p"› in (0, 0) (4, 3)', code, { files: { p: content }, says });

/** The file, its type, and where to write what so that it claims 12,000 × 10,000 pixels. */
const PICTURES = [
  ["plain.png", "image/png", 16, "00002ee000002710"],
  ["plain.jpg", "image/jpeg", 94, "27102ee0"],
  ["plain.gif", "image/gif", 6, "e02e1027"],
  ["lossy.webp", "image/webp", 26, "e02e1027"],
  ["lossless.webp", "image/webp", 21, "dfeec309"],
  ["alpha.webp", "image/webp", 24, "df2e000f2700"],
];

describe("a backdrop", () => {
  for (const [name, mediaType, sizeAt, hugeSize] of PICTURES) {
    it(`shows ${name}, unless it is cut short or has too many pixels`, () => {
      const bytes = pictureOf(name);
      const corners = [0, 0, 4, 3];
      assert.deepEqual(shown(bytes), { kind: "picture", bytes: new Uint8Array(bytes), mediaType, corners });
      refused(bytes.subarray(0, sizeAt + 1), "not-a-picture", /cut short/);
      bytes.write(hugeSize, sizeAt, "hex");
      refused(bytes, "picture-too-large", /this has 120,000,000\./);
    });
  }

  it("shows an SVG, and no other XML", () => {
    assert.equal(shown('<?xml version="1.0"?>\n<!-- <kml> -->\n<svg width="3"/>').mediaType, "image/svg+xml");
    refused("<kml></kml>", "not-a-picture", /"backdrop from"/);
  });

  it("refuses a picture of too many bytes", () =>
    void refused(new Uint8Array(LIMITS.pictureBytes + 1), "picture-too-large", /20 MB/));

  it("takes the lines and outlines of a data file", () => {
    const rows = 'wkt,kind\n"LINESTRING (0 0, 2 1)",a\n"LINESTRING (7 7, 8 8)",b\n"POLYGON ((0 0, 4 0, 0 3, 0 0))",a\n';
    const [{ offsets, corners }] = loadClean('backdrop from "d" where kind = a', { d: rows }).backdrops;
    assert.deepEqual([...offsets], [0, 2, 6]);
    assert.deepEqual([...corners], [0, 0, 2, 1, 0, 0, 4, 0, 0, 3, 0, 0]);
  });
});
