// A web worker that performs the search tasks it is sent. It is stopped by being ended.
import { perform } from "../../solvers/search/perform";
import { now } from "../clock";
import type { Delegation } from "../delegation";
import { scope } from "./scope";

scope.onmessage = ({ data: { tasks, sentAt } }: { data: Delegation }) => {
  scope.postMessage(perform(tasks, sentAt, now, () => false));
};
