import { COMPARISONS, singularOf, type STATEMENT_KEYWORDS } from "../../language/vocabulary";
import { PLANE } from "../../spaces/plane";
import { SOLID } from "../../spaces/solid";
import type { Space, SpaceName } from "../../spaces/space";

type Templates = Partial<Record<(typeof STATEMENT_KEYWORDS)[number], string>>;

// In a template, ‹…› is a place to fill in, with its default. A trailing space means that a choice follows.
const SAMPLES: Record<SpaceName, { origin: string; corner: string; length: string }> = {
  plane: { origin: "(‹0›, ‹0›)", corner: "(‹10›, ‹10›)", length: "‹1›" },
  solid: { origin: "(‹0›, ‹0›, ‹0›)", corner: "(‹10›, ‹10›, ‹10›)", length: "‹1›" },
  earth: { origin: "(‹53.96N›, ‹1.08W›)", corner: "(‹54N›, ‹1W›)", length: "‹1km›" },
};

const EARTH_OUTLINES: Templates = {
  triangle: "triangle ‹name› (‹53N›, ‹2W›) (‹53N›, ‹1W›) (‹54N›, ‹1.5W›)",
  polygon: "polygon ‹name› (‹53N›, ‹2W›) (‹53N›, ‹1W›) (‹54N›, ‹1W›) (‹54N›, ‹2W›)",
};

/** The clauses that read the same in every space. */
const CLAUSES: Record<string, string | undefined> = {
  from: 'from "‹›"',
  columns: "columns (‹›)",
  name: "name column ",
  position: "position column ",
  skip: "skip invalid",
  crs: "crs ‹4326›",
  tries: "tries ‹60›",
  within: "within ‹10s›",
  share: "share ‹90›%",
  start: 'start "‹›"',
};
const BEFORE_A_CHOICE: readonly string[] = [
  "using",
  "around",
  "column",
  "layer",
  "where",
  "and",
  "outside",
  ...COMPARISONS,
];

/** A whole statement for each keyword. Those that cannot stand in this space are left out, unless it is still open. */
export function statementTemplates(space: Space, undecided: boolean): Templates {
  return {
    solve: "solve ",
    require: "require ",
    forbid: "forbid ",
    point: `point ‹name› ${SAMPLES[space.name].origin}`,
    points: `points ‹group› ${clauseTemplate("random", space)}`,
    distances: `distances from "‹distances.csv›"${space.lengthUnit ? " in ‹min›" : ""}`,
    ...(space.dimension === 2 && areaTemplates(space)),
    ...(space === PLANE && { space: "space earth" }),
    ...(space === PLANE && undecided && shapeTemplates(SOLID)),
    ...shapeTemplates(space),
  };
}

function areaTemplates(space: Space): Templates {
  const { origin, corner } = SAMPLES[space.name];
  return {
    region: `region ‹name› ${origin} ${corner}`,
    cover: "cover ",
    backdrop: `backdrop "‹plan.png›" in ${origin} ${corner}`,
  };
}

function shapeTemplates(space: Space): Templates {
  const { origin, corner, length } = SAMPLES[space.name];
  const templates: Templates = {
    disk: `disk ‹name› ${origin} radius ${length}`,
    ball: `ball ‹name› ${origin} radius ${length}`,
    rect: `rect ‹name› ${origin} ${corner}`,
    box: `box ‹name› ${origin} ${corner}`,
    triangle: "triangle ‹name› (‹0›, ‹0›) (‹4›, ‹0›) (‹2›, ‹3›)",
    polygon: "polygon ‹name› (‹0›, ‹0›) (‹4›, ‹0›) (‹4›, ‹3›) (‹0›, ‹3›)",
    halfspace: `halfspace ‹name› ${space.dimension === 3 ? "(‹0›, ‹0›, ‹1›)" : "(‹1›, ‹0›)"} <= ‹0›`,
    disks: `disks ‹group› around ‹points› radius ${length}`,
    balls: `balls ‹group› around ‹points› radius ${length}`,
    rects: `rects ‹group› around ‹points› size (${length}, ${length})`,
    boxes: "boxes ‹group› around ‹points› size (‹1›, ‹1›, ‹1›)",
    triangles: `triangles ‹group› around ‹points› radius ${length}`,
    polygons: 'polygons ‹group› from "‹areas.geojson›"',
    ...(space.name === "earth" && EARTH_OUTLINES),
  };
  return Object.fromEntries(Object.entries(templates).filter(([word]) => space.shapes.includes(singularOf(word))));
}

export function clauseTemplate(word: string, space: Space): string | undefined {
  const { origin, corner, length } = SAMPLES[space.name];
  if (word === "random") return `random ‹100› in ${origin} ${corner}`;
  if (word === "grid") return `grid ${length} in ${origin} ${corner}`;
  if (word === "size" && space.lengthUnit) return `size (${length}, ${length})`;
  return BEFORE_A_CHOICE.includes(word) ? `${word} ` : CLAUSES[word];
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
