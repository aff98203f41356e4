import { ByteWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { getOwn, type JsonObject } from "../views/json.ts";
import { ParquetFooter } from "./parquet-footer.ts";
import { PARQUET_TYPES } from "./parquet-types.ts";
import { type Batches, type Columns, type ColumnType, listColumns } from "./table.ts";

/** A row group is held in memory until it is this large. Smaller ones would lengthen the footer, which is held too. */
const GROUP_BYTES = 2 * 1024 * 1024;
const BYTES_PER_VALUE = 16;

export async function* encodeParquet(columns: Columns, batches: Batches): AsyncGenerator<Uint8Array> {
  const output = new ByteWriter();
  const schema = schemaOf(columns);
  const file = new ParquetWriter({ writer: output, schema });
  const footer = new ParquetFooter(schema);
  const group = new RowGroup(columns);
  const flush = async (): Promise<Uint8Array> => {
    await group.moveTo(file);
    footer.takeGroupsOf(file);
    return takeBytes(output);
  };
  // A download starts with the first bytes, and a selective filter may take long to fill a group.
  yield takeBytes(output);
  for await (const rows of batches) {
    for (const row of rows) group.add(row);
    if (group.bytes < GROUP_BYTES) continue;
    yield await flush();
  }
  yield Buffer.concat([await flush(), footer.toBytes(file.num_rows)]);
}

class RowGroup {
  /** Roughly what it takes in memory. */
  bytes = 0;
  private readonly columns: { name: string; type: ColumnType; values: unknown[] }[];

  constructor(columns: Columns) {
    this.columns = listColumns(columns).map(([name, type]) => ({ name, type, values: [] }));
  }

  add(row: JsonObject): void {
    for (const { name, type, values } of this.columns) {
      const value = getOwn(row, name) ?? null;
      const converted = value === null ? null : PARQUET_TYPES[type].convert(value);
      values.push(converted);
      this.bytes += sizeOf(converted);
    }
  }

  async moveTo(file: ParquetWriter): Promise<void> {
    if (this.bytes === 0) return;
    const columnData = this.columns.map(({ name, type, values }) => ({
      name,
      data: values.splice(0),
      // Both would lengthen the footer. The range of times is what lets a reader skip groups.
      statistics: type === "instant",
      offsetIndex: false,
    }));
    this.bytes = 0;
    await file.write({ columnData, rowGroupSize: Number.MAX_SAFE_INTEGER });
  }
}

function sizeOf(value: unknown): number {
  if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + sizeOf(item), BYTES_PER_VALUE);
  return BYTES_PER_VALUE + (typeof value === "string" ? value.length : 0);
}

function schemaOf(columns: Columns): SchemaElement[] {
  const elements = listColumns(columns).flatMap(([name, type]): SchemaElement[] => {
    const { element, children = [] } = PARQUET_TYPES[type];
    return [{ name, repetition_type: "OPTIONAL", ...element }, ...children];
  });
  return [{ name: "root", num_children: listColumns(columns).length }, ...elements];
}

/** Empties the buffer. The writer's `offset`, to which the footer refers, goes on counting. */
function takeBytes(output: ByteWriter): Uint8Array {
  const bytes = output.getBytes().slice();
  output.index = 0;
  return bytes;
}
