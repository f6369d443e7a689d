type Numbers = Float64Array | Uint32Array | Uint16Array | Uint8Array;

/** A typed array that grows. */
export class NumberList<Values extends Numbers> {
  length = 0;
  /** The first `length` are in use. */
  values: Values;

  constructor(private readonly type: new (length: number) => Values) {
    this.values = new type(0);
  }

  /** Makes room for `length` numbers in all. */
  reserve(length: number): void {
    if (length <= this.values.length) return;
    const values = new this.type(Math.max(length, 2 * this.values.length));
    values.set(this.values);
    this.values = values;
  }

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(this.length + 16);
    this.values[this.length++] = value;
  }

  append(values: ArrayLike<number>): void {
    this.reserve(this.length + values.length);
    this.values.set(values, this.length);
    this.length += values.length;
  }

  /** Adds copies of `value` until there are `length` numbers. */
  fillTo(length: number, value: number): void {
    if (length <= this.length) return;
    this.reserve(length);
    this.values.fill(value, this.length, length);
    this.length = length;
  }

  /** With a buffer of exactly its size, since a whole buffer crosses threads. */
  finish(): Values {
    return this.length === this.values.length ? this.values : (this.values.slice(0, this.length) as Values);
  }
}
