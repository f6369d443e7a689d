import { type Instance, otherSide, type Side } from "../../instance/instance";
import type { Fix } from "../../language/diagnostic";
import type { SourceLines } from "./source-lines";

/** Nobody asks for this many sites around one place, unless the file has as many. */
const LEAST_POPULATION = 20;

/**
 * Planners say "demand" for the people at a place. This is the advice for a typed or drawn demand that can only mean
 * that. The loader gives it for a column.
 */
export function populationAdvice(
  instance: Instance,
  side: Side,
  index: number,
  lines: SourceLines,
): { sentence: string; fixes: Fix[] } | undefined {
  const demand = instance[side].demand?.[index] ?? 1;
  if (demand < LEAST_POPULATION || demand <= instance[otherSide(side)].count) return undefined;
  const line = instance[side].lines[index];
  const statement = lines.statement(line);
  if (statement?.type !== "item" && statement?.type !== "plural") return undefined;
  if (!statement.demand || statement.demand.kind === "column" || statement.weight) return undefined;
  const start = lines
    .line(line)
    .slice(0, statement.demand.start)
    .search(/demand\s*$/i);
  const edit = { span: { line, start, end: start + "demand".length }, text: "weight" };
  return {
    sentence: ' A demand is how many chosen items must meet it. For a population, write "weight", and give a budget.',
    fixes: start < 0 ? [] : [{ title: "Change demand to weight", edits: [edit] }],
  };
}
