import type { JsonObject } from "../views/json.ts";

/** An `instant` is ISO text to the millisecond. A format with no lists writes a `text_list` as JSON. */
export type ColumnType = "text" | "integer" | "float" | "boolean" | "instant" | "text_list" | "json";

/** By name, in the file's order. Any value may be null. */
export type Columns = Readonly<Record<string, ColumnType>>;

export type Batches = AsyncIterable<JsonObject[]> | Iterable<JsonObject[]>;

/** Gives a file piece by piece, and takes the next batch only when it is asked for more. */
export type Encoder = (columns: Columns, batches: Batches) => AsyncGenerator<string | Uint8Array>;
