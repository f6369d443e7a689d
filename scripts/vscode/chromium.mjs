// The browser for the tests is the machine's own.
import { join } from "node:path";
import { findProgram, MissingProgram, SetupError } from "../lib/system.mjs";

const ON_THE_PATH = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const MAC_APPLICATIONS = ["Chromium", "Google Chrome", "Microsoft Edge"];
const WINDOWS_PROGRAMS = [
  "Chromium/Application/chrome.exe",
  "Google/Chrome/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

/** Where installers put a browser that they leave off the PATH. */
function usualPlaces(env) {
  const windowsHomes = [env.LOCALAPPDATA, env.ProgramFiles, env["ProgramFiles(x86)"]].filter(Boolean);
  const macHomes = ["/Applications", ...(env.HOME ? [join(env.HOME, "Applications")] : [])];
  return [
    ...MAC_APPLICATIONS.flatMap((name) => macHomes.map((home) => join(home, `${name}.app/Contents/MacOS`, name))),
    ...WINDOWS_PROGRAMS.flatMap((program) => windowsHomes.map((home) => join(home, program))),
  ];
}

/** The path of Chromium, Chrome or Edge. Throws a `MissingProgram` where there is none. */
export function findBrowser() {
  const named = process.env.GEOSET_CHROMIUM;
  const path = named ? findProgram(named) : findProgram(...ON_THE_PATH, ...usualPlaces(process.env));
  if (path) return path;
  if (named) throw new SetupError(`GEOSET_CHROMIUM (${named}) is no program. Set it to a browser's path, or unset it.`);
  throw new MissingProgram(
    "This needs Chromium, Chrome or Edge. Install one (Debian: sudo apt-get install chromium), " +
      "or set GEOSET_CHROMIUM to its path.",
  );
}
