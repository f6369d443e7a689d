import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as oniguruma from "vscode-oniguruma";
import { INITIAL, Registry } from "vscode-textmate";
import { parseLine } from "../../../server/src/language/parse/line";
import { ALGORITHMS, PROBLEMS } from "../../../server/src/language/request";

const readSyntax = (file) => JSON.parse(readFileSync(join(__dirname, "../../../syntaxes", file), "utf8"));

/** A fixture writes each coloured token as ‹mark:text›. Everything else must stay uncoloured. */
const MARKS = {
  "storage.type": "T",
  "keyword.control": "C",
  "keyword.other.unit": "u",
  "keyword.other": "k",
  "keyword.operator": "o",
  support: "v",
  variable: "n",
  string: "s",
  "constant.numeric": "d",
  comment: "c",
};

const unmarked = (fixture) => fixture.replace(/‹\w:|›/g, "");

const ORIGIN = "(‹d:0›, ‹d:0›)";
const KEYWORDS = [
  ...["point", "disk", "ball", "rect", "box", "triangle", "polygon", "halfspace", "disks", "solve", "space", "earth"],
  ...["from", "around", "random", "grid", "in", "seed", "column", "columns", "name", "radius", "size", "cost"],
  ...["polygons", "layer", "crs", "position", "where", "and", "skip", "invalid", "tries"],
  ...["region", "cover", "anywhere", "outside", "capacity", "distances", "backdrop", "share", "start", "step", "h"],
  ...["demand", "weight", "require", "forbid", "using", "within", "budget", "km", "m", ...PROBLEMS, ...ALGORITHMS],
];

