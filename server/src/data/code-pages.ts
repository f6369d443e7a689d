// Text in an encoding that its file names.

export type Decoder = (bytes: Uint8Array) => string;

const PIECE = 4096;
const LATIN_1 = String.fromCharCode(...Array.from({ length: 96 }, (_, i) => 0xa0 + i));

/** From 0x80 on. TextDecoder lacks those of DOS, and some Node.js releases decode Windows-1252 as Latin-1. */
const UPPER_HALVES = new Map([
  ["windows-1252", `€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ${LATIN_1}`],
  [
    "437",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0",
  ],
  [
    "850",
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0",
  ],
  [
    "852",
    "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0",
  ],
]);

const LABELS_BY_NUMBER = new Map([
  ["866", "ibm866"],
  ["874", "windows-874"],
  ["932", "shift_jis"],
  ["936", "gbk"],
  ["949", "euc-kr"],
  ["950", "big5"],
  ["10000", "macintosh"],
  ["20866", "koi8-r"],
  ["54936", "gb18030"],
  ["65001", "utf-8"],
]);

export function inPieces(length: number, codeAt: (index: number) => number): string {
  const pieces: string[] = [];
  for (let start = 0; start < length; start += PIECE) {
    const codes: number[] = [];
    for (let i = start; i < Math.min(length, start + PIECE); i++) codes.push(codeAt(i));
    pieces.push(String.fromCodePoint(...codes));
  }
  return pieces.join("");
}

/** Takes a name or a number, as XML and .cpg files write them: `UTF-8`, `1250`, `ANSI 1251`, `88591`. */
export function decoderFor(name: string): Decoder | undefined {
  const label = labelOf(name.trim().toLowerCase());
  try {
    const decoder = UPPER_HALVES.has(label) ? undefined : new TextDecoder(label);
    const upperHalf = UPPER_HALVES.get(decoder?.encoding ?? label);
    if (!upperHalf) return (bytes) => decoder!.decode(bytes);
    return (bytes) =>
      inPieces(bytes.length, (i) => (bytes[i] < 0x80 ? bytes[i] : upperHalf.charCodeAt(bytes[i] - 0x80)));
  } catch {
    // TextDecoder does not know it.
    return undefined;
  }
}

function labelOf(name: string): string {
  const isoPart = /^(?:iso)?[-_ ]?8859[-_ ]?(\d+)$/.exec(name)?.[1];
  if (isoPart) return `iso-8859-${isoPart}`;
  const number = /^(?:ansi|oem|cp|ibm|windows)?[-_ ]?(\d+)$/.exec(name)?.[1];
  if (!number) return name.replace(/^utf[_ ]8$/, "utf-8");
  return LABELS_BY_NUMBER.get(number) ?? (number.startsWith("125") ? `windows-${number}` : number);
}

const STRICT_UTF_8 = new TextDecoder("utf-8", { fatal: true });

export function utf8OrNothing(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF_8.decode(bytes);
  } catch {
    return undefined;
  }
}
