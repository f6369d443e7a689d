// What KML and GPX share: features in longitude and latitude, each of which brings its own columns.
import { LIMITS } from "../../../language/limits";
import { withCommas } from "../../../language/quoting";
import { lineCounter } from "../../lines";
import type { Cell, Geometry, RowVisitor, Table } from "../../table";
import { tooLarge } from "../fault";
import type { DataFile } from "../format";
import { piecesOfText, XmlReader, type XmlVisitor } from "./xml";

export interface Feature {
  readonly line: number;
  readonly values: Map<string, Cell>;
  geometry?: Geometry;
}

/** Calls `visit` for each feature, until it returns false. */
export type FeatureScan = (needsGeometry: boolean, visit: (feature: Feature) => boolean) => void;

export function scanXml(file: DataFile, visitorFor: (reader: XmlReader) => XmlVisitor): void {
  const reader = new XmlReader(lineCounter(file.text));
  reader.read(piecesOfText(file.text), visitorFor(reader), file.isGlance);
}

/** `start` is where the feature that is being collected starts. */
export function limitFeature(reader: XmlReader, start: number): void {
  if (reader.tagStart - start <= LIMITS.featureLength) return;
  throw tooLarge(`A feature has at most ${withCommas(LIMITS.featureLength)} characters. Simplify it.`, reader.place);
}

export function addColumns(columns: Set<string>, names: Iterable<string>): void {
  for (const name of names) if (columns.size < LIMITS.dataColumns) columns.add(name);
}

export function featureTable(names: ReadonlySet<string>, scan: FeatureScan): Table {
  const columns = [...names];
  const read = (visitor: RowVisitor): void => {
    const cells: Cell[] = [];
    scan(visitor.needsGeometry, ({ line, values, geometry }) => {
      for (const cell of visitor.cells) cells[cell] = values.get(columns[cell]);
      return visitor.row(cells, line, geometry);
    });
  };
  return { columns, hasHeader: true, sample: [], position: "geometry", geographic: true, read };
}
