/** Whether two values hold the same, as far as it can pass between threads. Typed arrays must agree bit for bit. */
export function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
  if (ArrayBuffer.isView(a)) return haveSameBytes(a, b as ArrayBufferView);
  if (a instanceof Map || a instanceof Set) return isSameData([...a], [...(b as Iterable<unknown>)]);
  if (Array.isArray(a)) {
    const list = b as unknown[];
    // Unlike `every`, `findIndex` visits holes.
    return a.length === list.length && a.findIndex((item, i) => !isSameData(item, list[i])) < 0;
  }
  const fields = Object.entries(a);
  return (
    fields.length === Object.keys(b).length &&
    fields.every(([key, value]) => Object.hasOwn(b, key) && isSameData(value, Reflect.get(b, key)))
  );
}

function haveSameBytes(a: ArrayBufferView, b: ArrayBufferView): boolean {
  const { byteLength } = a;
  if (byteLength !== b.byteLength) return false;
  const [x, y] = [a, b].map((view) => new DataView(view.buffer, view.byteOffset, byteLength));
  let at = 0;
  for (; at + 4 <= byteLength; at += 4) if (x.getInt32(at) !== y.getInt32(at)) return false;
  for (; at < byteLength; at++) if (x.getInt8(at) !== y.getInt8(at)) return false;
  return true;
}
