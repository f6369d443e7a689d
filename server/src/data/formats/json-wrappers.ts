// Finds the rows inside a portal's answer, such as CKAN's {"result": {"records": […], "total": 132}}.
import { skipSpaces } from "../../language/characters";
import { valueEnd } from "./json-scan";

const DEEPEST = 3;
const MOST_MEMBERS = 1000;
/** With one of these, an object is GeoJSON or Esri's JSON itself. */
const OF_FEATURES = ["features", "geometries", "geometry", "coordinates"];
const TOTALS = ["total", "total_count", "totalCount", "nhits"];

export interface WrappedRows {
  /** The keys that lead to them, joined by dots. */
  readonly path: string;
  readonly start: number;
  readonly end: number;
  /** How many rows the server says that it has. */
  readonly total?: number;
}

interface Member {
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

/** The lists of objects and the collections of features within a text that is one object. */
export function wrappedRows(text: string): WrappedRows[] {
  const start = skipSpaces(text, 0);
  const members = membersAt(text, start);
  if (!Array.isArray(members) || skipSpaces(text, valueEnd(text, start)) < text.length) return [];
  return rowsAmong(text, members, []);
}

function rowsAmong(text: string, members: readonly Member[], keys: readonly string[]): WrappedRows[] {
  const stated = members.find(({ key }) => TOTALS.includes(key));
  const total = stated && Number(text.slice(stated.start, stated.end));
  return members.flatMap(({ key, start, end }) => {
    const rows = { path: [...keys, key].join("."), start, end, total };
    if (text[start] === "[") return text[skipSpaces(text, start + 1)] === "{" ? [rows] : [];
    const inner = keys.length + 1 < DEEPEST ? membersAt(text, start) : undefined;
    if (Array.isArray(inner)) return rowsAmong(text, inner, [...keys, key]);
    return inner === "features" ? [rows] : [];
  });
}

/** Stops at a key of GeoJSON and returns it, so that a large collection is not walked. */
function membersAt(text: string, from: number): Member[] | string | undefined {
  if (text[from] !== "{") return undefined;
  const members: Member[] = [];
  let at = from;
  do {
    const keyStart = skipSpaces(text, at + 1);
    const keyEnd = text[keyStart] === '"' ? valueEnd(text, keyStart) : -1;
    if (keyEnd < 0 || members.length === MOST_MEMBERS) return undefined;
    const key = text.slice(keyStart + 1, keyEnd - 1);
    if (OF_FEATURES.includes(key)) return key;
    const colon = skipSpaces(text, keyEnd);
    const start = skipSpaces(text, colon + 1);
    const end = valueEnd(text, start);
    if (text[colon] !== ":" || end <= start) return undefined;
    members.push({ key, start, end });
    at = skipSpaces(text, end);
  } while (text[at] === ",");
  return text[at] === "}" ? members : undefined;
}
