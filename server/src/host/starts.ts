import type { DataFiles } from "../data/data-files";
import type { Instance, Start } from "../instance/instance";
import { loadStart } from "../instance/start";
import type { Diagnostic } from "../language/diagnostic";
import type { SolveRequest } from "../language/request";

/** The answer that each request begins from. `text` stands for the file, where the caller has none. */
export function readStarts(
  instance: Instance,
  requests: readonly SolveRequest[],
  files: DataFiles,
  text?: string,
): { starts: (Start | undefined)[]; diagnostics: Diagnostic[] } {
  const source = text === undefined ? files : { ...files, read: () => new TextEncoder().encode(text) };
  const read = requests.map((request) => loadStart(instance, request, source));
  // `--start` gives every line the same file, and so the same faults.
  const distinct = new Map(read.flatMap(({ diagnostics }) => diagnostics).map((each) => [JSON.stringify(each), each]));
  return { starts: read.map(({ start }) => start), diagnostics: [...distinct.values()] };
}
