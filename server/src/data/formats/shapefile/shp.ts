// The geometries of a shapefile, as Esri's technical description of 1998 lays them out.
import { LIMITS } from "../../../language/limits";
import { withCommas } from "../../../language/quoting";
import type { Cell, Coordinates, Geometry } from "../../table";
import { ByteReader } from "../bytes";
import { damaged, tooLarge } from "../fault";
import { ofLines, ofPolygons } from "../geometries";
import { polygonsOf } from "./rings";

const [HEADER_BYTES, RECORD_HEADER_BYTES, INDEX_ENTRY_BYTES, BOX_BYTES] = [100, 8, 8, 32];
/** A type with heights is 10 more, and one with measures 20 more. */
const [NULL, POINT, LINE, POLYGON, MULTI_POINT, MULTI_PATCH] = [0, 1, 3, 5, 8, 31];

export class Shapes {
  readonly count: number;
  private readonly reader: ByteReader;
  private readonly type: number;
  private readonly offsets: number[] = [];
  private row = -1;

  /** The index has the last word, since an edited file may keep old records between the current ones. */
  constructor(shp: Uint8Array, index: Uint8Array | undefined) {
    const reader = (this.reader = new ByteReader(shp, () => damaged("The .shp file", this.row)));
    const length = declaredLength(reader);
    this.type = reader.seek(32).uint32();
    if (index) {
      const entries = new ByteReader(index, () => damaged("The .shx file"));
      for (let at = HEADER_BYTES, end = declaredLength(entries); at < end; at += INDEX_ENTRY_BYTES)
        this.offsets.push(2 * entries.seek(at).uint32(false));
    } else {
      for (let at = HEADER_BYTES; at < length; at += RECORD_HEADER_BYTES + 2 * reader.seek(at + 4).uint32(false))
        this.offsets.push(at);
    }
    this.count = this.offsets.length;
    // An index that named one large record over and over would make a small file vast.
    const total = this.offsets.reduce((sum, offset) => sum + 2 * reader.seek(offset + 4).uint32(false), 0);
    if (total > shp.length) throw reader.fault();
  }

  geometry(row: number): Geometry | undefined {
    const { reader } = this;
    this.row = row;
    if (this.offsets[row] < HEADER_BYTES) throw reader.fault();
    const length = 2 * reader.seek(this.offsets[row] + 4).uint32(false);
    if (length > reader.left) throw reader.fault();
    if (length > LIMITS.featureLength)
      throw tooLarge(`A geometry has at most ${withCommas(LIMITS.featureLength)} bytes. Simplify it.`, row);
    const end = reader.at + length;
    const geometry = this.shape(reader.uint32());
    if (reader.at > end) throw reader.fault();
    return geometry;
  }

  private shape(type: number): Geometry | undefined {
    const { reader } = this;
    if (type === NULL) return undefined;
    if (type % 10 !== this.type % 10 || type > MULTI_PATCH) throw reader.fault();
    if (type === MULTI_PATCH) return { type: "Other", name: "MultiPatch" };
    const [kind, hasHeights] = [type % 10, type > 10 && type < 20];
    if (kind === POINT) {
      const coordinates = [reader.coordinate(), reader.coordinate()];
      if (hasHeights) coordinates.push(reader.coordinate());
      return { type: "Point", coordinates };
    }
    reader.skip(BOX_BYTES);
    if (kind === MULTI_POINT) return { type: "MultiPoint", coordinates: this.positions(reader.count(16), hasHeights) };
    if (kind !== LINE && kind !== POLYGON) throw reader.fault();
    const parts = this.parts(hasHeights);
    return kind === LINE ? ofLines(parts) : ofPolygons(polygonsOf(parts));
  }

  private parts(hasHeights: boolean): Coordinates[][] {
    const { reader } = this;
    const [partCount, total] = [reader.count(4), reader.count(16)];
    const starts = [...Array.from({ length: partCount }, () => reader.uint32()), total];
    if (starts[0] !== 0 || starts.some((start, i) => start > starts[i + 1])) throw reader.fault();
    const positions = this.positions(total, hasHeights);
    return starts
      .slice(1)
      .map((end, i) => positions.slice(starts[i], end))
      .filter((part) => part.length > 0);
  }

  private positions(count: number, hasHeights: boolean): Coordinates[] {
    const { reader } = this;
    if (16 * count > LIMITS.featureLength) throw reader.fault();
    const positions: Cell[][] = [];
    for (let i = 0; i < count; i++) positions.push([reader.coordinate(), reader.coordinate()]);
    if (!hasHeights || count === 0) return positions;
    reader.skip(16);
    for (const position of positions) position.push(reader.coordinate());
    return positions;
  }
}

/** The header counts 16-bit words. */
function declaredLength(reader: ByteReader): number {
  const length = 2 * reader.seek(24).uint32(false);
  if (length < HEADER_BYTES || length > reader.bytes.length) throw reader.fault();
  return length;
}
