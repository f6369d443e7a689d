// A typed place on the earth.
import { LATITUDE, LONGITUDE } from "../../spaces/earth";
import { error, replacement } from "../findings";
import type { Finding, LineFix, Numeral, Tuple } from "../syntax";

const OPPOSITE = { N: "S", S: "N", E: "W", W: "E" } as const;

export function isLatitude({ hemisphere }: Numeral): boolean {
  return hemisphere?.word === "N" || hemisphere?.word === "S";
}

/** Whether the numbers are a latitude and a longitude in some order. */
export function couldBeDegrees({ elements }: Tuple): boolean {
  const sizes = elements.map(({ value }) => Math.abs(value));
  return sizes.length === 2 && Math.min(...sizes) <= LATITUDE.limit && Math.max(...sizes) <= LONGITUDE.limit;
}

export function placeFinding(tuple: Tuple, text: string): Finding | undefined {
  if (tuple.elements.length !== 2) {
    return error("mixed-dimensions", tuple, "A place on the earth has two coordinates, such as (53.96N, 1.08W).");
  }
  const [first, second] = tuple.elements;
  if (!first.hemisphere || !second.hemisphere) {
    const message = couldBeDegrees(tuple)
      ? "Give each coordinate its hemisphere, such as (53.96N, 1.08W), so that the two cannot be swapped."
      : "These numbers are too large for degrees. Type a place as in (53.96N, 1.08W), " +
        'or read projected coordinates from a data file, with "crs" and their EPSG code.';
    return error("missing-hemisphere", tuple, message, hemisphereFixes(tuple, text));
  }
  if (isLatitude(first) === isLatitude(second)) {
    return error("invalid-hemisphere", tuple, "Write one latitude (N or S) and one longitude (E or W).");
  }
  return coordinateFinding(first, text) ?? coordinateFinding(second, text);
}

function coordinateFinding(number: Numeral, text: string): Finding | undefined {
  const { word, end } = number.hemisphere!;
  const range = { start: number.start, end };
  if (number.value < 0) {
    // `-2E` is as likely to mean the west.
    const letters = word === "N" || word === "E" ? [OPPOSITE[word], word] : [word];
    const fixes = letters.map((letter) => replacement(range, unsigned(number, text) + letter));
    return error("invalid-hemisphere", range, "Write no minus sign. The hemisphere gives the direction.", fixes);
  }
  const { name, limit } = isLatitude(number) ? LATITUDE : LONGITUDE;
  return number.value > limit ? error(`invalid-${name}`, range, `A ${name} is at most ${limit} degrees.`) : undefined;
}

function unsigned({ start, end }: Numeral, text: string): string {
  return text.slice(start, end).replace(/^[-+−–]/, "");
}

/** One fix for each order of latitude and longitude that the numbers allow. */
function hemisphereFixes(tuple: Tuple, text: string): LineFix[] {
  return [0, 1].flatMap((latitudeAt) => {
    const parts = tuple.elements.map((number, i) => {
      const { hemispheres, limit } = i === latitudeAt ? LATITUDE : LONGITUDE;
      const letter = number.hemisphere?.word ?? hemispheres[number.value < 0 ? 1 : 0];
      if (!hemispheres.includes(letter) || Math.abs(number.value) > limit) return undefined;
      return unsigned(number, text) + letter;
    });
    if (parts.includes(undefined)) return [];
    const mended = `(${parts.join(", ")})`;
    const order = latitudeAt === 0 ? "latitude, longitude" : "longitude, latitude";
    return [replacement(tuple, mended, `Read as ${order}: ${mended.slice(0, 60)}`)];
  });
}
