// A request's clauses, as the language writes them.
import type { SolveRequest } from "../../language/request";
import { DecimalSum } from "../../numeric/decimal";
import { formatPercent } from "./numbers";

export function requestLabel(request: SolveRequest): string {
  const { problem, algorithm, span } = request;
  const clauses = [problem, algorithm !== "auto" && `using ${algorithm}`, goalClause(request)];
  return clauses.filter(Boolean).join(" ") + (span ? ` (line ${span.line + 1})` : "");
}

/** "budget 5", "budget 2..20 step 2" or "share 90%". Nothing where all must be met. */
export function goalClause({ budget, budgets, share }: SolveRequest): string | undefined {
  if (share !== undefined) return `share ${formatPercent(share)}`;
  if (!budgets) return budget === undefined ? undefined : `budget ${budget}`;
  const step = budgets.length > 1 ? new DecimalSum().add(budgets[1]).add(-budgets[0]).value() : 1;
  return `budget ${budgets[0]}..${budgets.at(-1)}${step === 1 ? "" : ` step ${step}`}`;
}
