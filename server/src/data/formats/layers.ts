// Chooses among the sheets, tables, folders or files that one file holds.
import { quote, quoteSome } from "../../language/quoting";
import { holdsPositions } from "../rows/find-position";
import { namedColumns } from "../rows/headers";
import { badData, WHOLE_FILE, type DataProblem, type Table } from "../table";
import type { TableRequest } from "./format";

const MOST_LISTED = 30;
/** Among more layers than this, none is searched for positions. */
const MOST_RANKED = 100;
const NO_POSITIONS = "has columns that are known as a position";

/** How likely a layer is to be the one meant. Only those of the highest rank compete. */
export const Rank = { empty: 0, rows: 1, sidePositions: 2, positions: 3 } as const;
export type Rank = (typeof Rank)[keyof typeof Rank];

export interface Layer {
  readonly name: string;
  /** Other names that it answers to, where no layer has them as its own. */
  readonly aliases?: readonly string[];
  rank(): Rank;
  open(): Table | DataProblem;
}

export function rankOf(table: Table | DataProblem, { position, ofDistances }: TableRequest): Rank {
  if (!("read" in table)) {
    if (table.message.includes(NO_POSITIONS)) return Rank.rows;
    // What is damaged may well be the one meant, so it must not give way unnoticed.
    return table.code === "empty-data" || table.code === "unknown-format" ? Rank.empty : Rank.positions;
  }
  const headers = position.filter((name) => !/^\d+$/.test(name));
  const holdsDistances = (): boolean =>
    headers.length > 0
      ? headers.every((name) => namedColumns(table.columns, name).length > 0)
      : table.columns.length > 1 && !holdsPositions(table, []);
  return (ofDistances ? holdsDistances() : holdsPositions(table, position)) ? Rank.positions : Rank.rows;
}

/** The layers that answer to a name: exactly if any does, or else without regard to case and outer spaces. */
export function layersCalled<Named extends Pick<Layer, "name" | "aliases">>(
  layers: readonly Named[],
  wanted: string,
): Named[] {
  const loose = (name: string): string => name.normalize("NFC").trim().toLowerCase();
  const tests: ((layer: Named) => boolean)[] = [
    ({ name }) => name === wanted,
    ({ name }) => loose(name) === loose(wanted),
    ({ aliases = [] }) => aliases.some((alias) => loose(alias) === loose(wanted)),
  ];
  return tests.map((test) => layers.filter(test)).find((found) => found.length > 0) ?? [];
}

/** `noun` is what the format calls a layer. There must be at least one. */
export function openLayer(layers: readonly Layer[], wanted: string | undefined, noun: string): Table | DataProblem {
  const chosen = wanted === undefined ? likeliestLayer(layers, noun) : namedLayer(layers, wanted, noun);
  if ("code" in chosen) return chosen;
  const table = chosen.open();
  return "read" in table ? { ...table, layers: namesOf(layers), layer: chosen.name } : table;
}

export function namedLayer<Named extends Layer>(
  layers: readonly Named[],
  wanted: string,
  noun: string,
): Named | DataProblem {
  const found = layersCalled(layers, wanted);
  if (found.length === 1) return found[0];
  if (found.length > 1) return askForLayer(`Several ${noun}s are called ${quote(wanted)}.`, namesOf(found));
  const message = `There is no ${noun} ${quote(wanted)}. The file has ${quoteSome(namesOf(layers), MOST_LISTED)}.`;
  return { ...badData("unknown-layer", WHOLE_FILE, message), layers: namesOf(layers) };
}

export function likeliestLayer<Named extends Layer>(layers: readonly Named[], noun: string): Named | DataProblem {
  if (layers.length === 1) return layers[0];
  if (layers.length > MOST_RANKED) return askForLayer(`The file has many ${noun}s.`, namesOf(layers));
  const ranks = layers.map((layer) => layer.rank());
  const best = Math.max(...ranks);
  const found = layers.filter((_, index) => ranks[index] === best);
  if (found.length === 1 || best === Rank.empty) return found[0];
  const reason = best === Rank.rows ? `No ${noun} ${NO_POSITIONS}.` : `Several ${noun}s hold positions.`;
  return askForLayer(reason, namesOf(found));
}

export function askForLayer(reason: string, names: readonly string[]): DataProblem {
  const message = `${reason} Choose with "layer NAME" among ${quoteSome(names, MOST_LISTED)}.`;
  return { ...badData("ambiguous-layer", WHOLE_FILE, message), layers: names };
}

export function namesOf(layers: readonly Layer[]): string[] {
  return layers.map(({ name }) => name);
}
