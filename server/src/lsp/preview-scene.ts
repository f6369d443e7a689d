// What the preview needs of an instance, and the ways between its items and their lines.
import { itemsOnLine } from "../features/document/items";
import type { Instance, Items } from "../instance/instance";
import type { SolveRequest } from "../language/request";
import type { Scene, Target } from "../preview-protocol";

export function sceneOf(instance: Instance): Scene {
  const { space, dimension, points, shapes } = instance;
  return {
    space,
    dimension,
    points: { ...attributesOf(points), coordinates: points.coordinates },
    shapes: { ...attributesOf(shapes), kinds: shapes.kinds, offsets: shapes.offsets, parameters: shapes.parameters },
    batches: instance.batches.map(({ side, first, count, group }) => ({ side, index: first, count, group })),
    forbidden: instance.rules
      .filter((rule) => rule.kind === "forbid")
      .map(({ points, shapes }) => ({ points, shapes })),
  };
}

function attributesOf({ count, names, cost, demand, weight }: Items): Omit<Items, "lines"> {
  return { count, names, cost, demand, weight };
}

/** The items that a line made, or the request that it is. */
export function targetAt(instance: Instance, requests: readonly SolveRequest[], line: number): Target | undefined {
  const solve = requests.findIndex((request) => request.span?.line === line);
  if (solve >= 0) return { solve };
  const run = itemsOnLine(instance, line);
  return run && { run: { side: run.side, index: run.first, count: run.end - run.first } };
}
