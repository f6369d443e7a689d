// The commands that write an answer down, so that it stays.
import type { Connection, TextEdit } from "vscode-languageserver";
import { URI, Utils } from "vscode-uri";
import { refuse } from "../features/document/refusal";
import { placingEdits, startEdit } from "../features/results/plan-edits";
import type { Session } from "./session";
import type { SolutionRecord } from "./solution-record";
import { isUntitled, type Workspace } from "./workspace";

const MOST_NAMES = 1000;

/** Writes the answer on show beside its file, and has its `solve` line start from there. Returns the file's name. */
export async function keepAnswer(
  connection: Connection,
  workspace: Workspace,
  session: Session,
  wanted?: number,
): Promise<string> {
  const { uri } = session.source;
  if (isUntitled(uri)) refuse("Save the file first. The answer is kept beside it.");
  const [solution, index] = answered(workspace, session, wanted);
  const { instance, requests, results, loaded } = solution;
  const [request, result] = [requests[index], results[index]];
  const { name, path } = await fileFor(workspace, uri, solution, index);
  const keep = loaded.dataPaths.filter((each) => !loaded.startPaths?.includes(each));
  await workspace.host.files
    .export({ instance, request, result, format: "csv", path, keep })
    .catch((error: Error) => refuse(error.message));
  if (request.start?.path === name) return name;
  if (solution.stale)
    refuse(`The answer is in ${name}, but the text changed meanwhile. Add its start clause yourself.`);
  await apply(connection, workspace, session, "Keep This Answer", [startEdit(solution, index, name)]);
  return name;
}

export async function writePlaced(
  connection: Connection,
  workspace: Workspace,
  session: Session,
  wanted?: number,
): Promise<null> {
  const edits =
    placingEdits(...answered(workspace, session, wanted)) ??
    refuse('This answer places nothing. Items are placed by "disks anywhere" and "points anywhere".');
  await apply(connection, workspace, session, "Write Placed Items into the File", edits);
  return null;
}

function answered({ capabilities }: Workspace, { solution }: Session, wanted?: number): [SolutionRecord, number] {
  if (!capabilities.workspace?.applyEdit) refuse("This editor does not let Geoset change the text.");
  const index = wanted ?? solution?.marked ?? 0;
  if (solution?.results[index] && !solution.stale) return [solution, index];
  return refuse('The file has no answer as it now stands. Run "Geoset: Solve" first.');
}

/** The only file that is ever replaced is one that was kept for this line before, and that no other starts from. */
async function fileFor(
  workspace: Workspace,
  uri: string,
  { requests }: SolutionRecord,
  index: number,
): Promise<{ name: string; path: string }> {
  const document = URI.parse(uri);
  const stem = Utils.basename(document)
    .replace(/(?<=.)\.[^.]*$/, "")
    .replace(/["\\\r\n]/g, "_");
  const names = Array.from({ length: MOST_NAMES }, (_, at) => `${stem}-kept${at > 0 ? `-${at + 1}` : ""}.csv`);
  const usersOf = (name: string): number => requests.filter(({ start }) => start?.path === name).length;
  const own = names.find((name) => name === requests[index].start?.path && usersOf(name) === 1);
  for (const name of own ? [own] : names) {
    const [path] = workspace.pathsOf([Utils.joinPath(Utils.dirname(document), name).toString()]);
    if (!path || !workspace.mayLookAt(path))
      refuse("Geoset may not read files in this folder, so none can be kept there.");
    if (own || (usersOf(name) === 0 && !(await workspace.host.files.stamp(path)))) return { name, path };
  }
  return refuse(`Too many files are called ${names[0]} or the like. Remove some.`);
}

async function apply(
  connection: Connection,
  { capabilities }: Workspace,
  { source: { uri, version } }: Session,
  label: string,
  edits: TextEdit[],
): Promise<void> {
  const edit = capabilities.workspace?.workspaceEdit?.documentChanges
    ? { documentChanges: [{ textDocument: { uri, version }, edits }] }
    : { changes: { [uri]: edits } };
  const { applied } = await connection.workspace.applyEdit({ label, edit });
  if (!applied) refuse("The text could not be changed. Try again.");
}
