import { type Palette, PRINT_COLORS } from "../../server/src/drawing/palette";
import { contextOf } from "./canvas-pen";

/** The theme's colours. style.css says where they come from. */
export function readPalette(): Palette {
  const style = getComputedStyle(document.body);
  const context = contextOf(document.createElement("canvas"));
  // Painting over the background resolves any CSS colour, translucent ones too.
  const resolve = (name: string): string => {
    for (const layer of ["background", name]) {
      context.fillStyle = style.getPropertyValue(`--geoset-${layer}`);
      context.fillRect(0, 0, 1, 1);
    }
    const [red, green, blue] = context.getImageData(0, 0, 1, 1).data;
    return `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
  };
  const colors = Object.fromEntries(Object.keys(PRINT_COLORS).map((name) => [name, resolve(name)]));
  const highContrast = document.body.className.includes("high-contrast");
  return { ...(colors as typeof PRINT_COLORS), font: style.fontFamily, highContrast };
}

/** VS Code changes the body's class between kinds of theme, and the root's style between any two. */
export function onThemeChange(listener: () => void): void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { attributeFilter: ["class"] });
  observer.observe(document.documentElement, { attributeFilter: ["style"] });
}
