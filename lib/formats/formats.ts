import type { FileFormat } from "../wire/exports.ts";
import { encodeCsv } from "./csv.ts";
import { encodeJsonLines } from "./json-lines.ts";
import { encodeParquet } from "./parquet.ts";
import type { Encoder } from "./table.ts";
import { encodeXlsx } from "./xlsx.ts";

/** A format's name is also its files' extension. */
export const FORMATS: Record<FileFormat, { contentType: string; encode: Encoder }> = {
  csv: { contentType: "text/csv; charset=utf-8", encode: encodeCsv },
  jsonl: { contentType: "application/x-ndjson; charset=utf-8", encode: encodeJsonLines },
  parquet: { contentType: "application/vnd.apache.parquet", encode: encodeParquet },
  xlsx: { contentType: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", encode: encodeXlsx },
};
