import assert from "node:assert/strict";
import { Random } from "../../server/src/numeric/random";
import { FEATURES, QUESTIONS, SOURCES, SPACES, tryCombination } from "../support/combinations";
import { scaledRuns } from "../support/property-runs.cjs";

const SETTINGS = SOURCES.flatMap((source) => SPACES.map((space) => ({ source, space })));
const MIXES = FEATURES.flatMap((feature, i) => [[feature], ...FEATURES.slice(0, i).map((other) => [other, feature])]);
const REASONS = /-not-allowed$|^(capacity-with-demand|missing-name|mixed-dimensions)$/;

/** The whole list, or in the quick form a part of it that differs from seed to seed. */
function part(list, seed) {
  const count = Math.min(list.length, scaledRuns(list.length));
  return Array.from(
    { length: count },
    (_, i) => list[(seed * 4 + Math.floor((i * list.length) / count)) % list.length],
  );
}

describe("features in combination work or are refused, and survive every export", function () {
  this.timeout(120_000);

  QUESTIONS.forEach((question, seed) => {
    it(`${question}, with each source and space`, async () => {
      for (const [i, setting] of part(SETTINGS, seed).entries()) {
        // A start costs two more solves. Every fourth still meets each space.
        const features = i % 4 === 1 ? ["start"] : [];
        assert.deepEqual(await tryCombination({ question, features, ...setting }), []);
      }
    });

    it(`${question}, with each feature and each pair of them`, async () => {
      const random = new Random(seed + 1);
      const mixes = part(MIXES, seed);
      let answered = 0;
      for (const features of mixes) {
        // Searching the plane for positions is what takes time.
        const algorithm = features.includes("cover") || features.includes("disks anywhere") ? "greedy" : "auto";
        const setting = SETTINGS[random.below(SETTINGS.length)];
        const errors = await tryCombination({ question, features, algorithm, ...setting });
        if (errors.length === 0) answered++;
        for (const { code, message } of errors) assert.match(code, REASONS, message);
      }
      assert.ok(answered >= Math.floor(mixes.length / 5), `Only ${answered} were answered`);
    });
  });
});
