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
  "report",
  "drawing",
  "export",
  "features",
  "host",
];
const FRONT_DOORS = ["lsp", "cli"];

const layerRules = LAYERS.map((layer, index) => {
  const later = [...LAYERS.slice(index + 1), ...FRONT_DOORS].join("|");
  const patterns = [{ regex: `^(\\.\\./)+(${later})/`, message: `${layer}/ may not import from a later layer.` }];
  if (layer !== "host") {
    patterns.push({
      regex: "^(node:|vscode$|vscode-languageserver/node)",
      message: "Only host/, lsp/ and cli/ touch files, threads and transports.",
    });
  }
  return { files: [`server/src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
});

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
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  layerRules,
);
