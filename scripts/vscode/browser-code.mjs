#!/usr/bin/env node
// Stands in for VS Code's executable, so that one suite serves both hosts.
import { runMain, SetupError } from "../lib/system.mjs";
import { startBrowserHost } from "./browser-host.mjs";

const CHATTER = /^(Resolv\w+ connection token|Creating a socket|\[Service Worker|ChatSessionStore)|additional builtin/;
/** Longer than any one test may take. */
const SILENCE_MINUTES = 5;

const [folder, ...flags] = process.argv.slice(2);
const option = (name) => flags.find((flag) => flag.startsWith(`--${name}=`)).slice(name.length + 3);

function runSuite({ page, server, load }) {
  return new Promise((resolve, reject) => {
    const fail = (message) => reject(new SetupError(`${server.log()}\n${message}`));
    const silence = setTimeout(
      fail,
      SILENCE_MINUTES * 60_000,
      `VS Code was silent for ${SILENCE_MINUTES} minutes.`,
    ).unref();
    const log = (_level, args) => {
      silence.refresh();
      if (!CHATTER.test(args[0])) console.log(...args);
    };
    page.on("crash", () => fail("The browser crashed."));
    server.ended.then(() => fail("code-server ended early."));
    Promise.all([page.exposeFunction("codeAutomationLog", log), page.exposeFunction("codeAutomationExit", resolve)])
      .then(() =>
        load({ folder, extensions: [option("extensionDevelopmentPath")], tests: option("extensionTestsPath") }),
      )
      .catch(reject);
  });
}

await runMain(async () => {
  const host = await startBrowserHost();
  try {
    process.exitCode = await runSuite(host);
  } finally {
    await host.close();
  }
});
