import assert from "node:assert/strict";
import { overridesOf, parseArguments } from "../../../server/src/cli/arguments";
import { checkRequests } from "../../../server/src/report/problems/find-problems";
import { applyOverrides } from "../../../server/src/report/requests";
import { checked } from "../../support/running";

describe("the tries of the game", () => {
  /** The request's tries and its diagnostics, under these flags. */
  function asked(solve, ...flags) {
    const text = `${solve}\npoint (0, 0)\ndisk (0, 0) radius 1`;
    const { instance, solver } = checked(text);
    const requests = applyOverrides(instance.requests, overridesOf(parseArguments(["solve", "-", ...flags])));
    return [requests[0].tries, ...checkRequests({ text, instance, requests }, solver).map(({ code }) => code)];
  }
  const GAME = "solve hitting-set using game TRIES 60";

  it("come from the line or from the flag", () => {
    assert.deepEqual([asked(GAME), asked(GAME, "--tries", "7"), asked(GAME, "--algorithm", "game")], [[60], [7], [60]]);
    assert.deepEqual(asked("", "--algorithm", "game", "--tries", "7"), [7]);
  });

  it("stay behind when a flag picks another algorithm, and are refused as a flag beside one", () => {
    assert.deepEqual(asked(GAME, "--algorithm", "greedy"), [undefined]);
    assert.deepEqual(asked("solve hitting-set", "--tries", "7"), [7, "tries-not-allowed"]);
    for (const count of ["0", "1.5", "10001"]) assert.throws(() => asked(GAME, "--tries", count), /from 1 to 10,000/);
  });
});
