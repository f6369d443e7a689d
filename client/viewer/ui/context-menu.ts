import { clamp, type Position } from "../../../server/src/drawing/pen";
import { button, element } from "./dom";

export interface MenuEntry {
  readonly label: string;
  run(): void;
}

/** A menu at a place on the stage, worked by the pointer or by the arrow keys. */
export class ContextMenu {
  readonly element = Object.assign(element("div", "context-menu"), { role: "menu", hidden: true });
  private entries: HTMLButtonElement[] = [];

  /** `home` gets the focus back. */
  constructor(private readonly home: HTMLElement) {
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.element.addEventListener("contextmenu", (event) => event.preventDefault());
    this.element.addEventListener("mousedown", (event) => event.preventDefault());
    this.element.addEventListener("focusout", ({ relatedTarget }) => {
      if (!this.element.contains(relatedTarget as Node)) this.element.hidden = true;
    });
  }

  open(groups: readonly (readonly MenuEntry[])[], [x, y]: Position): void {
    if (groups.length === 0) return;
    const rows = groups.map((group) => group.map((entry) => this.row(entry)));
    this.entries = rows.flat();
    this.element.replaceChildren(...rows.flatMap((group) => [element("hr", ""), ...group]).slice(1));
    this.element.hidden = false;
    const { style, offsetWidth, offsetHeight } = this.element;
    style.left = `${clamp(x + 2, 0, this.home.clientWidth - offsetWidth - 4)}px`;
    style.top = `${Math.max(0, Math.min(y + 2, this.home.clientHeight - offsetHeight - 4))}px`;
    this.entries[0].focus({ preventScroll: true });
  }

  close(): void {
    if (this.element.hidden) return;
    this.home.focus({ preventScroll: true });
    this.element.hidden = true;
  }

  private row(entry: MenuEntry): HTMLButtonElement {
    const choose = (): void => {
      this.close();
      entry.run();
    };
    const row = button("", "", choose, entry.label);
    row.addEventListener("pointermove", () => row.focus({ preventScroll: true }));
    return Object.assign(row, { role: "menuitem", tabIndex: -1 });
  }

  private onKey(event: KeyboardEvent): void {
    const { entries } = this;
    const at = entries.indexOf(event.target as HTMLButtonElement);
    const inTurn = [...entries.slice(at + 1), ...entries.slice(0, at + 1)];
    const targets: Record<string, HTMLElement | undefined> = {
      ArrowDown: inTurn[0],
      ArrowUp: entries.at(at - 1),
      Home: entries[0],
      End: entries.at(-1),
    };
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    event.stopPropagation();
    if (event.key === "Enter" || event.key === " ") return;
    event.preventDefault();
    const byLetter = inTurn.find((entry) => entry.textContent[0].toLowerCase() === event.key.toLowerCase());
    if (event.key === "Escape" || event.key === "Tab") this.close();
    else (targets[event.key] ?? byLetter)?.focus({ preventScroll: true });
  }
}
