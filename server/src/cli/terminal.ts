import { isAbsolute, relative } from "node:path";
import type { Diagnostic, Span } from "../language/diagnostic";
import { safeText } from "../language/quoting";

export const EXIT = { done: 0, errors: 1, usage: 2, partial: 3, failed: 4, interrupted: 130 } as const;

/** Writes control characters as escapes, so that a name can neither steer the terminal nor forge a line. */
export function printable(text: string): string {
  return safeText(text, Infinity);
}

/** Ignores a reader that has left, as `head` does. Any other failure to write fails the command. */
export function watchOutput(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") return;
    complain(`The output cannot be written: ${error.message}`);
    process.exit(EXIT.failed);
  });
}

/** Waits while the reader is behind. Tells whether it is still there. */
export function print(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

export function complain(message: string): void {
  process.stderr.write(`geoset: ${printable(message)}\n`);
}

export function printDiagnostics(file: string, diagnostics: readonly Diagnostic[]): void {
  const line = (path: string, span: Span, severity: string, message: string): string =>
    `${printable(`${path}:${span.line + 1}:${span.start + 1}: ${severity}: ${message}`)}\n`;
  const lines = diagnostics.flatMap(({ span, severity, message, related = [] }) => [
    line(file, span, severity, message),
    ...related.map((place) => line(place.path ? shortPath(place.path) : file, place.span, "note", place.message)),
  ]);
  if (lines.length > 0) process.stderr.write(lines.join(""));
}

function shortPath(path: string): string {
  const short = relative(process.cwd(), path);
  return short.startsWith("..") || isAbsolute(short) ? path : short;
}
