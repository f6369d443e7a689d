// The libraries that only some files need. Loading a file cannot wait, so each is required at its first use.
// The build gives every package named here a bundle of its own, which start-up does not even parse.
/* eslint-disable @typescript-eslint/no-require-imports, no-restricted-globals */
import type * as Fflate from "fflate";
import type * as HtmlParser from "htmlparser2";
import type Proj4 from "proj4";

/** A reference system. The build keeps only these fields. */
export interface RegisterEntry {
  readonly wkid: number;
  readonly latestWkid: number;
  readonly name: string;
  readonly wkt: string;
  /** Where it is meant to be used, in degrees: south, north, left and right. */
  readonly extent?: readonly Readonly<Record<"slat" | "nlat" | "llon" | "rlon", number>>[];
}

/** An ES module has its main export as `default`, and a CommonJS one is that export. */
function mainExport<Export>(library: Export & { default?: Export }): Export {
  return library.default ?? library;
}

export const libraries = {
  fflate: (): typeof Fflate => require("fflate/browser"),
  htmlParser: (): typeof HtmlParser => require("htmlparser2"),
  proj4: (): typeof Proj4 => mainExport(require("proj4")),
  geographicSystems: (): RegisterEntry[] => require("@esri/proj-codes/pe_list_geogcs.json").GeographicCoordinateSystems,
  projectedSystems: (): RegisterEntry[] => require("@esri/proj-codes/pe_list_projcs.json").ProjectedCoordinateSystems,
};
