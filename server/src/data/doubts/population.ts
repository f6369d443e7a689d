// Planners call the people at a place its demand. Here that is a weight.
import { replacement, warning } from "../../language/findings";
import { quote, withCommas } from "../../language/quoting";
import type { Finding, PluralStatement } from "../../language/syntax";
import { wordsOf } from "../rows/header-words";

const PEOPLE =
  /^(pop|tot(al)?pop|pobla|people|persons|resid|inhab|habit|abitan|einw|ew$|bevolk|inwon|invanare|ludnosc|househ|hh$|haushalt|menages|hogares)/;
/** Nobody needs this many sites at once. */
const MANY = 20;
const MANY_IF_NAMED = 5;

export function namesPeople(header: string): boolean {
  return wordsOf(header).some((word) => PEOPLE.test(word));
}

export function populationAsDemand(statement: PluralStatement, demands: Float64Array): Finding | undefined {
  const { demand, weight } = statement;
  if (demand?.kind !== "column" || weight) return undefined;
  const most = demands.reduce((a, b) => Math.max(a, b), 0);
  const isNamed = namesPeople(demand.column.text);
  const isMostlyLarge = 2 * demands.filter((value) => value > MANY).length > demands.length;
  if (!isMostlyLarge && !(isNamed && most > MANY_IF_NAMED)) return undefined;
  const cause = `A demand is how many chosen items must meet a row, and ${quote(demand.column.text)} asks for up to ${withCommas(most)}.`;
  const fix = replacement(
    { start: endBefore(statement, demand.start), end: demand.start },
    " weight ",
    "Change demand to weight",
  );
  return warning("demand-as-weight", demand, `${cause} For people to be covered, write "weight column" in its place.`, [
    fix,
  ]);
}

/** Where the last thing ends that the statement holds before `limit`. The keyword of a value has no range of its own. */
function endBefore(node: object, limit: number): number {
  const own = "end" in node && typeof node.end === "number" && node.end <= limit ? node.end : 0;
  const inner = Object.values(node).filter((value) => typeof value === "object" && value !== null);
  return Math.max(own, ...inner.map((value) => endBefore(value, limit)));
}
