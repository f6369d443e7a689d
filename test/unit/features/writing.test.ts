import assert from "node:assert/strict";
import { TextDocument } from "vscode-languageserver-textdocument";
import { completion } from "../../../server/src/features/editing/completion";
import { formatting } from "../../../server/src/features/editing/formatting";
import { lookUp } from "../../../server/src/features/editing/glossary";
import { dataLinks, definition, references } from "../../../server/src/features/editing/navigation";
import { foldingRanges, outline } from "../../../server/src/features/editing/outline";
import { rename } from "../../../server/src/features/editing/rename";
import { expand, statementTemplates } from "../../../server/src/features/editing/snippets";
import { rangeOf } from "../../../server/src/features/document/spans";
import { STARTERS } from "../../../server/src/features/editing/starters";
import { formatText } from "../../../server/src/language/format";
import { ALGORITHMS, PROBLEMS } from "../../../server/src/language/request";
import * as vocabulary from "../../../server/src/language/vocabulary";
import { EARTH } from "../../../server/src/spaces/earth";
import { PLANE } from "../../../server/src/spaces/plane";
import { SOLID } from "../../../server/src/spaces/solid";
import { check, contextOf, URI } from "../../support/editor-fixture";

const files = { "homes.csv": "name,x,y,head count\nAsh,0,0,3\nOak,5,5,4\n", "old/shops.csv": "x,y\n", "notes.pdf": "" };
const lineStart = (line) => rangeOf({ line, start: 0, end: 0 });
const asEdits = (edits) => edits.map(({ range, newText }) => [range, `→ ${newText}`]);

