// What the context menu offers. Each choice becomes a plain edit of the text.
import { chosenSide, ShapeKind } from "../../../server/src/instance/instance";
import { writeName } from "../../../server/src/language/characters";
import type { Action, Item, Scene } from "../../../server/src/preview-protocol";
import { numbersOf } from "../../../server/src/report/problems/excerpt";
import { counted, sideNoun } from "../../../server/src/report/text/nouns";
import { isTyped } from "../2d/drag";
import type { Spot } from "../view";
import { titleOf } from "./captions";
import type { Content } from "./feed";

export interface Choice {
  readonly label: string;
  readonly action: Action;
}

/** In groups: one for each of `items`, then one for the spot. `content.scene` has the placed items in it. */
export function choicesFor(content: Content, items: readonly Item[], spot: Spot | undefined): Choice[][] {
  const given = content.given ?? content.scene;
  const groups = items.map((item) =>
    item.index < given[item.side].count ? forGiven(content, item) : forPlaced(content.scene, item),
  );
  // A table of distances has no row for a new item.
  if (spot && !given.distances) {
    const { at } = spot;
    groups.push([
      { label: "Add a point here", action: { kind: "add", at } },
      { label: "Add a disk here", action: { kind: "add", at, radius: usualRadius(given) || spot.radius } },
    ]);
  }
  return groups.filter((group) => group.length > 0);
}

function forGiven({ scene, solve }: Content, item: Item): Choice[] {
  const title = titleOf(scene, item);
  const choices: Choice[] = [];
  if (solve && item.side === chosenSide(solve.problem)) {
    const rules = scene.rules.filter((rule) => rule[item.side].includes(item.index));
    const wide = rules.find((rule) => rule[item.side].length > 1);
    if (!wide) {
      for (const [kind, verb] of [
        ["require", "Require"],
        ["forbid", "Forbid"],
      ] as const)
        if (!rules.some((rule) => rule.kind === kind))
          choices.push({ label: `${verb} ${title}`, action: { kind, item } });
    }
    const rule = wide ?? rules.at(0);
    if (rule) {
      const extent = wide ? `, for ${counted(wide[item.side].length, sideNoun(scene, item.side))}` : "";
      choices.push({
        label: `Undo “${rule.kind} ${writeName(rule.name)}”${extent}`,
        action: { kind: "release", item },
      });
    }
  }
  if (isTyped(scene, item)) choices.push({ label: `Delete ${title}`, action: { kind: "delete", item } });
  return choices;
}

/** A placed item has no line yet, so to require it is to write one. */
function forPlaced(scene: Scene, { side, index }: Item): Choice[] {
  const [x, y, radius] = numbersOf(scene, side, index);
  const kept = { cost: scene[side].cost?.[index] ?? 1 };
  const label = `Require this placed ${side === "points" ? "point" : "disk"}`;
  return [{ label, action: { kind: "add", at: [x, y], radius, kept } }];
}

/** That of the last disk, given or to be placed. */
function usualRadius({ shapes, anywhere }: Scene): number | undefined {
  const last = shapes.kinds.lastIndexOf(ShapeKind.Ball);
  return last < 0 ? anywhere?.at(-1)?.radius : shapes.parameters[shapes.offsets[last + 1] - 1];
}
