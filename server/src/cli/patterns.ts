// cmd and PowerShell leave `*.geoset` for the program to expand.
import { existsSync, readdirSync, type Dirent } from "node:fs";
import { join, parse, sep } from "node:path";

const WILDCARD = /[*?]/;

/** The files that match, sorted. A name that is a file's own, or that matches nothing, stays as it is. */
export function expandPattern(pattern: string): string[] {
  if (!WILDCARD.test(pattern) || existsSync(pattern)) return [pattern];
  const { root } = parse(pattern);
  const steps = pattern.slice(root.length).split(sep === "/" ? "/" : /[\\/]/);
  const found = [...new Set(matches(root, steps.filter(Boolean)))].sort();
  return found.length > 0 ? found : [pattern];
}

/** `*` is any part of a name, `?` one character of it, and `**` any folders. As in a shell, none finds hidden files. */
function matches(path: string, steps: readonly string[]): string[] {
  if (steps.length === 0) return existsSync(path) ? [path] : [];
  const [step, ...rest] = steps;
  if (!WILDCARD.test(step)) return matches(join(path, step), rest);
  const entries = entriesOf(path).filter(({ name }) => step.startsWith(".") || !name.startsWith("."));
  if (step === "**" && rest.length > 0) {
    const folders = entries.filter((entry) => entry.isDirectory());
    return [...matches(path, rest), ...folders.flatMap(({ name }) => matches(join(path, name), steps))];
  }
  const source = step.replace(/\*+|[?\\^$.+()[\]{}|]/g, (sign) =>
    sign === "?" ? "." : sign[0] === "*" ? ".*" : `\\${sign}`,
  );
  const wanted = new RegExp(`^${source}$`, process.platform === "win32" ? "isu" : "su");
  return entries
    .filter((entry) => wanted.test(entry.name) && (rest.length > 0 || !entry.isDirectory()))
    .flatMap(({ name }) => matches(join(path, name), rest));
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder || ".", { withFileTypes: true });
  } catch {
    return [];
  }
}
