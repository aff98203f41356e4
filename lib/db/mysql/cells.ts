import type { FieldPacket } from "mysql2";
import mysql from "mysql2";
import type { Cell } from "../database.ts";

const { Types, Charsets } = mysql;
const INTEGERS = [Types.TINY, Types.SHORT, Types.INT24, Types.LONG, Types.LONGLONG, Types.YEAR];
const FLOATS = [Types.FLOAT, Types.DOUBLE];
/** Numbers and dates claim the binary character set too. */
const STRINGS = [
  Types.STRING,
  Types.VAR_STRING,
  Types.VARCHAR,
  Types.TINY_BLOB,
  Types.BLOB,
  Types.MEDIUM_BLOB,
  Types.LONG_BLOB,
  Types.GEOMETRY,
];

export type RawTuple = (Buffer | null)[];

/** Turns the bytes of a result's rows into cells. The driver's own reading would make floats and dates of them. */
export function cellReader(fields: FieldPacket[]): (tuple: RawTuple) => Cell[] {
  const readers = fields.map(readerFor);
  return (tuple) =>
    readers.map((read, at) => {
      const bytes = tuple[at];
      return bytes ? read(bytes) : null;
    });
}

function readerFor({ columnType = Types.NULL, characterSet }: FieldPacket): (bytes: Buffer) => Cell {
  if (INTEGERS.includes(columnType)) return (bytes) => integerCell(BigInt(bytes.toString("latin1")));
  if (FLOATS.includes(columnType)) return (bytes) => Number(bytes.toString("latin1"));
  if (columnType === Types.BIT) return (bytes) => integerCell(BigInt(`0x0${bytes.toString("hex")}`));
  // A copy, since the bytes are part of a larger buffer.
  if (STRINGS.includes(columnType) && characterSet === Charsets.BINARY) return (bytes) => Buffer.from(bytes);
  return (bytes) => bytes.toString("utf8");
}

/** A key or a cursor holds a bigint of 64 bits with its sign. The upper half of an unsigned one goes as text. */
function integerCell(integer: bigint): Cell {
  return integer < 2n ** 63n ? integer : String(integer);
}
