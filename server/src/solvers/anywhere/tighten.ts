// From a cover to the least radius at which its disks still cover, once each has moved to the middle of its points.
import type { Instance, Placed } from "../../instance/instance";
import { keep, upTo } from "../../numeric/lists";
import { listAt, transpose } from "../matrix/program";
import type { Result } from "../result";
import { smallestCircle } from "./circle";
import { DiskTargets } from "./disk-targets";
import { placesWithin, rounded } from "./ground";
import type { Position } from "./ground";
import { listsOf } from "./listed";
import { diskPlacer } from "./placer";

const MOST_ROUNDS = 12;
/** A radius has this many digits at most. */
const DIGITS = 7;

/** The nearest radius of few digits that is at least this one, or so many such steps from there. */
export function shortRadius(radius: number, steps = 0): number {
  if (radius === 0) return 0;
  const places = placesWithin(radius * (steps < 0 ? 1 - 1e-9 : 1)) + DIGITS - 1;
  const nearest = rounded(radius, places);
  return rounded(nearest + (steps + +(nearest < radius * (1 - 1e-12))) * Number(`1e${-places}`), places);
}

/** The cover is one at this radius. Nothing if no smaller radius is found. */
export function tighten(
  instance: Instance,
  radius: number,
  cover: Result,
): { radius: number; placed: Placed } | undefined {
  const { points, shapes, anywhere = [] } = instance;
  const { kinds, coordinates } = cover.placed!;
  const positions = [
    ...Array.from(kinds, (_, i): Position => [coordinates[2 * i], coordinates[2 * i + 1]]),
    ...Array.from(cover.chosen, (id): Position => [
      shapes.parameters[shapes.offsets[id]],
      shapes.parameters[shapes.offsets[id] + 1],
    ]),
  ];
  const targets = new DiskTargets(instance, points.coordinates, radius);
  const { ground, vectors } = targets;
  const zones = anywhere.map((line) => diskPlacer(instance, new Float64Array(0), radius, line));
  const centres = ground.vectorsOf(Float64Array.from(positions.flat()));
  const sitesOf = transpose(listsOf(positions.map((position) => targets.at(position).slice())), points.count);
  const chordBetween = (site: number, point: number): number => {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const step = centres[3 * site + axis] - vectors[3 * point + axis];
      squared += step * step;
    }
    return Math.sqrt(squared);
  };
  const isUnmet = new Set(cover.unmet);
  const served = keep(upTo(points.count), (point) => !isUnmet.has(point));

  let groups: number[][] = [];
  let chord = Infinity;
  for (let round = 0, before = NaN; round < MOST_ROUNDS && chord !== before; round++) {
    groups = positions.map(() => []);
    for (const point of served) {
      const sites = listAt(sitesOf, point);
      const demand = points.demand?.[point] ?? 1;
      if (sites.length > demand) sites.sort((a, b) => chordBetween(a, point) - chordBetween(b, point) || a - b);
      for (let i = 0; i < demand; i++) groups[sites[i]].push(point);
    }
    [before, chord] = [chord, 0];
    for (const [site, group] of groups.entries()) {
      if (site < kinds.length && group.length > 0) {
        const { x, y, z } = smallestCircle(ground, vectors, group);
        const { zone, allows } = zones[kinds[site]];
        if (!zone || allows(ground.positionOf(x, y, z))) centres.set([x, y, z], 3 * site);
      }
      for (const point of group) chord = Math.max(chord, chordBetween(site, point));
    }
  }

  const least = chord < 1e-13 * targets.chord ? 0 : ground.radiusOf(chord);
  for (const smaller of [shortRadius(least), shortRadius(least, 1), shortRadius(least, 100)]) {
    if (smaller >= radius) return undefined;
    const placers = anywhere.map((line) => diskPlacer(instance, points.coordinates, smaller, line));
    const moved = groups.map((group, site) => {
      const placer = placers[kinds[site] ?? 0];
      const movedTo = site < kinds.length && group.length > 0 ? placer.positionFor(group) : undefined;
      return movedTo ?? (placer.targets.allHold(group, positions[site]) ? positions[site] : undefined);
    });
    if (!moved.every((position) => position !== undefined)) continue;
    const placed = Float64Array.from(moved.slice(0, kinds.length).flat());
    return {
      radius: smaller,
      placed: { kinds, coordinates: placed, radii: new Float64Array(kinds.length).fill(smaller) },
    };
  }
  return undefined;
}
