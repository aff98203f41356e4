import type { SchemaElement } from "hyparquet-writer";
import type { JsonValue } from "../views/json.ts";
import { stringifyJson } from "../views/json-text.ts";
import type { ColumnType } from "./table.ts";

interface ParquetType {
  element: Omit<SchemaElement, "name">;
  children?: SchemaElement[];
  /** Never gets a null. */
  convert(value: JsonValue): unknown;
}

const TEXT = { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } } as const;

export const PARQUET_TYPES: Record<ColumnType, ParquetType> = {
  text: { element: TEXT, convert: String },
  decimal: { element: TEXT, convert: String },
  date: { element: TEXT, convert: String },
  timestamp: { element: TEXT, convert: String },
  integer: { element: { type: "INT64" }, convert: (value) => BigInt(String(value)) },
  float: { element: { type: "DOUBLE" }, convert: Number },
  boolean: { element: { type: "BOOLEAN" }, convert: Boolean },
  instant: {
    element: {
      type: "INT64",
      converted_type: "TIMESTAMP_MILLIS",
      logical_type: { type: "TIMESTAMP", isAdjustedToUTC: true, unit: "MILLIS" },
    },
    convert: (value) => BigInt(Date.parse(String(value))),
  },
  text_list: {
    element: { converted_type: "LIST", logical_type: { type: "LIST" }, num_children: 1 },
    children: [
      { name: "list", repetition_type: "REPEATED", num_children: 1 },
      { name: "element", repetition_type: "OPTIONAL", ...TEXT },
    ],
    convert: (value) => value,
  },
  // With `converted_type` too, the library would write the JSON itself, through floats.
  json: { element: { type: "BYTE_ARRAY", logical_type: { type: "JSON" } }, convert: (value) => stringifyJson(value) },
};
