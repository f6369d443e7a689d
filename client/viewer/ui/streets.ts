import type { TileOffer } from "../../../server/src/preview-protocol";
import type { TileState } from "../view";
import { button, element } from "./dom";

const NOTES: Record<TileState, string> = {
  far: "Zoom in for streets",
  loading: "Loading streets…",
  failed: "The street tiles did not load",
  shown: "",
};
const OPEN_STREET_MAP = {
  credit: "https://www.openstreetmap.org/copyright",
  fix: "https://www.openstreetmap.org/fixthemap",
};

/** The corner of a map that offers street tiles, or credits them. */
export class Streets {
  readonly element = Object.assign(element("div", "streets"), { hidden: true });
  private readonly note = element("span", "");
  private readonly credit = element("span", "credit");
  private readonly toggle: HTMLButtonElement;
  private offer?: TileOffer;

  constructor(onToggle: () => void) {
    this.toggle = button("", "", onToggle);
    this.element.append(this.note, this.toggle, this.credit);
  }

  show(offer: TileOffer | undefined, isMap: boolean, state?: TileState): void {
    const source = offer?.source;
    this.element.hidden = !offer || !isMap;
    this.note.textContent = source && state ? NOTES[state] : "";
    if (offer === this.offer) return;
    this.offer = offer;
    this.toggle.textContent = source ? "Hide streets" : "Show streets (uses the network)";
    const link = (text: string, href: string): HTMLElement => Object.assign(element("a", "", text), { href });
    const words = source?.attribution ?? "";
    const links = [link(words, OPEN_STREET_MAP.credit), " · ", link("Fix the map", OPEN_STREET_MAP.fix)];
    this.credit.replaceChildren(...(words.includes("OpenStreetMap") ? links : [words]));
  }
}
