// The register of reference systems by their codes, EPSG's and Esri's.
import { libraries, type RegisterEntry } from "../libraries";
import { plainName } from "./wkt";

/** Codes that the register lacks, and what stands for the same positions. */
const SAME_AS = new Map([
  [900913, 3857],
  [3785, 3857],
  [4979, 4326],
  [4937, 4258],
  // Withdrawn, since they counted their meridian from Rome.
  [26591, 3003],
  [26592, 3004],
  // Withdrawn, since they put the Balkans on the datum of Austria.
  [2170, 3912],
  [31275, 8677],
  [31276, 8678],
  [31277, 6316],
  [31279, 8679],
  // With heights.
  [7405, 27700],
  [7415, 28992],
  [5698, 2154],
  [6190, 31370],
  [5555, 25832],
  [5556, 25833],
]);

/** Withdrawn maps on a sphere. Programs read them in two ways, kilometres apart, so the code alone is not enough. */
const DISPUTED = new Set([2163, 3408, 3409, 3410]);

export function entryWithCode(code: number): RegisterEntry | undefined {
  if (DISPUTED.has(code)) return undefined;
  const wanted = SAME_AS.get(code) ?? code;
  const has = ({ wkid, latestWkid }: RegisterEntry): boolean => wkid === wanted || latestWkid === wanted;
  return libraries.geographicSystems().find(has) ?? libraries.projectedSystems().find(has);
}

export function projectedEntryNamed(name: string): RegisterEntry | undefined {
  return libraries.projectedSystems().find((entry) => entry.name === name);
}

/** The geographic systems on a datum, the plainest first. */
export function entriesOnDatum(datum: string, system: string, code: number | undefined): RegisterEntry[] {
  const entries = libraries.geographicSystems();
  const datumOf = ({ wkt }: RegisterEntry): string => plainName(/DATUM\["(?:D_)?([^"]*)/.exec(wkt)?.[1]);
  const [datumName, systemName] = [datum.replace(/^D_/i, ""), system.replace(/^GCS_/i, "")].map(plainName);
  const known =
    entries.find((entry) => datumOf(entry) === datumName) ??
    entries.find(({ wkid, latestWkid }) => wkid === code || latestWkid === code) ??
    entries.find(({ name }) => plainName(name.replace(/^GCS_/, "")) === systemName);
  if (!known) return [];
  const wanted = datumOf(known);
  const isOffGreenwich = ({ wkt }: RegisterEntry): number => Number(!wkt.includes('PRIMEM["Greenwich"'));
  return entries.filter((entry) => datumOf(entry) === wanted).sort((a, b) => isOffGreenwich(a) - isOffGreenwich(b));
}