const STATEMENTS = {
  "points and shapes": [
    "‹T:point› (‹d:3›, ‹d:4›)",
    "‹T:point› ‹n:Ashby› (‹d:0›, ‹d:0›, ‹d:1›)",
    '‹T:point› ‹s:"Little Marsh"› (‹d:1.5›, ‹d:2›)',
    `‹T:disk› ‹n:north› ${ORIGIN} ‹k:radius› ‹d:2.5›`,
    "‹T:ball› (‹d:0›, ‹d:0›, ‹d:0›) ‹k:radius› ‹d:1›",
    `‹T:rect› ‹n:r› ${ORIGIN} ${ORIGIN}`,
    "‹T:box› (‹d:0›, ‹d:0›, ‹d:0›) (‹d:1›, ‹d:1›, ‹d:1›)",
    `‹T:triangle› ${ORIGIN} ${ORIGIN} ${ORIGIN}`,
    `‹T:polygon› ‹n:field› ${ORIGIN} ${ORIGIN} ${ORIGIN} ${ORIGIN}`,
    "‹T:halfspace› ‹n:h› (‹d:1›, ‹d:2›, ‹d:3›) ‹o:<=› ‹d:4›",
    "‹T:halfspace›(‹d:1›,‹d:2›)‹o:>=›‹d:-4›",
    `‹T:point› ${ORIGIN} ‹k:cost› ‹d:4› ‹k:demand› ‹d:2› ‹k:weight› ‹d:0.5›`,
  ],
  numbers: ["‹T:point› (‹d:-1.5e-3›, ‹d:+2E10›, ‹d:.5›)", "‹T:point› (‹d:−1›, ‹d:2.›)"],
  rules: ['‹C:require› ‹n:a›, ‹s:"b, c"›, ‹n:00501›', "‹C:forbid› ‹n:x-1›,‹n:y.2›"],
  "many items at once": [
    '‹T:points› ‹k:from› ‹s:"a.csv"›',
    '‹T:points› ‹n:homes› ‹k:from› ‹s:"homes.csv"› ‹k:weight› ‹k:column› ‹n:residents›',
    '‹T:points› ‹s:"my homes"› ‹k:from› ‹s:"a.tsv"› ‹k:columns› (‹n:x›, ‹s:"y 2"›, ‹n:3›) ‹k:name› ‹k:column› ‹n:id›',
    "‹T:disks› ‹k:around› ‹n:homes› ‹k:radius› ‹d:2›‹o:..›‹d:5› ‹k:cost› ‹d:0.5›‹o:..›‹d:1.5›",
    '‹T:balls› ‹n:b› ‹k:around› ‹T:points› ‹k:radius› ‹k:column› ‹s:"the reach"›',
    `‹T:triangles› ‹k:random› ‹d:100› ‹k:in› ${ORIGIN} ${ORIGIN} ‹k:seed› ‹d:7› ‹k:radius› ‹d:1›`,
    `‹T:rects› ‹n:r› ‹k:grid› ‹d:0.5› ‹k:in› ${ORIGIN} ${ORIGIN} ‹k:size› (‹d:1›‹o:..›‹d:2›, ‹d:3›)`,
    '‹T:boxes› ‹k:from› ‹s:"b.csv"› ‹k:size› (‹k:column› ‹n:w›, ‹d:2›, ‹k:column› ‹n:h›) ‹k:demand› ‹d:2›',
  ],
  "the clauses of a data file": [
    '‹T:polygons› ‹n:reach› ‹k:from› ‹s:"a.zip"› ‹k:layer› ‹n:tracts› ‹k:crs› ‹d:27700› ‹k:skip› ‹k:invalid›',
    '‹T:polygons› ‹k:from› ‹s:"a"› ‹k:layer› ‹s:"Sheet 1"› ‹k:position› ‹k:column› ‹n:WKT›',
    '‹T:disks› ‹k:from› ‹s:"a"› ‹k:where› ‹n:area› ‹o:>=› ‹d:-4.5› ‹k:and› ‹s:"the owner"›‹o:!=›‹s:""› ‹k:radius› ‹d:2›‹u:km›',
    '‹T:points› ‹k:from› ‹s:"a"› ‹k:WHERE› ‹n:3› ‹o:≤› ‹n:2020-01-31› ‹k:and› ‹n:m› ‹o:=› ‹n:5km›',
  ],
  "the earth": [
    "‹C:space› ‹v:earth›",
    "‹T:point› (‹d:53.96›‹u:N›, ‹d:1.08›‹u:W›)",
    "‹T:point› (‹d:1›‹u:E›, ‹d:2›‹u:S›)",
    ...["m", "km", "ft", "mi", "nmi"].flatMap((unit) => [
      `‹T:disks› ‹k:around› ‹n:a› ‹k:radius› ‹d:200›‹u:${unit}›`,
      `‹T:disks› ‹k:around› ‹n:a› ‹k:radius› ‹d:1›‹u:${unit}›‹o:..›‹d:2› ‹u:${unit}›`,
      `‹T:disks› ‹k:from› ‹s:"a.csv"› ‹k:radius› ‹k:column› ‹n:reach› ‹u:${unit}›`,
    ]),
  ],
  solving: [
    ...PROBLEMS.slice(0, -1).map((problem) => `‹C:solve› ‹v:${problem}›`),
    "‹C:solve› ‹v:smallest-radius› ‹k:budget› ‹d:10›",
    "‹C:solve› ‹v:set-cover› ‹k:budget› ‹d:1›‹o:..›‹d:20› ‹k:step› ‹d:2›",
    '‹C:solve› ‹v:set-cover› ‹k:start› ‹s:"a\\"› ‹k:share› ‹d:92.5›‹u:%›',
    ...ALGORITHMS.map((algorithm) => `‹C:solve› ‹v:set-cover› ‹k:using› ‹v:${algorithm}›`),
    ...["ms", "s", "min"].map((unit) => `‹C:solve› ‹v:set-cover› ‹k:within› ‹d:10›‹u:${unit}›`),
    "‹C:solve› ‹v:set-cover› ‹k:budget› ‹d:40› ‹k:seed› ‹d:3› ‹k:using› ‹v:exact›",
    "‹C:solve› ‹v:set-cover› ‹k:using› ‹v:game› ‹k:tries› ‹d:60›",
  ],
  "areas and placing anywhere": [
    "‹T:region› ‹n:park› (‹d:1›‹u:N›, ‹d:1›‹u:E›) (‹d:2›‹u:N›, ‹d:2›‹u:E›)",
    '‹T:region› ‹s:"the city"› ‹k:from› ‹s:"a.zip"› ‹k:layer› ‹n:wards› ‹k:where› ‹n:id› ‹o:=› ‹d:3›',
    '‹C:cover› ‹n:city› ‹k:outside› ‹s:"the lake"› ‹k:outside› ‹n:2› ‹k:demand› ‹d:2›',
    "‹T:points› ‹k:anywhere›",
    "‹T:disks› ‹k:anywhere› ‹k:in› ‹n:city› ‹k:radius› ‹d:2›‹u:km› ‹k:cost› ‹d:3›",
    '‹C:backdrop› ‹s:"a\\"› ‹k:in› (‹d:0›, ‹d:0›) (‹d:4›, ‹d:3›)',
    '‹C:backdrop› ‹k:from› ‹s:"roads.shp"› ‹k:crs› ‹d:27700›',
  ],
  "capacities and distances": [
    `‹T:disk› ${ORIGIN} ‹k:radius› ‹d:1›‹u:h› ‹k:capacity› ‹d:500›`,
    '‹T:disks› ‹k:from› ‹s:"a"› ‹k:radius› ‹k:column› ‹n:t› ‹u:min› ‹k:capacity› ‹k:column› ‹n:beds›',
    ...["km", "s", "min", "h"].map(
      (unit) => `‹C:distances› ‹k:from› ‹s:"a"› ‹k:in› ‹u:${unit}› ‹k:columns› (‹n:in›, ‹n:h›, ‹n:min›)`,
    ),
  ],
  quotes: [
    '‹C:require› ‹s:"a \\" b"›, ‹s:“c d”›, ‹s:„e f“›, ‹s:«g h»›',
    '‹T:points› ‹k:from› ‹s:"C:\\data\\"› ‹k:cost› ‹d:1›',
  ],
  comments: [
    "‹c:# point (0, 0)›",
    `  ‹T:point› ‹s:"a # b"› ${ORIGIN}‹c:# "c›`,
    "‹C:require› ‹n:a›‹c:#b›",
    '‹T:points› ‹k:from› ‹s:"a"› ‹k:columns› (‹n:x› ‹c:# y)›',
  ],
  "keywords in any case": [`‹T:DISK› ${ORIGIN} ‹k:Radius› ‹d:1›‹u:KM›`, "‹C:Solve› ‹v:Set-Cover› ‹k:USING› ‹v:Game›"],
  "names in any script": [
    "Zürich",
    "Zu\u0308rich",
    "東京",
    "Москва",
    "القاهرة",
    "दिल्ली",
    "𠮷野",
    "12",
    "1e5",
    "a_b-c.d",
  ].map((name) => `‹T:point› ‹n:${name}› ${ORIGIN}`),
  "keywords as names": KEYWORDS.flatMap((word) => [
    `‹T:disk› ‹n:${word}› ${ORIGIN} ‹k:radius› ‹d:1›`,
    `‹C:require› ‹n:${word}›, ‹n:${word}›`,
    `‹T:region› ‹n:${word}› ${ORIGIN} (‹d:1›, ‹d:1›)`,
    `‹T:region› ‹n:${word}› ‹k:from› ‹s:"a"›`,
    `‹C:cover› ‹n:${word}› ‹k:outside› ‹n:${word}›`,
    `‹T:points› ‹n:${word}› ‹k:random› ‹d:9› ‹k:in› ‹n:${word}› ‹k:outside› ‹n:${word}› ‹k:cost› ‹d:1›`,
    // That one goes around a group called anywhere.
    ...(word === "around" ? [] : [`‹T:disks› ‹n:${word}› ‹k:anywhere› ‹k:in› ‹n:${word}› ‹k:radius› ‹d:1›`]),
    `‹T:disks› ‹k:around› ‹n:${word}› ‹k:radius› ‹d:1›`,
    `‹T:rects› ‹n:${word}› ‹k:around› ‹n:${word}› ‹k:size› ${ORIGIN}`,
    `‹T:points› ‹n:${word}› ‹k:grid› ‹d:1› ‹k:in› ${ORIGIN} ${ORIGIN}`,
    `‹T:points› ‹n:${word}› ‹k:from› ‹s:"a"› ‹k:columns› (‹n:${word}›, ‹n:y›) ‹k:cost› ‹k:column› ‹n:${word}›`,
    `‹T:polygons› ‹n:${word}› ‹k:from› ‹s:"a"› ‹k:layer› ‹n:${word}› ‹k:where› ‹n:${word}› ‹o:=› ‹n:${word}› ‹k:cost› ‹d:1›`,
  ]),
  "words that only contain a keyword": [
    "pointy (0, 0)",
    "point-a (0, 0)",
    "a point",
    `‹T:disk› ${ORIGIN} my-radius radius2 ‹d:1›`,
    "‹C:solve› set-covers ‹k:using› gamey",
  ],
  "unfinished lines": ["‹T:point›", '‹T:point› ‹s:"open (0, 0)›', '‹T:points› ‹k:from› ‹s:"a"› ‹k:columns› (‹n:x›,'],
};

