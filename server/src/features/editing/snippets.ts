import type { STATEMENT_KEYWORDS } from "../../language/vocabulary";

export type World = "plane" | "solid" | "earth";

type StatementKeyword = (typeof STATEMENT_KEYWORDS)[number];

// In a template, ‹…› is a place to fill in, with its default. A trailing space means that a choice follows.
const ORIGIN: Record<World, string> = { plane: "(‹0›, ‹0›)", solid: "(‹0›, ‹0›, ‹0›)", earth: "(‹53.96N›, ‹1.08W›)" };
const CORNER: Record<World, string> = { plane: "(‹10›, ‹10›)", solid: "(‹10›, ‹10›, ‹10›)", earth: "(‹54N›, ‹1W›)" };

/** A whole statement for each keyword. Those that cannot stand in this world are left out, unless it is still open. */
export function statementTemplates(world: World, undecided: boolean): Partial<Record<StatementKeyword, string>> {
  const radius = world === "earth" ? "radius ‹1km›" : "radius ‹1›";
  const everywhere = { solve: "solve ", require: "require ", forbid: "forbid " };
  const points = {
    point: `point ‹name› ${ORIGIN[world]}`,
    points: `points ‹group› ${clauseTemplate("random", world)}`,
  };
  const round = { disk: `disk ‹name› ${ORIGIN[world]} ${radius}`, disks: `disks ‹group› around ‹points› ${radius}` };
  const plane = {
    ...round,
    rect: `rect ‹name› ${ORIGIN.plane} ${CORNER.plane}`,
    triangle: "triangle ‹name› (‹0›, ‹0›) (‹4›, ‹0›) (‹2›, ‹3›)",
    polygon: "polygon ‹name› (‹0›, ‹0›) (‹4›, ‹0›) (‹4›, ‹3›) (‹0›, ‹3›)",
    halfspace: "halfspace ‹name› (‹1›, ‹0›) <= ‹0›",
    rects: "rects ‹group› around ‹points› size (‹1›, ‹1›)",
    triangles: "triangles ‹group› around ‹points› radius ‹1›",
    space: "space earth",
  };
  const solid = {
    ball: `ball ‹name› ${ORIGIN.solid} radius ‹1›`,
    box: `box ‹name› ${ORIGIN.solid} ${CORNER.solid}`,
    halfspace: "halfspace ‹name› (‹0›, ‹0›, ‹1›) <= ‹0›",
    balls: "balls ‹group› around ‹points› radius ‹1›",
    boxes: "boxes ‹group› around ‹points› size (‹1›, ‹1›, ‹1›)",
  };
  const shapes = world === "earth" ? round : world === "solid" ? solid : undecided ? { ...solid, ...plane } : plane;
  return { ...everywhere, ...points, ...shapes };
}

export function clauseTemplate(word: string, world: World): string | undefined {
  const region = `in ${ORIGIN[world]} ${CORNER[world]}`;
  if (word === "random") return `random ‹100› ${region}`;
  if (word === "grid") return `grid ${world === "earth" ? "‹1km›" : "‹1›"} ${region}`;
  if (word === "within") return "within ‹10s›";
  if (word === "name") return "name column ";
  if (word === "columns") return "columns (‹›)";
  if (word === "from") return 'from "‹›"';
  return ["using", "around", "column"].includes(word) ? `${word} ` : undefined;
}

/** Whether the cursor ends up where there is a list to choose from. */
export function leadsToChoice(template: string): boolean {
  return template.endsWith(" ") || template.includes("‹›");
}

export function expand(template: string, asSnippet: boolean): string {
  let stop = 0;
  return template.replace(/‹(.*?)›/g, (_, text: string) => {
    if (!asSnippet) return text;
    // Completion does not open by itself inside a placeholder, so an empty one is the snippet's end.
    return text === "" ? "$0" : `\${${++stop}:${text}}`;
  });
}
