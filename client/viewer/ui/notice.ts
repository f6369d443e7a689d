import { isEmpty } from "../../../server/src/drawing/scene";
import type { PreviewStatus, Scene } from "../../../server/src/preview-protocol";
import { button, element } from "./dom";

export interface Situation {
  readonly status: PreviewStatus;
  /** The scene on the stage. */
  readonly scene?: Scene;
  /** How much of a new scene has arrived, from 0 to 1. */
  readonly progress?: number;
  /** Why the scene cannot be drawn. */
  readonly fault?: string;
}

export interface Message {
  readonly tone: "plain" | "warning" | "error";
  readonly title: string;
  readonly text?: string;
  readonly offersSolve?: boolean;
}

/** What to tell the user, if the picture alone does not say what is going on. */
export function messageFor({
  status: { phase, message, stale },
  scene,
  progress,
  fault,
}: Situation): Message | undefined {
  if (fault) return { tone: "error", title: "The picture cannot be drawn", text: fault };
  if (phase === "failed") return { tone: "error", title: "Solving failed", text: message, offersSolve: true };
  if (phase === "invalid")
    return {
      tone: "warning",
      title: scene ? "Out of date: the file has errors" : "The file has errors",
      text: message,
    };
  if (phase === "closed") return { tone: "warning", title: "The file is no longer open", offersSolve: true };
  if (phase === "offline") return { tone: scene ? "warning" : "plain", title: "Waiting for the Geoset server…" };
  if (progress !== undefined) return { tone: "plain", title: `Loading the picture… ${Math.round(100 * progress)}%` };
  if (phase === "reading" || phase === "solving")
    return scene ? undefined : { tone: "plain", title: "Reading the file…" };
  if (!scene && phase === "done") return { tone: "plain", title: "Loading the picture…" };
  if (!scene)
    return {
      tone: "plain",
      title: "Not solved yet",
      text: message ?? "Solve the file to see its picture.",
      offersSolve: true,
    };
  if (stale || phase === "idle")
    return { tone: "warning", title: "Out of date: the file has changed", offersSolve: true };
  if (!isEmpty(scene)) return undefined;
  return {
    tone: "plain",
    title: "Nothing to draw yet",
    text: "Add lines such as “point (1, 2)” and “disk (0, 0) radius 3”, then save.",
  };
}

/** A banner over the picture, or a card in its place. */
export class Notice {
  readonly element = Object.assign(element("div", "notice"), { role: "status", hidden: true });
  private readonly title = element("strong", "");
  private readonly text = element("span", "");
  private readonly action: HTMLButtonElement;

  constructor(solve: () => void) {
    this.action = button("primary", "Solve the text as it is now", solve, "Solve");
    this.element.append(element("div", "", this.title, this.text), this.action);
  }

  show(message: Message | undefined, alone: boolean): void {
    this.element.hidden = !message;
    this.element.className = `notice ${message?.tone ?? ""} ${alone ? "alone" : ""}`;
    this.title.textContent = message?.title ?? "";
    this.text.textContent = message?.text ?? "";
    this.action.hidden = !message?.offersSolve;
  }
}
