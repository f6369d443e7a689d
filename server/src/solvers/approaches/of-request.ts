import type { Instance } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { ANYWHERE } from "../anywhere/approach";
import { AREA } from "../area/approach";
import { CAPACITY } from "../capacity/approach";
import { CURVE } from "../curve/approach";
import { RADIUS } from "../radius/approach";
import { SHARE } from "../share/approach";
import type { Approach } from "./approach";

/** The first that takes a request answers it. */
const APPROACHES: readonly Approach[] = [CURVE, AREA, ANYWHERE, RADIUS, CAPACITY, SHARE];

export function approachOf(instance: Instance, request: SolveRequest): Approach | undefined {
  return APPROACHES.find((approach) => approach.takes(instance, request));
}
