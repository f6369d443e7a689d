// The user's own VS Code.
import { realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { findProgram } from "../lib/system.mjs";

export function hasDisplay() {
  return process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
}

/** The `code` command, where it can open a window of its own. */
export function findCodeCommand() {
  const command = findProgram("code", "/Applications/Visual Studio Code.app/Contents/Resources/app/bin/code");
  // In a remote window's terminal, `code` talks to that window and cannot load an extension from a folder.
  return command && hasDisplay() && !command.includes("remote-cli") ? command : undefined;
}

/** The application behind `code`. Unlike the command, it stays in the foreground and has the tests' exit code. */
export function findCodeApplication() {
  const command = findCodeCommand();
  if (!command) return undefined;
  const bin = dirname(realpathSync(command));
  return applicationIn(join(bin, "..")) ?? applicationIn(join(bin, "../../../MacOS"));
}

/** On macOS it was `Electron`, and is now `Code`. */
export function applicationIn(folder) {
  return findProgram(...["Code.exe", "code", "Code", "Electron"].map((name) => join(folder, name)));
}
