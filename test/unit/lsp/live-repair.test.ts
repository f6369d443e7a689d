import assert from "node:assert/strict";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Snapshot } from "../../../server/src/features/document/snapshot";
import { SourceText } from "../../../server/src/features/document/source-text";
import { LiveRepair } from "../../../server/src/lsp/live-repair";
import { Repairer } from "../../../server/src/lsp/repairer";
import { SolutionRecord } from "../../../server/src/lsp/solution-record";
import { needing } from "../../support/editor-texts.mjs";
import { loadClean } from "../../support/loading";

describe("documents that wait for the one repair thread", () => {
  let orders, finishers, repairer, first, second;

  function openSolved() {
    const source = new SourceText("untitled:plan", "geoset", 1, needing(1));
    const capture = () => {
      const snapshot = new Snapshot(source);
      return { snapshot, isCurrent: () => snapshot.isCurrent, isDataCurrent: () => true };
    };
    let solved;
    const repair = new LiveRepair(repairer, { source, base: () => solved, place: () => ({}), capture, changed() {} });
    const document = {
      repair,
      solve() {
        const instance = loadClean(source.getText());
        solved = new SolutionRecord(capture(), { instance, requests: instance.requests }, 0);
        solved.accept(0, {}, true, false);
      },
      async type(text) {
        source.update([{ text }], source.version + 1);
        repair.edited();
        await nextTurn();
      },
      close() {
        repair.close();
        solved = undefined;
      },
    };
    document.solve();
    return document;
  }

  /** Lets the thread finish all that it is given, and returns the texts that it was asked to mend for. */
  async function drain() {
    for (await nextTurn(); finishers.length > 0; await nextTurn()) finishers.shift()({ kind: "finished" });
    return orders.map(({ change }) => change?.text);
  }

  beforeEach(async () => {
    [orders, finishers] = [[], []];
    const run = (order) => (orders.push(order), { ended: new Promise((resolve) => finishers.push(resolve)) });
    repairer = new Repairer({ threads: { resident: () => ({ run, close() {} }) }, clock: { later() {} } }, assert.fail);
    [first, second] = [openSolved(), openSolved()];
    await first.type(needing(2));
    await second.type(needing(3));
  });

  it("are mended for the text that they have when their turn comes", async () => {
    await second.type(needing(4));
    assert.deepEqual(await drain(), [needing(2), needing(4)]);
  });

  for (const event of ["solve", "close"]) {
    it(`cost nothing if a ${event} comes first`, async () => {
      second[event]();
      assert.deepEqual(await drain(), [needing(2)]);
      await second.repair.caughtUp;
    });
  }

  it("hold no copy of their text, to mend it, get ready or try a drag", async () => {
    first.repair.prepare();
    void openSolved().repair.tryOut(0, {});
    await nextTurn();
    assert.equal(orders.length, 1);
    assert.equal((await drain()).length, 4);
  });
});
