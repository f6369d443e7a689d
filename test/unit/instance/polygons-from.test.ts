import assert from "node:assert/strict";
import { exportChunks } from "../../../server/src/export/export";
import { Incidence } from "../../../server/src/geometry/incidence";
import { namesOf } from "../../support/loading";
import { checked, solved } from "../../support/running";

const ring = (left, low, right, high) => [
  [left, low],
  [right, low],
  [right, high],
  [left, high],
  [left, low],
];

function collection(geometries) {
  const features = Object.entries<number[][][][]>(geometries).map(([name, coordinates], i) => ({
    type: "Feature",
    properties: { name, price: i + 2 },
    geometry: { type: "MultiPolygon", coordinates },
  }));
  return JSON.stringify({ type: "FeatureCollection", features });
}

function membersOf(instance) {
  const incidence = new Incidence(instance);
  return Array.from({ length: instance.shapes.count }, (_, shape) => [...incidence.meeting("shapes", shape)]);
}

describe("polygons from a data file", () => {
  const files = {
    "areas.geojson": collection({
      atoll: [[ring(0, 0, 6, 6), ring(1, 1, 5, 5)], [ring(2.5, 2.5, 3.5, 3.5)]],
      lagoon: [[ring(1.5, 1.5, 2, 2)]],
    }),
    "homes.csv": "x,y\n0.5,0.5\n1,3\n2,2\n3,3\n9,9\n",
  };

  for (const [space, corners] of [
    ["", "(8, 8) (10, 10)"],
    ["space earth", "(8N, 8E) (10N, 10E)"],
  ]) {
    const text = `${space}\nsolve set-cover\npoints from "homes.csv"
      polygons from "areas.geojson" cost column price\nrect last ${corners}`;

    it(`keep their holes, parts, names and costs${space && " on the earth"}`, async () => {
      const { instance, result } = await solved(text, files);
      assert.deepEqual(membersOf(instance), [[0, 1, 3], [2], [4]]);
      assert.deepEqual(namesOf(instance.shapes), ["atoll", "lagoon", "last"]);
      assert.equal(result.value, 6);
    });

    it(`read back from their own GeoJSON export${space && " on the earth"}`, async () => {
      const subject = await solved(text, files);
      const answer = [...exportChunks("geojson", subject)].join("");
      const again = `${space}\npoints from "homes.csv"\npolygons from "answer.geojson" where kind != point`;
      assert.deepEqual(
        membersOf(checked(again, { ...files, "answer.geojson": answer }).instance),
        membersOf(subject.instance),
      );
    });
  }

  it("hold their own corners across the date line", () => {
    const corners = ring(179.7, -16.3, -179.9, -16.1);
    const { instance } = checked('space earth\npoints from "p.csv"\npolygons from "a.geojson"', {
      "a.geojson": collection({ island: [[ring(179.7, -16.3, 180.1, -16.1)]] }),
      "p.csv": `lon,lat\n${corners.slice(1).join("\n")}\n180,-16.2\n-179.8,-16.2\n179.6,-16.2\n`,
    });
    assert.deepEqual(membersOf(instance), [[0, 1, 2, 3, 4]]);
  });

  it("give the exports the cells of just the rows that were kept", async () => {
    const subject = await solved('polygons from "areas.geojson" where price = 3', files);
    const { features } = JSON.parse([...exportChunks("geojson", subject)].join(""));
    assert.deepEqual(
      features.map(({ properties }) => [properties.source_name, properties.price]),
      [["lagoon", 3]],
    );
  });
});
