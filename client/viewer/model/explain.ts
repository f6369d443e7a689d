// The two answers to "why?": the certificate behind the bound, and the frames of a recorded run.
import { assign, heatLayers, type Layer, layersOf, ROLES, rolesOf } from "../../../server/src/drawing/layers";
import { chosenSide, otherSide } from "../../../server/src/instance/instance";
import type { Replay } from "../../../server/src/solvers/result";
import type { Content } from "./feed";

export function certificateLayers({ solve, certificate }: Content): Layer[] {
  if (!solve || !certificate) return [];
  const { indices, weights } = certificate;
  const greatest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  return heatLayers(otherSide(chosenSide(solve.problem)), indices, (i) => weights[i] / greatest);
}

export function replayLayers({ scene, solve }: Content, replay: Replay, frameIndex: number): Layer[] {
  const roles = rolesOf({ scene });
  const frame = replay.frames[frameIndex];
  if (!solve || !frame) return layersOf(roles);
  const choices = roles[chosenSide(solve.problem)].fill(ROLES.indexOf("unchosen"));
  assign(choices, replay.picks.subarray(0, frame.picked), "chosen");
  const heat = (["points", "shapes"] as const).flatMap((side) => {
    const field = side === "points" ? "pointWeights" : "shapeWeights";
    const logs = frame[field];
    if (!logs) return [];
    // One scale for the whole run, so that the marks are seen to grow. Only weights above the mean get one.
    const peak = replay.frames.reduce((most, other) => other[field]?.reduce((a, b) => Math.max(a, b), most) ?? most, 2);
    return heatLayers(side, replay[side], (i) => (Math.max(0, logs[i]) / peak) ** 2);
  });
  return layersOf(roles, heat);
}
