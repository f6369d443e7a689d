// The register of reference systems by their codes, EPSG's and Esri's.
import { libraries, type RegisterEntry } from "../libraries";
import { plainName } from "./wkt";

/** Codes that the register lacks, and what stands for the same positions. */
const SAME_AS = new Map([
  [900913, 3857],
  [3785, 3857],
  [4979, 4326],
  [4937, 4258],
  // With heights.
  [7405, 27700],
  [7415, 28992],
  [5698, 2154],
  [6190, 31370],
  [5555, 25832],
  [5556, 25833],
]);

export function entryWithCode(code: number): RegisterEntry | undefined {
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
