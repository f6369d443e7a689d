import type { Scene } from "../../geometry/scene";
import type { Weights } from "../../geometry/tree/weights";
import type { Side } from "../../instance/instance";
import { pickInts, sortedBy, thinned } from "../../numeric/lists";
import type { Replay, ReplayFrame } from "../result";

const TRACKED_ITEMS = 20_000;
const MOST_FRAMES = 48;
const PICKING_FRAMES = 8;
const MOST_PICKS = 200_000;
/** Stands for a weight of 0. */
const LEAST_LOG_WEIGHT = -60;

/** Records the attempt that gave the answer. A long one keeps every second frame, then every fourth, and so on. */
export class Recorder {
  private readonly tracked: Record<Side, Int32Array>;
  private frames: ReplayFrame[] = [];
  private stride = 1;
  private steps = 0;
  private kept?: { readonly frames: readonly ReplayFrame[]; readonly picks: Int32Array };

  constructor(private readonly scene: Scene) {
    const track = (side: Side): Int32Array =>
      sortedBy(thinned(scene.indexes[side].ids, TRACKED_ITEMS), scene.fileIndex[side]);
    this.tracked = { points: track("points"), shapes: track("shapes") };
  }

  startAttempt(): void {
    this.frames = [];
    this.stride = 1;
    this.steps = 0;
  }

  /** Offers a frame, which is taken only if its turn has come. */
  step(caption: () => string, picked: number, ...weights: Weights[]): void {
    if (this.steps++ % this.stride !== 0) return;
    this.frames.push(this.frame(caption(), picked, weights));
    if (this.frames.length < MOST_FRAMES) return;
    this.frames = this.frames.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  /** Ends the attempt as the one to show, with frames for the picks from `pickedBefore` on. */
  keep(caption: string, picks: Int32Array, pickedBefore: number, ...weights: Weights[]): void {
    const last = this.frame(caption, pickedBefore, weights);
    const counts = Array.from({ length: PICKING_FRAMES + 1 }, (_, i) =>
      Math.round(pickedBefore + ((picks.length - pickedBefore) * i) / PICKING_FRAMES),
    );
    const picking = [...new Set(counts)].map((picked) => ({
      ...last,
      caption: `${caption}: ${picked} of ${picks.length} picked`,
      picked,
    }));
    const frames = [...this.frames, ...picking].map((frame) => ({
      ...frame,
      picked: Math.min(frame.picked, MOST_PICKS),
    }));
    this.kept = { frames, picks: picks.slice(0, MOST_PICKS) };
  }

  replay(chosenFrom: Side): Replay | undefined {
    const { fileIndex } = this.scene;
    return (
      this.kept && {
        points: pickInts(fileIndex.points, this.tracked.points),
        shapes: pickInts(fileIndex.shapes, this.tracked.shapes),
        picks: pickInts(fileIndex[chosenFrom], this.kept.picks),
        frames: this.kept.frames,
      }
    );
  }

  private frame(caption: string, picked: number, all: readonly Weights[]): ReplayFrame {
    const logWeightsOf = (side: Side): Float32Array | undefined => {
      const weights = all.find(({ index }) => index.side === this.scene.indexes[side].side);
      if (!weights) return undefined;
      const byId = weights.toArray();
      const mean = weights.total / weights.index.ids.length || 1;
      return Float32Array.from(this.tracked[side], (id) => Math.max(LEAST_LOG_WEIGHT, Math.log2(byId[id] / mean)));
    };
    return { caption, picked, pointWeights: logWeightsOf("points"), shapeWeights: logWeightsOf("shapes") };
  }
}
