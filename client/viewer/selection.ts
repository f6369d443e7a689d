import { roleOf, type Roles } from "../../server/src/drawing/layers";
import { roleWord } from "../../server/src/drawing/legend";
import { otherSide } from "../../server/src/instance/instance";
import type { Item, ItemRun } from "../../server/src/preview-protocol";
import { titleOf } from "./model/captions";
import type { Content } from "./model/feed";
import { describe, inspect } from "./model/inspector";
import type { Tooltip } from "./ui/tooltip";
import type { Highlight } from "./view";

const SLICE_MS = 8;
/** A whole statement's items are marked by a sample of this many. */
const MOST_OF_RUN = 1000;

/** The item under the pointer and the selected ones. Lights up the first, or else the others, and what they meet. */
export class Selection {
  private hovered?: Item;
  private run?: ItemRun;
  /** Whether the selection has a card too. One that follows the editor's cursor has none. */
  private carded = false;
  private context?: { readonly content: Content; readonly roles: Roles };
  private inquiry?: AbortController;

  constructor(
    private readonly tooltip: Tooltip,
    private readonly light: (highlight: Highlight | undefined) => void,
  ) {}

  get selected(): Item | undefined {
    return this.run?.count === 1 ? this.run : undefined;
  }

  /** Items are known by number, so they are kept only while the numbering looks the same. */
  setContent(context: Selection["context"]): void {
    const [before, after] = [this.context?.content.scene, context?.content.scene];
    if (before?.points.count !== after?.points.count || before?.shapes.count !== after?.shapes.count)
      this.run = undefined;
    if (before !== after) this.hovered = undefined;
    this.context = context;
    this.refresh();
  }

  hover(item: Item | undefined, pointer?: readonly [number, number]): void {
    const same = item?.side === this.hovered?.side && item?.index === this.hovered?.index;
    this.hovered = item;
    this.tooltip.place(item && pointer);
    if (!same) this.refresh();
  }

  select(run: ItemRun | undefined, carded = false): void {
    this.run = run;
    this.carded = carded;
    this.refresh();
  }

  private refresh(): void {
    this.inquiry?.abort();
    const run = this.hovered ? { ...this.hovered, count: 1 } : this.run;
    document.body.dataset.lit = run ? `${run.side} ${run.index} ${run.count}` : "";
    if (!run || !this.context || run.count > 1 || !(this.hovered || this.carded)) this.tooltip.show(undefined);
    if (!run || !this.context) return this.light(undefined);
    const length = Math.min(run.count, MOST_OF_RUN);
    const subject = {
      side: run.side,
      ids: Int32Array.from({ length }, (_, i) => run.index + Math.floor((i * run.count) / length)),
    };
    this.light({ subject });
    if (run.count > 1) return;
    const { signal } = (this.inquiry = new AbortController());
    this.explain(this.context, run, subject, signal).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
  }

  private async explain(
    { content, roles }: NonNullable<Selection["context"]>,
    item: Item,
    subject: Highlight["subject"],
    signal: AbortSignal,
  ): Promise<void> {
    const role = roleOf(roles, item);
    const text = roleWord(item.side, role);
    const card = {
      title: titleOf(content.scene, item),
      badge: text ? { text, role } : undefined,
      subtitle: describe(content.scene, item),
    };
    const showCard = (lines: readonly string[]): void =>
      this.tooltip.show(this.hovered || this.carded ? { ...card, lines } : undefined);
    showCard([]);
    const { met, lines } = await inspect(content, item, pausing(signal));
    signal.throwIfAborted();
    this.light({ subject, met: { side: otherSide(item.side), ids: met } });
    showCard(lines);
  }
}

/** Lets frames and events through during a long search, and ends it once it is no longer wanted. */
function pausing(signal: AbortSignal): () => Promise<void> | undefined {
  let due = performance.now() + SLICE_MS;
  return () => {
    signal.throwIfAborted();
    if (performance.now() < due) return undefined;
    return new Promise<void>((resolve) => setTimeout(resolve)).then(() => void (due = performance.now() + SLICE_MS));
  };
}
