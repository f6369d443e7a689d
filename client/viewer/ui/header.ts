import type { Figures, ImageFormat, PreviewStatus } from "../../../server/src/preview-protocol";
import { SEPARATOR } from "../../../server/src/report/text/summary";
import type { Explanation } from "../model/feed";
import { button, element, iconButton, setIcon } from "./dom";

export interface HeaderActions {
  chooseSolve(index: number): void;
  toggleExplanation(explanation: Explanation): void;
  find(): void;
  save(format: ImageFormat): void;
  toggleLock(): void;
}

export interface HeaderState {
  readonly status: PreviewStatus;
  readonly solve: number;
  readonly figures?: Figures;
  /** Stands in for the summary while there is no answer. */
  readonly placeholder: string;
  readonly explanation?: Explanation;
  readonly locked: boolean;
}

const PHASE_WORDS: Partial<Record<PreviewStatus["phase"], string>> = {
  reading: "Reading…",
  solving: "Searching…",
  stopped: "Stopped",
};

/** The switch between `solve` lines, the tools, and the result in words and figures.  */
export class Header {
  readonly element: HTMLElement;
  private readonly solves = element("select", "solves");
  /** Stands in for a list of one, as text can wrap. */
  private readonly question = element("span", "question");
  private readonly provisional = Object.assign(element("span", "provisional", "Provisional"), {
    title: "Mended from the last answer, and checked. Save the file for a full solve.",
  });
  private readonly phase = element("span", "phase");
  private readonly headline = element("div", "headline");
  private readonly details = element("div", "details");
  private readonly numbers = {
    value: element("dd", "value"),
    bound: element("dd", "bound"),
    gap: element("dd", "gap"),
  };
  private readonly figures: HTMLElement;
  private readonly toggles: Record<Explanation, HTMLButtonElement>;
  private readonly lock: HTMLButtonElement;

  constructor(actions: HeaderActions) {
    this.solves.ariaLabel = "Solve line";
    this.solves.addEventListener("change", () => actions.chooseSolve(this.solves.selectedIndex));
    this.toggles = {
      certificate: button(
        "toggle",
        "Show what forces the bound (W)",
        () => actions.toggleExplanation("certificate"),
        "Why",
      ),
      replay: button("toggle", "Replay the algorithm's run", () => actions.toggleExplanation("replay"), "Replay"),
    };
    this.lock = iconButton("unlocked", "", actions.toggleLock);
    const pairs = Object.entries(this.numbers).map(([name, value]) =>
      element("div", "", element("dt", "", name), value),
    );
    this.figures = element("dl", "figures", ...pairs);
    const tools = [
      this.toggles.certificate,
      this.toggles.replay,
      iconButton("search", "Find by name", actions.find),
      ...saveMenu(actions),
      this.lock,
    ];
    this.element = element(
      "header",
      "",
      element(
        "div",
        "bar",
        this.solves,
        this.question,
        this.provisional,
        this.phase,
        element("div", "tools", ...tools),
      ),
      element("div", "result", element("div", "summary", this.headline, this.details), this.figures),
    );
  }

  /** While it is held, more words run over the stage rather than push it from under the pointer. */
  hold(isHeld: boolean): void {
    const { style } = this.element;
    style.height = isHeld ? style.height || `${this.element.getBoundingClientRect().height}px` : "";
  }

  show({ status, solve, figures, placeholder, explanation, locked }: HeaderState): void {
    const labels = status.solves.map(({ label }) => label);
    // Rebuilding the list would close it under the user while results stream in.
    if (labels.join("\n") !== [...this.solves.options].map(({ text }) => text).join("\n")) {
      this.solves.replaceChildren(...labels.map((label) => new Option(label)));
    }
    if (this.solves.selectedIndex !== solve) this.solves.selectedIndex = solve;
    Object.assign(this.solves, { hidden: labels.length < 2, title: labels[solve] ?? "" });
    Object.assign(this.question, { hidden: labels.length !== 1, textContent: labels[0] });
    this.provisional.hidden = !figures?.isProvisional;
    this.phase.textContent = PHASE_WORDS[status.phase] ?? "";
    const [headline, ...details] = figures?.summary ?? [placeholder];
    this.headline.textContent = headline;
    this.details.replaceChildren(...details.flatMap((detail) => [SEPARATOR, element("span", "", detail)]).slice(1));
    for (const name of ["value", "bound", "gap"] as const) this.numbers[name].textContent = figures?.[name] ?? "–";
    this.figures.title = figures?.meaning ?? "";
    for (const [name, toggle] of Object.entries(this.toggles)) toggle.ariaPressed = String(name === explanation);
    this.toggles.replay.hidden = !canReplay(status, solve);
    setIcon(
      this.lock,
      locked ? "locked" : "unlocked",
      locked ? "Unlock: follow the active editor" : "Lock to this file",
    );
  }
}

export function canReplay({ solves }: PreviewStatus, solve: number): boolean {
  return solves[solve]?.algorithm === "rounds" || solves[solve]?.algorithm === "game";
}

function saveMenu({ save }: HeaderActions): HTMLElement[] {
  const menu = element("div", "menu");
  menu.popover = "auto";
  for (const format of ["svg", "png"] as const) {
    const choose = (): void => {
      menu.hidePopover();
      save(format);
    };
    menu.append(button("", "", choose, `Save as ${format.toUpperCase()}…`));
  }
  const opener = iconButton("save", "Save the picture", () => undefined);
  opener.popoverTargetElement = menu;
  return [opener, menu];
}
