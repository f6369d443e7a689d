import assert from "node:assert/strict";
import fc from "fast-check";
import { zipOf } from "../../../../scripts/bench/support/workbook-writers.mjs";
import { XmlReader } from "../../../../server/src/data/formats/xml/xml";
import { loadClean, namesOf } from "../../../support/loading";
import { assertProblem, point, readClean, square } from "../../../support/tables";

const kml = (body) => `<?xml version="1.0"?>\n<kml xmlns="x"><Document><name>Map</name>\n${body}\n</Document></kml>`;
const pointAt = (coordinates) => `<Point><coordinates>${coordinates}</coordinates></Point>`;
const mark = (name, inner = pointAt("1,2")) => `<Placemark><name>${name}</name>${inner}</Placemark>`;
const folder = (name, ...inner) => `<Folder><name>${name}</name>${inner.join("")}</Folder>`;
const geometryOf = (xml) => readClean({ a: kml(mark("a", xml)) }).geometries[0];

describe("XML", () => {
  it("gives the same elements wherever its pieces end", () => {
    const xml = `<?x y?><!-- <no> --><k:a b="1 &lt; 2" k:c='"'>x&amp;&#x1F600;&nbsp;<![CDATA[&amp;<i>]]]>y<d/><e f=""></e >z</k:a>`;
    const property = fc.property(fc.array(fc.nat(xml.length)), (cuts) => {
      const ends = [0, ...cuts.sort((a, b) => a - b), xml.length];
      const events = [];
      new XmlReader().read(
        ends.slice(1).map((end, i) => xml.slice(ends[i], end)),
        {
          open: (name, attributes, text) => events.push(`${text}(${name} ${[...attributes]}`),
          close: (name, text) => events.push(`${text})${name}`),
        },
      );
      assert.deepEqual(events, ['(a b,1 < 2,c,"', "x&😀&nbsp;&amp;<i>]y(d ", ")d", "(e f,", ")e", "z)a"]);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("refuses entities of the file's own, inner or outer", () => {
    for (const entity of ['"many"', 'SYSTEM "b.txt"'])
      assertProblem(
        { a: `<!DOCTYPE kml [<!ENTITY e ${entity}>]><kml>${mark("&e;")}</kml>`, "b.txt": "x" },
        "bad-data",
        /entities/,
      );
  });

  it("refuses a file that is cut short, badly nested or too deep", () => {
    const whole = kml(mark("a"));
    for (let end = whole.indexOf("<Document"); end < whole.length - 1; end++)
      assertProblem({ a: whole.slice(0, end) }, "bad-data", /XML is broken/);
    assert.equal(assertProblem({ a: whole.replace("<Placemark>", "") }, "bad-data", /"Placemark" is closed/).place, 2);
    assertProblem({ a: kml("<Folder>".repeat(1e5)) }, "file-too-large", /200 deep/);
  });

  it("refuses a feature that is too long, in one text or in many", () => {
    const part = `<a><![CDATA[${"1".repeat(26e6)}]]></a>`;
    for (const a of [kml(mark("a", part + part)), `<gpx><trk>${part}${part}</trk></gpx>`, kml(`<!--${part}${part}-->`)])
      assertProblem({ a }, "file-too-large", /50,000,000 characters/);
  });

  it("follows the encoding that it declares", () => {
    const a = Buffer.from(kml(mark("\xcc\xee\xf1\xea\xe2\xe0")).replace("?>", ' encoding="windows-1251"?>'), "latin1");
    assert.deepEqual(readClean({ a }).rows, [["Москва"]]);
  });
});

describe("KML", () => {
  it("loads, also from a KMZ, with each Placemark's line", () => {
    const text = kml(`${mark("a &amp; b", pointAt(" 1.234, -2.5,0\n"))}\n${mark("<![CDATA[007]]>")}`);
    const linking = kml("<NetworkLink><Link><href>files/b.kml</href></Link></NetworkLink>");
    for (const a of [
      text,
      zipOf({ "doc.kml": text, "a.png": "" }),
      zipOf({ "doc.kml": linking, "files/b.kml": text }),
    ]) {
      const { points } = loadClean('space earth\npoints from "a"', { a });
      assert.deepEqual(
        [[...points.coordinates], namesOf(points)],
        [
          [1.234, -2.5, 1, 2],
          ["a & b", "007"],
        ],
      );
      assert.deepEqual(readClean({ a }).places, [2, 4]);
    }
  });

  it("reads holes and parts, without the point of a label", () => {
    const ring = (side, corners) =>
      `<${side}BoundaryIs><LinearRing><coordinates>${corners.join("\n")}</coordinates></LinearRing></${side}BoundaryIs>`;
    const [outer, hole, island] = [square(0, 0, 9), square(1, 1, 1), square(20, 0, 1)];
    const parts = `<Polygon>${ring("inner", hole)}${ring("outer", outer)}</Polygon><Polygon>${ring("outer", island)}</Polygon>`;
    assert.deepEqual(geometryOf(`<MultiGeometry>${pointAt("5,5")}${parts}</MultiGeometry>`), {
      type: "MultiPolygon",
      coordinates: [[outer, hole], [island]],
    });
    assert.deepEqual(geometryOf("<gx:Track><when>1</when><gx:coord>1 2 3</gx:coord></gx:Track>"), {
      type: "LineString",
      coordinates: [[1, 2, 3]],
    });
    assert.deepEqual(
      geometryOf("<Model><Location><latitude>2</latitude><longitude>1</longitude></Location></Model>"),
      point(1, 2),
    );
    assert.equal(geometryOf("<LookAt><longitude>1</longitude><latitude>2</latitude></LookAt>"), undefined);
  });

  it("does not take decimal commas for a position", () => {
    assert.deepEqual(geometryOf(pointAt("6,98,50,92")), point("6,98,50,92", "6,98,50,92"));
    assert.deepEqual(geometryOf(pointAt("6.5,50.5,0,20")), point(6.5, 50.5, 0));
  });

  it("takes columns from extended data, or else from a table in the description", () => {
    const schema = '<Schema><SimpleField name="size" type="double"/></Schema>';
    const data =
      '<ExtendedData><Data name="kind"><displayName>K</displayName><value>01</value></Data><SchemaData><SimpleData name="size">1.234</SimpleData></SchemaData></ExtendedData>';
    const html =
      "<table><tr><td>b</td></tr><tr><td><table><tr><td>kind<td>x &amp; y</tr><tr><td>size</td><td>&lt;Null&gt;</td></tr></table></td></tr></table>";
    const { columns, rows } = readClean({
      a: kml(schema + mark("a", data) + mark("b", `<description><![CDATA[${html}]]></description>`)),
    });
    assert.deepEqual(
      [columns, rows],
      [
        ["name", "kind", "size", "description"],
        [
          ["a", "01", 1.234, undefined],
          ["b", "x & y", "", html],
        ],
      ],
    );
  });

  it("asks among folders, and every layer that it lists can be named", () => {
    const a = kml(
      folder("North", folder("Stops", mark("a")), mark("b")) +
        folder("Map", folder("Stops", mark("c")), folder("None")) +
        mark("d"),
    );
    const { layers } = assertProblem({ a }, "ambiguous-layer", /"all" takes them together/);
    const held = layers.map((layer) => [
      layer,
      readClean({ a }, { layer })
        .rows.map(([name]) => name)
        .join(""),
    ]);
    assert.deepEqual(Object.fromEntries(held), {
      all: "abcd",
      North: "ab",
      "North/Stops": "a",
      Map: "c",
      "Map/Stops": "c",
    });
    assert.deepEqual(readClean({ a }, { layer: "north" }).rows, [
      ["a", "Stops"],
      ["b", "North"],
    ]);
    assertProblem({ a }, "ambiguous-layer", /Several folders are called "Stops"/, { layer: "Stops" });
    assert.equal(readClean({ a: kml(folder("Only", mark("a")) + folder("None")) }).layer, "Only");
  });

  it("says that it follows no link", () => {
    const link = "<NetworkLink><Link><href>b.kml</href></Link></NetworkLink>";
    assertProblem({ a: kml(mark("a") + link), "b.kml": kml(mark("b")) }, "link-not-followed", /not followed/);
    assertProblem({ a: kml(link), "b.kml": kml(mark("b")) }, "empty-data", /only links/);
  });
});

describe("GPX", () => {
  const track =
    '<trk><name>t</name><trkseg><trkpt lat="2" lon="1"><name>p</name></trkpt><trkpt lat="4" lon="3"/></trkseg><trkseg/></trk>';
  const a = `<gpx><metadata><name>no</name></metadata>\n<wpt lat="50.125" lon="-1.5"><ele>9</ele><name>w</name><extensions><x:beds>12</x:beds></extensions></wpt>${track}</gpx>`;

  it("takes the waypoints where there are any", () => {
    const { columns, rows, geometries, places, layers } = readClean({ a });
    assert.deepEqual(
      [columns, rows, geometries, places],
      [["ele", "name", "beds"], [[9, "w", "12"]], [point(-1.5, 50.125, 9)], [1]],
    );
    assert.deepEqual(layers, ["waypoints", "tracks", "track_points"]);
  });

  it("reads tracks as lines or as points", () => {
    const line = readClean({ a: `<gpx>${track}</gpx>` });
    assert.deepEqual(
      [line.rows, line.geometries],
      [[["t"]], [{ type: "LineString", coordinates: JSON.parse("[[1,2],[3,4]]") }]],
    );
    assert.deepEqual(readClean({ a }, { layer: "track_points" }).geometries, [point(1, 2), point(3, 4)]);
    assertProblem({ a: "<gpx/>" }, "empty-data", /no waypoint/);
  });
});