describe("completion", () => {
  const items = async (context, cursor) => (await completion(context, cursor, { snippets: true })).items;
  const labels = async (context, cursor) => {
    const all = await items(context, cursor);
    return all.length ? [[all[0].textEdit.range, all.map(({ label }) => label).join(" ")]] : [];
  };
  const insertion = (wanted) => async (context, cursor) =>
    asEdits((await items(context, cursor)).filter(({ label }) => label === wanted).map(({ textEdit }) => textEdit));

  it("offers problems, then the clauses not yet given, then algorithms", async () => {
    await check(labels, "solve se‸t\n      ^^^ hitting-set set-cover independent-set smallest-radius");
    await check(labels, "solve set-cover seed 2 ‸\n                       ^ using within budget share start");
    await check(
      labels,
      "solve set-cover using game ‸\n                           ^ seed within budget share start tries",
    );
    await check(labels, `solve set-cover using ‸\n                      ^ ${ALGORITHMS.join(" ")}`);
  });

  it("offers the statements that fit the file", async () => {
    const onEarth =
      "point disk rect triangle polygon points disks rects triangles polygons solve require forbid region cover distances backdrop";
    await check(labels, `space earth\n‸\n^ ${onEarth}`);
    await check(
      labels,
      "point (0, 0, 0)\n‸\n^ point ball box halfspace points balls boxes solve require forbid distances",
    );
    await check(labels, "‸\n^ example: Set cover … point disk ball …");
  });

  it("inserts a whole statement, unless the line goes on", async () => {
    const snippet = "disk ${1:name} (${2:53.96N}, ${3:1.08W}) radius ${4:1km}";
    await check(insertion("disk"), `space earth\ndi‸\n^^ → ${snippet}`);
    await check(insertion("disk"), "di‸ (0, 0) radius 1\n^^ → disk");
  });

  it("offers units of length only on the earth, and of time anywhere", async () => {
    await check(labels, "space earth\ndisk (1N, 2E) radius 5k‸\n                      ^ m km ft mi nmi");
    await check(labels, "disk (1, 2) radius 5‸");
    await check(labels, "solve set-cover within 5‸\n                        ^ ms s min");
  });

  it("stays quiet in a comment and where a new name goes", async () => {
    await check(labels, "solve set-cover # us‸");
    await check(labels, "point a‸");
  });

  it("offers the groups and names of the side that is chosen from, each once", () =>
    check(
      labels,
      `
      solve set-cover
      point home (0, 0)
      disk north (0, 0) radius 1
      disk "old mast" (0, 0) radius 1
      disks spare around points radius 1
      require north, ‸
                     ^ spare old mast
      `,
    ));

  it("offers imported names, and quotes a name that needs it", async () => {
    const solved = 'points from "homes.csv"';
    await check(labels, `${solved}\nforbid o‸\n       ^ Oak`, { files, solved });
    await check(insertion("a b"), 'point "a b" (0, 0)\nforbid "a‸"\n       ^^^ → "a b"');
  });

  it("offers groups of points after around", () =>
    check(labels, 'points homes from "a.csv"\ndisks d around ‸\n               ^ homes points'));

  it("offers data files and folders", async () => {
    await check(labels, 'points from "‸"\n             ^ homes.csv old/', { files });
    await check(insertion("shops.csv"), 'points from "old/s‸x"\n                 ^^ → shops.csv', { files });
    await check(insertion("homes.csv"), 'points from ‸\n            ^ → "homes.csv"', { files });
  });

  it("offers a file's columns, also to shapes around its points", async () => {
    const from = 'points h from "homes.csv"';
    await check(labels, `${from} columns (x, ‸)\n${" ".repeat(38)}^ name x y head count`, { files });
    const around = `${from}\ndisks around h radius column ‸\n${" ".repeat(29)}^ → "head count"`;
    await check(insertion("head count"), around, { files });
  });

  it("has only snippets, examples and starters that are valid as they stand", async () => {
    const problems = async (text) => (await contextOf(text)).syntax.problems().diagnostics;
    for (const space of [PLANE, SOLID, EARTH]) {
      const whole = Object.values(statementTemplates(space, true)).filter((template) => template.includes("‹"));
      const text = whole.map((template) => expand(template, false)).join("\n");
      assert.deepEqual(await problems(space === EARTH ? `space earth\n${text}` : text), []);
    }
    const { STATEMENT_KEYWORDS, SOURCES, SOLVE_CLAUSES, ALL_ATTRIBUTES, LENGTH_UNITS, TIME_UNITS } = vocabulary;
    const words = [
      STATEMENT_KEYWORDS,
      SOURCES,
      SOLVE_CLAUSES,
      ALL_ATTRIBUTES,
      ["anywhere", "step", "%", ...vocabulary.ZONE_CLAUSES, ...vocabulary.TRAVEL_UNITS],
      LENGTH_UNITS,
      TIME_UNITS,
      PROBLEMS,
      ALGORITHMS,
    ];
    for (const word of words.flat()) assert.deepEqual(await problems(lookUp(word).example ?? ""), [], word);
    for (const { text } of STARTERS) {
      const { analysis } = await contextOf(text.replace(/^solve \S+/gm, "$& using greedy"), { solved: true });
      assert.deepEqual([analysis.reading.diagnostics, formatText(text)], [[], text]);
      assert.ok(analysis.solution.results.every(({ value, status }) => value > 0 && status !== "partial"));
    }
  });
});

describe("definition and references", () => {
  const definitions = async (context, cursor) =>
    (await definition(context, cursor)).map(({ uri, range }) =>
      uri === URI ? [range, "defined"] : [lineStart(cursor.line), `${uri} line ${range.start.line}`],
    );
  const uses = async (context, cursor) =>
    (await references(context, cursor, false)).map(({ range }) => [range, "used"]);

  it("leads from a rule to both sides' items, by exact name", () =>
    check(
      definitions,
      `
      point a (0, 0)
            ^ defined
      point A (0, 0) # a
      disk "a" (0, 0) radius 1
           ^^^ defined
      forbid a‸
      `,
    ));

  it("leads to an imported name's row, and from a path to its file", async () => {
    await check(definitions, 'points from "homes.csv"\nforbid O‸ak\n^ data:homes.csv line 2', { files, solved: true });
    await check(definitions, 'points from "ho‸mes.csv"\n^ data:homes.csv line 0');
  });

  it("finds where a group is used", () =>
    check(
      uses,
      `
      points ho‸mes from "homes.csv"
      disks homes around homes radius 1
                         ^^^^^ used
      require x, homes
                 ^^^^^ used
      `,
    ));

  it("links each path", () =>
    check(
      (context) => dataLinks(context).map(({ range, target }) => [range, target]),
      'points from "a b.csv"\n             ^^^^^^^ data:a b.csv',
    ));
});

