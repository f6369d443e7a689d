import type { Clock } from "../host";

export const clock: Clock = {
  soon(callback) {
    const immediate = setImmediate(callback);
    return () => clearImmediate(immediate);
  },
  later: (callback, ms) => void setTimeout(callback, ms).unref(),
};
