import type { ImageFormat, Item, PreviewStatus, ToViewer } from "../../server/src/preview-protocol";
import { Display } from "./display";
import type { Host } from "./host";
import { type Content, type Explanation, Feed, type Fetch } from "./model/feed";
import { Pointer } from "./pointer";
import { type Saved, Settings } from "./settings";
import { Finder } from "./ui/finder";
import { canReplay, Header } from "./ui/header";
import { messageFor, Notice } from "./ui/notice";

const STARTING: PreviewStatus = { phase: "reading", stale: false, solves: [] };

/** Joins the parts: what the host says goes to the feed and the bars, and what the user does goes back. */
export class Viewer {
  private readonly settings: Settings;
  private readonly display: Display;
  private readonly pointer: Pointer;
  private readonly header: Header;
  private readonly notice: Notice;
  private readonly finder: Finder;
  private feed = this.newFeed();
  private status = STARTING;
  private progress?: number;
  private fault?: string;
  private sceneId?: string;
  private replayAskedFor?: string;
  /** Work that has to wait until the newest picture is on screen. */
  private afterPaint: (() => void)[] = [];

  constructor(private readonly host: Host<Saved>) {
    this.settings = new Settings(host);
    this.display = new Display(this.settings, {
      grabs: () => this.pointer.grabbing,
      painted: () => this.afterPaint.splice(0).forEach((work) => work()),
      failed: (fault) => this.fail(fault),
    });
    const { stage, selection } = this.display;
    this.pointer = new Pointer(stage.surface, selection, {
      view: () => stage.view,
      reveal: (item) => this.sceneId && host.send({ type: "reveal", sceneId: this.sceneId, item }),
      edit: (item, change) =>
        this.sceneId && host.send({ type: "edit", sceneId: this.sceneId, action: { kind: "change", item, change } }),
    });
    this.finder = new Finder(
      () => this.feed.content?.scene,
      (item) => this.onFound(item),
    );
    this.notice = new Notice(() => host.send({ type: "solve" }));
    this.header = new Header({
      chooseSolve: (solve) => this.choose({ solve }),
      toggleExplanation: (explanation) => this.toggleExplanation(explanation),
      find: () => this.finder.open(),
      save: (format) => void this.save(format),
      toggleLock: () => host.send({ type: "toggleLock" }),
    });
    stage.element.append(this.notice.element, this.finder.element);
    document.body.append(this.header.element, ...this.display.elements);
    document.body.addEventListener("keydown", (event) => this.onKey(event));
    this.showBars();
  }

  receive(message: ToViewer): void {
    switch (message.type) {
      case "document":
        return this.turnTo(message);
      case "status":
        return this.onStatus(message.status);
      case "cursor":
        return this.followCursor(message);
      case "editEnded":
        return this.pointer.release();
      case "capture":
        return this.whenPainted(() => void this.save(message.format));
    }
  }

  fail(fault: string): void {
    this.fault = fault;
    this.showBars();
  }

  private newFeed(): Feed {
    const fetch: Fetch = async (query) => {
      const showProgress = (share?: number): void => {
        if (query.part !== "scene" || feed !== this.feed) return;
        this.progress = share;
        this.showBars();
      };
      return this.host.fetch(query, showProgress).finally(showProgress);
    };
    const feed: Feed = new Feed(fetch, () => this.onContent(feed.content));
    return feed;
  }

  private turnTo(panel: Extract<ToViewer, { type: "document" }>): void {
    const isOther = panel.uri !== this.settings.panel.uri;
    this.settings.turnTo(panel);
    if (!isOther) return this.showBars();
    this.feed.close();
    this.feed = this.newFeed();
    this.status = STARTING;
    this.progress = undefined;
    this.afterPaint = [];
    this.onContent(undefined);
    document.body.dataset.file = panel.name;
  }

  private onStatus(status: PreviewStatus): void {
    // With no scene of its own, as after a restart, a status leaves the last picture and its switch in place.
    this.status = status.sceneId ? status : { ...status, solves: this.status.solves, stale: true };
    const isBusy = status.phase === "reading" || status.phase === "solving";
    const bringsNothingNew = status.phase !== "done" || (!status.stale && status.sceneId === this.sceneId);
    if (!isBusy && bringsNothingNew) this.pointer.release();
    this.choose({});
  }

