import { type Instance, nameOf, otherSide, type Side } from "../instance/instance";
import { writeName } from "../language/characters";
import { DEFAULT_REQUEST, type SolveRequest } from "../language/request";
import { ALL_ATTRIBUTES } from "../language/vocabulary";
import { goalClause } from "../report/text/clauses";
import { notation } from "../report/text/notation";
import { flagged, ruleMask } from "../report/rule-mask";
import { itemNoun } from "../report/text/nouns";
import { spaceOf } from "../spaces/space-of";
import { regionStatements } from "./region-statements";
import { ExportError } from "./subject";
import { checkTypable, typedShape } from "./typed-shape";

const SIDES = ["points", "shapes"] as const;
const RULE_KINDS = ["require", "forbid"] as const;
const NAMES_PER_RULE = 8;

type BySide<T> = Record<Side, T>;

/** The same instance with one statement an item, in the same order, and with no groups or data files. */
export function* geoset(instance: Instance): Generator<string> {
  if (instance.distances) {
    throw new ExportError("A plain .geoset file cannot hold a table of distances. Export to lp or geojson instead.");
  }
  checkTypable(instance);
  const regions = regionStatements(instance);
  const { keyword } = spaceOf(instance);
  if (keyword) yield `space ${keyword}\n`;
  for (const request of instance.requests) yield solveStatement(request);
  if (instance.backdrops || instance.requests.some(({ start }) => start)) {
    yield "# Backdrops and starts are left out, since they are files.\n";
  }
  if (regions.length > 0) yield `\n${regions.join("\n")}\n`;
  const ruled = ruledNames(instance);
  for (const side of SIDES) {
    const items = instance[side];
    const attributes = ALL_ATTRIBUTES.filter((attribute) => items[attribute]);
    if (items.count > 0) yield "\n";
    for (let index = 0; index < items.count; index++) {
      const name = ruled[side].get(index) ?? nameOf(items, index);
      let line = `${itemNoun(instance, side, index)} ${name ? `${writeName(name)} ` : ""}`;
      line += side === "points" ? notation(instance, side, index) : typedShape(instance, index);
      for (const attribute of attributes) {
        const value = items[attribute]?.[index];
        if (value !== (attribute === "capacity" ? Infinity : 1)) line += ` ${attribute} ${value}`;
      }
      yield `${line}\n`;
    }
  }
  for (const kind of RULE_KINDS) {
    const named = SIDES.flatMap((side) =>
      Array.from(flagged(ruleMask(instance, side, kind)), (i) => ruled[side].get(i)),
    );
    const names = [...new Set(named)].map((name) => writeName(name ?? ""));
    for (let at = 0; at < names.length; at += NAMES_PER_RULE) {
      yield `${at === 0 ? "\n" : ""}${kind} ${names.slice(at, at + NAMES_PER_RULE).join(", ")}\n`;
    }
  }
}

function solveStatement(request: SolveRequest): string {
  const { problem, algorithm, seed, withinMs, tries } = request;
  const clauses = [
    algorithm !== DEFAULT_REQUEST.algorithm && `using ${algorithm}`,
    tries !== undefined && `tries ${tries}`,
    seed !== DEFAULT_REQUEST.seed && `seed ${seed}`,
    withinMs !== undefined && `within ${withinMs % 1000 === 0 ? `${withinMs / 1000}s` : `${withinMs}ms`}`,
    goalClause(request),
  ];
  return `${["solve", problem, ...clauses.filter(Boolean)].join(" ")}\n`;
}

/**
 * A name for each item that is required or forbidden. With its group gone, a rule must name it, so it gets a new name
 * if it has none, or if its own would also bring in an item that the rule did not.
 */
function ruledNames(instance: Instance): BySide<Map<number, string>> {
  const names = { points: new Map<number, string>(), shapes: new Map<number, string>() };
  if (instance.rules.length === 0) return names;
  const rulings = { points: rulingsOf(instance, "points"), shapes: rulingsOf(instance, "shapes") };
  const bearers = { points: bearersOf(instance, "points"), shapes: bearersOf(instance, "shapes") };
  for (const side of SIDES) {
    const other = otherSide(side);
    for (const index of flagged(rulings[side])) {
      let name = writtenName(instance, side, index);
      const namesake = bearers[other].get(name);
      const clashes = namesake !== undefined && rulings[other][namesake] !== rulings[side][index];
      if (bearers[side].get(name) !== index || clashes) {
        name = `${name && `${name.slice(0, 200)}.`}${itemNoun(instance, side, index)}-${index}`;
        while (bearers[side].has(name) || bearers[other].has(name)) name += "_";
      }
      names[side].set(index, name);
    }
  }
  return names;
}

/** For each item, one bit for each kind of rule that names it. */
function rulingsOf(instance: Instance, side: Side): Uint8Array {
  const rulings = new Uint8Array(instance[side].count);
  for (const rule of instance.rules)
    for (const index of rule[side]) rulings[index] |= 1 << RULE_KINDS.indexOf(rule.kind);
  return rulings;
}

/** The item that bears each name, or -1 where several do. */
function bearersOf(instance: Instance, side: Side): Map<string, number> {
  const bearers = new Map<string, number>();
  for (let index = 0; index < instance[side].count; index++) {
    const name = writtenName(instance, side, index);
    if (name) bearers.set(name, bearers.has(name) ? -1 : index);
  }
  return bearers;
}

/** A statement cannot hold a line break. */
function writtenName(instance: Instance, side: Side, index: number): string {
  return (nameOf(instance[side], index) ?? "").replace(/\r\n?|\n/g, " ");
}
