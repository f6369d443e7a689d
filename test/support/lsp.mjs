// A language client for tests and benchmarks. It talks to the built server, in a temporary workspace.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { ROOT } from "../../scripts/lib/system.mjs";

const PATIENCE_MS = 90_000;
const BUSY = ["waiting", "reading", "solving"];

/**
 * Takes `files` ({ path: content }), `options` (the initialization options), `capabilities`, `env`, `processId`,
 * `memoryKb` to cap the data of each process (on Linux),
 * `probe: true` to load lsp-probe.cjs, and `bare: true` for a client that declares nothing and runs `geoset lsp`.
 */
export async function startServer({
  files = {},
  options,
  bare,
  capabilities,
  processId = process.pid,
  ...launch
} = {}) {
  const server = new TestServer({ ...launch, bare });
  for (const [path, content] of Object.entries(files)) server.writeFile(path, content);
  const refreshes = { codeLens: { refreshSupport: true }, inlayHint: { refreshSupport: true } };
  const textDocument = {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown"] } },
    hover: { contentFormat: ["markdown"] },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  };
  server.initialized = await server.request("initialize", {
    processId,
    rootUri: pathToFileURL(server.workspace).href,
    capabilities: capabilities ?? (bare ? {} : { workspace: refreshes, textDocument }),
    initializationOptions: bare ? undefined : { extension: true, ...options },
  });
  await server.notify("initialized", {});
  return server;
}

/** A server that has not been initialized yet. */
export class TestServer {
  /** Every notification and request from the server, as { method, params }. */
  received = [];
  /** What answers the server's requests, by method. */
  answers = {};
  #arrivals = new EventEmitter().setMaxListeners(0);
  #versions = new Map();

  constructor({ bare, probe, env, memoryKb } = {}) {
    this.workspace = join(realpathSync(mkdtempSync(join(tmpdir(), "geoset-lsp-"))), "workspace");
    mkdirSync(this.workspace);
    const flags = probe ? ["--expose-gc", "--require", join(ROOT, "test/support/lsp-probe.cjs")] : [];
    const entry = bare ? [join(ROOT, "dist/cli.js"), "lsp"] : [join(ROOT, "dist/server.js")];
    const stdio = ["pipe", "pipe", "inherit", ...(probe ? ["ipc"] : [])];
    const cap = memoryKb ? ["sh", "-c", `ulimit -c 0; ulimit -d ${memoryKb}; exec "$@"`, "sh"] : [];
    const [program, ...args] = [...cap, process.execPath, ...flags, ...entry, "--stdio"];
    this.process = spawn(program, args, { stdio, env: { ...process.env, ...env } });
    this.exited = once(this.process, "exit");
    const { stdout, stdin } = this.process;
    const reader = new StreamMessageReader(stdout);
    // Otherwise a message that the server's end cuts short leaves a timer that renews itself for ever.
    reader.partialMessageTimeout = 0;
    this.connection = createMessageConnection(reader, new StreamMessageWriter(stdin));
    const record = (method, params) => {
      this.received.push({ method, params });
      this.#arrivals.emit("message");
      return this.answers[method]?.(params) ?? null;
    };
    this.connection.onNotification(record);
    this.connection.onRequest(record);
    this.connection.onClose(() => this.connection.dispose());
    this.connection.listen();
  }

  request(...message) {
    return this.connection.sendRequest(...message);
  }

  notify(...message) {
    return this.connection.sendNotification(...message);
  }

  path(file) {
    return resolve(this.workspace, file);
  }

  /** A name with a scheme is a URI already. */
  uri(file) {
    return /^\w{2,}:/.test(file) ? file : pathToFileURL(this.path(file)).href;
  }

  writeFile(file, content) {
    mkdirSync(dirname(this.path(file)), { recursive: true });
    writeFileSync(this.path(file), content);
  }

  open(file, text) {
    this.#versions.set(file, 1);
    const textDocument = { uri: this.uri(file), languageId: "geoset", version: 1, text };
    return this.notify("textDocument/didOpen", { textDocument });
  }

  /** Replaces [line, column, line, column], or without that the whole text. Resolves to the new version. */
  async edit(file, text, at) {
    const version = this.#versions.get(file) + 1;
    this.#versions.set(file, version);
    const range = at && { start: { line: at[0], character: at[1] }, end: { line: at[2], character: at[3] } };
    const textDocument = { uri: this.uri(file), version };
    await this.notify("textDocument/didChange", { textDocument, contentChanges: [{ range, text }] });
    return version;
  }

  save(file) {
    return this.notify("textDocument/didSave", { textDocument: { uri: this.uri(file) } });
  }

  closeFile(file) {
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uri(file) } });
  }

  /** Sends textDocument/METHOD. */
  ask(method, file, params) {
    return this.request(`textDocument/${method}`, { textDocument: { uri: this.uri(file) }, ...params });
  }

  command(name, file, ...rest) {
    const params = { command: `geoset.server.${name}`, arguments: [this.uri(file), ...rest] };
    return this.request("workspace/executeCommand", params);
  }

  async lenses(file) {
    return (await this.ask("codeLens", file)).map((lens) => lens.command.title);
  }

  /** Waits until the latest message of this kind about the file passes the test, and returns its parameters. */
  async latest(method, file, test) {
    const uri = this.uri(file);
    const signal = AbortSignal.timeout(PATIENCE_MS);
    for (;;) {
      const last = this.received.findLast((message) => message.method === method && message.params.uri === uri)?.params;
      if (last && test(last)) return last;
      await once(this.#arrivals, "message", { signal }).catch(() => {
        throw new Error(`Gave up waiting for ${method} to pass ${test}. The last was ${JSON.stringify(last)}`);
      });
    }
  }

  /** The diagnostics of the file's present version, once they pass the test. */
  async diagnostics(file, test = () => true) {
    const passes = ({ version, diagnostics }) => version === this.#versions.get(file) && test(diagnostics);
    return (await this.latest("textDocument/publishDiagnostics", file, passes)).diagnostics;
  }

  status(file, test) {
    return this.latest("geoset/status", file, test);
  }

  /** Waits until the server has dealt with all that was sent, and has no run left for the file. */
  async settled(file) {
    // The server publishes on the turn after a change, so it takes two round trips to be sure of having heard it.
    for (let trip = 0; trip < 2; trip++) await this.request("geoset/marks", { uri: this.uri(file), nearLine: 0 });
    return this.status(file, ({ phase }) => !BUSY.includes(phase));
  }

  /** The server's workers and memory. First, "kill" ends its workers, and "collect" its garbage. */
  async probe(order = "look") {
    this.process.send(order);
    return (await once(this.process, "message"))[0];
  }

  async close() {
    this.process.kill();
    await this.exited;
    rmSync(dirname(this.workspace), { recursive: true, force: true });
  }
}
