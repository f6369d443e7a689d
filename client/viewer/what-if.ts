import type { Position } from "../../server/src/drawing/pen";
import { chosenSide } from "../../server/src/instance/instance";
import type { Action, Item } from "../../server/src/preview-protocol";
import { isTyped } from "./2d/drag";
import type { Display } from "./display";
import { choicesFor } from "./model/choices";
import { ContextMenu } from "./ui/context-menu";

const MARK_PIXELS = 10;

export interface WhatIfActions {
  /** Whether the picture shows the text as it is. */
  isCurrent(): boolean;
  edit(action: Action): void;
  solve(): void;
}

/** Edits that start in the picture and are no drag: the context menu, and its keys. */
export class WhatIf {
  readonly menu: ContextMenu;

  constructor(
    private readonly display: Display,
    private readonly actions: WhatIfActions,
  ) {
    this.menu = new ContextMenu(display.stage.surface);
  }

  /** A point often hides the disk that was made around it, so the item that can be chosen is offered too. */
  openAt(at: Position, pointedAt = this.display.stage.view?.pick(...at)): void {
    const { content, stage, selection } = this.display;
    if (!content || !stage.view) return;
    if (!this.actions.isCurrent())
      return this.menu.open([[{ label: "Solve, to edit from here", run: this.actions.solve }]], at);
    const side = content.solve && chosenSide(content.solve.problem);
    const candidate = side && pointedAt && pointedAt.side !== side ? stage.view.pick(...at, side) : undefined;
    const [x, y] = (candidate && stage.view.locate(candidate)) ?? [Infinity, Infinity];
    const isHidden = Math.hypot(x - at[0], y - at[1]) < MARK_PIXELS;
    const items = [isHidden ? candidate : undefined, pointedAt].filter((item) => item !== undefined);
    selection.hover(undefined);
    selection.select(pointedAt && { ...pointedAt, count: 1 });
    const groups = choicesFor(content, items, stage.view.spotAt?.(...at));
    const entries = groups.map((group) =>
      group.map(({ label, action }) => ({ label, run: () => this.actions.edit(action) })),
    );
    this.menu.open(entries, at);
  }

  /** For the selected item, or without one, for the middle of the view. */
  openByKey(): void {
    const { stage, selection } = this.display;
    const selected = selection.selected && itemOf(selection.selected);
    if (selected) stage.view?.bringIntoSight({ ...selected, count: 1 }, false);
    const at = selected && stage.view?.locate(selected);
    this.openAt(at ?? [stage.size.width / 2, stage.size.height / 2], selected);
  }

  deleteSelected(): void {
    const { content, selection } = this.display;
    const { selected } = selection;
    if (content && selected && this.actions.isCurrent() && isTyped(content.scene, selected))
      this.actions.edit({ kind: "delete", item: itemOf(selected) });
  }
}

function itemOf({ side, index }: Item): Item {
  return { side, index };
}
