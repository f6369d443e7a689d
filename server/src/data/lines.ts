/** Visits the lines that are not empty, ended by LF, CRLF or CR. Stops when `visit` returns false. */
export function forEachLine(text: string, visit: (start: number, end: number, line: number) => boolean): void {
  const find = (character: string, from: number): number => (text.indexOf(character, from) + 1 || text.length + 1) - 1;
  let feed = -1;
  let carriage = -1;
  for (let start = 0, line = 0; start < text.length; line++) {
    if (feed < start) feed = find("\n", start);
    if (carriage < start) carriage = find("\r", start);
    const end = Math.min(feed, carriage);
    if (end > start && !visit(start, end, line)) return;
    start = end + (feed === carriage + 1 ? 2 : 1);
  }
}

/** Gives the line of each position in a rising sequence. */
export function lineCounter(text: string): (position: number) => number {
  let line = 0;
  let next = text.indexOf("\n");
  return (position) => {
    for (; next >= 0 && next < position; next = text.indexOf("\n", next + 1)) line++;
    return line;
  };
}
