import type { Projection } from "../../../server/src/drawing/2d/projection";
import { type Atlas, Basemap } from "../../../server/src/drawing/earth/basemap";
import { chartFor } from "../../../server/src/drawing/earth/chart";
import { EarthProjection } from "../../../server/src/drawing/earth/earth-projection";
import type { Scene } from "../../../server/src/preview-protocol";
import { PlaneView } from "./plane-view";

/** Metres to a pixel, below which the finer atlas takes over. It loads only then. */
const FINE_BELOW = 900;

const atlases: { coarse?: Atlas; fine?: Atlas } = {};

export async function loadCoarseAtlas(): Promise<void> {
  atlases.coarse ??= (await import("world-atlas/countries-50m.json")).default as unknown as Atlas;
}

/** The 2D view over a map. */
export class EarthView extends PlaneView {
  private basemap?: Basemap;
  private askedForFine = false;

  protected override project(scene: Scene): Projection {
    const chart = chartFor(scene, this.basemap?.chart);
    if (this.basemap?.chart !== chart) this.basemap = new Basemap(chart, (metres) => this.atlasAt(metres));
    return new EarthProjection(scene, this.basemap);
  }

  private atlasAt(metres: number): Atlas | undefined {
    if (metres >= FINE_BELOW) return atlases.coarse;
    if (!atlases.fine && !this.askedForFine) {
      this.askedForFine = true;
      void import("world-atlas/countries-10m.json").then((loaded) => {
        atlases.fine = loaded.default as unknown as Atlas;
        this.repaint();
      });
    }
    return atlases.fine;
  }
}
