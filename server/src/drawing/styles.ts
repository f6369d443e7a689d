// How each role is drawn. No two roles on a side differ by colour alone.
import type { Layer } from "./layers";
import type { Palette } from "./palette";
import { clamp, type Ink, type Outline, rectangle } from "./pen";

export type Glyph = "circle" | "square" | "diamond" | "triangle" | "cross" | "plus" | "dash";

export interface Mark {
  readonly glyph: Glyph;
  readonly size: number;
  readonly ink: Ink;
}

export interface ShapeStyle {
  readonly ink: Ink;
  /** Drawn at the shape's centre. */
  readonly mark?: Mark;
}

type Kind = Pick<Layer, "role" | "level">;

/** From this many pixels between neighbours on, marks have their full size. */
export const ROOMY = 32;

export function colorOf({ role }: Kind, palette: Palette): string {
  if (role === "plain" || role === "met") return palette.foreground;
  return role === "unchosen" || role === "forbidden" || role === "optional" ? palette.muted : palette[role];
}

/** `spacing` is the usual distance between the layer's marks, in pixels. */
export function pointMark(kind: Kind, palette: Palette, spacing = ROOMY): Mark {
  const color = colorOf(kind, palette);
  const small = clamp(0.11 * spacing, 0.7, 2.8);
  const large = clamp(0.2 * spacing, 1.3, 5.5);
  const solid = { fill: color, stroke: large > 2.5 ? palette.background : undefined, width: large / 4 };
  switch (kind.role) {
    case "plain":
    case "met":
      return {
        glyph: "circle",
        size: small,
        ink: { fill: color, fillOpacity: palette.highContrast ? 1 : clamp(0.4 * small + 0.1, 0.4, 0.85) },
      };
    case "unchosen":
      return small < 1.8
        ? { glyph: "circle", size: small, ink: { fill: color, fillOpacity: clamp(0.7 * small, 0.5, 0.9) } }
        : { glyph: "circle", size: small, ink: { fill: palette.background, stroke: color, width: 1.1 } };
    case "optional":
      return { glyph: "plus", size: 1.2 * small, ink: { stroke: color } };
    case "forbidden":
      return { glyph: "dash", size: 1.4 * small, ink: { stroke: color, width: 0.7 * small } };
    case "chosen":
      return { glyph: "circle", size: large, ink: solid };
    case "required":
      return { glyph: "square", size: large, ink: solid };
    case "unmet":
      return {
        glyph: "triangle",
        size: 1.4 * small,
        ink: small < 1.5 ? { fill: color } : { stroke: color, width: 1.2 },
      };
    case "unreachable":
      return {
        glyph: "cross",
        size: Math.max(2, 0.8 * large),
        ink: { stroke: color, width: Math.max(1, large / 2.8) },
      };
    case "heat": {
      const size = Math.max(0.8, clamp(0.45 * spacing, 3, 13) * Math.sqrt(kind.level ?? 1));
      return {
        glyph: "circle",
        size,
        ink: { fill: color, fillOpacity: 0.4, stroke: color, width: Math.min(1.2, size / 4) },
      };
    }
  }
}

/** For a disk whose reach is listed in a table: a diamond in the style of its outline, in place of a circle. */
export function siteMark(kind: Kind, palette: Palette, spacing = ROOMY): Mark {
  const { role } = kind;
  const size = clamp(0.24 * spacing, 1.5, 7.5);
  const color = colorOf(kind, palette);
  if (role === "chosen")
    return { glyph: "diamond", size, ink: { fill: color, stroke: palette.background, width: size / 6 } };
  if (role === "required" || role === "heat") return { ...pointMark(kind, palette, spacing), size: 0.85 * size };
  const { dash } = shapeStyle(kind, palette).ink;
  const fill = role === "met" ? color : palette.background;
  const ink = {
    fill,
    fillOpacity: 0.7,
    stroke: color,
    width: Math.min(1.3, size / 4),
    dash: dash?.map((part) => part / 2),
  };
  return { glyph: "diamond", size: 0.75 * size, ink };
}

export function shapeStyle(kind: Kind, palette: Palette): ShapeStyle {
  const color = colorOf(kind, palette);
  const faint = (opacity: number): number => (palette.highContrast ? Math.min(1, 1.8 * opacity) : opacity);
  const tinted = (fillOpacity: number, width: number, rest?: Ink): Ink => ({
    fill: color,
    fillOpacity,
    stroke: color,
    width,
    ...rest,
  });
  const centre = (glyph: Glyph, size: number): Mark => ({
    glyph,
    size,
    ink: glyph === "square" ? { fill: color } : { stroke: color, width: 1.5 },
  });
  switch (kind.role) {
    case "plain":
    case "met":
      return { ink: tinted(0.045, 1, { strokeOpacity: faint(0.45) }) };
    case "unchosen":
      return { ink: { stroke: color, strokeOpacity: faint(0.55), width: 1 } };
    case "optional":
      return { ink: { stroke: color, strokeOpacity: faint(0.7), width: 1, dash: [8, 3, 1, 3] } };
    case "forbidden":
      return { ink: { stroke: color, strokeOpacity: faint(0.8), width: 1, dash: [1.5, 3.5] }, mark: centre("dash", 4) };
    case "chosen":
      return { ink: tinted(0.13, palette.highContrast ? 2.5 : 1.75), mark: centre("plus", 5.5) };
    case "required":
      return { ink: tinted(0.13, palette.highContrast ? 3.5 : 2.5), mark: centre("square", 4) };
    case "unmet":
      return { ink: tinted(0.05, 1.25, { dash: [3, 3] }) };
    case "unreachable":
      return { ink: tinted(0.08, 1.75, { dash: [7, 4] }), mark: centre("cross", 4) };
    case "heat": {
      const level = kind.level ?? 1;
      return { ink: tinted(0.3 * level, 0.5 + 2 * level, { strokeOpacity: 0.15 + 0.85 * Math.sqrt(level) }) };
    }
  }
}

export function glyphAt({ glyph, size }: Mark, x: number, y: number): Outline {
  const across = [x - size, y, x + size, y];
  switch (glyph) {
    case "circle":
      return { x, y, radius: size };
    case "square":
      return rectangle(x - 0.9 * size, y - 0.9 * size, x + 0.9 * size, y + 0.9 * size);
    case "diamond":
      return { rings: [[x, y - size, x + size, y, x, y + size, x - size, y]] };
    case "triangle":
      return { rings: [[x, y - size, x + 0.9 * size, y + 0.6 * size, x - 0.9 * size, y + 0.6 * size]] };
    case "cross":
      return {
        rings: [
          [x - size, y - size, x + size, y + size],
          [x - size, y + size, x + size, y - size],
        ],
        open: true,
      };
    case "plus":
      return { rings: [across, [x, y - size, x, y + size]], open: true };
    case "dash":
      return { rings: [across], open: true };
  }
}
