import type { Side } from "../instance/instance";

/** Keeps lines within the 255 characters that the strictest readers take. */
const TERMS_PER_LINE = 6;
/** Some readers want a term in every sum, and a constraint in every model. */
export const NOTHING = "0 nothing";

export function variable(side: Side, index: number): string {
  return side[0] + index;
}

/** Yields a line at a time. */
export function* sum(count: number, term: (index: number) => string): Generator<string> {
  if (count === 0) yield ` ${NOTHING}`;
  for (let first = 0; first < count; first += TERMS_PER_LINE) {
    let line = first === 0 ? ` ${term(0)}` : `\n  + ${term(first)}`;
    for (let i = first + 1; i < Math.min(count, first + TERMS_PER_LINE); i++) line += ` + ${term(i)}`;
    yield line;
  }
}
