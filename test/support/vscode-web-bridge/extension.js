// Playwright can run a function in this worker, but only an extension is given the API.
exports.activate = () => {
  globalThis.bridgedVSCode = require("vscode");
};
