// Values to write. The server takes some that it then pads or rounds, even in strict mode, so those are refused here.
import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import { formatDecimal, parseDecimal, withoutTrailingZeros } from "../../views/decimal.ts";
import { isExactNumber, isJsonObject, type JsonValue } from "../../views/json.ts";
import type { Sql } from "../dialect.ts";
import { encodeCell } from "./codec.ts";
import { isGeometry, sizesOf } from "./column-types.ts";
import { unstorable } from "./faults.ts";
import { constant } from "./literals.ts";

export function encode(column: Column, value: JsonValue): Sql {
  const cell = encodeCell(column, value);
  if (cell === null) return sql`null`;
  const { name, type, storage } = column;
  const [size, places] = sizesOf(column.databaseType);
  if (storage?.baseType === "binary" && cell instanceof Uint8Array && cell.length !== size) {
    throw unstorable(name, "The server would pad these bytes with zeros.");
  }
  if (type.kind === "float" && places !== undefined && Number(Number(value).toFixed(places)) !== Number(value)) {
    throw unstorable(name, "The server would round this number.");
  }
  if (storage?.baseType === "json" && !keepsItsNumbers(value)) {
    throw unstorable(name, "The server would round a number in this JSON.");
  }
  if (isGeometry(storage?.baseType)) {
    const [, system = "0", shape] = /^(?:SRID=(\d{1,10});)?(.*)$/is.exec(String(cell)) ?? [];
    // MariaDB makes NULL of text that it can't read. An empty string is refused.
    return sql`coalesce(st_geomfromtext(${shape}, ${Number(system)}), '')`;
  }
  return isInstant(column, value) ? inSessionZone(sql.val(cell)) : constant(column, cell);
}

/** A `timestamp` that is not a zero date. */
export function isInstant({ type }: Column, value: JsonValue): boolean {
  return (
    type.kind === "timestamp" && type.zone === "required" && typeof value === "string" && !value.startsWith("0000")
  );
}

function inSessionZone(utc: Sql): Sql {
  return sql`convert_tz(${utc}, '+00:00', @@session.time_zone)`;
}

/** MySQL's JSON holds 64-bit integers and floats. MariaDB's is text. */
function keepsItsNumbers(value: JsonValue): boolean {
  if (Array.isArray(value)) return value.every(keepsItsNumbers);
  if (isJsonObject(value)) return Object.values(value).every(keepsItsNumbers);
  if (!isExactNumber(value)) return true;
  const { text } = value;
  if (/^-?\d+$/.test(text) && BigInt(text) >= -(2n ** 63n) && BigInt(text) < 2n ** 64n) return true;
  const [given, kept] = [text, String(Number(text))].map((digits) => {
    const decimal = parseDecimal(digits);
    return decimal && formatDecimal(withoutTrailingZeros(decimal));
  });
  return kept !== undefined && given === kept;
}
