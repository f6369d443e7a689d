import { writeName } from "../language/characters";
import type { Answer } from "../report/answer";
import { formatLoad, loadsOf } from "../report/sites";
import { notation } from "../report/text/notation";
import { itemNoun } from "../report/text/nouns";
import { formatAmount } from "../report/text/numbers";
import { printable } from "./terminal";

/** The summary, any table of budgets, and then the statement of each chosen item. */
export function answerText({ result, summary, chosen, capacities, curveTable, anywhere }: Answer): string {
  const lines = [`${result.problem}${result.algorithm === "auto" ? "" : ` using ${result.algorithm}`}: ${summary}`];
  if (curveTable) lines.push(curveTable.replace(/^/gm, "  "), `budget ${formatAmount(result.budget!)}:`);
  const required = new Set(result.required);
  const loads = loadsOf(result);
  const given = result.chosen.length;
  chosen.names.forEach((name, i) => {
    const head = itemNoun(chosen, chosen.side, i) + (name === null ? "" : ` ${printable(writeName(name))}`);
    const group = i < given ? undefined : anywhere?.[result.placed!.kinds[i - given]].group;
    const notes = [
      required.has(result.chosen[i]) && "required",
      i >= given && `placed${group === undefined ? "" : `, of ${printable(writeName(group))}`}`,
      loads && `serves ${formatLoad(loads[i], capacities?.[i])}`,
    ].filter(Boolean);
    lines.push(`  ${head} ${notation(chosen, chosen.side, i)}${notes.length > 0 ? `  # ${notes.join(", ")}` : ""}`);
  });
  if (result.certificate) {
    const { indices, weights } = result.certificate;
    lines.push("certificate:");
    indices.forEach((index, i) =>
      lines.push(`  ${chosen.side === "points" ? "shape" : "point"} #${index} ${weights[i]}`),
    );
  }
  return `${lines.join("\n")}\n`;
}
