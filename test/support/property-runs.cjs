// Scales the runs of every property test by GEOSET_RUNS: 0.05 for a quick look, 10 for a deep one.
// Mocha loads this before the tests, which state only their full number of runs.
const fastCheck = require("fast-check");

const DEFAULT_RUNS = 100;
/** The slow tests that have no runs to scale. Below the full runs they are skipped. */
const SLOW = [
  /^(?!plain cover ).* windows give a valid answer/,
  /^limits gets through one long line/,
  /^annealing under a budget (finds the optimum|breeds)/,
  /^a periodic cover leads/,
];

const factor = Number(process.env.GEOSET_RUNS || 1);
if (!(factor > 0 && factor < Infinity)) {
  throw new Error(`GEOSET_RUNS is "${process.env.GEOSET_RUNS}". Set it to a number above 0, such as 0.1.`);
}

/** For a seeded loop that does not use fast-check. */
const scaledRuns = (runs) => Math.ceil(runs * factor);

const { assert } = fastCheck;
fastCheck.assert = (property, options) =>
  assert(property, { ...options, numRuns: scaledRuns(options?.numRuns ?? DEFAULT_RUNS) });
// The default export is read-only, so it is replaced whole.
fastCheck.default = { ...fastCheck.default, assert: fastCheck.assert };

const mochaHooks = {
  beforeEach() {
    if (factor < 1 && SLOW.some((title) => title.test(this.currentTest.fullTitle()))) this.skip();
  },
};

module.exports = { mochaHooks, scaledRuns };
