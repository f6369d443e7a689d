import type { Camera } from "../../../server/src/drawing/2d/camera";
import { patchesOf } from "../../../server/src/drawing/2d/patches";
import type { Projection } from "../../../server/src/drawing/2d/projection";
import { onScreen } from "../../../server/src/drawing/annotations/regions";
import { layImage } from "../canvas-pen";
import { element } from "../ui/dom";
import type { TileState } from "../view";
import { spotOf, type Tile, tilesInSight } from "./tile-grid";

interface Download {
  readonly image: HTMLImageElement;
  isLoaded?: boolean;
  failedAt?: number;
}

/** Tiles are asked for only once the view rests, so none is fetched that nobody sees. */
const REST_MS = 200;
const MOST_AT_ONCE = 6;
const MOST_KEPT = 400;
const RETRY_MS = 60_000;
const MOST_LEVELS_UP = 5;

/**
 * Street tiles under the picture. They are plain images, so the browser caches them as their server says.
 * They have a canvas of their own, as one that has drawn another origin's image can no longer be read.
 */
export class TileLayer {
  readonly canvas = element("canvas", "tiles");
  private readonly downloads = new Map<string, Download>();
  private wanted: Tile[] = [];
  private underWay = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly template: string,
    private readonly onArrival: () => void,
  ) {}

  /** While a tile is missing, a coarser one that is at hand stands in. */
  paint(projection: Projection, camera: Camera): TileState {
    const wanted = tilesInSight(projection, camera);
    if (JSON.stringify(wanted) !== JSON.stringify(this.wanted)) this.askLater(wanted);
    const [width, height] = [camera.width, camera.height].map((size) => Math.round(size * devicePixelRatio));
    Object.assign(this.canvas, { width, height });
    Object.assign(this.canvas.style, { width: `${camera.width}px`, height: `${camera.height}px` });
    const context = this.canvas.getContext("2d")!;
    context.scale(devicePixelRatio, devicePixelRatio);
    const atHand = new Map(
      wanted.flatMap((tile) => this.bestFor(tile) ?? []).map((tile) => [this.addressOf(tile), tile]),
    );
    for (const [address, tile] of [...atHand].sort(([, a], [, b]) => a.z - b.z)) {
      const patches = patchesOf((across, down) => onScreen(projection, camera, spotOf(tile, across, down)), camera, 1);
      layImage(context, this.downloads.get(address)!.image, patches);
    }
    if (atHand.size > 0) return "shown";
    if (wanted.length === 0) return "far";
    return wanted.some((tile) => this.downloads.get(this.addressOf(tile))?.failedAt) ? "failed" : "loading";
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.wanted = [];
    this.canvas.remove();
  }

  private bestFor({ z, x, y }: Tile): Tile | undefined {
    for (let up = 0; up <= MOST_LEVELS_UP; up++) {
      const tile = { z: z - up, x: x >> up, y: y >> up };
      if (this.downloads.get(this.addressOf(tile))?.isLoaded) return tile;
    }
    return undefined;
  }

  private addressOf(tile: Tile): string {
    return this.template.replace(/\{([zxy])\}/g, (_, name: keyof Tile) => String(tile[name]));
  }

  private askLater(wanted: Tile[]): void {
    this.wanted = wanted;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.timer = undefined;
      this.forget();
      this.askForMore();
    }, REST_MS);
  }

  private forget(): void {
    const inSight = new Set(this.wanted.map((tile) => this.addressOf(tile)));
    for (const [address, { failedAt = Infinity }] of this.downloads) {
      const isSurplus = this.downloads.size > MOST_KEPT && !inSight.has(address);
      if (isSurplus || performance.now() - failedAt > RETRY_MS) this.downloads.delete(address);
    }
  }

  private askForMore(): void {
    for (const address of this.timer ? [] : this.wanted.map((tile) => this.addressOf(tile))) {
      if (this.underWay >= MOST_AT_ONCE) return;
      if (this.downloads.has(address)) continue;
      const download: Download = { image: new Image() };
      const end = (outcome: Partial<Download>): void => {
        Object.assign(download, outcome);
        this.underWay--;
        this.askForMore();
        this.onArrival();
      };
      download.image.onload = () => end({ isLoaded: true });
      download.image.onerror = () => end({ failedAt: performance.now() });
      // The server is told which site asks, and no more.
      Object.assign(download.image, { referrerPolicy: "origin", src: address });
      this.downloads.set(address, download);
      this.underWay++;
    }
  }
}
