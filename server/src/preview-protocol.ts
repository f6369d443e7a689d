// What the server, the panel's host and the viewer say to each other about the preview.
// The server announces a small status; the viewer then fetches the large parts that it lacks and needs.
import type { Backdrop, Geometry, Placeable, Points, Rule, Shapes, Side } from "./instance/instance";
import type { Span } from "./language/diagnostic";
import type { Algorithm, Problem } from "./language/request";
import type { Assignment, Result } from "./solvers/result";

export interface Item {
  readonly side: Side;
  readonly index: number;
}

/** A run of items, such as those of one statement. */
export interface ItemRun extends Item {
  readonly count: number;
}

/** An instance without its line numbers and `solve` lines, so that editing those does not send it again. */
export interface Scene extends Geometry {
  readonly points: Omit<Points, "lines">;
  readonly shapes: Omit<Shapes, "lines">;
  /** The runs that plural statements made. Every other item is typed on a line of its own. */
  readonly batches: readonly (ItemRun & { readonly group?: string })[];
  readonly rules: readonly Omit<Rule, "span">[];
  readonly regions?: readonly SceneRegion[];
  /** With blank spans. */
  readonly anywhere?: readonly Placeable[];
  readonly backdrops?: readonly Backdrop[];
  /** Set where `distances` lists only some of the table, as all of it would be too much to send. */
  readonly isAbridged?: boolean;
}

export interface SceneRegion {
  readonly name: string;
  /** As the parameters of a multipolygon. */
  readonly outline: Float64Array;
  readonly isTyped: boolean;
  /** What `cover` lines say of it: that it is to be covered, or that it is left out of one that is. */
  readonly use?: "covered" | "excepted";
}

/** The parts of a result that are drawn. Placed items are numbered after the given ones, and are among `chosen`. */
export interface Answer extends Pick<
  Result,
  "chosen" | "required" | "unreachable" | "unmet" | "placed" | "assignment" | "shortfalls" | "gaps" | "changes"
> {
  /** The one that was found for all disks or balls. */
  readonly radius?: number;
  /** With listed distances and no capacities: each item of the other side with the nearest chosen one in reach. */
  readonly nearest?: Links;
}

export type Links = Pick<Assignment, "served" | "chosen">;

/** An answer that is not a result of the status: to one budget of a range, or to an item on the move. */
export interface Variant {
  readonly answer: Answer;
  readonly figures: Figures;
}

/** What each budget of a range achieves. */
export interface Curve {
  /** What the values are, such as "Covered weight". */
  readonly title: string;
  /** What is all that there is to meet, where values are weights. */
  readonly total?: number;
  /** A budget without an answer has no value. */
  readonly steps: readonly { readonly budget: number; readonly value?: number; readonly bound: number }[];
}

/** A result in words. `id` changes with every improvement. */
export interface Figures {
  readonly id: string;
  /** What was chosen and what it achieves, then the other facts. */
  readonly summary: readonly string[];
  readonly value: string;
  readonly bound: string;
  readonly gap: string;
  readonly meaning: string;
  readonly hasReplay: boolean;
  /** Mended from an earlier answer and checked, but not what a full solve would give. */
  readonly isProvisional?: boolean;
  readonly curve?: Curve;
}

export interface SolveLine {
  readonly problem: Problem;
  readonly algorithm: Algorithm;
  readonly budget?: number;
  /** The statement in short. */
  readonly label: string;
  readonly figures?: Figures;
}

export interface PreviewStatus {
  /** `offline`: the server is not running. `closed`: the document is not open. */
  readonly phase: "idle" | "reading" | "solving" | "done" | "stopped" | "invalid" | "failed" | "offline" | "closed";
  readonly message?: string;
  readonly stale: boolean;
  /** Changes only when the scene does. */
  readonly sceneId?: string;
  readonly solves: readonly SolveLine[];
}

export interface Parts {
  readonly scene: Scene;
  readonly answer: Answer;
  readonly certificate: Result["certificate"];
  readonly replay: Result["replay"];
  readonly step: Variant;
  readonly trial: Variant;
}

export interface PartQuery<Name extends keyof Parts = keyof Parts> {
  readonly part: Name;
  readonly sceneId: string;
  /** The `id` of the figures, for every part but the scene. */
  readonly resultId?: string;
  /** For a `step`. */
  readonly budget?: number;
  /** For a `trial`: the drag so far, and the index of the `solve` line. */
  readonly trial?: { readonly item: Item; readonly change: Change; readonly solve: number };
}

