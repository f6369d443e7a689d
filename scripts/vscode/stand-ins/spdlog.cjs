// As much of @vscode/spdlog as VS Code calls. Its logs and output channels are files that this writes, without rotation.
const { appendFileSync, mkdirSync } = require("node:fs");
const { dirname } = require("node:path");

const LEVELS = { trace: "trace", debug: "debug", info: "info", warn: "warning", error: "error", critical: "critical" };

function localTime() {
  const now = new Date();
  return new Date(now - now.getTimezoneOffset() * 60_000).toISOString().replace("T", " ").replace("Z", "");
}

exports.setFlushOn = () => {};

exports.createAsyncRotatingLogger = async (_name, path) => {
  mkdirSync(dirname(path), { recursive: true });
  appendFileSync(path, "");
  let isRaw = false;
  // VS Code filters by level itself and has only one pattern, and nothing here is buffered.
  const logger = { setLevel() {}, setPattern() {}, flush() {}, drop() {}, clearFormatters: () => (isRaw = true) };
  for (const [method, level] of Object.entries(LEVELS)) {
    logger[method] = (text) => appendFileSync(path, isRaw ? text : `${localTime()} [${level}] ${text}\n`);
  }
  return logger;
};
