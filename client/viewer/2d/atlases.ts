import type { Atlas } from "../../../server/src/drawing/earth/basemap";
import type { ATLASES } from "../../../server/src/drawing/plan";

const FILES = {
  "countries-50m": () => import("world-atlas/countries-50m.json"),
  "countries-10m": () => import("world-atlas/countries-10m.json"),
};

/** An exported page carries its atlases in itself. */
export async function loadAtlas(name: (typeof ATLASES)[number]): Promise<Atlas> {
  const carried = document.getElementById(name)?.textContent;
  return (carried ? JSON.parse(carried) : (await FILES[name]()).default) as Atlas;
}
