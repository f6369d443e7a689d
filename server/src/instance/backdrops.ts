// What `backdrop` statements put under the drawing.
import type { DataFiles } from "../data/data-files";
import { readNamedFile } from "../data/open-source";
import { pictureType } from "../data/pictures";
import type { FileChecker, Located } from "../language/check/checker";
import { error } from "../language/findings";
import { LIMITS } from "../language/limits";
import { safePath } from "../language/quoting";
import type { BackdropStatement } from "../language/syntax";
import { importRows } from "./import";
import type { Backdrop } from "./instance";
import { typedBox } from "./regions/load-regions";

export function loadBackdrops(checker: FileChecker, files: DataFiles): Backdrop[] {
  return checker.backdrops.flatMap((backdrop) => (backdrop.sound && loadBackdrop(backdrop, checker, files)) || []);
}

function loadBackdrop(
  { statement, line }: Located<BackdropStatement>,
  checker: FileChecker,
  files: DataFiles,
): Backdrop | undefined {
  const { source, picture, tuples } = statement;
  if (source) {
    const outlines = importRows({ source, statement, line, room: LIMITS.items }, files, checker)?.outlines;
    return outlines && { kind: "lines", offsets: outlines.ringOffsets, corners: outlines.corners };
  }
  const bytes = readNamedFile(picture!, files);
  if ("code" in bytes) return void checker.diagnostics.add(bytes, line);
  const type = pictureType(bytes);
  if ("code" in type)
    return void checker.diagnostics.add(
      error(type.code, picture!, `${safePath(picture!.text)}: ${type.message}`),
      line,
    );
  // A copy, since a whole buffer crosses threads.
  return { kind: "picture", bytes: new Uint8Array(bytes), ...type, corners: typedBox(tuples, checker.space) };
}
