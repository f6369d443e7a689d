// What planners call the problems, and how each is written here.
import type { Problem } from "./request";

export interface KnownModel {
  /** Absent for a model that no `solve` line asks for. */
  readonly problem?: Problem;
  readonly needsBudget?: boolean;
  /** A clause that it needs, with a sample value. */
  readonly clause?: string;
  /** What it is, in this language's words. */
  readonly meaning: string;
}

const MODELS: readonly (readonly [names: RegExp, model: KnownModel])[] = [
  [
    /^(mclp|(max|maximal|maximum|maximi[sz]e)-?cover(age|ing)?(-location)?)$/,
    { problem: "set-cover", needsBudget: true, meaning: "Maximal coverage is a set cover under a budget." },
  ],
  [
    /^(lscp|sclp|scp|(location-)?set-?covering|location-set-cover|(min|minimum|minimal|full)-?cover(age)?|minimi[sz]e-facilities)$/,
    { problem: "set-cover", meaning: "Covering every point with the fewest sites is a set cover." },
  ],
  [
    /^(lscp-?b|bclp|bacop|backup-cover(age|ing)?)$/,
    { meaning: 'For backup coverage, solve set-cover and give the points "demand 2".' },
  ],
  [
    /^([pk]-?cent(er|re)s?|(min|minimum|least|minimi[sz]e)-?radius|minimax)$/,
    {
      problem: "smallest-radius",
      needsBudget: true,
      meaning: "A p-center is the smallest radius at which a budget covers every point.",
    },
  ],
  [
    /^(p-?scp|p-?lscp|partial(-set)?-?cover(age|ing)?|target-market-share)$/,
    { problem: "set-cover", clause: "share 90%", meaning: "Partial coverage is a set cover of a share of the weight." },
  ],
  [
    /^(trade-?offs?(-curve)?|pareto(-front)?|(coverage|cost-effectiveness)-curve)$/,
    {
      problem: "set-cover",
      clause: "budget 1..10",
      meaning: "The trade-off between cost and coverage is a set cover for a range of budgets.",
    },
  ],
  [
    /^(c-?lscp(-?so)?|c-?mclp|(maximi[sz]e-)?capacitated(-(set-)?cover(age|ing)?|-lscp|-mclp)?)$/,
    { meaning: 'For capacitated coverage, solve set-cover and give the sites a "capacity", such as "capacity 500".' },
  ],
  [
    /^(piercing(-set)?|pierce|stabbing(-set)?)$/,
    { meaning: 'To pierce every shape, solve hitting-set and write "points anywhere".' },
  ],
  [
    /^((unit-)?dis[ck]-cover|(area|continuous|planar)-cover(age|ing)?)$/,
    {
      meaning:
        'Solve set-cover. Write "disks anywhere" to have the centres picked, and "cover" and a region for a whole area.',
    },
  ],
  [
    /^([pk]-?(medians?|means)|minimi[sz]e-impedance)$/,
    {
      meaning:
        "Geoset asks what lies within reach, and does not add up distances. " +
        "The nearest question is set-cover with a budget: the most weight that so many sites reach.",
    },
  ],
];

/** Spaces and underscores count as hyphens. */
export function knownModel(name: string): KnownModel | undefined {
  if (name.length > 100) return undefined;
  const plain = name.toLowerCase().replace(/[\s_]+/g, "-");
  return MODELS.find(([names]) => names.test(plain.replace(/-problem$/, "")))?.[1];
}

/** For a caller that gives the problem and the budget as options, in its own spelling. */
export function modelAdvice(name: string, option: (problem: Problem) => string, budget: string): string | undefined {
  const model = knownModel(name);
  if (!model?.problem) return model?.meaning;
  const extra = model.clause ? ` and ${spellClause(model.clause, budget)}` : "";
  return `${model.meaning} Give ${option(model.problem)}${model.needsBudget ? ` and ${budget}` : extra}.`;
}

/** As a flag where the budget is one, and otherwise by its word. */
function spellClause(clause: string, budget: string): string {
  if (budget.startsWith("--")) return `--${clause}`;
  return clause.startsWith("share") ? "a share" : "a range of budgets";
}
