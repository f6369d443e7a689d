import assert from "node:assert/strict";
import { Feed } from "../../../client/viewer/model/feed";
import { inspect } from "../../../client/viewer/model/inspector";
import { layersOf, rolesOf } from "../../../server/src/drawing/layers";
import { findByName } from "../../../client/viewer/model/search";
import { loadInstance } from "../../../server/src/instance/load";
import { unpack } from "../../../server/src/drawing/transfer/packing";
import { PreviewService } from "../../../server/src/lsp/preview-service";
import { solve } from "../../support/solving";

const uri = "file:///plan.geoset";
const PLAN = `solve set-cover using greedy
point Ashby (0, 0)
point ash (2, 0)
point Cash (9, 9)
point spare (1, 0) demand 0
disk big (1, 0) radius 1
disk small (0, 0) radius 0.5
disk banned (9, 9) radius 1
forbid banned
`;

/** The real service and the real feed, joined without a transport. */
class Rig {
  fetched = [];
  notified = 0;

  constructor() {
    const states = {
      get: () => this.state,
      onChange: (listener) => (this.changed = listener),
      currentLine: (_, line) => line,
      loadedLine: (_, line) => line,
    };
    this.service = new PreviewService(new Map(), states, () => this.notified++);
    this.feed = new Feed(
      async (query) => this.fetch(query),
      () => undefined,
    );
  }

  fetch(query) {
    this.fetched.push(query.part);
    const opened = this.service.open({ ...query, uri });
    if (!opened) return undefined;
    const chunks = [];
    for (let chunk; (chunk = this.service.read(opened));) chunks.push(Buffer.from(chunk, "base64"));
    return unpack(opened.layout, new Uint8Array(Buffer.concat(chunks)).buffer);
  }

  async save(text, wish = {}) {
    const { instance } = loadInstance(text, {});
    const results = [await solve(instance, instance.requests[0])];
    this.state = { phase: "done", stale: false, loaded: { instance, requests: instance.requests }, results };
    this.changed(uri);
    await this.feed.want({ status: this.service.status({ uri }), solve: 0, ...wish });
    return this.feed.content;
  }
}

describe("what the preview is sent", () => {
  it("has the geometry once for each change of the instance, and the certificate only on request", async () => {
    const rig = new Rig();
    await rig.save(PLAN);
    await rig.save(`# moved down\n${PLAN.replace("set-cover", "independent-set")}`);
    assert.deepEqual(rig.fetched.splice(0), ["scene", "answer", "answer"]);
    const content = await rig.save(PLAN.replace("(2, 0)", "(2, 0.0001)"), { explanation: "certificate" });
    assert.deepEqual(rig.fetched, ["scene", "answer", "certificate"]);
    assert.equal(content.scene.points.coordinates[3], 0.0001);
  });

  it("is announced once for each status that was asked for", async () => {
    const rig = new Rig();
    await rig.save(PLAN);
    assert.equal(rig.notified, 0);
    for (let i = 0; i < 5; i++) rig.changed(uri);
    assert.equal(rig.notified, 1);
  });

  it("never answers for a scene that has been replaced or closed", async () => {
    const rig = new Rig();
    const old = await rig.save(PLAN);
    const { sceneId } = await rig.save(`point (5, 5)\n${PLAN}`);
    const item = { side: "points", index: 1 };
    assert.equal(rig.service.place({ uri, sceneId: old.sceneId, item }), null);
    assert.equal(rig.fetch({ part: "answer", sceneId, resultId: old.solve.figures.id }), undefined);
    assert.deepEqual(rig.service.place({ uri, sceneId, item }), { uri, line: 2 });
    assert.deepEqual(rig.service.target({ uri, line: 2 }).target, { run: { ...item, count: 1 } });
    assert.deepEqual(rig.service.target({ uri, line: 1 }).target, { solve: 0 });
    rig.state = undefined;
    rig.changed(uri);
    assert.equal(rig.fetch({ part: "scene", sceneId }), undefined);
  });
});

describe("what the preview makes of an answer", () => {
  let content;
  before(async () => (content = await new Rig().save(PLAN)));

  it("gives each item one role", () => {
    assert.deepEqual(
      layersOf(rolesOf(content)).map(({ side, role, ids }) => `${side} ${role} ${ids}`),
      [
        "shapes forbidden 2",
        "shapes unchosen 1",
        "shapes chosen 0",
        "points optional 3",
        "points met 0,1",
        "points unreachable 2",
      ],
    );
  });

  it("says why an item was or was not chosen", async () => {
    const lines = async (side, index) => (await inspect(content, { side, index }, () => undefined)).lines;
    assert.deepEqual(await lines("shapes", 0), ["Holds 3 points", "Needed for Ashby and ash"]);
    assert.deepEqual(await lines("shapes", 1), ["Holds 1 point", "The chosen ones already serve all of these"]);
    assert.deepEqual(await lines("shapes", 2), ["Holds 1 point", "Would help Cash"]);
    assert.deepEqual(await lines("points", 0), ["Lies in 2 disks", "Covered by big"]);
  });

  it("finds whole names first, and nothing that spans two names", () => {
    const found = (query) => findByName(content.scene, query, 8).map(({ index }) => index);
    assert.deepEqual(found("ASH"), [1, 0, 2]);
    assert.deepEqual(found("byash"), []);
    assert.deepEqual(found(".*"), []);
  });
});
