import type { Instance } from "../../instance/instance";
import type { SolveRequest } from "../../language/request";
import { ANYWHERE } from "../anywhere/approach";
import { AREA } from "../area/approach";
import { CAPACITY } from "../capacity/approach";
import type { Approach } from "./approach";

/** The first that takes a request answers it. */
const APPROACHES: readonly Approach[] = [AREA, ANYWHERE, CAPACITY];

export function approachOf(instance: Instance, request: SolveRequest): Approach | undefined {
  return APPROACHES.find((approach) => approach.takes(instance, request));
}
