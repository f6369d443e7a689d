import { type Instance, nameOf } from "../instance/instance";
import { writeName } from "../language/characters";
import type { Fix } from "../language/diagnostic";
import type { Result } from "../solvers/result";
import { spaceOf } from "../spaces/space-of";
import { exactRadius } from "./text/measures";

/**
 * Edits that put the placed items, a line each, in place of the `anywhere` statements. Their spans are those of the text
 * that the instance was read from. Nothing where the answer placed nothing.
 */
export function placedEdits(instance: Instance, { placed }: Pick<Result, "placed">): Fix["edits"] | undefined {
  if (!placed || placed.kinds.length === 0) return undefined;
  const { anywhere = [] } = instance;
  const space = spaceOf(instance);
  const namers = anywhere.map(({ group }) => (group === undefined ? undefined : namer(instance, group)));
  const lines = anywhere.map((): string[] => []);
  placed.kinds.forEach((kind, at) => {
    const { side, cost } = anywhere[kind];
    const words = [
      side === "points" ? "point" : "disk",
      namers[kind]?.(),
      space.writePosition(placed.coordinates, 2 * at),
      side === "shapes" && `radius ${exactRadius(instance, placed.radii[at])}`,
      cost !== 1 && `cost ${cost}`,
    ];
    lines[kind].push(words.filter(Boolean).join(" "));
  });
  return anywhere.map(({ span }, kind) => ({ span, text: lines[kind].join("\n") }));
}

/** Gives "sirens-1", "sirens-2" and so on, but no name that an item has. */
function namer({ points, shapes }: Instance, group: string): () => string {
  const taken = new Set<string>();
  for (const items of [points, shapes]) {
    if (!items.names?.text.includes(`${group}-`)) continue;
    for (let index = 0; index < items.count; index++) taken.add(nameOf(items, index) ?? "");
  }
  let number = 0;
  return () => {
    do number++;
    while (taken.has(`${group}-${number}`));
    return writeName(`${group}-${number}`);
  };
}
