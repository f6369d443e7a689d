// The syntax of well-known text for reference systems, which its versions share: KEYWORD["name", 1, INNER[…]].

export interface WktNode {
  /** In upper case. */
  readonly keyword: string;
  /** Quoted text, numbers and bare words, in order. */
  readonly values: string[];
  readonly children: WktNode[];
}

const LONGEST = 100_000;
const DEEPEST = 20;
const TOKEN = /"((?:[^"]|"")*)"|([A-Za-z_]\w*)\s*[[(]|([\])])|([^\s,"[\]()]+)/g;

/** The first node. An Esri .prj file may put a vertical system after it. */
export function parseWkt(text: string): WktNode | undefined {
  if (text.length > LONGEST) return undefined;
  const open: WktNode[] = [];
  for (const [, quoted, keyword, closing, bare] of text.replace("\ufeff", "").matchAll(TOKEN)) {
    const parent = open.at(-1);
    if (keyword) {
      const node = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent?.children.push(node);
      if (open.push(node) > DEEPEST) return undefined;
    } else if (closing && open.length === 1) return parent;
    else if (!parent) return undefined;
    else if (closing) open.pop();
    else parent.values.push(quoted ?? bare);
  }
  return undefined;
}

export function child(node: WktNode | undefined, keyword: RegExp): WktNode | undefined {
  return node?.children.find((inner) => keyword.test(inner.keyword));
}

/** The node itself or the first inside it, at any depth. */
export function descendant(node: WktNode, keyword: RegExp): WktNode | undefined {
  if (keyword.test(node.keyword)) return node;
  for (const inner of node.children) {
    const found = descendant(inner, keyword);
    if (found) return found;
  }
  return undefined;
}

/** Esri, GDAL and EPSG spell one name with different case and punctuation. */
export function plainName(name: string | undefined): string {
  return (name ?? "").toLowerCase().replace(/[^a-z\d+]/g, "");
}
