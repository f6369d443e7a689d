// The libraries that only some files need. Loading a file cannot wait, so each is required at its first use.
// The build gives every package named here a bundle of its own, which start-up does not even parse.
/* eslint-disable @typescript-eslint/no-require-imports, no-restricted-globals */
import type * as Fflate from "fflate";
import type * as HtmlParser from "htmlparser2";
import type Proj4 from "proj4";

/** An ES module has its main export as `default`, and a CommonJS one is that export. */
function mainExport<Export>(library: Export & { default?: Export }): Export {
  return library.default ?? library;
}

export const libraries = {
  fflate: (): typeof Fflate => require("fflate/browser"),
  htmlParser: (): typeof HtmlParser => require("htmlparser2"),
  proj4: (): typeof Proj4 => mainExport(require("proj4")),
  /** From "EPSG:27700" to that code and its PROJ definition. */
  epsgList: (): Record<string, [string, string] | undefined> => mainExport(require("proj4-list")),
};
