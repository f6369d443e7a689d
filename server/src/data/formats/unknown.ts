import { lineCounter } from "../lines";
import { badData, type DataProblem } from "../table";
import type { DataFile, Format } from "./format";

/** Refuses what would otherwise be taken for CSV, and plainly is none. */
export const unknown: Format = { recognises: (file) => refusal(file) !== undefined, open: (file) => refusal(file)! };

function refusal({ savedText }: DataFile): DataProblem | undefined {
  const zero = savedText.slice(0, 4096).indexOf("\0");
  if (zero >= 0) {
    const message = "A zero byte shows that this is not plain text. Unpack the file, or save it as CSV.";
    return badData("unknown-format", lineCounter(savedText)(zero), message);
  }
  if (!/^(%PDF|\s*<[?!a-z])/i.test(savedText.slice(0, 100))) return undefined;
  return badData("unknown-format", 0, "This is not CSV, TSV, GeoJSON or TSPLIB text. Save it as one of those.");
}
