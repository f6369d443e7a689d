import assert from "node:assert/strict";
import * as vscode from "vscode";
import { TOWERS } from "../../support/editor-texts.mjs";

const run = (command, ...args): any => vscode.commands.executeCommand(command, ...args); // eslint-disable-line @typescript-eslint/no-explicit-any
const at = (line, column) => new vscode.Position(line, column);
const inWorkspace = (name) => vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name);

function diagnosed(uri, pattern) {
  return new Promise<vscode.Diagnostic>((resolve) => {
    const look = () => {
      const found = vscode.languages.getDiagnostics(uri).find(({ message }) => pattern.test(message));
      if (!found) return;
      listening.dispose();
      resolve(found);
    };
    const listening = vscode.languages.onDidChangeDiagnostics(look);
    look();
  });
}

async function open(name, text, awaited = /optimal/) {
  const uri = inWorkspace(name);
  await vscode.workspace.fs.writeFile(uri, Buffer.from(text));
  const { document } = await vscode.window.showTextDocument(uri);
  return { uri, document, diagnostic: await diagnosed(uri, awaited) };
}

describe("editing in VS Code", () => {
  afterEach(async () => {
    for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
      await vscode.window.showTextDocument(document);
      await run("workbench.action.revertAndCloseActiveEditor");
    }
    await run("workbench.action.closeAllEditors");
  });

  it("shows the answer in lenses, hints and hovers", async () => {
    const { uri } = await open("a plan, très bien.geoset", TOWERS);
    const [lens] = await run("vscode.executeCodeLensProvider", uri);
    assert.match(lens.command.title, /2 disks cover all 3 points/);
    const hints = await run("vscode.executeInlayHintProvider", uri, new vscode.Range(0, 0, 9, 0));
    assert.deepEqual(
      hints.map(({ position, label }) => `${position.line} ${label}`),
      ["6 ← chosen", "7 ← chosen"],
    );
    const [hover] = await run("vscode.executeHoverProvider", uri, at(6, 7));
    assert.match(hover.contents[0].value, /It alone covers 2 points: `Ashby` and `Little Marsh`/);
  });

  it("completes, outlines, folds, renames and formats", async () => {
    const { uri, document } = await open("names.geoset", `${TOWERS}REQUIRE   north\n`);
    const { items } = await run("vscode.executeCompletionItemProvider", uri, at(9, 10));
    assert.ok(items.some(({ label }) => label === "south"));
    const [definition] = await run("vscode.executeDefinitionProvider", uri, at(9, 12));
    assert.equal(definition.range.start.line, 6);
    assert.ok((await run("vscode.executeDocumentSymbolProvider", uri)).some(({ name }) => name === "Little Marsh"));
    assert.ok(
      (await run("vscode.executeFoldingRangeProvider", uri)).some(({ start, end }) => start === 6 && end === 8),
    );

    await vscode.workspace.applyEdit(await run("vscode.executeDocumentRenameProvider", uri, at(9, 12), "old mast"));
    await run("editor.action.formatDocument");
    assert.equal(document.getText(), `${TOWERS.replace("north", '"old mast"')}require "old mast"\n`);
  });

  it("mends an unreachable point with a quick fix", async () => {
    const text = "solve set-cover\npoint far (3, 4)\ndisk (0, 0) radius 1\n";
    const { uri, document, diagnostic } = await open("fix.geoset", text, /far/);
    const actions = await run("vscode.executeCodeActionProvider", uri, diagnostic.range);
    await vscode.workspace.applyEdit(actions.find(({ title }) => title.startsWith("Grow")).edit);
    assert.equal(document.lineAt(2).text, "disk (0, 0) radius 5");
    await document.save();
    await diagnosed(uri, /^1 disk covers the only point · optimal/);
  });

  it("links to a data file, and solves again when it changes", async () => {
    await vscode.workspace.fs.writeFile(inWorkspace("homes.csv"), Buffer.from("x,y\n0,0\n"));
    const { uri } = await open("data.geoset", 'points from "homes.csv"\ndisks around points radius 1\n');
    const [link] = await run("vscode.executeLinkProvider", uri);
    assert.equal(link.target.fsPath, inWorkspace("homes.csv").fsPath);
    await vscode.workspace.fs.writeFile(inWorkspace("homes.csv"), Buffer.from("x,y\n0,0\n5,5\n"));
    await diagnosed(uri, /^2 points hit all 2 disks/);
  });

  it("follows a renamed file", async () => {
    const { uri } = await open("before.geoset", TOWERS);
    const edit = new vscode.WorkspaceEdit();
    edit.renameFile(uri, inWorkspace("after.geoset"));
    await vscode.workspace.applyEdit(edit);
    await diagnosed(inWorkspace("after.geoset"), /optimal/);
    assert.deepEqual(vscode.languages.getDiagnostics(uri), []);
  });

  it("opens a new instance that is solved without being saved", async () => {
    await run("geoset.newInstance", "Set cover");
    const { uri } = vscode.window.activeTextEditor.document;
    assert.equal(uri.scheme, "untitled");
    await diagnosed(uri, /cover all 5 points.*optimal/);
  });

  it("copies an example with its data into a new folder each time", async () => {
    for (const folder of ["fire-stations", "fire-stations-2"]) {
      await run("geoset.newInstance", "Travel times");
      const { uri } = vscode.window.activeTextEditor.document;
      assert.equal(uri.path, inWorkspace(`${folder}/fire-stations.geoset`).path);
      await diagnosed(uri, /cover all 10 points.*optimal/);
    }
  });

  it("reports the answer and a comparison, and exports in every format", async () => {
    const { uri } = await open("reports.geoset", TOWERS);
    const report = (title) => vscode.workspace.textDocuments.find(({ uri }) => uri.path.startsWith(`/${title} for`));
    await run("geoset.showAnswer");
    assert.match(report("Answer").getText(), /^south +line 8 +4 +\(3, 3\) radius 1$/m);
    const compared = new Promise<void>((resolve) =>
      vscode.workspace.onDidChangeTextDocument(
        ({ document }) => /^exact +5 +5 +0%/m.test(document.getText()) && resolve(),
      ),
    );
    await run("geoset.compareAlgorithms");
    await compared;

    await open("plain.geoset", "point a (0, 0)\ndisk b (0, 0) radius 1\n");
    const starts = { Csv: /,/, GeoJson: /FeatureCollection/, Svg: /<svg/, Lp: /Minimize/i, Geoset: /disk north/ };
    for (const [format, pattern] of Object.entries({ ...starts, Hgr: /^p hs 1 1$/m })) {
      const target = inWorkspace(`out.${format}`);
      await run(`geoset.export${format}`, format === "Hgr" ? undefined : uri, 0, target);
      assert.match(Buffer.from(await vscode.workspace.fs.readFile(target)).toString(), pattern);
    }
  });

  it("has a handler for every command in the manifest", async () => {
    await open("commands.geoset", TOWERS);
    const registered = await vscode.commands.getCommands();
    const { commands } = vscode.extensions.getExtension("geoset.geoset").packageJSON.contributes;
    assert.deepEqual(
      commands.filter(({ command }) => !registered.includes(command)),
      [],
    );
  });
});
