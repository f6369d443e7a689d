// The `geoset` command. Each command is loaded only when it is run.
import { createRequire } from "node:module";
import { setFlagsFromString } from "node:v8";
import { version } from "../../../package.json";
import { workers } from "../host/node/workers";
import { parseArguments, UsageError } from "./arguments";
import { HELP } from "./help";
import { complain, EXIT, print, watchOutput } from "./terminal";

async function run(args: readonly string[]): Promise<number | undefined> {
  // The thread that will solve takes longer to start than all else that is done here.
  if (args[0] === "solve") workers.warm();
  if (args[0] !== "lsp") watchOutput();
  const flags = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (args.length === 0) {
    process.stderr.write(HELP);
    return EXIT.usage;
  }
  if (args[0] === "help" || flags.includes("--help") || flags.includes("-h")) return print(HELP).then(() => EXIT.done);
  if (["version", "--version", "-v", "-V"].includes(args[0])) return print(`${version}\n`).then(() => EXIT.done);

  const parsed = parseArguments(args);
  switch (parsed.command) {
    case "solve":
      return (await import("./solve")).solveCommand(parsed);
    case "check":
      return (await import("./check")).checkCommand(parsed);
    case "format":
      return (await import("./format")).formatCommand(parsed);
    case "export":
      return (await import("./export")).exportCommand(parsed);
    case "lsp":
      if (!parsed.options.has("stdio")) throw new UsageError("geoset lsp needs --stdio.");
      // The server is a bundle of its own, beside this one. It starts when loaded, and ends the process itself.
      createRequire(__filename)("./server.js");
      return undefined;
  }
}

// V8 would optimise much of HiGHS that runs only briefly, and the process cannot end until it has.
setFlagsFromString("--wasm-tiering-budget=100000000");

run(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: unknown) => {
    if (error instanceof UsageError) complain(`${error.message} See "geoset help".`);
    else complain(`Failed unexpectedly: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
  },
);
