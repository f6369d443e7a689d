import { NumberList } from "../numeric/number-list";

/** Item i is called `text.slice(offsets[i], offsets[i + 1])`, and has no name where that is empty. */
export interface Names {
  readonly text: string;
  readonly offsets: Uint32Array;
}

/** The names of the items that are kept. All are, without a list. */
export function gatherNames(names: Names | undefined, kept: Uint32Array | undefined): Names | undefined {
  if (!kept) return names;
  const list = new NameList();
  kept.forEach((item, index) => list.copy(index, names, item, 1));
  return list.finish(kept.length);
}

export function namesAt(names: Names | undefined, items: ArrayLike<number>): string[] {
  return names ? Array.from(items, (item) => names.text.slice(names.offsets[item], names.offsets[item + 1])) : [];
}

/** Collects names without keeping a string for each. Items are named in rising order, and may be skipped. */
export class NameList {
  private readonly units = new NumberList(Uint16Array);
  private readonly offsets = new NumberList(Uint32Array);

  get textLength(): number {
    return this.units.length;
  }

  set(index: number, text: string, start = 0, end = text.length): void {
    if (end === start) return;
    const { units, offsets } = this;
    if (offsets.length < index) offsets.fillTo(index, units.length);
    offsets.push(units.length);
    units.reserve(units.length + end - start);
    const { values } = units;
    for (let at = start; at < end; at++) values[units.length++] = text.charCodeAt(at);
  }

  /** Names `count` items from `index` on as those of `names` from `first` on. */
  copy(index: number, names: Names | undefined, first: number, count: number): void {
    if (!names) return;
    for (let i = 0; i < count; i++)
      this.set(index + i, names.text, names.offsets[first + i], names.offsets[first + i + 1]);
  }

  hash(index: number): number {
    let hash = 0x811c9dc5;
    for (let at = this.offsets.values[index], end = this.end(index); at < end; at++) {
      hash = Math.imul(hash ^ this.units.values[at], 0x01000193);
    }
    return (hash ^ (hash >>> 15)) >>> 0;
  }

  same(a: number, b: number): boolean {
    const units = this.units.values;
    const first = this.offsets.values[a];
    const second = this.offsets.values[b];
    const length = this.end(a) - first;
    if (length !== this.end(b) - second) return false;
    for (let i = 0; i < length; i++) if (units[first + i] !== units[second + i]) return false;
    return true;
  }

  private end(index: number): number {
    return index + 1 < this.offsets.length ? this.offsets.values[index + 1] : this.units.length;
  }

  finish(count: number): Names | undefined {
    if (this.units.length === 0) return undefined;
    this.offsets.fillTo(count + 1, this.units.length);
    const pieces: string[] = [];
    for (let at = 0; at < this.units.length; at += 8192) {
      const units = this.units.values.subarray(at, Math.min(at + 8192, this.units.length));
      pieces.push(Reflect.apply(String.fromCharCode, undefined, units));
    }
    return { text: pieces.join(""), offsets: this.offsets.finish() };
  }
}
