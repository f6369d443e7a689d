import type { Instance, Placed, Start } from "../../instance/instance";

/** A placed disk. Its kind is an index into `Instance.anywhere`. */
export interface Disk {
  readonly kind: number;
  readonly x: number;
  readonly y: number;
}

export interface Answer {
  /** Sorted, and with the required shapes. */
  readonly chosen: Int32Array;
  readonly disks: readonly Disk[];
}

export const NOTHING: Answer = { chosen: new Int32Array(0), disks: [] };

export function placedOf({ anywhere }: Instance, disks: readonly Disk[]): Placed {
  const sorted = [...disks].sort((a, b) => a.kind - b.kind || a.x - b.x || a.y - b.y);
  return {
    kinds: Uint32Array.from(sorted, ({ kind }) => kind),
    coordinates: Float64Array.from(sorted.flatMap(({ x, y }) => [x, y])),
    radii: Float64Array.from(sorted, ({ kind }) => anywhere![kind].radius),
  };
}

export function answerOf({ chosen, placed }: Start): Answer {
  const disks = Array.from(placed?.kinds ?? [], (kind, i) => ({
    kind,
    x: placed!.coordinates[2 * i],
    y: placed!.coordinates[2 * i + 1],
  }));
  return { chosen, disks };
}

export function startOf(instance: Instance, { chosen, disks }: Answer): Start {
  return { chosen, ...(instance.anywhere && { placed: placedOf(instance, disks) }) };
}
