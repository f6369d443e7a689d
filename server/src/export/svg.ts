import { type Instance, type Side } from "../instance/instance";
import { numbersOf } from "../report/problems/excerpt";
import { SEPARATOR, summaryParts } from "../report/text/summary";
import { counted, sideNoun } from "../report/text/nouns";
import type { Result } from "../solvers/result";
import { type Status, STATUSES, statuses } from "./status";
import { earthView } from "./svg-earth";
import { type Labelled, labels, textWidth } from "./svg-labels";
import { planeView } from "./svg-plane";
import { spaceView } from "./svg-space";
import { styleOf } from "./svg-style";
import { circle, escapeXml, PLOT_WIDTH, textAt, type View } from "./svg-view";

const LEFT = 56;
const RIGHT = 24;
const ROW_HEIGHT = 20;
/** Past this many items, names would hide the picture. */
const MOST_LABELS = 60;
const BACKGROUND: readonly Status[] = ["unchosen", "plain", "met", "optional"];

/** The items of one side that share a status. */
interface Layer {
  readonly side: Side;
  readonly status: Status;
  readonly indices: readonly number[];
}

/** A figure with the result as its heading and a legend under it. The same answer always gives the same file. */
export function* svg(instance: Instance, result: Result): Generator<string> {
  const view = (instance.space === "earth" ? earthView : instance.dimension === 3 ? spaceView : planeView)(instance);
  const layers = layersOf(instance, result);
  const [headline, ...facts] = summaryParts(instance, result);
  const factLines = flow(facts, (fact) => textWidth(fact + SEPARATOR, 12));
  const top = 40 + 16 * factLines.length;
  const legendRows = flow(layers.toReversed(), (layer) => legendWidth(instance, layer));
  const [width, height] = [LEFT + PLOT_WIDTH + RIGHT, top + view.height + 34 + ROW_HEIGHT * legendRows.length];

  yield `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  yield ` font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" role="img">\n`;
  yield `<title>${escapeXml([headline, ...facts].join(SEPARATOR))}</title>\n`;
  yield `<rect width="${width}" height="${height}" fill="#fff"/>\n`;
  yield `${textAt([LEFT, 26], headline, 'font-size="15" font-weight="bold" fill="#1b1e23"')}\n`;
  for (const [row, line] of factLines.entries()) {
    yield `${textAt([LEFT, 44 + 16 * row], line.join(SEPARATOR), 'font-size="12" fill="#444"')}\n`;
  }
  yield `<g transform="translate(${LEFT} ${top})">\n`;
  yield `<clipPath id="plot"><rect width="${PLOT_WIDTH}" height="${view.height}"/></clipPath>\n`;
  yield `<g clip-path="url(#plot)">\n${view.backdrop}\n`;
  for (const layer of layers) yield* drawLayer(instance, view, layer);
  yield `</g>\n${labels(instance, view, worthNaming(layers))}${view.overlay}\n`;
  for (const [row, entries] of legendRows.entries())
    yield legendRow(instance, entries, view.height + 38 + ROW_HEIGHT * row);
  yield "</g>\n</svg>\n";
}

/** From the bottom up: shapes under points, and on each side what matters most on top. */
function layersOf(instance: Instance, result: Result): Layer[] {
  const codes = statuses(instance, result);
  return (["shapes", "points"] as const).flatMap((side) => {
    const layers = STATUSES.map((status) => ({ side, status, indices: [] as number[] }));
    codes[side].forEach((code, index) => layers[code].indices.push(index));
    return layers.filter((layer) => layer.indices.length > 0);
  });
}

function* drawLayer(instance: Instance, view: View, { side, status, indices }: Layer): Generator<string> {
  const { attributes, mark } = styleOf(side, status, indices.length, instance[side].count);
  yield `<g id="${status}-${side}" ${attributes}>\n`;
  for (const index of indices) {
    yield `${side === "points" ? mark(view.project(numbersOf(instance, side, index))) : view.shape(index)}\n`;
  }
  yield "</g>\n";
}

/** Whole layers, the answer first, for as long as they fit. */
function worthNaming(layers: readonly Layer[]): Labelled[] {
  const rank = ({ status }: Layer): number =>
    status === "chosen" || status === "required" ? 0 : BACKGROUND.includes(status) ? 2 : 1;
  const items: Labelled[] = [];
  for (const { side, status, indices } of layers.toReversed().sort((a, b) => rank(a) - rank(b))) {
    if (items.length + indices.length <= MOST_LABELS) items.push(...indices.map((index) => ({ side, index, status })));
  }
  return items;
}

function legendText(instance: Instance, { side, status, indices }: Layer): string {
  const noun = sideNoun(instance, side);
  const adjective = status === "met" ? (side === "points" ? "covered" : "hit") : status;
  return counted(indices.length, status === "plain" ? noun : `${adjective} ${noun}`);
}

function legendWidth(instance: Instance, layer: Layer): number {
  return 34 + textWidth(legendText(instance, layer), 11);
}

function legendRow(instance: Instance, layers: readonly Layer[], y: number): string {
  let x = 0;
  const entries = layers.map((layer) => {
    const { attributes, mark } = styleOf(layer.side, layer.status, 1);
    const sample = layer.side === "points" ? mark([x + 7, y]) : circle([x + 7, y], 6.5);
    const text = textAt([x + 19, y + 4], legendText(instance, layer), 'font-size="11" fill="#333"');
    x += legendWidth(instance, layer);
    return `<g ${attributes}>${sample}</g>${text}\n`;
  });
  return entries.join("");
}

/** Breaks entries into rows as wide as the plot. */
function flow<T>(entries: readonly T[], widthOf: (entry: T) => number): T[][] {
  const rows: T[][] = [];
  let used = Infinity;
  for (const entry of entries) {
    if (used + widthOf(entry) > PLOT_WIDTH) {
      rows.push([]);
      used = 0;
    }
    rows[rows.length - 1].push(entry);
    used += widthOf(entry);
  }
  return rows;
}