/** Plain data whose typed arrays and long strings were taken out, to follow as `byteLength` bytes. */
export interface Layout {
  readonly json: string;
  readonly byteLength: number;
}

/** A drag: in the file's units, or on the earth in degrees and metres. */
export type Change = { readonly move: readonly [number, number] } | { readonly radius: number };

export type Pair = readonly [number, number];

/** Something done in the picture, which becomes an edit of the text. Units are those of a `Change`. */
export type Action =
  | { readonly kind: "change"; readonly item: Item; readonly change: Change }
  | { readonly kind: "corner"; readonly region: number; readonly corner: Pair; readonly move: Pair }
  | { readonly kind: "require" | "forbid" | "release" | "delete"; readonly item: Item }
  /** A point, or with a radius a disk. One that keeps a placed item has its cost, and is required. */
  | {
      readonly kind: "add";
      readonly at: Pair;
      readonly radius?: number;
      readonly kept?: { readonly cost: number };
    };

/** `span.end` may lie past the end of its line, and then takes the line break with it. */
export interface TextEdit {
  readonly span: Span;
  readonly text: string;
}

/** Where street maps come from. `url` has {z}, {x} and {y} in it. */
export interface TileSource {
  readonly url: string;
  readonly attribution: string;
}

/** Tiles are off without a source. */
export interface TileOffer {
  readonly source?: TileSource;
}

export interface Place {
  readonly uri: string;
  readonly line: number;
}

/** What the editor's cursor is on. */
export type Target = { readonly run: ItemRun } | { readonly solve: number };

interface InScene {
  readonly uri: string;
  readonly sceneId: string;
}

/** Requests to the server. A null result means that what was asked about has been replaced. */
export interface PreviewRequests {
  "geoset/preview/status": { params: { uri: string }; result: PreviewStatus };
  "geoset/preview/open": { params: PartQuery & InScene; result: { transfer: number; layout: Layout } | null };
  /** The next chunk of an open transfer, in base64. */
  "geoset/preview/read": { params: { transfer: number }; result: string | null };
  "geoset/preview/place": { params: InScene & { item: Item }; result: Place | null };
  "geoset/preview/target": {
    params: { uri: string; line: number };
    result: { sceneId: string; target: Target } | null;
  };
  "geoset/preview/edit": {
    params: InScene & { action: Action };
    result: { version: number; edits: TextEdit[] } | { refusal: string } | null;
  };
  "geoset/preview/solve": { params: { uri: string; replay?: boolean; mend?: boolean }; result: null };
}

/** Sent with `{ uri }` at the first change after each status request, so a slow viewer is never flooded. */
export const STATUS_CHANGED = "geoset/preview/changed";

export type ImageFormat = "svg" | "png";

export type ToViewer =
  | { readonly type: "document"; readonly uri: string; readonly name: string; readonly locked: boolean }
  | { readonly type: "status"; readonly status: PreviewStatus }
  | { readonly type: "layout"; readonly ticket: number; readonly layout: Layout }
  | { readonly type: "chunk"; readonly ticket: number; readonly bytes: Uint8Array }
  | { readonly type: "gone"; readonly ticket: number }
  | { readonly type: "cursor"; readonly sceneId?: string; readonly target?: Target }
  | { readonly type: "editEnded" }
  | { readonly type: "tiles"; readonly offer?: TileOffer }
  | { readonly type: "capture"; readonly format: ImageFormat };

export type FromViewer =
  | { readonly type: "ready" }
  | { readonly type: "fetch"; readonly ticket: number; readonly query: PartQuery }
  | { readonly type: "reveal"; readonly sceneId: string; readonly item: Item }
  | { readonly type: "edit"; readonly sceneId: string; readonly action: Action }
  | { readonly type: "toggleTiles" }
  | { readonly type: "history"; readonly command: "undo" | "redo" }
  | { readonly type: "solve"; readonly replay?: boolean }
  | { readonly type: "toggleLock" }
  | { readonly type: "save"; readonly format: ImageFormat; readonly bytes: Uint8Array }
  | { readonly type: "problem"; readonly message: string };

/** What VS Code keeps for a panel across a window reload. The viewer adds its own settings. */
export interface SavedPanel {
  readonly uri: string;
  readonly locked: boolean;
}
