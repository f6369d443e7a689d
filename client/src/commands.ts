import * as vscode from "vscode";
import { FORMATS } from "../../server/src/export/formats";
import { ClientCommand, isBusy, ServerCommand } from "../../server/src/protocol";
import { newInstanceFromData } from "./instance-from-data";
import { fileOf, isTooLarge, tooLargeMessage } from "./large-files";
import { newInstance } from "./new-instance";
import { ResultCommands } from "./result-commands";
import type { Server } from "./server";
import type { Statuses } from "./statuses";

/** By format. */
const EXPORT_COMMANDS = {
  csv: "geoset.exportCsv",
  geojson: "geoset.exportGeoJson",
  kml: "geoset.exportKml",
  svg: "geoset.exportSvg",
  html: "geoset.exportHtml",
  "curve-csv": "geoset.exportCurveCsv",
  "curve-svg": "geoset.exportCurveSvg",
  lp: "geoset.exportLp",
  hgr: "geoset.exportHgr",
  geoset: "geoset.exportGeoset",
};

export function registerCommands(
  server: Server,
  statuses: Statuses,
  extension: vscode.Uri,
  home?: vscode.Uri,
): vscode.Disposable {
  const results = new ResultCommands(server, home);
  const forward = (command: string, uri: vscode.Uri | string, index?: number): Thenable<unknown> =>
    vscode.commands.executeCommand(command, uri.toString(), index);

  /** Commands on a document take its URI first, and then perhaps the index of a `solve` line. */
  const onDocument = (
    command: string,
    run: (uri: vscode.Uri, index?: number, extra?: unknown) => Thenable<unknown>,
  ): vscode.Disposable =>
    vscode.commands.registerCommand(command, (target?: unknown, index?: unknown, extra?: unknown) =>
      showingErrors(async () =>
        run(await documentOf(target, statuses), typeof index === "number" ? index : undefined, extra),
      ),
    );

  return vscode.Disposable.from(
    results,
    onDocument("geoset.solve", (uri) => forward(ServerCommand.solve, uri)),
    onDocument("geoset.searchLonger", (uri) => forward(ServerCommand.searchLonger, uri)),
    onDocument("geoset.keepAnswer", async (uri, index) => {
      const name = await forward(ServerCommand.keepAnswer, uri, index);
      if (name)
        void vscode.window.showInformationMessage(
          withoutLinks(`The answer is kept in ${name}. Solving now starts from it.`),
        );
    }),
    onDocument("geoset.writePlaced", (uri, index) => forward(ServerCommand.writePlaced, uri, index)),
    onDocument(ClientCommand.showAnswer, (uri, index) => results.showAnswer(uri, index)),
    onDocument("geoset.compareAlgorithms", (uri, index) => results.compare(uri, index)),
    ...FORMATS.map((format) =>
      onDocument(EXPORT_COMMANDS[format], (uri, index, to) => results.export(uri, format, index, uriOf(to))),
    ),
    vscode.commands.registerCommand("geoset.stop", async (target?: unknown) => {
      const own = statuses.get(uriOf(target) ?? statuses.activeUri());
      const running = own && isBusy(own.phase) ? [own] : statuses.all().filter((status) => isBusy(status.phase));
      await Promise.all(running.map(({ uri }) => forward(ServerCommand.stop, uri)));
    }),
    vscode.commands.registerCommand("geoset.newInstance", (label?: unknown) =>
      showingErrors(() => newInstance(vscode.Uri.joinPath(extension, "examples"), label)),
    ),
    vscode.commands.registerCommand("geoset.newInstanceFromData", (target?: unknown) =>
      showingErrors(() => newInstanceFromData(server, uriOf(target))),
    ),
    vscode.commands.registerCommand("geoset.restartServer", () => server.restart()),
    vscode.commands.registerCommand("geoset.showLog", () => server.log.show(true)),
  );
}

async function showingErrors(run: () => Promise<unknown>): Promise<void> {
  await run().catch((error: Error) => void vscode.window.showErrorMessage(withoutLinks(error.message)));
}

/** Menus pass a URI (a webview's menu passes the webview's), CodeLenses a string, the palette nothing. */
function uriOf(target: unknown): vscode.Uri | undefined {
  const uri = typeof target === "string" ? vscode.Uri.parse(target) : target;
  return uri instanceof vscode.Uri && uri.scheme !== "webview-panel" ? uri : undefined;
}

async function documentOf(target: unknown, statuses: Statuses): Promise<vscode.Uri> {
  const inView = uriOf(target) ?? fileOf(vscode.window.tabGroups.activeTabGroup.activeTab);
  if (inView && !statuses.get(inView) && (await isTooLarge(inView))) throw new Error(tooLargeMessage(inView));
  const uri = uriOf(target) ?? statuses.activeUri();
  if (!uri) throw new Error('Open a .geoset file first, or run "Geoset: New Instance".');
  return uri;
}

/** A notification turns [text](command:…) into a link, and an error may quote a name from the file. */
function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}
