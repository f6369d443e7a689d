// The one point that stands for an area or a line.
import { cosLatitude } from "../../numeric/arithmetic";
import type { Figure, Path } from "./paths";

type Point = [number, number];

/** An area's centroid, or a point inside it where the centroid is not. A line's middle. */
export function centreOf({ isArea, parts }: Figure, inDegrees: boolean): Point {
  const joined = inDegrees ? acrossDateLine(parts) : parts;
  const centre = isArea ? centreOfArea(joined) : undefined;
  const [x, y] = centre ?? middleOf(joined.flat(), inDegrees);
  // Sums leave noise in the last digits, which would put the centre of a square just off a grid.
  return [Number(x.toPrecision(15)), Number(y.toPrecision(15))];
}

/** Brings together the parts of a shape that the date line has cut, such as Fiji. */
function acrossDateLine(parts: Path[][]): Path[][] {
  const reaches = (part: Path[], test: (longitude: number) => boolean): boolean =>
    part[0].some((value, at) => at % 2 === 0 && test(value));
  const isCut =
    !parts.some((part) => reaches(part, (x) => Math.abs(x) < 15)) &&
    [-1, 1].every((side) => parts.some((part) => reaches(part, (x) => side * x > 150 && side * x <= 180)));
  const isWhole = (part: Path[]): boolean => !reaches(part, (x) => x > 0) || !reaches(part, (x) => x < 0);
  if (!isCut || !parts.every(isWhole)) return parts;
  return parts.map((part) =>
    part.map((ring) => ring.map((value, at) => (at % 2 === 0 && value < 0 ? value + 360 : value))),
  );
}

function centreOfArea(parts: Path[][]): Point | undefined {
  // Sums about a corner keep their digits where the coordinates are large.
  const [originX, originY] = parts[0][0];
  const moments = parts.map((part) => {
    const sum = { part, area: 0, x: 0, y: 0 };
    part.forEach((ring, index) => {
      const { area, x, y } = momentsOf(ring, originX, originY);
      const sign = Math.sign(area) * (index === 0 ? 1 : -1);
      [sum.area, sum.x, sum.y] = [sum.area + sign * area, sum.x + sign * x, sum.y + sign * y];
    });
    return sum;
  });
  const [area, x, y] = (["area", "x", "y"] as const).map((key) => moments.reduce((sum, part) => sum + part[key], 0));
  const centroid: Point = [originX + x / area, originY + y / area];
  const isInside = (part: Path[]): boolean =>
    crossings(part, centroid[1]).filter((at) => at < centroid[0]).length % 2 === 1;
  if (area > 0 && parts.some(isInside)) return centroid;
  return pointInside(moments.reduce((largest, part) => (part.area > largest.area ? part : largest)).part);
}

function momentsOf(ring: Path, originX: number, originY: number): { area: number; x: number; y: number } {
  let [area, x, y] = [0, 0, 0];
  for (let from = ring.length - 2, to = 0; to < ring.length; from = to, to += 2) {
    const [x1, y1, x2, y2] = [
      ring[from] - originX,
      ring[from + 1] - originY,
      ring[to] - originX,
      ring[to + 1] - originY,
    ];
    const cross = x1 * y2 - x2 * y1;
    area += cross;
    x += (x1 + x2) * cross;
    y += (y1 + y2) * cross;
  }
  return { area: area / 2, x: x / 6, y: y / 6 };
}

/** The x of each edge at this y, in rising order. */
function crossings(part: Path[], y: number): number[] {
  const found: number[] = [];
  for (const ring of part) {
    for (let from = ring.length - 2, to = 0; to < ring.length; from = to, to += 2) {
      if (ring[from + 1] > y === ring[to + 1] > y) continue;
      found.push(ring[from] + ((ring[to] - ring[from]) * (y - ring[from + 1])) / (ring[to + 1] - ring[from + 1]));
    }
  }
  return found.sort((a, b) => a - b);
}

/** The middle of the widest stretch inside, about halfway up and level with no corner. */
function pointInside(part: Path[]): Point | undefined {
  const levels = Float64Array.from(part.flatMap((ring) => ring.filter((_, at) => at % 2 === 1))).sort();
  const halfway = levels[0] / 2 + levels[levels.length - 1] / 2;
  const above = levels.findIndex((level) => level > halfway);
  if (above < 1) return undefined;
  const y = levels[above - 1] / 2 + levels[above] / 2;
  const found = crossings(part, y);
  let widest = 0;
  for (let at = 2; at < found.length; at += 2)
    if (found[at + 1] - found[at] > found[widest + 1] - found[widest]) widest = at;
  return found.length > 0 ? [found[widest] / 2 + found[widest + 1] / 2, y] : undefined;
}

function middleOf(lines: Path[], inDegrees: boolean): Point {
  const lengthAt = (line: Path, at: number): number => {
    const narrowing = inDegrees ? cosLatitude(Math.min(90, Math.abs(line[at + 1] + line[at + 3]) / 2)) : 1;
    const [across, along] = [(line[at + 2] - line[at]) * narrowing, line[at + 3] - line[at + 1]];
    return Math.sqrt(across * across + along * along);
  };
  let left = 0;
  for (const line of lines) for (let at = 0; at + 2 < line.length; at += 2) left += lengthAt(line, at) / 2;
  for (const line of lines) {
    for (let at = 0; at + 2 < line.length; at += 2) {
      const length = lengthAt(line, at);
      if (length >= left && length > 0) {
        const between = (axis: number): number =>
          line[at + axis] + ((line[at + 2 + axis] - line[at + axis]) * left) / length;
        return [between(0), between(1)];
      }
      left -= length;
    }
  }
  return [lines[0][0], lines[0][1]];
}
