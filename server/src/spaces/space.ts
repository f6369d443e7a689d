export type SpaceName = "plane" | "solid" | "earth";

/** How plain data, such as an instance on its way to another thread, says which space it lies in. */
export interface SpaceTag {
  readonly space: "flat" | "earth";
  /** 2 on the earth. */
  readonly dimension: 2 | 3;
}

export interface Axis {
  /** As the heading of a column. */
  readonly name: string;
  /** A coordinate lies from `-limit` to `limit`. */
  readonly limit: number;
  /** The letters that are written in place of a plus and a minus sign. */
  readonly hemispheres?: "EW" | "NS";
  /** On an axis that closes on itself, brings back a coordinate that is up to one turn above the limit. */
  readonly wrap?: (coordinate: number) => number;
}

/** Where items lie. A position is a run of `dimension` numbers in an array, given by the index of the first. */
export interface Space {
  readonly name: SpaceName;
  readonly tag: SpaceTag;
  readonly dimension: 2 | 3;
  /** In the order in which a position is stored. */
  readonly axes: readonly Axis[];
  /** The word after `space` that asks for it. A flat space is told by its items alone. */
  readonly keyword?: string;
  /** What lengths are stored in. Without a unit they are in that of the coordinates, whatever it is. */
  readonly lengthUnit?: "m";
  /** The keywords of the shapes that it allows. */
  readonly shapes: readonly string[];
  /** The length of a step along the first axis at this second coordinate, as a share of its longest, if it varies. */
  readonly narrowing?: (second: number) => number;

  /** As the language writes it. It reads back exactly. */
  writePosition(numbers: ArrayLike<number>, at: number): string;
  /** For people to read, and so not exact. */
  distance(first: Float64Array, firstAt: number, second: Float64Array, secondAt: number): number;
  /** A quick lower bound on the distance of two positions whose second coordinates differ by so much. */
  leastDistance(difference: number): number;
  /** Writes a position as three numbers of the flat 3D space in which containment is tested. */
  embed(source: Float64Array, from: number, target: Float64Array, to: number): void;
  /** The radius of the ball there that holds the same positions as a disk or a ball here. */
  embedRadius(radius: number): number;
}
