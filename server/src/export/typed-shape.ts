import { type Geometry, type Instance, ShapeKind } from "../instance/instance";
import { partsOf } from "../instance/rings";
import { findCrossing } from "../language/check/simple-polygon";
import { LIMITS } from "../language/limits";
import { unwrapCorners, unwrapRing, withinHalfTurn } from "../numeric/longitudes";
import { numbersOf } from "../report/problems/excerpt";
import { notation, writeCorners } from "../report/text/notation";
import { safeLabel } from "../report/text/nouns";
import { formatNumber } from "../report/text/numbers";
import { spaceOf } from "../spaces/space-of";
import { ExportError } from "./subject";

/** Refuses the first shape that no statement could give back as it is. */
export function checkTypable(instance: Instance): void {
  for (let shape = 0; shape < instance.shapes.count; shape++) {
    const obstacle = obstacleOf(instance, shape);
    if (!obstacle) continue;
    throw new ExportError(
      `A plain .geoset file cannot hold ${safeLabel(instance, "shapes", shape)}, which ${obstacle}. ` +
        "Export to geojson instead.",
    );
  }
}

/** What follows the keyword and the name in the statement of a shape that `checkTypable` has passed. */
export function typedShape(instance: Geometry, shape: number): string {
  if (instance.shapes.kinds[shape] !== ShapeKind.Multipolygon) return notation(instance, "shapes", shape);
  const [[ring]] = partsOf(ShapeKind.Multipolygon, numbersOf(instance, "shapes", shape));
  const atLeastThree = new Float64Array(Math.max(6, ring.length)).map((_, at) => ring[at % ring.length]);
  return writeCorners(spaceOf(instance), atLeastThree);
}

/** Why no statement could give the shape back, to follow "which". */
export function obstacleOf(instance: Geometry, shape: number): string | undefined {
  const kind = instance.shapes.kinds[shape];
  const isEarth = instance.space === "earth";
  if (kind !== ShapeKind.Multipolygon && (!isEarth || kind === ShapeKind.Ball)) return undefined;
  let corners = numbersOf(instance, "shapes", shape);
  if (kind === ShapeKind.Multipolygon) {
    const parts = partsOf(kind, corners);
    if (parts.length > 1) return "has several parts";
    if (parts[0].length > 1) return "has a hole";
    corners = parts[0][0];
    if (corners.length / 2 > LIMITS.polygonCorners)
      return `has more than ${formatNumber(LIMITS.polygonCorners)} corners`;
    if (findCrossing(corners)) return "touches or crosses itself";
  }
  if (!isEarth) return undefined;
  const typed = Array.from(corners, (value, at) => (at % 2 === 0 ? withinHalfTurn(value) : value));
  const back = kind === ShapeKind.Box ? unwrapCorners(typed) : unwrapRing(typed);
  const turnsAt = (at: number): number => Math.round((back[at] - corners[at]) / 360);
  const isSame = back.every((_, at) => at % 2 === 1 || turnsAt(at) === turnsAt(0));
  return isSame ? undefined : "reaches more than half way round the earth";
}
