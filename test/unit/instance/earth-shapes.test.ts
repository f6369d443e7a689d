import assert from "node:assert/strict";
import { Incidence } from "../../../server/src/geometry/incidence";
import { gap } from "../../../server/src/report/problems/distance";
import { metresBetween } from "../../support/exact-outlines";
import { applyFix, loadClean } from "../../support/loading";
import { checked } from "../../support/running";

const onEarth = (text, files = {}) => loadClean(`space earth\n${text}`, files);
const parametersOf = (text) => [...onEarth(text).shapes.parameters];

function assertClose(actual, expected, share) {
  assert.ok(Math.abs(actual / expected - 1) <= share, `${actual} is not near ${expected}`);
}

describe("shapes with corners on the earth", () => {
  it("cross the date line where that is the shorter way", () => {
    assert.deepEqual(parametersOf("rect (50N, 170E) (60N, 170.1W)"), [170, 50, 189.9, 60]);
    assert.deepEqual(parametersOf("rect (50N, 170W) (60N, 170E)"), [-170, 50, 170, 60]);
    assert.deepEqual(parametersOf("rect (80N, 180W) (90N, 180E)"), [-180, 80, 180, 90]);
    assert.deepEqual(parametersOf("triangle (0N, 179.9W) (1N, 179.7E) (2N, 179W)"), [-179.9, 0, -180.3, 1, -179, 2]);
    assert.deepEqual(parametersOf("triangle (0N, 100W) (0N, 100E) (50N, 0E)"), [-100, 0, 100, 0, 0, 50]);
  });

  it("have edges that follow a parallel, not a great circle", () => {
    const instance = onEarth(
      "point (60N, 0E)\npoint (60.001N, 0E)\npolygon (50N, 40W) (50N, 40E) (60N, 40E) (60N, 40W)",
    );
    assert.deepEqual([...new Incidence(instance).meeting("shapes", 0)], [0]);
  });

  it("take a size in metres, from a number or a column", () => {
    const files = { "a.csv": "lon,lat,w\n179.99,60,5\n" };
    for (const width of ["5km", "column w km"]) {
      const [west, south, east, north] = onEarth(`rects from "a.csv" size (${width}, 2mi)`, files).shapes.parameters;
      assertClose(metresBetween([west, 60], [east, 60]), 5000, 1e-6);
      assertClose(metresBetween([0, south], [0, north]), 3218.688, 1e-9);
      assertClose((west + east) / 2, 179.99, 1e-12);
    }
  });

  it("stop at a pole", () => {
    const [west, south, east, north] = parametersOf("point (90N, 10E)\nrects around points size (1km, 2km)");
    assert.deepEqual([west, east, north], [-180, 180, 90]);
    assertClose(metresBetween([0, south], [0, 90]), 1000, 1e-9);
  });

  it("put a triangle's corners at its radius", () => {
    const corners = parametersOf("point (53N, 1W)\ntriangles around points radius 2km");
    for (const at of [0, 2, 4]) assertClose(metresBetween([-1, 53], [corners[at], corners[at + 1]]), 2000, 1e-3);
  });

  it("are offered a point that can be typed, also beyond the date line", () => {
    const text = "space earth\nsolve hitting-set\npoint (0N, 0E)\nrect (60N, 179E) (62N, 175W)";
    const [fix] = checked(text).diagnostics[0].fixes;
    assert.match(fix.title, /\(61N, 178W\)/);
    assert.deepEqual(checked(applyFix(text, fix)).diagnostics, []);
  });

  it("say in metres how far a point is from them", () => {
    const instance = onEarth("point (60.5N, 179.9W)\npoint (61.1N, 179E)\nrect (60N, 178E) (61N, 179.9E)");
    assertClose(gap(instance, 0, 0), metresBetween([-179.9, 60.5], [179.9, 60.5]), 1e-4);
    assertClose(gap(instance, 0, 1), metresBetween([179, 61.1], [179, 61]), 1e-4);
  });
});
