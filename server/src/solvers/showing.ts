// How often a search shows its news.

export const LEAST_SHOWING_GAP_MS = 80;
/** Checking and showing take at most this share of the time. */
const SHOWING_SHARE = 0.04;

/** When news may next go out, after a showing that took from `start` to `end`. */
export function nextShowing(start: number, end: number): number {
  return start + Math.max(LEAST_SHOWING_GAP_MS, (end - start) / SHOWING_SHARE);
}
