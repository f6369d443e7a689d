import { badData, WHOLE_FILE, type DataProblem } from "../table";

/** Ends the reading of a file from however deep within a reader. `openTable` turns it into its problem. */
export class FileFault extends Error {
  constructor(readonly problem: DataProblem) {
    super(problem.message);
  }
}

export function unreadable(message: string, place = WHOLE_FILE): FileFault {
  return new FileFault(badData("bad-data", place, message));
}

/** `what` is the subject of the sentence, such as "The archive". */
export function damaged(what: string, place = WHOLE_FILE): FileFault {
  return unreadable(`${what} is damaged or cut short. Download or export the file again.`, place);
}

export function tooLarge(message: string, place = WHOLE_FILE): FileFault {
  return new FileFault(badData("file-too-large", place, message));
}

export function orProblem<Result>(action: () => Result): Result | DataProblem {
  try {
    return action();
  } catch (error) {
    if (error instanceof FileFault) return error.problem;
    throw error;
  }
}
