import { nameOf, type Side } from "../instance/instance";
import type { Scene } from "../preview-protocol";
import type { Annotation } from "./annotations/annotation";
import { isEmphasized, type Layer, sample } from "./layers";
import type { Palette } from "./palette";
import type { Area, Lettering, Pen, Position } from "./pen";
import { colorOf } from "./styles";

/** A layer, cut down to the items in sight, and where those are. */
export interface Sighting {
  readonly layer: Layer;
  readonly locate: (index: number) => Position | undefined;
  /** How far a mark reaches from there. */
  readonly reach: (index: number) => number;
  /** What to write after a name, or in place of one. */
  readonly note?: (index: number) => string;
}

/** With the notes that an annotation has on its items, if they are chosen ones. */
export function noted(sighting: Sighting, annotations: readonly Annotation[] = []): Sighting {
  const { side, role } = sighting.layer;
  const notes = annotations.find((annotation) => annotation.notes?.side === side)?.notes;
  if (!notes || (role !== "chosen" && role !== "required")) return sighting;
  return { ...sighting, reach: () => notes.reach, note: notes.of };
}

/** What lies on a spot. Where it must, the name of a chosen item may hide a minor mark. */
enum Use {
  Free,
  Minor,
  Vital,
}

const CELL = 3;
const LINE_HEIGHT = 13;
const LONGEST = 24;
const MOST_OBSTACLES = 400;
const MOST_SEARCHED = 20_000;
/** Square pixels for each name, below which a layer is too crowded for names. */
const ROOM = { chosen: 4000, unreachable: 12_000, other: 4500 };

/** Names items where that hides no mark and no other name, the answer's items first. */
export function paintLabels(
  pen: Pen,
  scene: Scene,
  sightings: readonly Sighting[],
  area: Area,
  palette: Palette,
): void {
  const named = worthNaming(scene, sightings, area);
  if (named.length === 0) return;
  const taken = new Occupancy(area);
  for (const { layer, locate, reach } of sightings) {
    const isObstacle = layer.role !== "heat" && layer.ids.length <= MOST_OBSTACLES;
    for (const index of isObstacle ? layer.ids : []) {
      const at = locate(index);
      const size = reach(index);
      if (!at || size === 0) continue;
      taken.fill(
        { left: at[0] - size, top: at[1] - size, right: at[0] + size, bottom: at[1] + size },
        isEmphasized(layer) ? Use.Vital : Use.Minor,
      );
    }
  }
  const written = new Set<string>();
  for (const { layer, locate, reach, note } of named) {
    const lettering = letteringFor(layer, palette);
    for (const index of layer.ids) {
      const name = nameOf(scene[layer.side], index) ?? "";
      const at = (name || note) && locate(index);
      if (!at) continue;
      // A shape made around a point has its name and its place.
      const key = `${Math.round(at[0])} ${Math.round(at[1])} ${name}`;
      if (written.has(key)) continue;
      written.add(key);
      const text = [shortened(name), note?.(index)].filter(Boolean).join(": ");
      const spots = spotsAround(at[0], at[1], reach(index), pen.measure(text, lettering));
      const spotUpTo = (use: Use): Area | undefined => spots.find((spot) => taken.useOf(spot) <= use);
      const spot = spotUpTo(Use.Free) ?? (isEmphasized(layer) ? spotUpTo(Use.Minor) : undefined);
      if (!spot) continue;
      taken.fill({ ...spot, left: spot.left - CELL, right: spot.right + CELL }, Use.Vital);
      pen.write(text, spot.left, (spot.top + spot.bottom) / 2, lettering);
    }
  }
}

