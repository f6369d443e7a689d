import type { SearchTask } from "../solvers/search/task";

/** More would crowd the editor, and few searches split into more windows. */
export const MOST_THREADS = 8;

/** What a job sends to one of its helper threads. */
export interface Delegation {
  readonly tasks: readonly SearchTask[];
  readonly sentAt: number;
}
