// Sorts a scene's items into layers by what the answer says of them. Every space draws these layers.
import { chosenSide, otherSide, type Side } from "../instance/instance";
import type { Answer, Item, Scene, SolveLine } from "../preview-protocol";
import type { Annotation } from "./annotations/annotation";

/** From the bottom of the drawing to the top. */
export const ROLES = [
  "forbidden",
  "unchosen",
  "optional",
  "plain",
  "met",
  "unmet",
  "chosen",
  "required",
  "unreachable",
] as const;
export type Role = (typeof ROLES)[number];

export interface Layer {
  readonly side: Side;
  /** `heat` layers lie over the others and show weights. */
  readonly role: Role | "heat";
  readonly ids: Int32Array;
  /** Of a heat layer: its weight as a share of the greatest. */
  readonly level?: number;
}

export interface Picture {
  readonly scene: Scene;
  readonly layers: readonly Layer[];
  readonly annotations?: readonly Annotation[];
  /** The scene that `scene` was made from by an answer or a drag. While it stays the same, the view stays put. */
  readonly given?: Scene;
}

interface Answered {
  readonly scene: Pick<Scene, "points" | "shapes" | "rules">;
  readonly solve?: Pick<SolveLine, "problem">;
  readonly answer?: Answer;
}

/** Each item's place in `ROLES`. */
export type Roles = Readonly<Record<Side, Uint8Array>>;

const HEAT_LEVELS = 12;

export function layerKey({ side, role }: Layer): string {
  return `${side} ${role}`;
}

/** The id of its group in an SVG. */
export function layerName({ side, role }: Layer): string {
  return `${role}-${side}`;
}

export function isEmphasized({ role }: Layer): boolean {
  return role === "chosen" || role === "required" || role === "unreachable";
}

/** Whether a layer's marks are sized by their points' weights. */
export function isWeighed({ points, dimension }: Scene, { side, role }: Layer): boolean {
  return side === "points" && dimension === 2 && points.weight !== undefined && (role === "met" || role === "unmet");
}

export function roleOf(roles: Roles, { side, index }: Item): Role {
  return ROLES[roles[side][index]];
}

export function rolesOf({ scene, solve, answer }: Answered): Roles {
  const plain = (side: Side): Uint8Array => new Uint8Array(scene[side].count).fill(ROLES.indexOf("plain"));
  const roles = { points: plain("points"), shapes: plain("shapes") };
  if (!solve || !answer) return roles;
  const choices = chosenSide(solve.problem);
  const needs = otherSide(choices);
  roles[choices].fill(ROLES.indexOf("unchosen"));
  for (const rule of scene.rules) if (rule.kind === "forbid") assign(roles[choices], rule[choices], "forbidden");
  assign(roles[choices], answer.chosen, "chosen");
  assign(roles[choices], answer.required, "required");
  if (solve.problem === "independent-set") return roles;
  roles[needs].fill(ROLES.indexOf("met"));
  scene[needs].demand?.forEach((demand, index) => {
    if (demand === 0) roles[needs][index] = ROLES.indexOf("optional");
  });
  assign(roles[needs], answer.unmet, "unmet");
  assign(roles[needs], answer.unreachable, "unreachable");
  return roles;
}

export function assign(roles: Uint8Array, ids: Int32Array, role: Role): void {
  const code = ROLES.indexOf(role);
  for (let i = 0; i < ids.length; i++) roles[ids[i]] = code;
}

/** Shapes lie under points, and on each side `heat` lies under what was chosen. */
export function layersOf(roles: Roles, heat: readonly Layer[] = []): Layer[] {
  return (["shapes", "points"] as const).flatMap((side) => {
    const layers = groupByCode(roles[side], ROLES.length).map((ids, code): Layer => ({ side, role: ROLES[code], ids }));
    layers.splice(ROLES.indexOf("chosen"), 0, ...heat.filter((layer) => layer.side === side));
    return layers.filter((layer) => layer.ids.length > 0);
  });
}

/** `share(i)`, from 0 to 1, is the weight of `ids[i]`. Items without weight are left out. */
export function heatLayers(side: Side, ids: Int32Array, share: (position: number) => number): Layer[] {
  const codes = new Uint8Array(ids.length);
  for (let i = 0; i < ids.length; i++)
    codes[i] = Math.ceil(Math.sqrt(Math.min(1, Math.max(0, share(i)))) * HEAT_LEVELS);
  return groupByCode(codes, HEAT_LEVELS + 1)
    .map((positions, code): Layer => ({
      side,
      role: "heat",
      ids: positions.map((i) => ids[i]),
      level: (code / HEAT_LEVELS) ** 2,
    }))
    .slice(1);
}

function groupByCode(codes: Uint8Array, codeCount: number): Int32Array[] {
  const counts = new Int32Array(codeCount);
  for (let i = 0; i < codes.length; i++) counts[codes[i]]++;
  const groups = Array.from(counts, (count) => new Int32Array(count));
  counts.fill(0);
  for (let i = 0; i < codes.length; i++) groups[codes[i]][counts[codes[i]]++] = i;
  return groups;
}

/** At most `limit` of the ids, evenly spread over the list. */
export function sample(ids: Int32Array, limit: number): Int32Array {
  if (ids.length <= limit) return ids;
  return Int32Array.from({ length: limit }, (_, i) => ids[Math.floor((i * ids.length) / limit)]);
}
