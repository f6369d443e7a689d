import { chosenSide, otherSide } from "../../instance/instance";
import type { Answer, Scene, SolveLine } from "../../preview-protocol";
import { counted, sideNoun } from "../../report/text/nouns";
import { formatNumber } from "../../report/text/numbers";
import type { Annotation } from "./annotation";
import { backdropAnnotation } from "./backdrops";
import { haloAnnotation } from "./halos";
import { gapAnnotation, regionAnnotation } from "./regions";
import { linkAnnotation, loadAnnotation } from "./service";

/** From the bottom of the drawing to the top. */
export function annotationsOf(scene: Scene, solve?: Pick<SolveLine, "problem">, answer?: Answer): Annotation[] {
  const all: Annotation[] = [];
  if (scene.backdrops) all.push(backdropAnnotation(scene.backdrops));
  if (scene.regions) all.push(regionAnnotation(scene.regions, scene.backdrops !== undefined));
  if (!solve || !answer) return all;
  const { assignment, nearest, gaps, shortfalls, changes } = answer;
  const side = chosenSide(solve.problem);
  if (assignment) all.push(linkAnnotation(assignment, side, "served by"), loadAnnotation(scene, answer, side));
  if (nearest) all.push(linkAnnotation(nearest, side, `nearest chosen ${sideNoun(scene, side)} by the table`));
  if (gaps) all.push(gapAnnotation(gaps));
  if (shortfalls) {
    const ids = Int32Array.from(shortfalls.flatMap(({ items }) => [...items]));
    const label = `${counted(ids.length, sideNoun(scene, otherSide(side)))} where capacity is short`;
    all.push(haloAnnotation("shortfall", label, otherSide(side), ids));
  }
  for (const kind of ["removed", "added"] as const) {
    const ids = changes?.[`${kind}Items`];
    if (ids?.length) all.push(haloAnnotation(kind, `${formatNumber(ids.length)} ${kind}`, side, ids));
  }
  return all;
}
