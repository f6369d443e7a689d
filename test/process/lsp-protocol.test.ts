import assert from "node:assert/strict";
import { TOWERS } from "../support/editor-texts.mjs";
import { startServer, TestServer } from "../support/lsp.mjs";

const FILE = "plan.geoset";
const at = (line, character) => ({ position: { line, character } });

describe("what LSP 3.17 demands", () => {
  let server;
  afterEach(() => server.close());
  const initialize = () => server.request("initialize", { processId: null, rootUri: null, capabilities: {} });

  it("fails a request before initialize, and drops a notification", async () => {
    server = new TestServer();
    await server.open(FILE, TOWERS);
    await assert.rejects(server.ask("hover", FILE, at(0, 1)), { code: -32002 });
    await assert.rejects(server.request("shutdown"), { code: -32002 });
    await initialize();
    assert.equal(await server.ask("hover", FILE, at(0, 1)), null);
    await assert.rejects(initialize(), { code: -32600 });
  });

  it("fails a request after shutdown, and then exits with 0", async () => {
    server = await startServer();
    await server.open(FILE, TOWERS);
    await server.request("shutdown");
    await assert.rejects(server.ask("hover", FILE, at(0, 1)), { code: -32600 });
    await server.notify("exit");
    assert.equal((await server.exited)[0], 0);
  });

  it("sends no Markdown to a client of plain text, and leaves names as they are", async () => {
    server = await startServer({ bare: true });
    await server.open(FILE, `${TOWERS}point "a_b**c" (0, 1)\n`);
    await server.diagnostics(FILE, (all) => all.some(({ message }) => /optimal/.test(message)));
    const { contents } = await server.ask("hover", FILE, at(0, 8));
    const completions = await server.ask("completion", FILE, at(1, 0));
    const notes = (completions.items ?? completions).flatMap(({ documentation }) => documentation ?? []);
    assert.ok(notes.length > 0);
    for (const { kind, value } of [contents, ...notes])
      assert.deepEqual([kind, /\*\*|`/.test(value)], ["plaintext", false], value);
    assert.match((await server.ask("hover", FILE, at(9, 9))).contents.value, /a_b\*\*c/);
  });

  describe("of code actions", () => {
    const actions = async (only?) => {
      await server.open(FILE, "piont (0, 0)\n");
      const diagnostics = await server.diagnostics(FILE, (all) => all.length > 0);
      return server.ask("codeAction", FILE, { range: diagnostics[0].range, context: { diagnostics, only } });
    };

    it("gives only the kinds that are asked for", async () => {
      server = await startServer();
      assert.equal((await actions(["quickfix"]))[0].kind, "quickfix");
      assert.deepEqual(await actions(["source.organizeImports", "quick"]), []);
    });

    it("gives commands to a client that takes no literals", async () => {
      server = await startServer({ bare: true, capabilities: { workspace: { applyEdit: true } } });
      server.answers["workspace/applyEdit"] = () => ({ applied: true });
      const [fix] = await actions();
      assert.deepEqual(Object.keys(fix), ["title", "command", "arguments"]);
      assert.ok(server.initialized.capabilities.executeCommandProvider.commands.includes(fix.command));
      await server.request("workspace/executeCommand", fix);
      assert.match(
        JSON.stringify(server.received.find(({ method }) => method === "workspace/applyEdit")),
        /"newText":"point"/,
      );
    });

    it("gives none to a client that could apply none", async () => {
      server = await startServer({ bare: true });
      assert.deepEqual([server.initialized.capabilities.codeActionProvider, await actions()], [true, []]);
    });
  });
});
