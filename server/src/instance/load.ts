import { textMayOmitRadii } from "../language/check/radii";
import type { Diagnostic } from "../language/diagnostic";
import { toRequest } from "../language/parse/solve";
import { DEFAULT_REQUEST, type Problem } from "../language/request";
import { pathOf, type Statement } from "../language/syntax";
import type { DataFiles } from "../data/data-files";
import { warnOfMixedSystems } from "../data/doubts/mixed-systems";
import { loadAreas, loadPlaceables } from "./areas";
import { loadBackdrops } from "./backdrops";
import { loadDistances } from "./distances/load-distances";
import { expand } from "./expand";
import { chosenSide, type Instance } from "./instance";
import { findPositions } from "./positions";
import { FileRegions } from "./regions/load-regions";
import { resolveRules } from "./resolve-rules";
import { readTypedItems } from "./typed-items";

export type { DataFiles, ReadFailure } from "../data/data-files";
export { decodeText } from "../data/decode";

export interface LoadOptions {
  /** What will be solved, where that is not what the `solve` lines say. */
  readonly problems?: readonly Problem[];
}

export interface LoadResult {
  /** With errors, this holds the statements that had none. */
  readonly instance: Instance;
  readonly diagnostics: Diagnostic[];
  /** The resolved path of every data file that the text names or a format asks for, found or not. */
  readonly dataPaths: string[];
  /** Those among them that are only answers to start from. */
  readonly startPaths: string[];
}

/** Reads a text, and the data files that it names. Bad input gives diagnostics, never an exception. */
export function loadInstance(text: string, files: DataFiles, options: LoadOptions = {}): LoadResult {
  const typed = readTypedItems(text, textMayOmitRadii(text, options.problems));
  const { checker } = typed;
  const pathsIn = (lines: readonly { statement: Statement }[]): string[] =>
    lines.flatMap(({ statement }) => pathOf(statement) ?? []).map(({ text }) => files.resolve(text));
  const paths = pathsIn([checker.plurals, checker.regions, checker.distances, checker.backdrops].flat());
  const starts = pathsIn(checker.solves);
  const read: DataFiles["read"] = (path) => {
    paths.push(path);
    return files.read(path);
  };
  const watched = { ...files, read };
  const regions = new FileRegions(checker, watched);
  const positions = findPositions(typed, watched, regions);
  const contents = expand(typed, positions);
  warnOfMixedSystems(
    [...contents.batches, ...regions.regions].sort((a, b) => a.span.line - b.span.line),
    checker.diagnostics,
  );
  const [areas, anywhere] = [loadAreas(checker, regions), loadPlaceables(checker, regions)];
  const distances = loadDistances(contents, positions, typed, watched);
  const backdrops = loadBackdrops(checker, watched);
  const written = checker.solves.flatMap(({ statement, line }) => toRequest(statement, line) ?? []);
  const requests = written.length > 0 ? written : [DEFAULT_REQUEST];
  const problems = options.problems ?? requests.map(({ problem }) => problem);
  const rules = resolveRules(contents, typed, [...new Set(problems.map(chosenSide))]);
  return {
    instance: {
      ...checker.space.tag,
      ...contents,
      ...(regions.regions.length > 0 && { regions: regions.regions }),
      ...(areas.length > 0 && { areas }),
      ...(anywhere.length > 0 && { anywhere }),
      ...(distances && { distances }),
      ...(backdrops.length > 0 && { backdrops }),
      rules,
      requests,
    },
    diagnostics: checker.diagnostics.finish(),
    dataPaths: [...new Set([...paths, ...starts])],
    startPaths: starts.filter((path) => !paths.includes(path)),
  };
}
