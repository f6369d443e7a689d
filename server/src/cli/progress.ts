import { formatDuration } from "../report/text/numbers";
import { printable } from "./terminal";

const REDRAW_MS = 200;
const HINT = " · Ctrl-C stops";
const ERASE_LINE = "\r\x1b[K";

/** One line on standard error that is drawn over and over, where that is a terminal. */
export class Progress {
  status = "reading";
  private drawn = false;
  private readonly timer?: NodeJS.Timeout;

  constructor() {
    if (process.stderr.isTTY && process.env.TERM !== "dumb") this.timer = setInterval(() => this.draw(), REDRAW_MS);
  }

  /** Makes room for other output. */
  erase(): void {
    if (this.drawn) process.stderr.write(ERASE_LINE);
    this.drawn = false;
  }

  end(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private draw(): void {
    const line = `[${formatDuration(performance.now())}] ${printable(this.status)}`;
    const width = (process.stderr.columns || 80) - 1;
    process.stderr.write(ERASE_LINE + (line.length + HINT.length <= width ? line + HINT : line.slice(0, width)));
    this.drawn = true;
  }
}
