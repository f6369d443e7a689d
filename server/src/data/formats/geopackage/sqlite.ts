// Reads whole tables out of a SQLite file, as its file format lays them out. No SQL is ever run.
import { ByteReader } from "../bytes";
import { damaged } from "../fault";
import { columnsOf, type SqlColumn } from "./sql-columns";

export type SqlValue = string | number | Uint8Array | undefined;

export interface SqlTable {
  readonly columns: readonly SqlColumn[];
  readonly rootPage: number;
}

const FILE_HEADER_BYTES = 100;
const [INTERIOR_PAGE, LEAF_PAGE] = [5, 13];
const ENCODINGS = ["utf-8", "utf-8", "utf-16le", "utf-16be"];
/** The bytes of a value, by its serial type. From 12 on come blobs and texts, in turn. */
const VALUE_BYTES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0, NaN, NaN];
const [NULL, INT_64, FLOAT, ZERO, ONE] = [0, 6, 7, 8, 9];
const SCHEMA: SqlTable = { columns: columnsOf("(type, name, tbl_name, rootpage, sql)")!, rootPage: 1 };

function bigEndianReader(bytes: Uint8Array): ByteReader {
  const reader = new ByteReader(bytes, () => damaged("The GeoPackage"));
  reader.littleEndian = false;
  return reader;
}

/** Seven bits a byte, and eight in the ninth, which only a negative or a vast number has. */
function varint(reader: ByteReader): number {
  let value = 0;
  for (let i = 0; i < 8; i++) {
    const byte = reader.uint8();
    value = 128 * value + (byte & 127);
    if (byte < 128) return value;
  }
  const high = reader.bytes
    .subarray(reader.at - 8, reader.at)
    .reduce((sum, byte) => 128n * sum + BigInt(byte & 127), 0n);
  return Number(BigInt.asIntN(64, 256n * high + BigInt(reader.uint8())));
}

export class SqliteFile {
  /** Changes may wait in a log beside the file. */
  readonly usesLog: boolean;
  private readonly reader: ByteReader;
  private readonly pageSize: number;
  private readonly usableSize: number;
  private readonly decoder: InstanceType<typeof TextDecoder>;
  private readonly definitions = new Map<string, { rootPage: number; sql: string }>();

  constructor(bytes: Uint8Array) {
    const reader = (this.reader = bigEndianReader(bytes));
    const size = reader.seek(16).uint16();
    this.pageSize = size === 1 ? 65_536 : size;
    this.usesLog = reader.uint8() === 2;
    this.usableSize = this.pageSize - reader.seek(20).uint8();
    const encoding = ENCODINGS[reader.seek(56).uint32()];
    // The count of pages holds only if the two counters of changes agree.
    const hasPageCount = reader.seek(24).uint32() === reader.seek(92).uint32();
    const pages = hasPageCount ? reader.seek(28).uint32() : Math.ceil(bytes.length / this.pageSize);
    if (this.usableSize < 480 || pages * this.pageSize > bytes.length || !encoding) throw reader.fault();
    this.decoder = new TextDecoder(encoding);
    this.forEachRow(SCHEMA, undefined, ([type, name, , rootPage, sql]) => {
      if (type === "table" && typeof rootPage === "number" && rootPage > 0)
        this.definitions.set(String(name).toLowerCase(), { rootPage, sql: String(sql) });
      return true;
    });
  }

  /** Nothing for a view, a virtual table or one without row ids. */
  table(name: string): SqlTable | undefined {
    const definition = this.definitions.get(name.toLowerCase());
    const columns = definition && columnsOf(definition.sql);
    return columns && { columns, rootPage: definition.rootPage };
  }

  /** All the rows of a small table, by the names of their columns. */
  records(name: string): Map<string, SqlValue>[] {
    const table = this.table(name);
    const records: Map<string, SqlValue>[] = [];
    if (!table) return records;
    const names = table.columns.map((column) => column.name.toLowerCase());
    this.forEachRow(table, undefined, (values) => records.push(new Map(names.map((key, i) => [key, values[i]]))) > 0);
    return records;
  }

