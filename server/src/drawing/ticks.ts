import { ticks, tickStep } from "d3-array";

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** About `count` round values between `low` and `high`, written with just the digits that tell them apart. */
export function ticksBetween(low: number, high: number, count: number): Tick[] {
  const step = tickStep(low, high, Math.max(1, count));
  const largest = Math.max(Math.abs(low), Math.abs(high));
  const places = Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
  const digits = Math.floor(Math.log10(largest)) - Math.floor(Math.log10(step) + 1e-9);
  const scientific = largest < 1e-4 || largest >= 1e15 || (largest >= 1e9 && digits < 5);
  return ticks(low, high, Math.max(1, count)).map((value) => {
    const text = scientific
      ? value.toExponential().replace("e+", "e").replace(/^0e0$/, "0")
      : value.toLocaleString("en-US", { minimumFractionDigits: places, maximumFractionDigits: places });
    return { value, label: text.replace(/-/g, "−") };
  });
}
