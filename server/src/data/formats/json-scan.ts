// Finds where each feature of a GeoJSON text lies, so that they can be parsed one at a time and given their lines.
import { skipSpaces } from "../../language/characters";

const [QUOTE, BACKSLASH, COMMA] = [34, 92, 44];
const KEPT_MEMBERS = ["crs", "spatialReference"];

export type JsonObject = Record<string, unknown>;

export function asObject(value: unknown): JsonObject {
  return typeof value === "object" && value !== null ? (value as JsonObject) : {};
}

/** Nothing for text that is not JSON. */
export function parseObject(text: string): JsonObject | undefined {
  try {
    return asObject(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** The end of the JSON value at `start`, judged by quotes and brackets alone, or -1 if the text ends first. */
export function valueEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
      if (depth === 0) return at < text.length ? at + 1 : -1;
    } else if ((code | 32) === 123) {
      depth++;
    } else if ((code | 32) === 125) {
      if (--depth <= 0) return depth === 0 ? at + 1 : at;
    } else if (depth === 0 && (code === COMMA || code <= 32)) {
      return at;
    }
  }
  return -1;
}

/** Reads a FeatureCollection, a list of features, a single one, or any of these one after another. */
export class FeatureScanner {
  /** After `scan` returns false, where the text stops being JSON. */
  at = 0;
  stopped = false;
  /** Those of `KEPT_MEMBERS` that an outermost object has shown so far, each as its text. */
  readonly members = new Map<string, string>();

  /** `visit` returns false to stop. */
  constructor(
    private readonly text: string,
    private readonly visit: (start: number, end: number) => boolean,
  ) {}

  scan(): boolean {
    // A GeoJSON text sequence puts a record separator before each value.
    for (this.take("\x1e"); this.at < this.text.length; this.take("\x1e")) {
      if (!(this.text[this.at] === "[" ? this.features() : this.object())) return this.stopped;
    }
    return true;
  }

  private take(symbol: string): boolean {
    this.at = skipSpaces(this.text, this.at);
    if (this.text[this.at] !== symbol) return false;
    this.at = skipSpaces(this.text, this.at + 1);
    return true;
  }

  private skipValue(): boolean {
    const end = valueEnd(this.text, this.at);
    if (end <= this.at) return false;
    this.at = end;
    return true;
  }

  private feature(start: number): boolean {
    this.stopped = !this.visit(start, this.at);
    return !this.stopped;
  }

  private features(): boolean {
    if (!this.take("[")) return false;
    if (this.take("]")) return true;
    do {
      const start = this.at;
      if (!this.skipValue() || !this.feature(start)) return false;
    } while (this.take(","));
    return this.take("]");
  }

  private object(): boolean {
    const start = this.at;
    let isCollection = false;
    if (!this.take("{")) return false;
    do {
      const holdsFeatures = ['"features"', '"geometries"'].some((key) => this.text.startsWith(key, this.at));
      isCollection ||= holdsFeatures;
      const key = KEPT_MEMBERS.find((name) => this.text.startsWith(`"${name}"`, this.at));
      if (this.text[this.at] !== '"' || !this.skipValue() || !this.take(":")) return false;
      const valueStart = this.at;
      if (!(holdsFeatures ? this.features() : this.skipValue())) return false;
      if (key && !this.members.has(key)) this.members.set(key, this.text.slice(valueStart, this.at));
    } while (this.take(","));
    return this.take("}") && (isCollection || this.feature(start));
  }
}
