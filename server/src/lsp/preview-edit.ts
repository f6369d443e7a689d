// Turns a drag in the picture into edits of just the numbers on the item's line.
import { isRectangle, sum } from "../drawing/moved-item";
import { coordinatesOf } from "../language/check/space";
import { parseLine } from "../language/parse/line";
import { inMetres } from "../language/quantities";
import type { ItemStatement, Numeral, Range, Tuple } from "../language/syntax";
import { unwrapCorners, withinHalfTurn } from "../numeric/longitudes";
import type { Change, Pair, TextEdit } from "../preview-protocol";
import { toDigits } from "../report/text/numbers";
import { LATITUDE, LONGITUDE } from "../spaces/earth";

type Rewrite = Range & { readonly text: string };

/** Nothing if the line does not hold an item that can be changed so. */
export function editsForChange(text: string, line: number, change: Change): TextEdit[] | undefined {
  const { statement, broken } = parseLine(text);
  const numbers = "radius" in change ? [change.radius] : change.move;
  if (broken || statement?.type !== "item" || !numbers.every(Number.isFinite)) return undefined;
  if ("move" in change && turnsInsideOut(statement, change.move[0])) return undefined;
  const rewrites = "radius" in change ? resize(statement, change.radius) : move(statement, change.move);
  return rewrites && asEdits(rewrites, text, line);
}

/** Moves the corner of a typed region that lies at `corner`. Of a rectangle, the two sides that meet there move. */
export function editsForCorner(text: string, line: number, corner: Pair, by: Pair): TextEdit[] | undefined {
  const { statement, broken } = parseLine(text);
  if (broken || statement?.type !== "region" || !by.every(Number.isFinite)) return undefined;
  const onEarth = statement.tuples[0]?.elements[0].hemisphere !== undefined;
  const corners = statement.tuples.map(coordinatesOf);
  const shares = (place: number[], axis: number): boolean =>
    onEarth && axis === 0 ? withinHalfTurn(place[0]) === withinHalfTurn(corner[0]) : place[axis] === corner[axis];
  const isBox = corners.length === 2 || isRectangle(corners.flat());
  const rewrites = statement.tuples.flatMap((tuple, at) => {
    const [across, down] = [shares(corners[at], 0), shares(corners[at], 1)];
    return moveTuple(tuple, isBox || (across && down) ? [across ? by[0] : 0, down ? by[1] : 0] : [0, 0]);
  });
  return asEdits(rewrites, text, line);
}

function asEdits(rewrites: readonly Rewrite[], text: string, line: number): TextEdit[] {
  return rewrites
    .filter((rewrite) => rewrite.text !== text.slice(rewrite.start, rewrite.end))
    .map((rewrite) => ({ span: { line, start: rewrite.start, end: rewrite.end }, text: rewrite.text }));
}

/** Whether the moved corners of a rectangle on the earth would be read as going round the other way. */
function turnsInsideOut({ keyword, tuples }: ItemStatement, east: number): boolean {
  if (keyword.word !== "rect" || !tuples[0].elements[0].hemisphere) return false;
  const widthAfter = (by: number): number => {
    const corners = tuples.flatMap(coordinatesOf).map((value, at) => (at % 2 ? value : withinHalfTurn(value + by)));
    const [first, , second] = unwrapCorners(corners);
    return second - first;
  };
  return Math.abs(widthAfter(east) - widthAfter(0)) > 180;
}

/** The unit stays. A range becomes the one number that was dragged to. */
function resize({ radius }: ItemStatement, size: number): Rewrite[] | undefined {
  if (!radius || radius.kind === "column") return undefined;
  const { end, unit } = radius.kind === "number" ? radius.number : radius.high;
  const digits = String(size)
    .replace(/e.*|\D/g, "")
    .replace(/^0+|0+$/g, "").length;
  const value = unit ? toDigits(size / inMetres(1, unit.word), digits + 1) : size;
  return [{ start: radius.start, end, text: String(value) }];
}

function move({ tuples, limit }: ItemStatement, by: Pair): Rewrite[] {
  if (limit) {
    const [a, b] = tuples[0].elements;
    return shift(limit, sum(toDigits(a.value * by[0], 14), toDigits(b.value * by[1], 14)));
  }
  return tuples.flatMap((tuple) => moveTuple(tuple, by));
}

function moveTuple(tuple: Tuple, by: Pair): Rewrite[] {
  if (tuple.elements[0].hemisphere) return moveOnEarth(tuple, by);
  return tuple.elements.flatMap((number, axis) => shift(number, by[axis] ?? 0));
}

/** A number that does not move keeps its spelling. */
function shift({ start, end, value }: Numeral, by: number): Rewrite[] {
  return by === 0 ? [] : [{ start, end, text: String(sum(value, by)) }];
}

function moveOnEarth({ elements }: Tuple, [east, north]: Pair): Rewrite[] {
  return elements.flatMap(({ start, end, value, hemisphere }) => {
    const axis = hemisphere && LATITUDE.hemispheres.includes(hemisphere.word) ? LATITUDE : LONGITUDE;
    const { hemispheres, limit } = axis;
    const by = axis === LATITUDE ? north : east;
    if (!hemisphere || by === 0) return [];
    const moved = sum(hemisphere.word === hemispheres[0] ? value : -value, by);
    const degrees =
      axis === LATITUDE ? Math.max(-limit, Math.min(limit, moved)) : sum(moved, -360 * Math.round(moved / 360));
    const letter = hemispheres[degrees < 0 ? 1 : 0];
    const digits = { start, end, text: String(Math.abs(degrees)) };
    return letter === hemisphere.word
      ? [digits]
      : [digits, { start: hemisphere.end - 1, end: hemisphere.end, text: letter }];
  });
}
