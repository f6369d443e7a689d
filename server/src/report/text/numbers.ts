// Numbers as they are shown to people.
import type { Geometry } from "../../instance/instance";
import { withCommas } from "../../language/quoting";

/** With thousands separators and every digit. Written out because loading `Intl` takes tens of milliseconds. */
export function formatNumber(value: number): string {
  return String(value).replace(/^-?\d{4,}/, (whole) => withCommas(Number(whole)));
}

export function toDigits(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

/** The nearest number of so many significant digits that is not below (1) or not above (-1) a positive value. */
export function roundTowards(value: number, digits: number, direction: 1 | -1): number {
  const nearest = toDigits(value, digits);
  if ((nearest - value) * direction >= 0) return nearest;
  const exponent = Number(value.toExponential().split("e")[1]);
  return toDigits(nearest + direction * 10 ** (exponent - digits + 1), digits);
}

/** A percentage that reads 0% or 100% only when it is. */
export function formatShare(part: number, whole: number): string {
  if (part >= whole) return "100%";
  if (part <= 0) return "0%";
  const percent = (100 * part) / whole;
  return percent < 0.1 ? "<0.1%" : percent > 99.9 ? ">99.9%" : `${Number(percent.toFixed(1))}%`;
}

/** A share that was asked for, with all its digits: "99.95%". */
export function formatPercent(share: number): string {
  return `${toDigits(100 * share, 15)}%`;
}

/** A cost or a weight. Those drawn from a range have more digits than anyone reads. */
export function formatAmount(value: number): string {
  return formatNumber(Number.isInteger(value) ? value : toDigits(value, 12));
}

export function formatDuration(ms: number): string {
  if (ms < 999.5) return `${Math.max(1, Math.round(ms))} ms`;
  if (ms < 59_950) return `${(ms / 1000).toFixed(1)} s`;
  const seconds = Math.round(ms / 1000);
  return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

/** To three digits. On the earth a distance is given in metres, and shown in m or km. */
export function formatDistance(distance: number, space: Geometry["space"]): string {
  const rounded = toDigits(distance, 3);
  if (space === "flat") return formatNumber(rounded);
  return rounded < 1000 ? `${rounded} m` : `${formatNumber(toDigits(rounded / 1000, 3))} km`;
}
