import { movedItem, withMoved } from "../../../server/src/drawing/moved-item";
import type { PartQuery } from "../../../server/src/preview-protocol";
import type { Content, Fetch } from "./feed";

type Trial = NonNullable<PartQuery["trial"]>;

/** The answers to an item on the move. One is asked for at a time, and always for its newest place. */
export class Trials {
  /** The scene with the item moved, and the answer to that. */
  content?: Content;
  private next?: { readonly base: Content; readonly trial: Trial };
  private busy = false;
  private turn = 0;

  constructor(
    private readonly fetch: Fetch,
    private readonly onContent: () => void,
  ) {}

  async ask(base: Content, trial: Trial): Promise<void> {
    this.next = { base, trial };
    if (this.busy) return;
    this.busy = true;
    try {
      for (let wish; (wish = this.next);) {
        this.next = undefined;
        await this.answer(wish.base, wish.trial);
      }
    } finally {
      this.busy = false;
    }
  }

  /** Gives whether one was on show. */
  end(): boolean {
    const wasShown = this.content !== undefined;
    this.turn++;
    this.next = this.content = undefined;
    return wasShown;
  }

  private async answer({ sceneId, scene, solve }: Content, trial: Trial): Promise<void> {
    const { turn } = this;
    const variant = await this.fetch({ part: "trial", sceneId, trial });
    if (turn !== this.turn || (!variant && !this.content)) return;
    const moved = variant && withMoved(scene, movedItem(scene, trial.item, trial.change));
    this.content = moved && { sceneId, scene: moved, given: scene, solve, ...variant };
    this.onContent();
  }
}
