// Plain data as a small JSON layout and a run of bytes.
import type { Layout } from "../../preview-protocol";

export const CHUNK_BYTES = 768 * 1024;
const LONG_STRING = 4096;
const ALIGNMENT = 8;
const ARRAYS = { Uint8Array, Int32Array, Uint32Array, Float32Array, Float64Array };

/** Stands in the JSON for an array or a long string. */
interface Slot {
  readonly $packed: keyof typeof ARRAYS | "String";
  readonly offset: number;
  readonly length: number;
}

interface Piece {
  readonly offset: number;
  readonly byteLength: number;
  readonly content: ArrayBufferView | string;
}

/** Hands out a value's bytes a chunk at a time. Nothing is copied before its chunk is asked for. */
export class Packer {
  readonly layout: Layout;
  private readonly pieces: Piece[] = [];
  private byteLength = 0;
  private position = 0;

  constructor(value: unknown) {
    const json = JSON.stringify({ value }, (_key, field: unknown) => this.slotFor(field) ?? field);
    this.layout = { json, byteLength: this.byteLength };
  }

  get finished(): boolean {
    return this.position === this.byteLength;
  }

  next(): Uint8Array {
    const start = this.position;
    this.position = Math.min(start + CHUNK_BYTES, this.byteLength);
    const chunk = new Uint8Array(this.position - start);
    for (const { offset, byteLength, content } of this.pieces) {
      const from = Math.max(start, offset);
      const to = Math.min(this.position, offset + byteLength);
      if (from < to) chunk.set(bytesOf(content, from - offset, to - offset), from - start);
    }
    return chunk;
  }

  private slotFor(field: unknown): Slot | undefined {
    if (typeof field === "string" && field.length > LONG_STRING) {
      return { $packed: "String", offset: this.reserve(field, 2 * field.length), length: field.length };
    }
    if (!ArrayBuffer.isView(field)) return undefined;
    const array = field as Uint8Array;
    return { $packed: array[Symbol.toStringTag], offset: this.reserve(array, array.byteLength), length: array.length };
  }

  private reserve(content: Piece["content"], byteLength: number): number {
    const offset = this.byteLength;
    this.pieces.push({ offset, byteLength, content });
    this.byteLength += Math.ceil(byteLength / ALIGNMENT) * ALIGNMENT;
    return offset;
  }
}

function bytesOf(content: Piece["content"], from: number, to: number): Uint8Array {
  if (typeof content !== "string") return new Uint8Array(content.buffer, content.byteOffset + from, to - from);
  const units = new Uint16Array((to - from) / 2);
  for (let i = 0; i < units.length; i++) units[i] = content.charCodeAt(from / 2 + i);
  return new Uint8Array(units.buffer);
}

/** The value again. Its arrays are views of `buffer`. */
export function unpack(layout: Layout, buffer: ArrayBuffer): unknown {
  const revive = (_key: string, field: Slot | null): unknown => {
    if (!field?.$packed) return field;
    if (field.$packed !== "String") return new ARRAYS[field.$packed](buffer, field.offset, field.length);
    const units = new Uint8Array(buffer, field.offset, 2 * field.length);
    return new TextDecoder("utf-16le", { ignoreBOM: true }).decode(units);
  };
  return (JSON.parse(layout.json, revive) as { value: unknown }).value;
}
