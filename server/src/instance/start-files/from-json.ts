// The chosen items in the JSON that `solve --json` prints.
import { parseObject, type JsonObject } from "../../data/formats/json-scan";
import { badData, WHOLE_FILE, type DataProblem } from "../../data/table";
import { PROBLEMS, type SolveRequest } from "../../language/request";
import { spaceOf } from "../../spaces/space-of";
import { chosenSide, type Instance } from "../instance";
import type { AnswerRow, SavedAnswer } from "./answer-row";

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const objectsIn = (value: unknown): JsonObject[] =>
  listIn(value).filter((entry): entry is JsonObject => typeof entry === "object" && entry !== null);
const textIn = (value: unknown): string | undefined => (typeof value === "string" && value !== "" ? value : undefined);
const numberIn = (value: unknown): number | undefined => (Number.isFinite(value) ? (value as number) : undefined);
const numbersIn = (values: unknown[]): number[] | undefined =>
  values.length > 0 && values.every(Number.isFinite) ? (values as number[]) : undefined;

/** Nothing for a text that is not such a report, or one result of it. */
export function answerInJson(
  text: string,
  instance: Instance,
  { problem, budget }: Pick<SolveRequest, "problem" | "budget">,
): SavedAnswer | DataProblem | undefined {
  if (!/^\s*\{/.test(text) || !/"(results|chosen)"\s*:\s*\[/.test(text)) return undefined;
  const report = parseObject(text);
  if (!report) return badData("bad-data", WHOLE_FILE, "The JSON is broken or cut short. Save the answer again.");
  if (!("format" in report || "problem" in report)) return undefined;
  const side = chosenSide(problem);
  const results = objectsIn(report.results ?? [report]).filter(
    (result) =>
      Array.isArray(result.chosen) && PROBLEMS.some((known) => known === result.problem && chosenSide(known) === side),
  );
  const alike = results.filter((result) => result.problem === problem);
  const result = alike.findLast((other) => other.budget === budget) ?? alike.at(-1) ?? results.at(-1);
  if (!result)
    return badData(
      "start-not-an-answer",
      WHOLE_FILE,
      `It holds no answer that chooses ${side}. Use one of ${problem}.`,
    );

  const [names, positions] = [listIn(result.names), listIn(result.positions)];
  const given = listIn(result.chosen).map((index, at): AnswerRow => ({
    place: WHOLE_FILE,
    name: textIn(names[at]),
    numbers: numbersIn(listIn(positions[at])),
    index: numberIn(index),
    isPlaced: false,
  }));
  const placed = objectsIn(result.placed).map((item): AnswerRow => ({
    place: WHOLE_FILE,
    group: textIn(item.group),
    numbers: numbersIn(spaceOf(instance).axes.map(({ name }) => item[name])),
    radius: numberIn(item.radius_m ?? item.radius),
    isPlaced: true,
  }));
  return {
    rows: [...given, ...placed],
    keepsNumbering: report[side] === instance[side].count,
    unit: "line",
    problems: [],
  };
}
