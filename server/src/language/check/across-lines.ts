import type { FileChecker } from "./checker";
import { checkReach } from "./reach";
import { checkRegions } from "./regions";

/** What can be told only once the checker has had every line. */
export function checkAcrossLines(checker: FileChecker): void {
  checker.checkGroups();
  checkRegions(checker);
  checkReach(checker, checker.uses);
}
