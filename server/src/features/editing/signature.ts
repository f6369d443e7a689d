import type { Position, SignatureHelp } from "vscode-languageserver";
import { dataSourceOf, type Statement } from "../../language/syntax";
import { type Context, tokensOn } from "../document/context";
import { lookUp } from "./glossary";

const ATTRIBUTES = ["[cost C]", "[demand K]", "[weight W]", "[capacity C]"];
const ZONES = ["[in REGION]", "[outside REGION]"];
const ROWS = ["[layer NAME]", "[where C OP V]", "[skip invalid]"];
const OUTLINES = ['from "PATH"', "[crs N]", "[position column C]", ...ROWS];
const ROUND = ["(centre)", "radius R"];
const CORNERS = ["(corner) (corner)"];

const ITEM_PARTS = {
  point: ["(position)"],
  disk: ROUND,
  ball: ROUND,
  rect: CORNERS,
  box: CORNERS,
  triangle: ["(corner) (corner) (corner)"],
  polygon: ["(corner) (corner) (corner) …"],
  halfspace: ["(normal) <= D"],
};
const SIZE_PARTS = {
  points: [],
  polygons: [],
  disks: ["radius V"],
  balls: ["radius V"],
  triangles: ["radius V"],
  rects: ["size (V, V)"],
  boxes: ["size (V, V, V)"],
};
const SOURCE_PARTS = {
  from: [...OUTLINES, "[columns (A, B)]", "[name column C]"],
  around: ["around GROUP"],
  random: ["random N", "in EXTENT", "[seed S]"],
  grid: ["grid STEP", "in EXTENT"],
};

/** The form of the line's statement, with the clause at the cursor marked. */
export function signatureHelp({ source, syntax }: Context, { line, character }: Position): SignatureHelp | null {
  const statement = syntax.statementAt(line);
  const before = tokensOn(source, line).filter(({ start }) => start < character);
  if (!statement || before.at(-1)?.role === "comment") return null;
  const parts = partsOf(statement);
  const words = parts.map((part) => /^\[?([a-z]+)\b/.exec(part)?.[1] ?? "");
  const clause = before.findLast(({ role, text }) => role === "keyword" && words.includes(text));
  const label = [statement.keyword.word, ...parts].join(" ");
  const parameters = parts.map((part, index) => ({
    label: part,
    documentation: lookUp(words[index], statement.type)?.meaning.replaceAll("`", ""),
  }));
  const hasTuple = before.some(({ role, text }) => role === "punctuation" && text === "(");
  const unnamed = hasTuple ? parts.findIndex((part) => part.startsWith("(")) : 0;
  const activeParameter = clause ? words.indexOf(clause.text) : Math.max(0, unnamed);
  return { signatures: [{ label, parameters }], activeSignature: 0, activeParameter };
}

function partsOf(statement: Statement): string[] {
  switch (statement.type) {
    case "item":
      return ["[NAME]", ...ITEM_PARTS[statement.keyword.word], ...ATTRIBUTES];
    case "plural": {
      const { keyword, source } = statement;
      const read = keyword.word === "polygons" ? [...OUTLINES, "[name column C]"] : source && SOURCE_PARTS[source.kind];
      const zones = source && "corners" in source ? ZONES.slice(1) : ZONES;
      return ["[GROUP]", ...(read ?? ["SOURCE"]), ...SIZE_PARTS[keyword.word], ...zones, ...ATTRIBUTES];
    }
    case "anywhere":
      return ["[GROUP]", "anywhere", ...(statement.keyword.word === "disks" ? ["radius R"] : []), ...ZONES, "[cost C]"];
    case "region":
      return ["NAME", ...(statement.source ? OUTLINES : ["(corner) (corner) …"])];
    case "cover":
      return ["REGION", "[outside REGION]", "[demand K]"];
    case "distances":
      return ['from "PATH"', "[columns (SITE, POINT, DISTANCE)]", "[in UNIT]", ...ROWS];
    case "backdrop":
      return dataSourceOf(statement) ? OUTLINES : ['"PICTURE"', "in (corner) (corner)"];
    case "solve":
      return [
        "PROBLEM",
        "[budget B | A..B [step S]]",
        "[share P%]",
        "[using ALGORITHM]",
        "[within TIME]",
        "[seed N]",
        '[start "PATH"]',
        "[tries N]",
      ];
    case "rule":
      return ["NAME, …"];
    case "space":
      return ["earth"];
  }
}