describe("the TextMate grammar", () => {
  let grammar;

  before(async () => {
    await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
    const registry = new Registry({
      onigLib: Promise.resolve(oniguruma),
      loadGrammar: async () => readSyntax("geoset.tmLanguage.json"),
    });
    grammar = await registry.loadGrammar("source.geoset");
  });

  function marked(line, state) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    const pieces = tokens.map(({ startIndex, endIndex, scopes }) => {
      const prefix = Object.keys(MARKS).find((prefix) => scopes.some((scope) => scope.startsWith(prefix)));
      const text = line.slice(startIndex, endIndex);
      return prefix ? `‹${MARKS[prefix]}:${text}›` : text;
    });
    return {
      text: pieces.join("").replaceAll("›‹c:", (joint, at, all) => (all[at - 1] === "#" ? "" : joint)),
      ruleStack,
    };
  }

  for (const [topic, fixtures] of Object.entries(STATEMENTS)) {
    it(`colours ${topic}`, () => {
      for (const fixture of fixtures) {
        const { text, ruleStack } = marked(unmarked(fixture), INITIAL);
        assert.equal(text, fixture);
        assert.equal(marked("point a", ruleStack).text, "‹T:point› ‹n:a›", `${fixture} runs into the next line`);
      }
    });
  }

  it("takes for names the same words as the parser", () => {
    const NAME_ROLES = [
      "name",
      "group",
      "group-reference",
      "reference",
      "column",
      "path",
      "layer",
      "cell",
      "region",
      "region-reference",
    ];
    const invalid = ["words that only contain a keyword", "unfinished lines", "comments"];
    for (const [topic, fixtures] of Object.entries(STATEMENTS)) {
      for (const fixture of invalid.includes(topic) ? [] : fixtures) {
        const [line, tokens] = [unmarked(fixture), []];
        assert.deepEqual(parseLine(line, { tokens }).findings, [], line);
        const names = tokens
          .filter(({ role }) => NAME_ROLES.includes(role))
          .map(({ start, end }) => line.slice(start, end));
        assert.deepEqual(names, fixture.match(/(?<=‹[ns]:)[^›]*/g) ?? [], line);
      }
    }
  });
});

describe("the language configuration", () => {
  it("takes a whole name, in any script, for one word", () => {
    const { pattern, flags } = readSyntax("language-configuration.json").wordPattern;
    const words = "require set-cover,दिल्ली (a_1.b)".match(new RegExp(pattern, `${flags}g`));
    assert.deepEqual(words, ["require", "set-cover", "दिल्ली", "a_1.b"]);
  });
});
