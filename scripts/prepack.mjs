// `npm pack` builds, which in a fresh clone needs the project's packages first.
import { ensureDependencies } from "./lib/dependencies.mjs";
import { runMain } from "./lib/system.mjs";

await runMain(ensureDependencies);
