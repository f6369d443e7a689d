import { roleOf, type Roles } from "../../server/src/drawing/layers";
import { roleWord } from "../../server/src/drawing/legend";
import { chosenSide, otherSide } from "../../server/src/instance/instance";
import type { Item, ItemRun } from "../../server/src/preview-protocol";
import { titleOf } from "./model/captions";
import type { Content } from "./model/feed";
import { describe, inspect } from "./model/inspector";
import type { Tooltip } from "./ui/tooltip";
import type { Highlight, Zone } from "./view";

const SLICE_MS = 8;
/** A whole statement's items are marked by a sample of this many. */
const MOST_OF_RUN = 1000;

/** The item under the pointer and the selected ones. Lights up the first, or else the others, and what they meet. */
export class Selection {
  private hovered?: Item;
  private zone?: Zone;
  private run?: ItemRun;
  /** Whether the selection has a card too. One that follows the editor's cursor has none. */
  private carded = false;
  private context?: { readonly content: Content; readonly roles: Roles };
  private inquiry?: AbortController;

  constructor(
    private readonly tooltip: Tooltip,
    private readonly light: (highlight: Highlight | Zone | undefined) => void,
  ) {}

  get selected(): Item | undefined {
    return this.run?.count === 1 ? this.run : undefined;
  }

  /** Items are known by number, so they are kept only while the numbering looks the same. */
  setContent(context: Selection["context"]): void {
    const [before, after] = [this.context?.content.scene, context?.content.scene];
    const given = context?.content.given ?? after;
    const isPlaced = this.run && given && this.run.index >= given[this.run.side].count;
    const isRenumbered = before?.points.count !== after?.points.count || before?.shapes.count !== after?.shapes.count;
    if (isRenumbered || (isPlaced && before !== after)) this.run = undefined;
    this.zone = undefined;
    if (before !== after) this.hovered = undefined;
    this.context = context;
    this.refresh();
  }

  hover(target: Item | Zone | undefined, pointer?: readonly [number, number]): void {
    const [item, zone] = target && "outline" in target ? [undefined, target] : [target, undefined];
    const same = zone === this.zone && item?.side === this.hovered?.side && item?.index === this.hovered?.index;
    this.hovered = item;
    this.zone = zone;
    this.tooltip.place(target && pointer);
    if (!same) this.refresh();
  }

  select(run: ItemRun | undefined, carded = false): void {
    this.run = run;
    this.carded = carded;
    this.refresh();
  }

  /** Selects the next or the last item in the file's order, at first on the side that is chosen from. */
  step(by: 1 | -1): ItemRun | undefined {
    if (!this.context) return undefined;
    const { scene, solve } = this.context.content;
    const first = solve ? chosenSide(solve.problem) : "points";
    const [count, total] = [scene[first].count, scene.points.count + scene.shapes.count];
    if (total === 0) return undefined;
    const from = this.run ? this.run.index + (this.run.side === first ? 0 : count) : by > 0 ? -1 : 0;
    const to = (from + by + total) % total;
    this.select(
      to < count ? { side: first, index: to, count: 1 } : { side: otherSide(first), index: to - count, count: 1 },
      true,
    );
    return this.run;
  }

  private refresh(): void {
    this.inquiry?.abort();
    if (this.zone) {
      this.tooltip.show(this.zone.card());
      return this.light(this.zone);
    }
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
