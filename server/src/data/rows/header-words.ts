// The words in headers, as people write them: "stop_lat", "POINT_X", "Längengrad", "coordY".

/** Two columns that are named as the two coordinates of one thing. */
export interface HeaderPair {
  /** x or the longitude first. */
  readonly cells: readonly [number, number];
  readonly kind: "geographic" | "compass" | "xy";
  /** The other words of the headers. */
  readonly rest: readonly string[];
}

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Without accents, as `wordsOf` gives them. Many also mean a length or a width, so only a pair counts. */
const LONGITUDE = words(`
  longitude longitud longitudine longitudes longtitude longitute logitude long lon lng lont lg
  langengrad laengengrad lange laenge lengtegraad lengte lengdegrad laengdegrad langdegrad pituusaste
  dlugosc delka dlzka hosszusag boylam долгота довгота μηκος`);
const LATITUDE = words(`
  latitude latitud latitudine latitudes lattitude latitute lati latt lat lt
  breitengrad breite breedtegraad breedte breddegrad leveysaste
  szerokosc sirka szelesseg enlem широта πλατος`);
/** On their own these are as likely the measures of a room, so they need values that look like degrees. */
export const ALSO_MEASURES = /^(lange|laenge|lengte|dlugosc|delka|dlzka|hosszusag|μηκος|lg)$/;
const EAST = words("easting eastings east rechtswert ostwert ost oost est este leste ostlig ita e");
const NORTH = words("northing northings north hochwert nordwert nord noord norte nordlig pohjoinen n");

const AXES = [
  ["geographic", LONGITUDE, LATITUDE],
  ["compass", EAST, NORTH],
  ["xy", ["x"], ["y"]],
] as const;

/** What says of an x or a y that it is a position, and not a speed or a size. */
export const OF_POSITION =
  /^([ck]o+rd|wsp|sour|pos|point|punt|ponto|pt$|loc|geo|gps|gis$|map$|grid|cent(r|er)|utm|wgs|etrs|epsg|nad|lamb|l$|lv$|gk$|rd$|bng|os(gb|gr)?$|itm$|sweref|mga$|sp$|stateplane|site|stop|station)/;

const LONGEST_HEADER = 80;
/** In a wider table, only the plain headers are looked for beyond this column. */
export const MOST_SEARCHED = 2000;

/** In lower case and without accents, split at anything but a letter and where camel case starts a word. */
export function wordsOf(header: string): string[] {
  if (header.length > LONGEST_HEADER) return [];
  const spaced = header
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ");
  const plain = spaced.toLowerCase().replace(/[łøæß]/g, (letter) => ({ ł: "l", ø: "o", æ: "ae" })[letter] ?? "ss");
  return plain.match(/\p{L}+|\d+/gu) ?? [];
}

interface Reading {
  readonly cell: number;
  readonly rest: string[];
  /** Whether the word for the axis stands apart, as in "stop_lat" but not in "INTPTLAT". */
  readonly isApart: boolean;
}

/** Each way in which a header names the axis. */
function readings(header: readonly string[], cell: number, axis: readonly string[]): Reading[] {
  const apart = header.findIndex((word) => axis.includes(word));
  // "X (Longitude)" names its axis twice.
  if (apart >= 0) return [{ cell, rest: header.filter((word) => !axis.includes(word)), isApart: true }];
  return header.flatMap((word, at) =>
    axis.flatMap((name) => {
      const others = [
        word.startsWith(name) ? word.slice(name.length) : [],
        word.endsWith(name) ? word.slice(0, -name.length) : [],
      ];
      // One or two letters are part of too many words.
      const sound = others.flat().filter((other) => name.length > 2 || OF_POSITION.test(other));
      return sound.map((other) => ({
        cell,
        rest: header.toSpliced(at, 1, ...(/^[xy]$/.test(other) ? [] : [other])),
        isApart: false,
      }));
    }),
  );
}

export function headerPairs(columns: readonly string[]): HeaderPair[] {
  const headers = columns.slice(0, MOST_SEARCHED).map(wordsOf);
  const pairs: HeaderPair[] = [];
  const used = new Set<number>();
  for (const [kind, first, second] of AXES) {
    const [firsts, seconds] = [first, second].map((axis) =>
      headers.flatMap((header, cell) => (used.has(cell) ? [] : readings(header, cell, axis))),
    );
    for (const [a, b] of matching(firsts, seconds, kind === "geographic")) {
      if (used.has(a.cell) && used.has(b.cell)) continue;
      pairs.push({ cells: [a.cell, b.cell], kind, rest: a.rest });
      used.add(a.cell).add(b.cell);
    }
  }
  return pairs;
}

/** Enough for any table that is not made to be slow. */
const MOST_READINGS = 100;

function matching(firsts: Reading[], seconds: Reading[], mayDiffer: boolean): [Reading, Reading][] {
  const alike = firsts.slice(0, MOST_READINGS).flatMap((a) => {
    const partners = seconds.filter((b) => b.cell !== a.cell && b.rest.join() === a.rest.join());
    return partners.slice(0, MOST_READINGS).map((b): [Reading, Reading] => [a, b]);
  });
  if (alike.length > 0 || !mayDiffer) return alike;
  // As in "X_LON" and "Y_LAT", or where a shapefile has cut one of them short.
  const alone = (own: Reading[], others: Reading[]): Reading[] =>
    own.filter(({ cell, isApart }) => isApart && !others.some((other) => other.isApart && other.cell === cell));
  const [a, b] = [alone(firsts, seconds), alone(seconds, firsts)];
  return a.length === 1 && b.length === 1 ? [[a[0], b[0]]] : [];
}

/** The order that the header of a single column gives its two numbers: "lat_lon", "LngLat", "XY". */
export function orderInHeader(header: string): "latitude" | "longitude" | undefined {
  const text = wordsOf(header).join("");
  const [longitude, latitude] = [text.search(/lon|lng|langengrad/), text.search(/lat|breitengrad/)];
  if (longitude >= 0 && latitude >= 0) return latitude < longitude ? "latitude" : "longitude";
  return undefined;
}

/** Whether a header says that its cells are positions. */
export function namesPosition(header: string): boolean {
  const pattern = /^([ck]o+rd|wsp|pos|point|punt|loca[tlc]|lokal|ubica|standort|geo|gps|e?wkt|shape|cent(r|er)|xy$)/;
  return orderInHeader(header) !== undefined || wordsOf(header).some((word) => pattern.test(word));
}
