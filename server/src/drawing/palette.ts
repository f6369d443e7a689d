import type { Lettering } from "./pen";

/** For paper. They are the preview's colours in VS Code's light theme. */
export const PRINT_COLORS = {
  background: "#ffffff",
  foreground: "#3b3b3b",
  muted: "#6e7681",
  chosen: "#1a85ff",
  required: "#652d90",
  unmet: "#a06c00",
  unreachable: "#e51400",
  heat: "#e8590c",
  focus: "#0b9467",
  sea: "#e2ecf4",
};

/** Each colour is written #rrggbb. */
export type Palette = Readonly<typeof PRINT_COLORS & { font: string; highContrast: boolean }>;

export const PRINT_PALETTE: Palette = { ...PRINT_COLORS, font: "Helvetica, Arial, sans-serif", highContrast: false };

export function isDark({ background }: Palette): boolean {
  return parseInt(background.slice(3, 5), 16) < 128;
}

export function smallPrint({ muted, font }: Palette, align: Lettering["align"]): Lettering {
  return { color: muted, font, size: 10, align };
}