  private choose(changes: Parameters<Settings["change"]>[0]): void {
    const { settings, status } = this;
    settings.change(changes);
    if (status.sceneId) {
      const solve = Math.max(0, Math.min(settings.file.solve, status.solves.length - 1));
      const lacksReplay = settings.file.explanation === "replay" && !canReplay(status, solve);
      settings.change({ solve, explanation: lacksReplay ? undefined : settings.file.explanation });
      void this.feed.want({ status, ...settings.file });
      this.askForReplay();
    }
    this.showBars();
  }

  private toggleExplanation(explanation: Explanation): void {
    this.replayAskedFor = undefined;
    this.choose({ explanation: this.settings.file.explanation === explanation ? undefined : explanation });
  }

  /** A run is recorded only on request, and asked for once for each instance, in case it has nothing to record. */
  private askForReplay(): void {
    const { explanation, solve } = this.settings.file;
    const { phase, stale, sceneId, solves } = this.status;
    const subject = `${sceneId} ${solves[solve]?.label}`;
    const isSettled = (phase === "done" || phase === "stopped") && !stale;
    if (explanation !== "replay" || !isSettled || solves[solve]?.figures?.hasReplay || this.replayAskedFor === subject)
      return;
    this.replayAskedFor = subject;
    this.host.send({ type: "solve", replay: true });
  }

  private onContent(content: Content | undefined): void {
    const isNewScene = content?.sceneId !== this.sceneId;
    this.sceneId = content?.sceneId;
    this.fault = undefined;
    if (isNewScene) {
      this.pointer.cancel();
      this.finder.search();
    }
    this.display.show(content);
    this.showBars();
  }

  private showBars(): void {
    const { status, progress, fault } = this;
    const { content } = this.feed;
    const scene = content?.scene;
    const message = messageFor({ status, scene, progress, fault });
    const isBare = !scene || fault !== undefined || scene.points.count + scene.shapes.count === 0;
    this.notice.show(message, isBare);
    const placeholder = this.display.summary()[0] ?? "";
    this.header.show({
      status,
      ...this.settings.file,
      figures: content?.solve?.figures,
      placeholder,
      locked: this.settings.panel.locked,
    });
    const isStale = scene !== undefined && (status.stale || status.sceneId !== this.sceneId);
    Object.assign(document.body.dataset, { phase: status.phase, stale: isStale, bare: isBare });
    this.pointer.editable = !isStale;
  }

  private followCursor({ sceneId, target }: Extract<ToViewer, { type: "cursor" }>): void {
    const { selection, stage } = this.display;
    if (target && "solve" in target) this.choose({ solve: target.solve });
    const run = target && "run" in target && sceneId === this.sceneId ? target.run : undefined;
    const { selected } = selection;
    // A click on a generated item puts the cursor on its statement, which must not widen the selection.
    if (
      run &&
      selected?.side === run.side &&
      selected.index >= run.index &&
      selected.index < run.index + run.count &&
      run.count > 1
    )
      return;
    selection.select(run);
    if (run) stage.view?.bringIntoSight(run, false);
  }

  private onFound(item: Item | undefined): void {
    const { selection, stage } = this.display;
    stage.surface.focus();
    if (!item) return;
    selection.select({ ...item, count: 1 }, true);
    stage.view?.bringIntoSight({ ...item, count: 1 }, true);
  }

  private whenPainted(work: () => void): void {
    if (document.body.dataset.painted || !this.status.sceneId || this.fault) work();
    else this.afterPaint.push(work);
  }

  private async save(format: ImageFormat): Promise<void> {
    try {
      this.host.send({ type: "save", format, bytes: await this.display.encode(format) });
    } catch (error) {
      this.host.send({ type: "problem", message: (error as Error).message });
    }
  }

  private onKey(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const handled =
      event.ctrlKey || event.metaKey ? this.onShortcut(key, event.shiftKey) : this.onPlainKey(key, event.target);
    if (!handled) return;
    event.preventDefault();
    event.stopPropagation();
  }

  private onShortcut(key: string, shifted: boolean): boolean {
    if (key === "f" && !shifted) this.finder.open();
    else if (key === "z" || key === "y")
      this.host.send({ type: "history", command: key === "y" || shifted ? "redo" : "undo" });
    else return false;
    return true;
  }

  private onPlainKey(key: string, target: EventTarget | null): boolean {
    const { selection, stage } = this.display;
    if (key === "/") this.finder.open();
    else if (key === "w") this.toggleExplanation("certificate");
    else if (key === "Enter" && target === stage.surface && selection.selected && this.sceneId) {
      this.host.send({ type: "reveal", sceneId: this.sceneId, item: selection.selected });
    } else if (key === "Escape") {
      this.pointer.cancel();
      selection.select(undefined);
      return false;
    } else return stage.onKey(key);
    return true;
  }
}
