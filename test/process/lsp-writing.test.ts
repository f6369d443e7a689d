import assert from "node:assert/strict";
import { startServer } from "../support/lsp.mjs";

const FILE = "plan.geoset";

describe("writing with the language server", () => {
  let server;
  afterEach(() => server.close());

  it("measures and colours a region, and shows the form of a statement", async () => {
    server = await startServer();
    await server.open(FILE, "region park (0, 0) (4, 3)\npoints grid 1 in park\ndisk (0, 0) radius 9\n");
    await server.settled(FILE);
    const position = { line: 1, character: 19 };
    assert.match((await server.ask("hover", FILE, { position })).contents.value, /area of \W*12\b/);
    const { signatures, activeParameter } = await server.ask("signatureHelp", FILE, { position });
    assert.equal(signatures[0].parameters[activeParameter].label, "in EXTENT");
    assert.deepEqual((await server.ask("semanticTokens/full", FILE)).data, [0, 7, 4, 1, 1, 1, 17, 4, 1, 0]);
    const range = { start: { line: 1, character: 0 }, end: position };
    assert.deepEqual((await server.ask("semanticTokens/range", FILE, { range })).data, [1, 17, 4, 1, 0]);
  });
});
