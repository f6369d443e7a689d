import type { NameList } from "../data/name-list";

/** Finds repeated names in a `NameList`. A `Map` would hold millions of strings. */
export class NameIndex {
  /** Open addressing over pairs: an item's index plus one, and its hash. */
  private slots = new Uint32Array(64);
  private size = 0;

  constructor(private readonly names: NameList) {}

  /** The earlier item with the same name, or -1 where the name is new. */
  add(index: number): number {
    if (4 * this.size >= this.slots.length) this.grow();
    const { slots } = this;
    const hash = this.names.hash(index);
    let at = (2 * hash) & (slots.length - 1);
    for (; slots[at] !== 0; at = (at + 2) & (slots.length - 1)) {
      if (slots[at + 1] === hash && this.names.same(slots[at] - 1, index)) return slots[at] - 1;
    }
    slots[at] = index + 1;
    slots[at + 1] = hash;
    this.size++;
    return -1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Uint32Array(2 * old.length));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let at = (2 * old[from + 1]) & (slots.length - 1);
      while (slots[at] !== 0) at = (at + 2) & (slots.length - 1);
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}
