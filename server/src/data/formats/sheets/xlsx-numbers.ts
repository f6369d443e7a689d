// Excel keeps a date, and a code such as 00501, as a number. Only the cell's format tells what was typed.
import type { Cell } from "../../table";
import type { XmlReader, XmlVisitor } from "../xml/xml";

export type NumberFormat = (value: number) => Cell;

const DAY_SECONDS = 86_400;
/** The serial numbers of 1970-01-01 under both ways of counting, and of the year 10000. */
const [UNIX_FROM_1900, UNIX_FROM_1904, LAST_SERIAL] = [25_569, 24_107, 2_957_000];
/** The ranges of built-in formats that show a date or a time, those of East Asia too. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

export function readNumberFormats(
  reader: XmlReader,
  countsFrom1904: boolean,
  formats: (NumberFormat | undefined)[],
): XmlVisitor {
  const codes = new Map<number, string>();
  const asDate: NumberFormat = (serial) => dateText(serial, countsFrom1904);
  const formatOf = (id: number): NumberFormat | undefined => {
    const code = codes.get(id);
    if (code === undefined)
      return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? asDate : undefined;
    if (/^00+$/.test(code)) return (value) => padded(value, code.length);
    const symbols = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
    return /[ymdhs]/i.test(symbols) && !/[#?]|(?<![s0]\.?0*)0/i.test(symbols) ? asDate : undefined;
  };
  return {
    open(name, attributes) {
      const [parent, id] = [reader.path.at(-1), Number(attributes.get("numFmtId"))];
      if (name === "numFmt" && parent === "numFmts") codes.set(id, attributes.get("formatCode") ?? "");
      if (name === "xf" && parent === "cellXfs") formats.push(formatOf(id));
    },
    close: () => undefined,
  };
}

function padded(value: number, length: number): Cell {
  return Number.isSafeInteger(value) && value >= 0 ? String(value).padStart(length, "0") : value;
}

/** As in ISO 8601, which also sorts as text. */
function dateText(serial: number, countsFrom1904: boolean): Cell {
  if (serial < 0 || serial > LAST_SERIAL) return serial;
  // Excel counts a 29 February 1900, which never was.
  const days = countsFrom1904 ? serial - UNIX_FROM_1904 : serial - UNIX_FROM_1900 + (serial < 60 ? 1 : 0);
  const [date, time] = new Date(Math.round(days * DAY_SECONDS) * 1000).toISOString().slice(0, 19).split("T");
  if (serial < 1) return time;
  return time === "00:00:00" ? date : `${date} ${time}`;
}
