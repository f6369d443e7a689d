// `region`, `cover` and `backdrop`.
import { orientation } from "../../numeric/orientation";
import { opensQuote, skipSpaces } from "../characters";
import { coordinatesOf } from "../check/space";
import { error, insertion, replacement } from "../findings";
import { LIMITS } from "../limits";
import { withCommas } from "../quoting";
import type { BackdropStatement, CoverStatement, FromSource, Keyword, RegionStatement, Tuple } from "../syntax";
import { readClauses } from "./clauses";
import type { Cursor } from "./cursor";
import { needFrom, readDataClause, readPath } from "./from";
import { checkSimple, readItemName, skipCommaBetweenTuples } from "./item";
import { decimalCommaFix, readTuple } from "./tuple";
import { readQuantity } from "./value";
import { readExtent, readRegionName, readZoneClause } from "./zone";

const OUTLINE_CLAUSES = ["where", "layer", "crs", "position", "skip"] as const;
const PICTURE = /\.(png|jpe?g|gif|webp|svg|bmp|tiff?)$/i;
const DATA = /\.(geojson|json|shp|zip|gpkg|kml|kmz|gpx|csv)$/i;

export function parseRegion(cursor: Cursor, keyword: Keyword<"region">): RegionStatement {
  const region: RegionStatement = { type: "region", keyword, start: keyword.start, end: keyword.end, tuples: [] };
  const { text } = cursor;
  const isFrom = (): boolean => cursor.peekWord().toLowerCase() === "from";
  if (text[cursor.at] === "(" || (isFrom() && opensQuote(text, skipSpaces(text, cursor.at + 4)))) {
    cursor.failExpecting("expected-name", "a name for the region", [insertion(keyword.end, " area", "Add a name")]);
  }
  // A path or a condition may hold a parenthesis, which is no sign of a name with spaces.
  const imports = /^[^(]*\sfrom\b/i.test(text.slice(cursor.at, cursor.at + LIMITS.nameLength));
  region.name =
    (imports ? cursor.name("region") : readItemName(cursor, "region")) ??
    cursor.failExpecting("expected-name", "a name for the region");
  if (cursor.done) {
    cursor.offerKeywords(["from"], "keyword");
    cursor.offerSlot("tuple");
    cursor.failExpecting("expected-region", 'its corners, or "from" and the path of a data file');
  } else if (opensQuote(text, cursor.at) || (cursor.peekWord() !== "" && !cursor.seesNumber())) {
    region.source = readOutlineFile(cursor, "boundary.geojson");
  } else {
    readOutline(cursor, region.tuples);
    checkArea(cursor, region.tuples, "region");
  }
  return region;
}

function readOutlineFile(cursor: Cursor, example: string): FromSource | undefined {
  const source = needFrom(cursor, example);
  if (source) readClauses(cursor, OUTLINE_CLAUSES, (word, range) => readDataClause(cursor, source, word, range));
  return source;
}

function readOutline(cursor: Cursor, corners: Tuple[]): void {
  do {
    if (cursor.peekWord().toLowerCase() === "radius") {
      cursor.fail(
        "corner-count",
        cursor.nextRange(),
        "A region has straight edges, and no radius. Write the corners of its outline.",
      );
    }
    const tuple = readTuple(cursor, 2);
    if (tuple && corners.push(tuple) > LIMITS.polygonCorners) {
      const message = `A region has at most ${withCommas(LIMITS.polygonCorners)} typed corners. Simplify it.`;
      cursor.fail("too-many-corners", tuple, message);
    }
    skipCommaBetweenTuples(cursor);
  } while (!cursor.done && (cursor.text[cursor.at] === "(" || corners.length < 2));
  cursor.offerSlot("tuple");
  if (corners.length < 2) cursor.failExpecting("corner-count", "the opposite corner, or the rest of an outline");
}

/** Corners must be 2D, and enclose something. */
function checkArea(cursor: Cursor, corners: readonly Tuple[], noun: string): void {
  if (cursor.findings.some(({ severity }) => severity === "error")) return;
  const solid = corners.find(({ elements }) => elements.length !== 2);
  if (solid) {
    const fix = decimalCommaFix(cursor.text, solid);
    const message = `A ${noun} is 2D. Write 2 values here or, in a 3D file, remove this statement.`;
    return cursor.report(error("mixed-dimensions", solid, message, fix && [fix]));
  }
  const places = corners.map(coordinatesOf);
  const isFlat = [0, 1].some((axis) => places.every((place) => place[axis] === places[0][axis]));
  if (isFlat || (corners.length > 2 && isOnOneLine(places))) {
    const range = { start: corners[0].start, end: corners[corners.length - 1].end };
    const advice =
      corners.length === 2
        ? "Give two opposite corners, which differ in both coordinates"
        : "Its corners lie on one line. Move one off it";
    cursor.report(error("empty-region", range, `This ${noun} has no area. ${advice}.`));
  } else if (corners.length > 2) {
    checkSimple(cursor, corners);
  }
}

function isOnOneLine(places: readonly number[][]): boolean {
  const [x, y] = places[0];
  const [farX, farY] = places.find((place) => place[0] !== x)!;
  return places.every((place) => orientation(x, y, farX, farY, place[0], place[1]) === 0);
}

export function parseCover(cursor: Cursor, keyword: Keyword<"cover">): CoverStatement {
  const cover: CoverStatement = { type: "cover", keyword, start: keyword.start, end: keyword.end, outside: [] };
  cover.inside = readRegionName(cursor);
  readClauses(cursor, ["outside", "demand"], (word, range) => {
    if (word === "demand") cover.demand = readQuantity(cursor, word);
    else readZoneClause(cursor, cover, word, range);
  });
  return cover;
}

export function parseBackdrop(cursor: Cursor, keyword: Keyword<"backdrop">): BackdropStatement {
  const backdrop: BackdropStatement = { type: "backdrop", keyword, start: keyword.start, end: keyword.end, tuples: [] };
  cursor.offerKeywords(["from"], "keyword");
  const from = cursor.at;
  if (/^(from|form)$/i.test(cursor.peekWord())) {
    const path = needFrom(cursor, "roads.geojson")?.path;
    if (!path) return backdrop;
    const source = (backdrop.source = { kind: "from", path });
    if (PICTURE.test(path.text)) {
      const fix = replacement({ start: from, end: path.start }, "", 'Remove "from"');
      cursor.fail("expected-path", path, 'Write a picture without "from", and then "in" and two opposite corners.', [
        fix,
      ]);
    }
    readClauses(cursor, OUTLINE_CLAUSES, (word, range) => readDataClause(cursor, source, word, range));
    return backdrop;
  }
  const picture = (backdrop.picture = readPath(cursor, "plan.png"));
  if (picture && DATA.test(picture.text)) {
    const fix = insertion(picture.start, "from ", 'Add "from"');
    cursor.fail("expected-source", picture, 'Write "from" before the path of a data file.', [fix]);
  }
  backdrop.tuples.push(...(readExtent(cursor, 2) ?? []));
  checkArea(cursor, backdrop.tuples, "picture");
  return backdrop;
}
