// XML as a stream of elements, over htmlparser2's tokenizer. It knows only the five built-in entities.
import type { TokenizerCallbacks } from "htmlparser2";
import { LIMITS } from "../../../language/limits";
import { quote, withCommas } from "../../../language/quoting";
import { libraries } from "../../libraries";
import { WHOLE_FILE } from "../../table";
import { tooLarge, unreadable, type FileFault } from "../fault";
import type { DataFile } from "../format";

const PIECE_LENGTH = 1 << 16;
const MOST_ATTRIBUTES = 1000;
const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', apos: "'" };

export type Attributes = ReadonlyMap<string, string>;

/** Names come without their prefixes. `text` is what stands between the tag before and this one. */
export interface XmlVisitor {
  /** The next element overwrites `attributes`. */
  open(name: string, attributes: Attributes, text: string): void;
  close(name: string, text: string): void;
}

export function rootElement({ savedText }: Pick<DataFile, "savedText">): string | undefined {
  const start = savedText.slice(0, 1 << 14).trimStart();
  if (!start.startsWith("<")) return undefined;
  return /<(?:[\w.-]+:)?([a-z][\w.-]*)[\s/>]/i.exec(start.replace(/<!--[^]*?(-->|$)/g, ""))?.[1];
}

export function* piecesOfText(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += PIECE_LENGTH) yield text.slice(at, at + PIECE_LENGTH);
}

function withoutEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(lt|gt|amp|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g, (written, name, digits) => {
    const code = Number(`0${digits}`);
    return name ? ENTITIES[name] : code <= 0x10ffff ? String.fromCodePoint(code) : written;
  });
}

function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}

export class XmlReader implements TokenizerCallbacks {
  /** The local names of the open elements, without the one being visited. */
  readonly path: string[] = [];
  /** Where the latest tag starts, in characters. */
  tagStart = 0;
  private visitor!: XmlVisitor;
  private isStopped = false;
  private hasRoot = false;
  /** The input from `bufferStart` on. All before `consumed` has been dealt with. */
  private buffer = "";
  private bufferStart = 0;
  private consumed = 0;
  private name = "";
  private readonly attributes = new Map<string, string>();
  private attributeName = "";
  private attributeValue = "";
  private text = "";
  /** Text whose entities are still to be replaced. */
  private rawText = "";

  /** `placeAt` gives the place of each position in a rising sequence. */
  constructor(private readonly placeAt: (position: number) => number = () => WHOLE_FILE) {}

  /** The place of the latest tag. */
  get place(): number {
    return this.placeAt(this.tagStart);
  }

  stop(): void {
    this.isStopped = true;
  }

  read(pieces: Iterable<string>, visitor: XmlVisitor, mayBeCut = false): void {
    this.visitor = visitor;
    const tokenizer = new (libraries.htmlParser().Tokenizer)({ xmlMode: true, decodeEntities: false }, this);
    for (const piece of pieces) {
      if (this.consumed > this.bufferStart) this.buffer = this.buffer.slice(this.consumed - this.bufferStart);
      this.bufferStart = this.consumed;
      this.buffer += piece;
      tokenizer.write(piece);
      if (this.isStopped) return;
      const held = this.buffer.length + this.text.length + this.rawText.length + this.attributeValue.length;
      if (held > LIMITS.featureLength)
        throw tooLarge(
          `A text in XML has at most ${withCommas(LIMITS.featureLength)} characters. Simplify it.`,
          this.place,
        );
    }
    if (!mayBeCut && (this.path.length > 0 || !this.hasRoot)) throw this.broken("it is cut short");
  }

  ontext(start: number, end: number): void {
    this.rawText += this.slice(start, end);
  }

  oncdata(start: number, end: number, endOffset: number): void {
    this.text = this.takeText() + this.slice(start, end - endOffset);
  }

  onopentagname(start: number, end: number): void {
    this.tagStart = start;
    this.name = localName(this.slice(start, end));
    if (this.attributes.size > 0) this.attributes.clear();
  }

  onattribname(start: number, end: number): void {
    this.attributeName = localName(this.slice(start, end));
  }

  onattribdata(start: number, end: number): void {
    this.attributeValue += this.slice(start, end);
  }

  onattribend(): void {
    const { attributes, attributeName } = this;
    if (attributes.size < MOST_ATTRIBUTES && !attributes.has(attributeName))
      attributes.set(attributeName, withoutEntities(this.attributeValue));
    this.attributeValue = "";
  }

  onopentagend(): void {
    if (this.isStopped) return;
    if (this.path.length >= LIMITS.xmlDepth)
      throw tooLarge(`XML elements lie at most ${LIMITS.xmlDepth} deep. Export the data again.`, this.place);
    this.hasRoot = true;
    this.visitor.open(this.name, this.attributes, this.takeText());
    this.path.push(this.name);
  }

  onselfclosingtag(): void {
    this.onopentagend();
    this.close(this.name);
  }

  onclosetag(start: number, end: number): void {
    this.tagStart = start;
    this.close(localName(this.slice(start, end)));
  }

  ondeclaration(start: number, end: number): void {
    this.tagStart = start;
    if (!/^ENTITY|^DOCTYPE[^]*\[/i.test(this.slice(start, end))) return;
    throw unreadable(
      "This XML defines entities of its own, which are not read. Export it without a DOCTYPE.",
      this.place,
    );
  }

  oncomment(_start: number, end: number): void {
    this.consumed = end;
  }

  onprocessinginstruction(_start: number, end: number): void {
    this.consumed = end;
  }

  onattribentity(): void {}
  ontextentity(): void {}
  onend(): void {}

  private close(name: string): void {
    if (this.isStopped) return;
    const open = this.path.pop();
    if (open !== name) throw this.broken(`${quote(name)} is closed while ${open ? quote(open) : "nothing"} is open`);
    this.visitor.close(name, this.takeText());
  }

  private slice(start: number, end: number): string {
    this.consumed = end;
    return this.buffer.slice(start - this.bufferStart, end - this.bufferStart);
  }

  private takeText(): string {
    const text = this.text + withoutEntities(this.rawText);
    this.text = this.rawText = "";
    return text;
  }

  private broken(reason: string): FileFault {
    return unreadable(`The XML is broken: ${reason}. Download or export the file again.`, this.place);
  }
}
