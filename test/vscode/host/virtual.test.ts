import assert from "node:assert/strict";
import * as vscode from "vscode";

const uriOf = (path) => vscode.Uri.from({ scheme: "geoset-memory", path });

function refuse() {
  throw vscode.FileSystemError.NoPermissions();
}

/** A file system that only VS Code can reach, as that of a remote repository. */
class MemoryFiles {
  private readonly changes = new vscode.EventEmitter<vscode.FileChangeEvent[]>();
  private readonly files = new Map();
  private clock = 0;
  readonly onDidChangeFile = this.changes.event;

  watch = () => new vscode.Disposable(() => {});
  readDirectory = () => [...this.files.keys()].map((path) => [path.slice(1), vscode.FileType.File]);
  readFile = (uri) => this.stat(uri).bytes;
  createDirectory = refuse;
  delete = refuse;
  rename = refuse;

  stat(uri) {
    if (uri.path === "/") return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    if (!this.files.has(uri.path)) throw vscode.FileSystemError.FileNotFound(uri);
    return this.files.get(uri.path);
  }

  writeFile(uri, bytes) {
    this.files.set(uri.path, { type: vscode.FileType.File, ctime: 0, mtime: ++this.clock, size: bytes.length, bytes });
    this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
  }
}

describe("a virtual file system, beside a Node server", () => {
  const files = new MemoryFiles();
  const plan = uriOf("/plan.geoset");
  let provider;
  before(() => (provider = vscode.workspace.registerFileSystemProvider(plan.scheme, files as never)));
  after(async () => {
    await vscode.commands.executeCommand("workbench.action.closeAllEditors");
    provider.dispose();
  });

  const result = async (pattern) => {
    const title = async () =>
      (await vscode.commands.executeCommand<vscode.CodeLens[]>("vscode.executeCodeLensProvider", plan))[0]?.command
        .title ?? "";
    for (let tries = 0; tries < 600 && !pattern.test(await title()); tries++) {
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    assert.match(await title(), pattern);
  };

  it("has its files solved, with their data", async () => {
    files.writeFile(uriOf("/homes.csv"), Buffer.from("name,x,y\nAshby,0,0\n"));
    files.writeFile(plan, Buffer.from('solve set-cover\npoints from "homes.csv"\ndisks around points radius 1\n'));
    await vscode.window.showTextDocument(plan);
    await result(/1 disk covers the only point.*optimal/);
  });

  it("has them solved again when the data changes", async () => {
    files.writeFile(uriOf("/homes.csv"), Buffer.from("name,x,y\nAshby,0,0\nThorpe,9,0\n"));
    await result(/2 disks cover all 2 points.*optimal/);
  });

  it("takes an export", async () => {
    await vscode.commands.executeCommand("geoset.exportCsv", plan, 0, uriOf("/answer.csv"));
    assert.match(Buffer.from(files.readFile(uriOf("/answer.csv"))).toString(), /^point,1,"Thorpe",,false,met/m);
  });
});
