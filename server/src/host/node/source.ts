import { decode } from "../../data/decode";
import type { Diagnostic } from "../../language/diagnostic";
import { FILE_START } from "../../report/requests";
import { readRegularFile, sizeRefusal } from "./files";
import type { Source } from "../messages";

/** The text, or else no text and the reason. It is `doubtful` where its encoding could only be guessed. */
export function readSource(source: Source): { text: string; doubtful?: boolean; diagnostics: Diagnostic[] } {
  if (typeof source === "string") return { text: source, diagnostics: [] };
  const bytes = "path" in source ? readRegularFile(source.path) : (sizeRefusal(source.bytes.length) ?? source.bytes);
  if (bytes instanceof Uint8Array) return { ...decode(bytes), diagnostics: [] };
  return { text: "", diagnostics: [{ severity: "error", code: bytes.code, span: FILE_START, message: bytes.message }] };
}
