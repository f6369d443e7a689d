import { chosenSide } from "../../instance/instance";
import type { Approach } from "../approaches/approach";

export const CAPACITY: Approach = {
  takes: (instance, { problem }) => instance[chosenSide(problem)].capacity !== undefined,
  task: "keep to capacities",
  limits: () => ({ unreachable: new Int32Array(0) }),
  solve: () => Promise.reject(new Error("Geoset cannot keep to capacities.")),
};
