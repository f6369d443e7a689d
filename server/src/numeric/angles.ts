// Engines differ in the last bits of `Math.atan2` and `Math.asin`. These use only operations that all of them round alike.

/** The angle of a vector of this length, from -π to π. */
export function angleOf(x: number, y: number, length = 1): number {
  if (x < 0) return (y < 0 ? -Math.PI : Math.PI) - angleOf(-x, y, length);
  if (length === 0) return 0;
  // Four halvings leave an angle whose series is short.
  let tangent = y / (length + x);
  for (let i = 0; i < 3; i++) tangent /= 1 + Math.sqrt(1 + tangent * tangent);
  let sum = 0;
  for (let odd = 15; odd > 0; odd -= 2) sum = 1 / odd - sum * tangent * tangent;
  return 16 * tangent * sum;
}

export function arcSine(sine: number): number {
  return angleOf(Math.sqrt((1 - sine) * (1 + sine)), sine);
}
