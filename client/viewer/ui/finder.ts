import type { Item, Scene } from "../../../server/src/preview-protocol";
import { itemNoun } from "../../../server/src/report/text/nouns";
import { titleOf } from "../model/captions";
import { findByName } from "../model/search";
import { element } from "./dom";

const MOST_MATCHES = 8;

/** Find by name: a box with the best matches under it. */
export class Finder {
  readonly element = Object.assign(element("div", "finder"), { hidden: true });
  private readonly input = Object.assign(element("input", ""), {
    placeholder: "Find by name",
    role: "combobox",
    ariaLabel: "Find by name",
    ariaExpanded: "true",
    spellcheck: false,
  });
  private readonly list = Object.assign(element("div", ""), { role: "listbox", id: "matches" });
  private matches: Item[] = [];
  private active = 0;

  constructor(
    private readonly scene: () => Scene | undefined,
    private readonly onClose: (chosen?: Item) => void,
  ) {
    this.element.append(this.input, this.list);
    this.input.setAttribute("aria-controls", this.list.id);
    this.input.addEventListener("input", () => this.search());
    this.input.addEventListener("keydown", (event) => this.onKey(event));
    this.input.addEventListener("blur", () => (this.element.hidden = true));
  }

  open(): void {
    this.element.hidden = false;
    this.input.focus();
    this.input.select();
    this.search();
  }

  /** The matches are places in one scene, so a new scene needs a new search. */
  search(): void {
    const scene = this.scene();
    if (!scene || this.element.hidden) return;
    const query = this.input.value.trim();
    this.matches = findByName(scene, query, MOST_MATCHES);
    this.list.replaceChildren(...this.matches.map((item, i) => this.row(scene, item, i)));
    const hasNames = scene.points.names ?? scene.shapes.names;
    if (!hasNames || (query && this.matches.length === 0))
      this.list.append(element("p", "", hasNames ? "No name matches." : "No item in this file has a name."));
    this.activate(0);
  }

  private row(scene: Scene, item: Item, position: number): HTMLElement {
    const row = element(
      "div",
      "",
      element("span", "", titleOf(scene, item)),
      element("small", "", itemNoun(scene, item.side, item.index)),
    );
    row.addEventListener("mousedown", (event) => {
      event.preventDefault();
      this.onClose(item);
    });
    return Object.assign(row, { role: "option", id: `match-${position}` });
  }

  private activate(position: number): void {
    this.active = (position + this.matches.length) % this.matches.length;
    this.matches.forEach((_, i) => (this.list.children[i].ariaSelected = String(i === this.active)));
    this.input.setAttribute("aria-activedescendant", `match-${this.active}`);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === "ArrowDown" || event.key === "ArrowUp")
      this.activate(this.active + (event.key === "ArrowUp" ? -1 : 1));
    else if (event.key === "Enter" && this.matches.length > 0) this.onClose(this.matches[this.active]);
    else if (event.key === "Escape") this.onClose();
    else return;
    event.preventDefault();
  }
}