/** The layers with few enough names for the room that they take up, the most important first. */
function worthNaming(scene: Scene, sightings: readonly Sighting[], area: Area): Sighting[] {
  const counts = sightings.map(({ layer: { side, role, ids }, note }) => {
    if (note) return ids.length;
    const offsets = role === "heat" ? undefined : scene[side].names?.offsets;
    if (!offsets || ids.length > MOST_SEARCHED) return offsets ? ids.length : 0;
    return ids.reduce((count, index) => count + Number(offsets[index + 1] > offsets[index]), 0);
  });
  const onSide = (side: Side): number =>
    counts.reduce((sum, count, i) => sum + (sightings[i].layer.side === side ? count : 0), 0);
  const size = counts.some(Boolean) ? roomTakenBy(sightings, area) : 0;
  const roomNeeded = (layer: Layer, count: number): number =>
    isEmphasized(layer)
      ? count * ROOM[layer.role === "unreachable" ? "unreachable" : "chosen"]
      : onSide(layer.side) * ROOM.other;
  return sightings
    .filter(({ layer }, i) => counts[i] > 0 && roomNeeded(layer, counts[i]) < size)
    .reverse()
    .sort((a, b) => Number(isEmphasized(b.layer)) - Number(isEmphasized(a.layer)));
}

/** In square pixels: the box around the items, with space for names at its sides. */
function roomTakenBy(sightings: readonly Sighting[], { left, top, right, bottom }: Area): number {
  const places = sightings
    .flatMap(({ layer, locate }) => Array.from(sample(layer.ids, 100), locate))
    .filter((at) => at !== undefined);
  const span = (axis: number): number =>
    Math.max(...places.map((at) => at[axis])) - Math.min(...places.map((at) => at[axis]));
  return Math.min(right - left, span(0) + 240) * Math.min(bottom - top, span(1) + 160);
}

function letteringFor(layer: Layer, palette: Palette): Lettering {
  const bold = isEmphasized(layer);
  const color = bold || layer.side === "points" ? colorOf(layer, palette) : palette.muted;
  return { color, font: palette.font, size: 11, bold, halo: palette.background };
}

function shortened(name: string): string {
  const letters = [...name.slice(0, 2 * LONGEST + 2)];
  return letters.length > LONGEST ? `${letters.slice(0, LONGEST - 1).join("")}…` : name;
}

function spotsAround(x: number, y: number, reach: number, width: number): Area[] {
  const gap = reach + CELL + 0.5;
  const [middle, above, below] = [y - LINE_HEIGHT / 2, y - gap - LINE_HEIGHT, y + gap];
  const corners = [
    [x + gap, middle],
    [x - gap - width, middle],
    [x - width / 2, above],
    [x - width / 2, below],
    [x, above],
    [x - width, above],
    [x, below],
    [x - width, below],
  ];
  if (reach === 0) corners.unshift([x - width / 2, middle]);
  return corners.map(([left, top]) => ({ left, top, right: left + width, bottom: top + LINE_HEIGHT }));
}

class Occupancy {
  private readonly columns: number;
  private readonly cells: Uint8Array;

  constructor(private readonly area: Area) {
    this.columns = Math.max(0, Math.ceil(area.right / CELL) + 1);
    this.cells = new Uint8Array(this.columns * Math.max(0, Math.ceil(area.bottom / CELL) + 1));
  }

  useOf(spot: Area): Use {
    const { left, top, right, bottom } = this.area;
    const inside = spot.left >= left && spot.top >= top && spot.right <= right && spot.bottom <= bottom;
    return inside ? Math.max(Use.Free, ...this.rowsOf(spot).map((row) => Math.max(...row))) : Use.Vital;
  }

  fill(spot: Area, use: Use): void {
    for (const row of this.rowsOf(spot)) row.set(row.map((old) => Math.max(old, use)));
  }

  private rowsOf({ left, top, right, bottom }: Area): Uint8Array[] {
    const from = Math.max(0, Math.floor(left / CELL));
    const to = Math.min(this.columns, Math.floor(right / CELL) + 1);
    const rows = [];
    for (
      let row = Math.max(0, Math.floor(top / CELL));
      from < to && row * CELL <= Math.min(bottom, this.area.bottom);
      row++
    ) {
      rows.push(this.cells.subarray(row * this.columns + from, row * this.columns + to));
    }
    return rows;
  }
}
