import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";

type RowGroups = ParquetWriter["row_groups"];

const MAGIC_BYTES = 4;
const LENGTH_BYTES = 4;
/** In Thrift's compact form: a count of zero rows, and then an empty list. */
const NO_ROWS_AND_NO_GROUPS = Buffer.from([0x16, 0x00, 0x19, 0x00]);
const LIST_OF_STRUCTS = 0x0c;
const LONG_LIST = 15;

/**
 * A Parquet file ends in a description of every row group. The library holds these as objects, which for millions of rows
 * outweigh all else. This has it encode each group at once, keeps only the bytes, and splices them into the footer.
 */
export class ParquetFooter {
  private readonly schema: SchemaElement[];
  private readonly groups: Uint8Array[] = [];
  private readonly bytesBeforeGroups: number;
  private readonly bytesAfterGroups: number;

  constructor(schema: SchemaElement[]) {
    this.schema = schema;
    const empty = this.encode([], 0n);
    this.bytesBeforeGroups = empty.lastIndexOf(NO_ROWS_AND_NO_GROUPS) + NO_ROWS_AND_NO_GROUPS.length;
    this.bytesAfterGroups = empty.length - this.bytesBeforeGroups;
  }

  /** Takes over the groups that the file has written so far. */
  takeGroupsOf(file: ParquetWriter): void {
    file.pendingIndexes.length = 0;
    for (const group of file.row_groups.splice(0)) {
      this.groups.push(
        Uint8Array.from(this.encode([group], 0n).subarray(this.bytesBeforeGroups, -this.bytesAfterGroups)),
      );
    }
  }

  toBytes(rowCount: bigint): Uint8Array {
    const frame = this.encode([], rowCount);
    const listAt = frame.length - this.bytesAfterGroups - 1;
    const footer = Buffer.concat([
      frame.subarray(0, listAt),
      this.listHeader(),
      ...this.groups,
      frame.subarray(listAt + 1),
    ]);
    const lengthAt = footer.length - LENGTH_BYTES - MAGIC_BYTES;
    footer.writeUInt32LE(lengthAt, lengthAt);
    return footer;
  }

  private listHeader(): Uint8Array {
    const header = new ByteWriter();
    header.appendUint8((Math.min(this.groups.length, LONG_LIST) << 4) | LIST_OF_STRUCTS);
    if (this.groups.length >= LONG_LIST) header.appendVarInt(this.groups.length);
    return header.getBytes();
  }

  private encode(groups: RowGroups, rowCount: bigint): Buffer {
    const writer = new ByteWriter();
    const file = Object.assign(new ParquetWriter({ writer, schema: this.schema }), {
      row_groups: groups,
      num_rows: rowCount,
    });
    void file.finish();
    return Buffer.from(writer.getBytes()).subarray(MAGIC_BYTES);
  }
}
