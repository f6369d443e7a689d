import { builtinModules } from "node:module";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

// Data flows down this list, so a layer may import only from those before it.
const LAYERS = [
  "numeric",
  "spaces",
  "language",
  "data",
  "instance",
  "geometry",
  "solvers",
  "repair",
  "report",
  "drawing",
  "export",
  "features",
  "host",
];
const FRONT_DOORS = ["lsp", "cli"];

// Everything else in the source must be able to run in a browser.
const NODE_ONLY = [
  "server/src/host/node/**",
  "server/src/cli/**",
  "server/src/api.ts",
  "server/src/lsp/main.ts",
  "client/src/extension.ts",
];
const NODE_MESSAGE = "Only host/node/, cli/ and the entry points may use Node. Ask the Host for it.";
const NODE_IMPORTS = {
  regex: `^(node:|(${builtinModules.join("|")})$|vscode-languageserver/node)|^\\..*/node/`,
  message: NODE_MESSAGE,
};
const NODE_GLOBALS = Object.keys(globals.node)
  .filter((name) => !(name in globals["shared-node-browser"]))
  .map((name) => ({ name, message: NODE_MESSAGE }));
const EDITOR_IMPORTS = { regex: "^vscode$", message: "Only client/ may use VS Code's API." };

const forbidding = (...patterns) => ({ "no-restricted-imports": ["error", { patterns }] });
const importsOf = (layers) => ({
  regex: `^(\\.\\./)+(${layers.join("|")})/|^\\./(${FRONT_DOORS.join("|")})/`,
  message: "This layer may not import from a later one.",
});

// Of the entries that match a file, the last holds.
const importRules = [
  { files: ["client/**/*.ts"], ignores: NODE_ONLY, rules: forbidding(NODE_IMPORTS) },
  {
    files: ["server/**/*.ts"],
    ignores: NODE_ONLY,
    rules: { ...forbidding(NODE_IMPORTS, EDITOR_IMPORTS), "no-restricted-globals": ["error", ...NODE_GLOBALS] },
  },
  ...LAYERS.map((layer, index) => ({
    files: [`server/src/${layer}/**`],
    rules: forbidding(NODE_IMPORTS, EDITOR_IMPORTS, importsOf([...LAYERS.slice(index + 1), ...FRONT_DOORS])),
  })),
  { files: ["server/src/*protocol.ts"], rules: forbidding(NODE_IMPORTS, EDITOR_IMPORTS, importsOf(FRONT_DOORS)) },
  { files: ["server/src/host/node/**"], rules: forbidding(EDITOR_IMPORTS, importsOf(FRONT_DOORS)) },
];

// A seed gives one answer everywhere, and engines differ in the last bits of these. The recorder only feeds a picture.
const ENGINES_OWN = "acos asin atan atan2 cbrt cos exp expm1 hypot log log10 log1p log2 pow sin tan".split(" ");
const sameEverywhere = {
  files: ["server/src/{instance,geometry,solvers,repair}/**"],
  ignores: ["server/src/solvers/paper/recorder.ts"],
  rules: {
    "no-restricted-properties": [
      "error",
      ...ENGINES_OWN.map((property) => ({ object: "Math", property, message: "Engines differ in it. See numeric/." })),
    ],
  },
};

export default tseslint.config(
  { ignores: ["dist", ".vscode-test", "test-results"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  { files: ["test/**"], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  {
    files: ["client/**/*.ts", "server/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["**/*.cjs", "test/support/vscode-web-bridge/*.js"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  importRules,
  sameEverywhere,
);
