// What a card says of regions and gaps.
import { regionArea } from "../../../server/src/instance/zones";
import { formatArea } from "../../../server/src/report/text/measures";
import type { Zone } from "../view";
import type { Content } from "./feed";

/** Of more gaps than this, only the largest can be pointed at. */
const MOST_GAPS = 200;
const USES = { covered: "Every point of it is to be covered", excepted: "Left out of what is to be covered" };

/** `hidden` holds the keys of the layers that are switched off. */
export function zonesOf({ scene, answer }: Content, hidden: readonly string[]): Zone[] {
  const { space } = scene;
  const regions = (hidden.includes("regions") ? [] : (scene.regions ?? [])).map(({ name, outline, use }): Zone => ({
    outline,
    card: () => ({
      title: name,
      subtitle: `region with an area of ${formatArea(regionArea({ space }, { outline }), space)}`,
      lines: use ? [USES[use]] : [],
    }),
  }));
  const gaps = (hidden.includes("gaps") ? [] : (answer?.gaps ?? []))
    .slice(0, MOST_GAPS)
    .map(({ outline, at, size }): Zone => ({
      outline,
      at,
      card: () => ({
        title: "Gap",
        badge: { text: "unreachable", role: "unreachable" },
        subtitle: `an area of ${formatArea(size, space)}`,
        lines: ["No answer can cover it"],
      }),
    }));
  return [...regions, ...gaps];
}
