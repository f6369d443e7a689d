import type { Approach } from "../approaches/approach";

export const ANYWHERE: Approach = {
  takes: ({ anywhere }) => anywhere !== undefined,
  task: "place items anywhere",
  limits: () => ({ unreachable: new Int32Array(0) }),
  solve: () => Promise.reject(new Error("Geoset cannot place items anywhere.")),
};
