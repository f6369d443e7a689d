import type { Approach } from "../approaches/approach";

export const AREA: Approach = {
  takes: ({ areas }) => areas !== undefined,
  task: "cover an area",
  limits: () => ({ unreachable: new Int32Array(0) }),
  solve: () => Promise.reject(new Error("Geoset cannot cover an area.")),
};