describe("rename", () => {
  const to = (name) => async (context, cursor) => asEdits((await rename(context, cursor, name)).changes[URI]);

  it("keeps the two sides apart while no rule ties them", () =>
    check(to("b"), "point a‸ (0, 0)\n      ^ → b\ndisk a (0, 0) radius 1"));

  it("moves all that a rule names, with quotes where needed", () =>
    check(
      to("old mast"),
      `
      point a (0, 0)
            ^ → "old mast"
      disk a (0, 0) radius 1
           ^ → "old mast"
      require a‸
              ^ → "old mast"
      `,
    ));

  it("finds a name that is written with escapes", () =>
    check(to("c"), 'point "a\\"b‸" (0, 0)\n      ^^^^^^ → c\nforbid "a\\"b"\n       ^^^^^^ → c'));

  it("quotes a group that would read as a keyword", () =>
    check(
      to("points"),
      `
      points h‸ grid 1 in (0, 0) (1, 1)
             ^ → points
      disks around h radius 1
                   ^ → "points"
      `,
    ));

  it("renames one of two twins", () => check(to("b"), "point a (0, 0)\npoint a‸ (1, 1)\n      ^ → b\nrequire a"));

  it("refuses a taken name, an imported name and a keyword", async () => {
    await assert.rejects(check(to("b"), "point a‸ (0, 0)\npoint b (1, 1)"), /already used on line 2/);
    await assert.rejects(check(to("b"), 'points from "homes.csv"\nrequire A‸sh'), /data file/);
    await assert.rejects(check(to("b"), "po‸int a (0, 0)"), /Only the name/);
  });
});

describe("outline and folding", () => {
  const symbols = async (context) => (await outline(context)).map(({ selectionRange, name }) => [selectionRange, name]);

  it("lists statements by name, and nameless items by the block", () =>
    check(
      symbols,
      `
      solve set-cover # why
      ^^^^^ solve set-cover
      point " " (0, 0)
            ^^^ point " " (0, 0)
      point (1, 1)
      ^^^^^^^^^^^^ 1 point and 1 shape
      rect (0, 0) (1, 1)
      disks sites around points radius 1
            ^^^^^ sites
      `,
    ));

  it("stays short for a large file", async () => {
    const text = Array.from({ length: 5000 }, (_, i) => `point p${i} (0, 0)`).join("\n");
    assert.deepEqual(
      (await outline(await contextOf(text))).map(({ name }) => name),
      ["5,000 points"],
    );
  });

  it("folds regions, comments and blocks of items", () =>
    check(
      (context) => foldingRanges(context).map((r) => [lineStart(r.startLine), `${r.kind ?? "items"} to ${r.endLine}`]),
      `
      # region North
      ^ region to 5
      # One,
      ^ comment to 2
      # two.
      point (0, 0)
      ^ items to 4
      point (1, 1)
      # endregion
      point (2, 2)
      `,
    ));
});

describe("formatting", () => {
  it("edits only the lines that change", () =>
    check(
      async (context) => asEdits(await formatting(context)),
      `
      POINT a(1.50,2)  # as  typed
      ^^^^^^^^^^^^^^^^^^^^^^^^^^^^ → point a (1.50, 2) # as  typed
      point b (1, 2)
      pont  c (1,2)

      `,
    ));

  it("keeps to a selection", () =>
    check(
      async (context) => asEdits(await formatting(context, { start: lineStart(1).start, end: lineStart(2).start })),
      "point(1,1)\npoint(2,2)\n^^^^^^^^^^ → point (2, 2)\npoint(3,3)",
    ));

  it("agrees with geoset format, for few changes and for many", async () => {
    for (const text of ["point(1,1)\n  \npoint(1,5, 2)\n#x", "point(1,1)\n".repeat(3000), "", "  "]) {
      const edits = await formatting(await contextOf(text));
      assert.equal(TextDocument.applyEdits(TextDocument.create("", "", 1, text), edits), formatText(text));
    }
  });
});
