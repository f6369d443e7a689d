import type { Cell, Coordinates, Geometry } from "../table";

const PLAIN_NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;

/** Where a format prescribes the decimal point, `1.234` is in no doubt. Anything else stays as it was written. */
export function numberOrText(text: string): Cell {
  const value = PLAIN_NUMBER.test(text) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : text;
}

/** A collection as one geometry, of its highest dimension: a point beside a polygon only places its label. */
export function combined(members: readonly Geometry[]): Geometry | undefined {
  if (members.length <= 1) return members[0];
  const points: Coordinates[] = [];
  const lines: Coordinates[][] = [];
  const polygons: Coordinates[][][] = [];
  for (const member of members) {
    if (member.type === "Other") return member;
    if (member.type === "Point") points.push(member.coordinates);
    if (member.type === "MultiPoint") for (const point of member.coordinates) points.push(point);
    if (member.type === "LineString") lines.push([...member.coordinates]);
    if (member.type === "MultiLineString") for (const line of member.coordinates) lines.push(line);
    if (member.type === "Polygon") polygons.push([...member.coordinates]);
    if (member.type === "MultiPolygon") for (const polygon of member.coordinates) polygons.push(polygon);
  }
  if (polygons.length > 0) return ofPolygons(polygons);
  return lines.length > 0 ? ofLines(lines) : { type: "MultiPoint", coordinates: points };
}

export function ofLines(lines: Coordinates[][]): Geometry | undefined {
  if (lines.length > 1) return { type: "MultiLineString", coordinates: lines };
  return lines[0] && { type: "LineString", coordinates: lines[0] };
}

export function ofPolygons(polygons: Coordinates[][][]): Geometry | undefined {
  if (polygons.length > 1) return { type: "MultiPolygon", coordinates: polygons };
  return polygons[0] && { type: "Polygon", coordinates: polygons[0] };
}
