import type { Instance, Rule, Side } from "../instance/instance";

/** A flag for each item of the side that a rule of this kind names, or nothing where there is none. */
export function ruleMask(instance: Instance, side: Side, kind: Rule["kind"]): Uint8Array | undefined {
  let mask: Uint8Array | undefined;
  for (const rule of instance.rules) {
    if (rule.kind !== kind || rule[side].length === 0) continue;
    mask ??= new Uint8Array(instance[side].count);
    for (const index of rule[side]) mask[index] = 1;
  }
  return mask;
}

export function flagged(mask: Uint8Array | undefined): Int32Array {
  const indices: number[] = [];
  mask?.forEach((flag, index) => flag && indices.push(index));
  return Int32Array.from(indices);
}

export function maskOf(indices: Int32Array, count: number): Uint8Array {
  const mask = new Uint8Array(count);
  for (const index of indices) mask[index] = 1;
  return mask;
}