  /** In the order of the row ids, until `visit` returns false. Only the `wanted` columns are decoded, or else all. */
  forEachRow(table: SqlTable, wanted: ReadonlySet<number> | undefined, visit: (values: SqlValue[]) => boolean): void {
    const { reader } = this;
    // In a sound file no page has two uses, so a damaged one cannot make this loop.
    const seen = new Set<number>();
    let lastId = -Infinity;
    for (const pending = [table.rootPage]; pending.length > 0;) {
      const page = pending.pop()!;
      const start = this.pageStart(page, seen);
      const header = start + (page === 1 ? FILE_HEADER_BYTES : 0);
      const kind = reader.seek(header).uint8();
      const count = reader.seek(header + 3).uint16();
      const seekCell = (pointers: number, cell: number): ByteReader =>
        reader.seek(start + reader.seek(pointers + 2 * cell).uint16());
      if (kind === INTERIOR_PAGE) {
        pending.push(reader.seek(header + 8).uint32());
        for (let cell = count - 1; cell >= 0; cell--) pending.push(seekCell(header + 12, cell).uint32());
        continue;
      }
      if (kind !== LEAF_PAGE) throw reader.fault();
      for (let cell = 0; cell < count; cell++) {
        const length = varint(seekCell(header + 8, cell));
        const id = varint(reader);
        if (id < lastId || (id === lastId && Number.isSafeInteger(id))) throw reader.fault();
        lastId = id;
        if (!visit(this.values(this.payload(length, seen), id, table.columns, wanted))) return;
      }
    }
  }

  private pageStart(page: number, seen: Set<number>): number {
    if (page < 1 || seen.has(page) || page * this.pageSize > this.reader.bytes.length) throw this.reader.fault();
    seen.add(page);
    return (page - 1) * this.pageSize;
  }

  /** What does not fit on its page goes on in a chain of others. */
  private payload(length: number, seen: Set<number>): Uint8Array {
    const { reader, usableSize } = this;
    const most = usableSize - 35;
    if (length <= most) return reader.take(length);
    if (length > reader.bytes.length) throw reader.fault();
    const least = Math.floor(((usableSize - 12) * 32) / 255) - 23;
    const filling = least + ((length - least) % (usableSize - 4));
    let filled = filling <= most ? filling : least;
    const payload = new Uint8Array(length);
    payload.set(reader.take(filled));
    for (let next = reader.uint32(); filled < length; filled += usableSize - 4) {
      next = reader.seek(this.pageStart(next, seen)).uint32();
      payload.set(reader.take(Math.min(usableSize - 4, length - filled)), filled);
    }
    return payload;
  }

  private values(
    payload: Uint8Array,
    id: number,
    columns: readonly SqlColumn[],
    wanted?: ReadonlySet<number>,
  ): SqlValue[] {
    const record = bigEndianReader(payload);
    const headerEnd = varint(record);
    const types: number[] = [];
    while (record.at < headerEnd) types.push(varint(record));
    return columns.map(({ isRowId, fallback }, column) => {
      // A row that is older than a column does not hold it.
      if (column >= types.length) return isRowId ? id : fallback;
      const type = types[column];
      const length = type < 12 ? VALUE_BYTES[type] : Math.floor((type - 12) / 2);
      if (!isRowId && (!wanted || wanted.has(column))) return this.value(record, type, length);
      record.skip(length);
      return isRowId ? id : undefined;
    });
  }

  private value(record: ByteReader, type: number, length: number): SqlValue {
    if (type === NULL) return undefined;
    if (type === ZERO || type === ONE) return type - ZERO;
    if (type === FLOAT) return record.float64();
    if (type === INT_64) {
      const whole = record.int64();
      return Number.isSafeInteger(Number(whole)) ? Number(whole) : String(whole);
    }
    const bytes = record.take(length);
    if (type >= 12) return type % 2 === 0 ? bytes : this.decoder.decode(bytes);
    return bytes.reduce((sum, byte) => 256 * sum + byte, bytes[0] < 128 ? 0 : -1);
  }
}
