import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Source } from "../host/messages";
import { readStart } from "../host/node/files";
import { replaceFile, WriteError } from "../host/node/replace-file";
import { readSource } from "../host/node/source";
import { splitLines } from "../language/characters";
import type { Diagnostic } from "../language/diagnostic";
import { formatText } from "../language/format";
import { LIMITS } from "../language/limits";
import { parseLine } from "../language/parse/line";
import type { Arguments } from "./arguments";
import { openInput } from "./input";
import { complain, EXIT, print, printable, printDiagnostics } from "./terminal";

/** Formats files in place, and standard input onto standard output. A line with an error is reported and kept. */
export async function formatCommand({ files, options }: Arguments): Promise<number> {
  let exitCode: number = EXIT.done;
  for (const file of files) {
    if (!(await formatFile(file, options.has("check")))) exitCode = EXIT.errors;
  }
  return exitCode;
}

async function formatFile(file: string, checkOnly: boolean): Promise<boolean> {
  const { name, source } = await openInput(file);
  const mark = byteOrderMarkOf(source);
  const { text, doubtful, diagnostics } = readSource(source);
  printDiagnostics(name, diagnostics);
  if (diagnostics.length > 0) return false;
  const errors = syntaxErrors(text);
  printDiagnostics(name, errors);
  const formatted = formatText(text);
  const changed = formatted !== text;
  if (checkOnly) {
    if (changed) await print(`${printable(name)}\n`);
    return !changed && errors.length === 0;
  }
  if (typeof source === "object" && "bytes" in source) await print(mark + formatted);
  else if (changed && !(await save(file, mark + formatted, doubtful))) return false;
  return errors.length === 0;
}

/** Some Windows programs take a file for UTF-8 only by this mark. */
function byteOrderMarkOf(source: Source): string {
  if (typeof source === "string") return "";
  const start = "bytes" in source ? source.bytes : readStart(resolve(source.path), 3);
  return start?.[0] === 0xef && start[1] === 0xbb && start[2] === 0xbf ? "\ufeff" : "";
}

async function save(path: string, text: string, doubtful = false): Promise<boolean> {
  // Saving would make a wrong guess permanent, or lose the bytes that the decoder could not read.
  if (doubtful || /[\0\ufffd]/.test(text)) {
    complain(`"${path}" is left as it is, because its encoding is unclear. Save it as UTF-8 first.`);
    return false;
  }
  try {
    await replaceFile(path, (draft) => writeFile(draft, text));
    return true;
  } catch (error) {
    if (!(error instanceof WriteError)) throw error;
    complain(error.message);
    return false;
  }
}

function syntaxErrors(text: string): Diagnostic[] {
  const errors: Diagnostic[] = [];
  for (const [line, content] of splitLines(text).entries()) {
    for (const { severity, code, message, start, end } of parseLine(content).findings) {
      if (severity === "error") errors.push({ severity, code, message, span: { line, start, end } });
    }
    if (errors.length >= LIMITS.diagnostics) break;
  }
  return errors;
}
