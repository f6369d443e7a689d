// Finding columns by their headers.

const USUAL_HEADERS = {
  x: ["x", "easting"],
  y: ["y", "northing"],
  z: ["z"],
  longitude: ["longitude", "lon", "lng", "long"],
  latitude: ["latitude", "lat"],
  name: ["name"],
  id: ["id"],
};
export type Meaning = keyof typeof USUAL_HEADERS;

function loosely(header: string): string {
  return header
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_-]+/g, " ")
    .trim();
}

function indicesWhere(columns: readonly string[], test: (header: string) => boolean): number[] {
  return columns.flatMap((header, index) => (test(header) ? index : []));
}

/** Case, a leading `#` and a unit in brackets make no difference: `# Latitude (°)`. */
export function hasMeaning(header: string, meaning: Meaning): boolean {
  return header.length < 40 && USUAL_HEADERS[meaning].includes(loosely(header).replace(/^# ?| ?[([].*[)\]]$/g, ""));
}

export function usualColumns(columns: readonly string[], meaning: Meaning): number[] {
  return indicesWhere(columns, (header) => hasMeaning(header, meaning));
}

/** The columns with exactly this header, or else those that differ from it only in case and spacing. */
export function namedColumns(columns: readonly string[], name: string): number[] {
  const exact = indicesWhere(columns, (header) => header === name);
  const wanted = loosely(name);
  return exact.length > 0 ? exact : indicesWhere(columns, (header) => loosely(header) === wanted);
}

/** The two columns that a row would give as a header: those named, or else the usual ones. */
export function coordinateHeaders(row: readonly string[], named: readonly string[]): number[] | undefined {
  const usual = (first: Meaning, second: Meaning): number[] => [
    usualColumns(row, first)[0],
    usualColumns(row, second)[0],
  ];
  const byName = named.slice(0, 2).map((name) => (/^\d+$/.test(name) ? undefined : namedColumns(row, name)[0]));
  const pairs = [byName, usual("longitude", "latitude"), usual("x", "y")];
  return pairs.find((pair): pair is number[] => pair.length === 2 && !pair.includes(undefined));
}
