import type { Camera } from "../../../server/src/drawing/2d/camera";
import type { Projection } from "../../../server/src/drawing/2d/projection";
import { type Atlas, Basemap } from "../../../server/src/drawing/earth/basemap";
import { chartFor } from "../../../server/src/drawing/earth/chart";
import { EarthProjection } from "../../../server/src/drawing/earth/earth-projection";
import type { Scene } from "../../../server/src/preview-protocol";
import type { Picture } from "../../../server/src/drawing/layers";
import type { Pen, Steps } from "../../../server/src/drawing/pen";
import { loadAtlas } from "./atlases";
import { PlaneView } from "./plane-view";
import { TileLayer } from "./tile-layer";

/** Metres to a pixel, below which the finer atlas takes over. It loads only then. */
const FINE_BELOW = 900;

const atlases: { coarse?: Atlas; fine?: Atlas } = {};

export async function loadCoarseAtlas(): Promise<void> {
  atlases.coarse ??= await loadAtlas("countries-50m");
}

/** The 2D view over a map. */
export class EarthView extends PlaneView {
  private basemap?: Basemap;
  private charted?: Scene;
  private askedForFine = false;
  private tiles?: TileLayer;
  /** Whether tiles stand in for the atlas. */
  private isTiled = false;
  private isSaving = false;

  setTiles(template: string | undefined): void {
    if (template === this.tiles?.template) return;
    this.tiles?.dispose();
    this.tiles = template === undefined ? undefined : new TileLayer(template, () => this.requestFrame());
    if (this.tiles) this.surface.prepend(this.tiles.canvas);
    this.requestFrame();
  }

  /** Tiles are for looking at: a saved picture has the atlas in their place. */
  override *drawWith(pen: Pen): Steps {
    this.isSaving = true;
    try {
      yield* super.drawWith(pen);
    } finally {
      this.isSaving = false;
    }
  }

  override dispose(): void {
    this.tiles?.dispose();
    super.dispose();
  }

  protected override paintUnderlay(projection: Projection, camera: Camera): void {
    const state = this.tiles?.paint(projection, camera);
    this.listener.tiled(state);
    if (this.isTiled === (state === "shown")) return;
    this.isTiled = !this.isTiled;
    this.repaint();
  }

  protected override project({ scene, given = scene }: Picture): Projection {
    const chart = given === this.charted && this.basemap ? this.basemap.chart : chartFor(given, this.basemap?.chart);
    this.charted = given;
    if (this.basemap?.chart !== chart) this.basemap = new Basemap(chart, (metres) => this.atlasAt(metres));
    return new EarthProjection(scene, this.basemap);
  }

  private atlasAt(metres: number): Atlas | undefined {
    if (this.isTiled && !this.isSaving) return undefined;
    if (metres >= FINE_BELOW) return atlases.coarse;
    // Projecting the fine atlas takes long, so the items are shown first.
    if (this.isBlank && atlases.fine && !this.isSaving) return void this.repaint();
    if (!atlases.fine && !this.askedForFine) {
      this.askedForFine = true;
      void loadAtlas("countries-10m").then((loaded) => {
        atlases.fine = loaded;
        this.repaint();
      });
    }
    return atlases.fine;
  }
}
