import * as vscode from "vscode";
import { fromBase64 } from "../../../server/src/drawing/transfer/base64";
import type { FromViewer, ImageFormat, PartQuery, PreviewStatus, ToViewer } from "../../../server/src/preview-protocol";
import { showViewer } from "./page";
import type { ServerLink } from "./server-link";
import { applyEdit, fileName, revealPlace, saveImage, stepHistory } from "./source";
import { tileOrigin } from "./tile-address";
import type { Tiles } from "./tiles";

const OFFLINE: PreviewStatus = { phase: "offline", stale: true, solves: [] };

/** One webview, showing one document at a time. It keeps no geometry: it only relays. */
export class PreviewPanel {
  /** Counts the viewers and documents that have come and gone, so that late replies can be dropped. */
  private epoch = 0;
  private listening = false;
  private tileOrigin?: string;
  private pendingCapture?: ImageFormat;

  constructor(
    readonly panel: vscode.WebviewPanel,
    private readonly server: ServerLink,
    private readonly tiles: Tiles,
    private readonly extensionUri: vscode.Uri,
    public uri: vscode.Uri,
    public locked: boolean,
  ) {
    panel.webview.onDidReceiveMessage((message: FromViewer) => {
      this.receive(message).catch((error: Error) => vscode.window.showErrorMessage(`Geoset preview: ${error.message}`));
    });
    panel.onDidChangeViewState(() => {
      if (!panel.visible) this.hangUp();
    });
    panel.onDidDispose(() => this.hangUp());
    this.load();
    this.introduce();
  }

  /** A page's policy cannot change, so tiles from another origin need a new page. */
  followTiles(): void {
    const { offer } = this.tiles;
    if (this.tileOrigin === (offer?.source && tileOrigin(offer.source.url))) this.post({ type: "tiles", offer });
    else this.load();
  }

  shows(uri: vscode.Uri | string): boolean {
    return this.uri.toString() === uri.toString();
  }

  show(uri: vscode.Uri): void {
    if (this.shows(uri)) return;
    this.uri = uri;
    this.epoch++;
    this.introduce();
    void this.attach();
  }

  toggleLock(): void {
    this.locked = !this.locked;
    this.introduce();
  }

  capture(format: ImageFormat): void {
    if (this.listening) return this.post({ type: "capture", format });
    this.pendingCapture = format;
    this.panel.reveal();
  }

  async refresh(): Promise<void> {
    if (!this.listening) return;
    const { epoch, uri } = this;
    const status = (await this.server.ask("geoset/preview/status", { uri: uri.toString() })) ?? OFFLINE;
    const isOpen = vscode.workspace.textDocuments.some((document) => this.shows(document.uri));
    if (epoch === this.epoch) this.post({ type: "status", status: isOpen ? status : { ...OFFLINE, phase: "closed" } });
  }

  async followCursor(line: number): Promise<void> {
    if (!this.listening) return;
    const { epoch } = this;
    const found = await this.server.ask("geoset/preview/target", { uri: this.uri.toString(), line });
    if (epoch === this.epoch) this.post({ type: "cursor", ...found });
  }

  /** The server knows only open documents. One that closes later is not opened again, as that would solve it anew. */
  private async attach(): Promise<void> {
    if (this.listening) await vscode.workspace.openTextDocument(this.uri).then(undefined, () => undefined);
    await this.refresh();
  }

  private load(): void {
    const source = this.tiles.offer?.source;
    this.tileOrigin = source && tileOrigin(source.url);
    this.hangUp();
    showViewer(this.panel.webview, this.extensionUri, this.tileOrigin);
  }

  private hangUp(): void {
    this.epoch++;
    this.listening = false;
  }

  private introduce(): void {
    const name = fileName(this.uri);
    this.panel.title = this.locked ? `[Preview] ${name}` : `Preview ${name}`;
    this.post({ type: "document", uri: this.uri.toString(), name, locked: this.locked });
  }

  private post(message: ToViewer): void {
    if (this.listening) void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromViewer): Promise<void> {
    const uri = this.uri.toString();
    switch (message.type) {
      case "ready":
        return this.greet();
      case "fetch":
        return this.relay(message.ticket, message.query);
      case "reveal": {
        const place = await this.server.ask("geoset/preview/place", { ...message, uri });
        if (place) await revealPlace(place, this.uri, this.panel.viewColumn);
        return;
      }
      case "edit": {
        const edit = await this.server.ask("geoset/preview/edit", { ...message, uri });
        const isEmpty = edit && "edits" in edit && edit.edits.length === 0;
        if (edit && "edits" in edit && !isEmpty && (await applyEdit(vscode.Uri.parse(uri), edit)))
          return this.solve(uri, { mend: true });
        this.post({ type: "editEnded" });
        if (isEmpty) return;
        const outdated = "The text has changed since it was drawn. Solve, then try again.";
        throw new Error(edit && "refusal" in edit ? edit.refusal : outdated);
      }
      case "history":
        await stepHistory(this.uri, message.command, this.panel);
        return this.solve(uri, { mend: true });
      case "solve":
        return this.solve(uri, { replay: message.replay });
      case "toggleTiles":
        return this.tiles.toggle();
      case "toggleLock":
        return this.toggleLock();
      case "save":
        return saveImage(this.uri, message.format, message.bytes);
      case "problem":
        throw new Error(message.message);
    }
  }

  private async solve(uri: string, options: { replay?: boolean; mend?: boolean }): Promise<void> {
    await vscode.workspace.openTextDocument(vscode.Uri.parse(uri));
    await this.server.ask("geoset/preview/solve", { uri, ...options });
  }

  /** A hidden webview is destroyed, so each time that it is shown a new viewer asks for everything. */
  private async greet(): Promise<void> {
    this.epoch++;
    this.listening = true;
    this.introduce();
    this.followTiles();
    await this.attach();
    if (this.pendingCapture) this.capture(this.pendingCapture);
    this.pendingCapture = undefined;
  }

  /** Passes a part on chunk by chunk, asking for the next while the viewer takes the last. */
  private async relay(ticket: number, query: PartQuery): Promise<void> {
    const { epoch } = this;
    const opened = await this.server.ask("geoset/preview/open", { ...query, uri: this.uri.toString() });
    if (!opened || epoch !== this.epoch) return this.post({ type: "gone", ticket });
    this.post({ type: "layout", ticket, layout: opened.layout });
    let delivery: Thenable<boolean> | undefined;
    for (let sent = 0; sent < opened.layout.byteLength;) {
      const [chunk] = await Promise.all([
        this.server.ask("geoset/preview/read", { transfer: opened.transfer }),
        delivery,
      ]);
      if (!chunk || epoch !== this.epoch) return this.post({ type: "gone", ticket });
      const bytes = fromBase64(chunk);
      sent += bytes.length;
      delivery = this.panel.webview.postMessage({ type: "chunk", ticket, bytes } satisfies ToViewer);
    }
  }
}
