import { type CancellationToken, type Connection, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { URI, Utils } from "vscode-uri";
import { FORMAT_INFO } from "../export/formats";
import { answerReport } from "../features/results/answer-report";
import { chosenMarks } from "../features/results/chosen-lines";
import { refuse } from "../features/document/refusal";
import type { Draft } from "../features/editing/draft";
import { statusOf } from "../features/results/status";
import { isBusy, type Requests, ServerCommand } from "../protocol";
import { compareAlgorithms } from "./comparison";
import { keepAnswer, writePlaced } from "./keep-answer";
import { APPLY_FIX, applyFix } from "./plain-clients";
import type { Session } from "./session";
import type { Sessions } from "./sessions";
import type { SolutionRecord } from "./solution-record";

type Handler<Method extends keyof Requests> = (
  params: Requests[Method][0],
  token: CancellationToken,
) => Requests[Method][1] | Promise<Requests[Method][1]>;

/** The commands that steer solving, and Geoset's own requests. */
export function registerSolveRequests(connection: Connection, sessions: Sessions): void {
  const { workspace } = sessions;
  const on = <Method extends keyof Requests>(method: Method, handler: Handler<Method>): unknown =>
    connection.onRequest<unknown, void>(method, handler);
  const sessionOf = (uri: string): Session => sessions.find(uri) ?? refuse("Open the file in an editor first.");

  /** Solves the present text, unless that is done or under way, and waits until `enough` holds or the run ends. */
  const solveUntil = async (
    uri: string,
    token: CancellationToken,
    enough: (session: Session) => boolean,
  ): Promise<Session> => {
    const session = sessionOf(uri);
    session.solveIfOutdated();
    await sessions.until(token, () => sessions.find(uri) !== session || !isBusy(session.phase) || enough(session));
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
    return session;
  };

  connection.onExecuteCommand(({ command, arguments: [uri, line, edit] = [] }) => {
    const session = sessionOf(uri);
    if (command === APPLY_FIX) return applyFix(connection, session.source, line, edit);
    const index = typeof line === "number" ? line : undefined;
    if (command === ServerCommand.keepAnswer) return keepAnswer(connection, workspace, session, index);
    if (command === ServerCommand.writePlaced) return writePlaced(connection, workspace, session, index);
    if (command === ServerCommand.solve) session.solve();
    else if (command === ServerCommand.stop) session.stop();
    else if (command === ServerCommand.markResult) session.mark(index ?? 0);
    else if (command !== ServerCommand.searchLonger) refuse(`There is no command ${command}.`);
    else if (!session.searchLonger(index)) {
      const message = "More time cannot help: each answer is proven best, or its algorithm ends by itself.";
      void connection.sendNotification("window/showMessage", { type: 3, message });
    }
    return null;
  });

  on("geoset/marks", ({ uri, nearLine }) => {
    const session = workspace.settings.inline.marks ? sessions.find(uri) : undefined;
    return session ? chosenMarks(session.source, session.solution, nearLine) : null;
  });

  on("geoset/settle", async ({ uri, needsResult }, token) => {
    const session = await solveUntil(uri, token, (session) => !needsResult && isRead(session));
    currentSolution(session);
    return statusOf(uri, session, session.elapsedMs);
  });

  on("geoset/answer", async ({ uri, index }, token) => {
    const wanted = (session: Session): number => index ?? session.solution?.marked ?? 0;
    const answered = (session: Session): boolean => isRead(session) && !!session.solved?.results[wanted(session)];
    const session = await solveUntil(uri, token, answered);
    currentSolution(session);
    return answerReport(session, wanted(session)) ?? refuse(NO_ANSWER);
  });

  on("geoset/compare", async ({ uri, index, id }, token) => {
    const solution = currentSolution(await solveUntil(uri, token, isRead));
    const request = solution.requests[index ?? solution.marked] ?? refuse(NO_SUCH_LINE);
    // The file's own search would take time from the contestants, and might never end.
    sessionOf(uri).stop();
    const spec = { text: solution.snapshot.text(), ...workspace.placeOf(uri), effort: workspace.settings.solve.effort };
    const report = (text: string): void => void connection.sendNotification("geoset/comparison", { id, text });
    return compareAlgorithms(sessions.solves, spec, request, token, report);
  });

  on("geoset/draft", async ({ uri }, token) => {
    let draft: Draft | undefined;
    const order = { kind: "draft", name: Utils.basename(URI.parse(uri)), ...workspace.placeOf(uri) } as const;
    const job = workspace.host.threads.run(order, (message) => message.kind === "draft" && (draft = message.draft));
    token.onCancellationRequested(() => job.stop());
    const end = await job.ended;
    if (end.kind === "failed") refuse(end.message);
    if (!draft || token.isCancellationRequested) return null;
    return "text" in draft ? draft.text : refuse(draft.refusal);
  });

  on("geoset/export", async ({ uri, index, format, ...to }) => {
    const path =
      "path" in to ? to.path : (workspace.pathsOf([to.target])[0] ?? refuse("Export to a file in a folder."));
    const { instance, requests, results, marked, loaded } = currentSolution(sessionOf(uri));
    const [request, result] = [requests[index ?? marked] ?? refuse(NO_SUCH_LINE), results[index ?? marked]];
    if (!result && FORMAT_INFO[format].needsResult) refuse(NO_ANSWER);
    const sources = loaded.dataPaths.filter((each) => !loaded.startPaths?.includes(each));
    const keep = [...sources, ...workspace.pathsOf([uri])];
    await workspace.host.files
      .export({ instance, request, result, format, path, keep })
      .catch((error: Error) => refuse(error.message));
    return null;
  });
}

const NO_ANSWER = 'This solve line has no answer yet. Run "Geoset: Solve" and let it find one.';
const NO_SUCH_LINE = "That solve line is no longer in the file.";

function isRead({ phase, solved }: Session): boolean {
  return phase === "solving" && solved?.stale === false;
}

function currentSolution({ phase, message, solved }: Session): SolutionRecord {
  if (phase === "invalid") refuse(`The file has errors. ${message}`);
  if (solved && !solved.stale) return solved;
  return refuse(message ?? 'The file has not been solved as it now stands. Run "Geoset: Solve" first.');
}
