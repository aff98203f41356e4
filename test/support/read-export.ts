// Reads exported files back, as their users would.
import { type Table, tableFromIPC } from "apache-arrow";
import { parse } from "csv-parse/sync";
import { readParquet } from "parquet-wasm/node";

/** Through Apache Arrow's Rust implementation, which shares no code with the writer. */
export function parquetTable(bytes: Uint8Array): Table {
  return tableFromIPC(readParquet(bytes).intoIPCStream());
}

/** A cell that is empty and unquoted is null. */
export function csvRows(bytes: Uint8Array): Record<string, string | null>[] {
  return parse(Buffer.from(bytes), {
    bom: true,
    columns: true,
    cast: (cell, { quoting }) => (cell === "" && !quoting ? null : cell),
  });
}
