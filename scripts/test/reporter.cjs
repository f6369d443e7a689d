// Mocha's spec reporter, ending in a count. The count's file is the proof that a run reached its end.
const { writeFileSync } = require("node:fs");
const { reporters } = require("mocha");

module.exports = class CountingReporter extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    runner.once("end", () => {
      const { passes: passed, failures: failed, pending: skipped } = this.stats;
      const report = process.env.GEOSET_TEST_REPORT;
      if (report) writeFileSync(report, JSON.stringify({ passed, failed, skipped }));
      else console.log(`${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ""}`);
    });
  }
};
