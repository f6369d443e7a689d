import { EARTH } from "./earth";
import { PLANE } from "./plane";
import { SOLID } from "./solid";
import type { Space, SpaceTag } from "./space";

/** The space of an instance, or of any other plain data that names one. */
export function spaceOf({ space, dimension }: SpaceTag): Space {
  if (space === "earth") return EARTH;
  return dimension === 3 ? SOLID : PLANE;
}
