import assert from "node:assert/strict";
import { Glances, NOTHING } from "../../../server/src/host/glances";

const orderFor = (path, column?) => ({ kind: "glance", path, column });

/** A shapefile whose look waits until `finish`, unless `atOnce`. */
function setUp({ atOnce = true } = {}) {
  const stamps = { "a.shp": { version: "1", changedAt: 0 }, "a.dbf": { version: "1", changedAt: 0 } };
  const [runs, timers] = [[], []];
  const run = (order, onMessage) => {
    let end;
    const ended = new Promise((resolve) => (end = resolve));
    const glimpse = { ...NOTHING, columns: [`look ${runs.length}`] };
    const finish = () => {
      onMessage({ kind: "glimpse", glimpse, paths: ["a.shp", "a.dbf", "a.cpg"] });
      end({ kind: "finished" });
    };
    runs.push({ order, finish });
    if (atOnce) finish();
    return { ended, stop: () => end({ kind: "stopped" }) };
  };
  const glances = new Glances({ run }, { later: (callback) => timers.push(callback) }, async (path) => stamps[path]);
  return { glances, stamps, runs, timers, look: async () => (await glances.at(orderFor("a.shp"))).columns[0] };
}

const settle = () => new Promise((resolve) => setImmediate(resolve));

describe("glances at data files", () => {
  it("are remembered until a file beside the named one changes, appears or goes", async () => {
    const { look, stamps } = setUp();
    assert.deepEqual([await look(), await look()], ["look 0", "look 0"]);
    stamps["a.dbf"] = { version: "2", changedAt: 0 };
    assert.deepEqual([await look(), await look()], ["look 1", "look 1"]);
    stamps["a.cpg"] = { version: "1", changedAt: 0 };
    assert.equal(await look(), "look 2");
    delete stamps["a.dbf"];
    assert.equal(await look(), "look 3");
  });

  it("are not remembered where the file changed while it was read", async () => {
    const { look, stamps } = setUp();
    stamps["a.dbf"].changedAt = Infinity;
    assert.deepEqual([await look(), await look()], ["look 0", "look 1"]);
  });

  it("run one at a time, share a look, and give up on one that takes too long", async () => {
    const { glances, runs, timers } = setUp({ atOnce: false });
    const answers = [orderFor("a.shp"), orderFor("a.shp"), orderFor("a.shp", "kind")].map((order) => glances.at(order));
    await settle();
    assert.equal(runs.length, 1);
    timers[0]();
    assert.deepEqual(await Promise.all(answers.slice(0, 2)), [NOTHING, NOTHING]);
    await settle();
    assert.equal(runs[1].order.column, "kind");
    runs[1].finish();
    assert.deepEqual((await answers[2]).columns, ["look 1"]);
  });
});
