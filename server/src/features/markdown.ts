import { oneLine } from "../report/text/text-table";

export { oneLine };

const LONGEST_LITERAL = 80;

/** Users' text as a code span, in which Markdown reads no link, image or tag. */
export function literal(text: string): string {
  const shown = oneLine(text.length > LONGEST_LITERAL ? `${text.slice(0, LONGEST_LITERAL)}…` : text);
  const longestRun = Math.max(0, ...(shown.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  return longestRun > 0 ? `${fence} ${shown} ${fence}` : fence + shown + fence;
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
