import type {
  Answer,
  Figures,
  PartQuery,
  Parts,
  PreviewStatus,
  Scene,
  SolveLine,
} from "../../../server/src/preview-protocol";

export type Explanation = "certificate" | "replay";

/** Parts that belong together: the answer is to this scene, and the figures are of this answer. */
export interface Content {
  readonly sceneId: string;
  readonly scene: Scene;
  /** The scene that was sent, where `scene` was made from it by an answer or a drag. */
  readonly given?: Scene;
  readonly solve?: SolveLine;
  readonly answer?: Answer;
  readonly figures?: Figures;
  /** Set where the answer is to an earlier budget of a range than the last. */
  readonly budget?: number;
  /** Which of the two below was fetched. The result may still lack it. */
  readonly explanation?: Explanation;
  readonly certificate?: Parts["certificate"];
  readonly replay?: Parts["replay"];
}

export interface Wish {
  readonly status: PreviewStatus;
  readonly solve: number;
  readonly budget?: number;
  readonly explanation?: Explanation;
}

export type Fetch = <Name extends keyof Parts>(query: PartQuery<Name>) => Promise<Parts[Name] | undefined>;

/** A first answer usually comes within this, and waiting for it spares a flash of unmarked items. */
const PATIENCE_MS = 200;

/** Fetches what the newest wish lacks, one part at a time. Wishes that come meanwhile replace each other. */
export class Feed {
  content?: Content;
  private next?: Wish;
  private busy = false;
  private held?: Pick<Content, "sceneId" | "scene">;
  private waiting?: ReturnType<typeof setTimeout>;
  private closed = false;

  constructor(
    private readonly fetch: Fetch,
    private readonly onContent: () => void,
  ) {}

  async want(wish: Wish): Promise<void> {
    this.next = wish;
    if (this.busy) return;
    this.busy = true;
    try {
      while (this.next && !this.closed) {
        const newest = this.next;
        this.next = undefined;
        const content = await this.gather(newest);
        if (content) this.offer(content, newest);
      }
    } finally {
      this.busy = false;
    }
  }

  close(): void {
    this.closed = true;
  }

  private async gather(wish: Wish): Promise<Content | undefined> {
    const { status, solve: index, explanation } = wish;
    const { sceneId, solves } = status;
    if (sceneId === undefined) return undefined;
    if (this.held?.sceneId !== sceneId) {
      const scene = await this.fetch({ part: "scene", sceneId });
      if (!scene) return undefined;
      this.held = { sceneId, scene };
      if (this.next) return undefined;
    }
    const solve: SolveLine | undefined = solves[index];
    const figures = solve?.figures;
    if (!figures) return { ...this.held, solve };
    const resultId = figures.id;
    const budget = figures.curve?.steps.slice(0, -1).find((step) => step.budget === wish.budget)?.budget;
    const old = this.content;
    const isSame = old?.sceneId === sceneId && old.solve?.figures?.id === resultId && old.budget === budget;
    const known = isSame ? old : undefined;
    if (known && known.explanation === explanation && known.solve?.figures?.isProvisional === figures.isProvisional)
      return known;
    if (budget !== undefined) {
      const step = await this.fetch({ part: "step", sceneId, resultId, budget });
      return step && { ...this.held, solve, budget, explanation, ...step };
    }
    const answer = known?.answer ?? (await this.fetch({ part: "answer", sceneId, resultId }));
    if (!answer) return undefined;
    const extra = explanation && { [explanation]: await this.fetch({ part: explanation, sceneId, resultId }) };
    // A part that is missing because its result was replaced must not be taken for one that the result lacks.
    if (explanation && !extra?.[explanation] && this.next) return undefined;
    return { ...this.held, solve, answer, figures, explanation, ...extra };
  }

  private offer(content: Content, { status }: Wish): void {
    clearTimeout(this.waiting);
    const publish = (): void => {
      const { content: old } = this;
      const stillBare = old?.scene === content.scene && !old.answer && !content.answer;
      if (this.closed || old === content || (stillBare && old.solve?.label === content.solve?.label)) return;
      this.content = content;
      this.onContent();
    };
    if (!content.answer && status.phase === "solving" && this.content?.answer)
      this.waiting = setTimeout(publish, PATIENCE_MS);
    else publish();
  }
}
