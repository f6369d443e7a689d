import { chosenSide } from "../../instance/instance";
import { Random } from "../../numeric/random";
import type { Approach } from "../approaches/approach";
import { givenBy, wholeSpaceOf } from "../posed";
import { runGoal } from "../run-goal";
import { aimFor } from "./aim";
import { Quota } from "./quota";
import { ShareSearch } from "./search";

export const SHARE: Approach = {
  takes: (_, request) => request.share !== undefined,
  task: "stop at a share",
  limits: (solving, request) => solving.limits({ ...request, share: undefined }),
  solve(solving, request, attempt) {
    const { instance, scene } = solving;
    const side = chosenSide(request.problem);
    const quota = new Quota(wholeSpaceOf(scene, side), givenBy(instance, scene, side), request.share ?? 1);
    const aim = aimFor(quota, new Random(request.seed, 1));
    return runGoal(solving, aim, quota.posed, request, attempt, async (run) => {
      const search = new ShareSearch(run, quota);
      if (request.algorithm === "greedy") search.takeGreedily();
      else await search.search(request.algorithm === "exact");
    });
  },
};
