import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { FORMATS } from "../export/formats";
import { parseBudgets, parseShare } from "../language/budgets";
import { modelAdvice } from "../language/model-names";
import { ALGORITHMS, isTries, MOST_TRIES, type Problem, PROBLEMS } from "../language/request";
import { MILLISECONDS_PER_UNIT, type TimeUnit } from "../language/vocabulary";
import type { Overrides } from "../report/requests";
import { listed } from "../report/text/nouns";
import { formatNumber } from "../report/text/numbers";
import { expandPattern } from "./patterns";

export class UsageError extends Error {}

const SOLVE_OPTIONS = ["problem", "algorithm", "seed", "within", "budget", "share", "start", "tries"];
const COMMANDS = {
  solve: { files: "one", options: [...SOLVE_OPTIONS, "json", "certificate"] },
  check: { files: "many", options: ["json"] },
  format: { files: "many", options: ["check"] },
  export: { files: "one", options: ["to", "output", "solve", ...SOLVE_OPTIONS] },
  // Language clients add the last one by themselves.
  lsp: { files: "none", options: ["stdio", "clientProcessId"] },
};
const SWITCHES = ["json", "certificate", "check", "stdio"];
const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;

export interface Arguments {
  readonly command: keyof typeof COMMANDS;
  readonly files: readonly string[];
  /** A switch that is given has the empty string. */
  readonly options: ReadonlyMap<string, string>;
}

export function parseArguments([name, ...args]: readonly string[]): Arguments {
  if (!Object.hasOwn(COMMANDS, name)) {
    throw new UsageError(`There is no command "${name}". Use ${listed(Object.keys(COMMANDS), "or")}.`);
  }
  const command = name as Arguments["command"];
  const known = COMMANDS[command].options;
  const types = known.map((option) => [option, { type: SWITCHES.includes(option) ? "boolean" : "string" }] as const);
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const options = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!known.includes(name)) throw new UsageError(`geoset ${command} has no option ${rawName}.`);
    if (SWITCHES.includes(name)) {
      if (value !== undefined) throw new UsageError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith("--"))) throw new UsageError(`${rawName} needs a value.`);
    options.set(name, value ?? "");
  }
  const files = positionals.flatMap(expandPattern);
  checkFiles(command, files);
  return { command, files, options };
}

function checkFiles(command: Arguments["command"], files: readonly string[]): void {
  const wanted = COMMANDS[command].files;
  if (wanted === "none" && files.length > 0) throw new UsageError(`geoset ${command} takes no file.`);
  if (wanted !== "none" && files.length === 0) {
    throw new UsageError(`geoset ${command} needs a file, or - for standard input.`);
  }
  if (wanted === "one" && files.length > 1) {
    throw new UsageError(`geoset ${command} takes one file, but was given ${listed(files)}.`);
  }
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new UsageError("Standard input can be read only once.");
}

export function overridesOf({ options }: Arguments): Overrides {
  const read = <T>(name: string, parse: (text: string) => T): T | undefined => {
    const text = options.get(name);
    return text === undefined ? undefined : parse(text);
  };
  if (options.has("budget") && options.has("share")) {
    throw new UsageError("--share asks for the least cost, and --budget for the most weight. Give one of them.");
  }
  return {
    problem: read("problem", problemOf),
    algorithm: read("algorithm", (text) => oneOf("--algorithm", text, ALGORITHMS)),
    seed: read("seed", (text) => wholeNumber("--seed", text, 0)),
    withinMs: read("within", duration),
    ...read("budget", budgets),
    share: read("share", share),
    start: read("start", (path) => ({ path: resolve(path) })),
    tries: read("tries", tries),
  };
}

export function formatOf({ options }: Arguments): (typeof FORMATS)[number] {
  const text = options.get("to");
  if (text === undefined) throw new UsageError(`geoset export needs --to with ${listed(FORMATS, "or")}.`);
  return oneOf("--to", text, FORMATS);
}

export function wholeNumber(flag: string, text: string, least: number): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text)) && Number(text) >= least) return Number(text);
  throw new UsageError(`${flag} takes a whole number from ${least} up, not "${text}".`);
}

function problemOf(text: string): Problem {
  const advice = modelAdvice(text, (problem) => `--problem ${problem}`, "--budget");
  return oneOf("--problem", text, PROBLEMS, advice && ` ${advice}`);
}

function oneOf<T extends string>(flag: string, text: string, choices: readonly T[], advice = ""): T {
  const choice = choices.find((each) => each === text.toLowerCase());
  if (!choice) throw new UsageError(`${flag} takes ${listed(choices, "or")}, not "${text}".${advice}`);
  return choice;
}

function duration(text: string): number {
  const match = new RegExp(`^(${DECIMAL}) ?(ms|s|min)$`).exec(text.toLowerCase());
  const ms = match ? Number(match[1]) * MILLISECONDS_PER_UNIT[match[2] as TimeUnit] : NaN;
  if (Number.isFinite(ms)) return ms;
  throw new UsageError(`--within takes a time with its unit, such as 500ms, 10s or 2min, not "${text}".`);
}

function budgets(text: string): Pick<Overrides, "budget" | "budgets"> {
  if (new RegExp(`^${DECIMAL}$`, "i").test(text) && Number.isFinite(Number(text))) return { budget: Number(text) };
  const read = parseBudgets(text);
  if (typeof read === "string") throw new UsageError(`--budget takes ${read}, not "${text}".`);
  return read;
}

function share(text: string): number {
  const read = parseShare(text);
  if (typeof read === "string") throw new UsageError(`--share takes ${read}, not "${text}".`);
  return read;
}

function tries(text: string): number {
  if (/^\d+$/.test(text) && isTries(Number(text))) return Number(text);
  throw new UsageError(`--tries takes a whole number from 1 to ${formatNumber(MOST_TRIES)}, not "${text}".`);
}
