// What planners call the problems, and how each is written here.
import type { Problem } from "./request";

export interface KnownModel {
  /** Absent for a model that no `solve` line asks for. */
  readonly problem?: Problem;
  readonly needsBudget?: boolean;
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
    /^[pk]-?cent(er|re)s?$/,
    {
      meaning:
        "Geoset does not search for the radius of a p-center. Solve set-cover with one radius after another: " +
        "the least at which p disks cover every point is the answer.",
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
  return `${model.meaning} Give ${option(model.problem)}${model.needsBudget ? ` and ${budget}` : ""}.`;
}
