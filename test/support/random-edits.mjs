// A typed file of points and disks, and random insertions and deletions in it.

export class RandomEdits {
  /** The items' lines. */
  lines = [];
  #count = 0;

  /** Half points and half disks, about `load` points to a disk. `attributes` gives the end of a line. */
  constructor(items, { seed = 1, load = 12, attributes = undefined } = {}) {
    this.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
    this.side = Math.sqrt(((items / 2) * Math.PI * 100) / load);
    this.attributes = attributes;
    for (let i = 0; i < items; i++) this.lines.push(this.#item(i % 2 ? "disk" : "point"));
  }

  #item(kind) {
    const at = [0, 1].map(() => (this.random() * this.side).toFixed(2)).join(", ");
    const size = kind === "disk" ? " radius 10" : "";
    return `${kind} ${kind[0]}${this.#count++} (${at})${size}${this.attributes?.(kind, this.random) ?? ""}`;
  }

  /** Inserts or deletes one item. Returns its line, and its text if it is new. */
  step() {
    const line = Math.floor(this.random() * this.lines.length);
    if (this.random() < 0.5) return (this.lines.splice(line, 1), { line });
    const text = this.#item(this.random() < 0.5 ? "disk" : "point");
    this.lines.splice(line, 0, text);
    return { line, text };
  }

  text(...more) {
    return `${[...this.lines, ...more].join("\n")}\n`;
  }
}
