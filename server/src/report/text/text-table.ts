export interface Column {
  readonly title: string;
  readonly numeric?: boolean;
}

const WIDEST_PADDING = 48;

/** A cell of a data file may hold line breaks and other control characters. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ");
}

/** Aligned plain text. A column with nothing in it is left out. */
export function textTable(columns: readonly Column[], rows: readonly (readonly string[])[]): string {
  const cells = rows.map((row) => row.map(oneLine));
  const shown = [...columns.keys()].filter((c) => cells.some((row) => row[c]));
  const widths = columns.map(({ title }, c) =>
    Math.min(
      WIDEST_PADDING,
      cells.reduce((width, row) => Math.max(width, row[c]?.length ?? 0), title.length),
    ),
  );
  const pad = (cell: string, c: number): string =>
    columns[c].numeric ? cell.padStart(widths[c]) : cell.padEnd(widths[c]);
  return [columns.map(({ title }) => title), widths.map((width) => "─".repeat(width)), ...cells]
    .map((row) => shown.map((c) => pad(row[c] ?? "", c)))
    .map((row) => row.join("  ").trimEnd())
    .join("\n");
}
