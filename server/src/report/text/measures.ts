// Radii, listed distances and areas, with their units.
import type { Geometry } from "../../instance/instance";
import { spaceOf } from "../../spaces/space-of";
import { formatDistance, formatNumber, roundTowards, toDigits } from "./numbers";

const RADIUS_DIGITS = 7;

export type Measured = Pick<Geometry, "space" | "dimension" | "distances">;

/** What radii are stored in. Without a unit they are in that of the coordinates. */
export function radiusUnit(geometry: Measured): string | undefined {
  return geometry.distances?.unit ?? spaceOf(geometry).lengthUnit;
}

/** With every digit, in the unit that it is stored in, so that it reads back as the same number. */
export function exactRadius(geometry: Measured, radius: number): string {
  return `${radius}${radiusUnit(geometry) ?? ""}`;
}

/**
 * As the language writes it, such as "4.2km". It is rounded up, so that typing it back still covers; a lower bound asks
 * for the other direction.
 */
export function formatRadius(geometry: Measured, radius: number, direction: 1 | -1 = 1): string {
  const unit = radiusUnit(geometry) ?? "";
  const rounded = roundTowards(radius, RADIUS_DIGITS, direction);
  return unit === "m" && rounded >= 1000 ? `${toDigits(rounded / 1000, RADIUS_DIGITS)}km` : `${rounded}${unit}`;
}

/** A distance or a travel time to three digits, for reading. */
export function formatReach(geometry: Measured, length: number): string {
  const unit = radiusUnit(geometry);
  return unit === "m" ? formatDistance(length, "earth") : formatDistance(length, "flat") + (unit ? ` ${unit}` : "");
}

/** To three digits. On the earth an area is given in square metres, and shown in m² or km². */
export function formatArea(size: number, space: Geometry["space"]): string {
  if (space === "flat") return formatNumber(toDigits(size, 3));
  return size < 100_000 ? `${formatNumber(toDigits(size, 3))} m²` : `${formatNumber(toDigits(size / 1e6, 3))} km²`;
}
