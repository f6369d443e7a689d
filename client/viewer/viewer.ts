import { isEmpty } from "../../server/src/drawing/scene";
import type { Action, ImageFormat, Item, PreviewStatus, TileOffer, ToViewer } from "../../server/src/preview-protocol";
import { Display } from "./display";
import type { Host } from "./host";
import { type Content, type Explanation, Feed, type Fetch } from "./model/feed";
import { Trials } from "./model/trials";
import { Pointer } from "./pointer";
import { encodeFigure } from "./save";
import { type Saved, Settings } from "./settings";
import { Finder } from "./ui/finder";
import { canReplay, Header } from "./ui/header";
import { messageFor, Notice } from "./ui/notice";
import { Streets } from "./ui/streets";
import type { TileState } from "./view";
import { WhatIf } from "./what-if";

const STARTING: PreviewStatus = { phase: "reading", stale: false, solves: [] };

/** Joins the parts: what the host says goes to the feed and the bars, and what the user does goes back. */
export class Viewer {
  private readonly settings: Settings;
  private readonly display: Display;
  private readonly pointer: Pointer;
  private readonly header: Header;
  private readonly notice: Notice;
  private readonly finder: Finder;
  private readonly whatIf: WhatIf;
  private readonly streets = new Streets(() => this.host.send({ type: "toggleTiles" }));
  private readonly trials = new Trials(
    (query) => this.host.fetch(query),
    () => this.showContent(),
  );
  private tileOffer?: TileOffer;
  private tileState?: TileState;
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
      edits: true,
      tiled: (state) => this.showStreets(state),
      chooseBudget: (budget) => this.choose({ budget }),
      grabs: () => this.pointer.grabbing,
      painted: () => this.afterPaint.splice(0).forEach((work) => work()),
      failed: (fault) => this.fail(fault),
    });
    const { stage, selection } = this.display;
    this.pointer = new Pointer(stage.surface, selection, {
      view: () => stage.view,
      zones: () => this.display.zones,
      reveal: (item) => this.reveal(item),
      tryOut: (action) => this.tryOut(action),
      edit: (action) => this.edit(action),
      openMenu: (at) => this.whatIf.openAt(at),
    });
    this.whatIf = new WhatIf(this.display, {
      isCurrent: () => this.pointer.editable,
      edit: (action) => this.edit(action),
      solve: () => host.send({ type: "solve" }),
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
    stage.element.append(this.streets.element, this.notice.element, this.finder.element, this.whatIf.menu.element);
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
      case "tiles":
        this.tileOffer = message.offer;
        this.display.stage.setTiles(message.offer?.source?.url);
        return this.showStreets(this.tileState);
      case "capture":
        return this.whenPainted(() => void this.save(message.format));
    }
  }

  fail(fault: string): void {
    this.fault = fault;
    this.showBars();
  }

  private reveal(item: Item): void {
    if (this.sceneId) this.host.send({ type: "reveal", sceneId: this.sceneId, item });
  }

  private edit(action: Action): void {
    if (this.sceneId) this.host.send({ type: "edit", sceneId: this.sceneId, action });
  }

  private tryOut(action: Action | undefined): void {
    const { content } = this.feed;
    if (action?.kind === "change" && content?.answer && content.budget === undefined && !content.replay)
      void this.trials.ask(content, { item: action.item, change: action.change, solve: this.settings.file.solve });
    else if (this.trials.end()) this.showContent();
  }

  private showStreets(state: TileState | undefined): void {
    this.tileState = state;
    this.streets.show(this.tileOffer, this.display.content?.scene.space === "earth", state);
    document.body.dataset.tiles = state ?? "";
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
      this.trials.end();
      this.pointer.cancel();
      this.whatIf.menu.close();
      this.finder.search();
    }
    this.showContent();
  }

  private showContent(): void {
    this.display.show(this.trials.content ?? this.feed.content);
    this.showStreets(this.tileState);
    this.showBars();
  }

  private showBars(): void {
    const { status, progress, fault } = this;
    const { content } = this.feed;
    const scene = content?.scene;
    const message = messageFor({ status, scene, progress, fault });
    const isBare = !scene || fault !== undefined || isEmpty(scene);
    this.notice.show(message, isBare);
    const placeholder = this.display.summary()[0] ?? "";
    this.header.hold(this.trials.content !== undefined);
    this.header.show({
      status,
      ...this.settings.file,
      figures: this.display.content?.figures,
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
      this.host.send({ type: "save", format, bytes: await encodeFigure(this.display.figure(), format) });
    } catch (error) {
      this.host.send({ type: "problem", message: (error as Error).message });
    }
  }

  private onKey(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement || event.target instanceof HTMLSelectElement || event.altKey) return;
    const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
    const handled = event.ctrlKey || event.metaKey ? this.onShortcut(key, event.shiftKey) : this.onPlainKey(key, event);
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

  private onPlainKey(key: string, { target, shiftKey }: KeyboardEvent): boolean {
    const { selection, stage } = this.display;
    if (key === "/") this.finder.open();
    else if (key === "w") this.toggleExplanation("certificate");
    else if (key === "m" || key === "ContextMenu" || (key === "F10" && shiftKey)) this.whatIf.openByKey();
    else if ((key === "Delete" || key === "Backspace") && target === stage.surface) this.whatIf.deleteSelected();
    else if (key === "Enter" && target === stage.surface && selection.selected) this.reveal(selection.selected);
    else if (key === "Escape") {
      this.pointer.cancel();
      selection.select(undefined);
      return false;
    } else return this.display.onKey(key);
    return true;
  }
}
