/** The files of examples/, each under the question that it answers. */
export const GALLERY = [
  { label: "The fewest sites", file: "towers.geoset" },
  { label: "The fewest sites, on a map", file: "air-ambulance.geoset" },
  { label: "The most people for this money", file: "depots.geoset" },
  { label: "What each further site buys", file: "trade-off.geoset" },
  { label: "Reach 90%", file: "nine-in-ten.geoset" },
  { label: "The shortest worst trip", file: "shortest-flight.geoset" },
  { label: "Sites have limits", file: "schools.geoset" },
  { label: "Travel times", file: "fire-stations.geoset" },
  { label: "Cover this area", file: "weather-radar.geoset" },
  { label: "Cover this floor plan", file: "floor-plan.geoset" },
  { label: "Sites anywhere, of two kinds", file: "gateways.geoset" },
  { label: "Backup cover, and sites that are decided", file: "backup-cover.geoset" },
  { label: "A sensor in every zone", file: "sensors.geoset" },
  { label: "The most that do not interfere", file: "transmitters.geoset" },
  { label: "The most that do not overlap", file: "labels.geoset" },
  { label: "Three dimensions", file: "access-points-3d.geoset" },
  { label: "The paper's algorithms", file: "algorithms.geoset" },
] as const;

/** The files that an example needs beside it, with the page that credits them. */
export function dataFilesOf(text: string): string[] {
  const named = Array.from(text.matchAll(/"(data\/[^"]+)"/g), ([, path]) => path);
  return named.length > 0 ? [...new Set(named), "data/README.md"] : [];
}
