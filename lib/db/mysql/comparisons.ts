import { randomUUID } from "node:crypto";
import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { JsonValue } from "../../views/json.ts";
import { likePattern } from "../cell-text.ts";
import type { ColumnReference, Comparison, Dialect, Sql } from "../dialect.ts";
import { encodeCell } from "./codec.ts";
import { isGeometry } from "./column-types.ts";
import { charsetOf, collated, literal } from "./literals.ts";
import type { Server } from "./server.ts";

type Comparisons = Pick<
  Dialect,
  "operand" | "compare" | "compareColumns" | "isIn" | "isSameText" | "isNull" | "matchText"
>;

/** The column as an expression that the server sends without loss. */
export function selected({ type, storage }: Column, reference: Sql): Sql {
  // It would print only six digits.
  if (type.kind === "float") return sql`cast(${reference} as double)`;
  if (storage?.baseType === "bit") return sql`cast(${reference} as unsigned)`;
  if (!isGeometry(storage?.baseType)) return reference;
  const system = sql`if(st_srid(${reference}) = 0, '', concat('SRID=', st_srid(${reference}), ';'))`;
  return sql`concat(${system}, st_astext(${reference}))`;
}

export function mysqlComparisons(server: Server): Comparisons {
  const asText = (value: Sql): Sql => collated(value, server.binaryCollation);
  const asJson = (value: Sql): Sql =>
    server.isMariadb ? asText(sql`json_normalize(${value})`) : sql`cast(${value} as json)`;

  function operand(column: Column, reference: Sql): Sql {
    if (column.type.kind === "json") return asJson(reference);
    return column.comparable ? reference : asText(selected(column, reference));
  }

  /** The two sides of a comparison. */
  function sides(column: Column, reference: Sql, values: JsonValue[]): [Sql, Sql[]] {
    const cells = values.map((value) => encodeCell(column, value));
    const collation = column.storage?.collation;
    if (column.type.kind === "json") return [asJson(reference), cells.map((cell) => asJson(sql.val(cell)))];
    // In a narrower character set, a letter that it lacks would become a question mark, and match one.
    if (collation && !values.every((value) => surelyHolds(charsetOf(collation), String(value)))) {
      const whole = (text: Sql): Sql =>
        sql`if(${asText(collated(text, collation))} = ${text}, ${text}, concat(${text}, ${randomUUID()}))`;
      return [reference, cells.map((cell) => collated(whole(sql.val(cell)), collation))];
    }
    return [operand(column, reference), cells.map((cell) => literal(column, cell))];
  }

  return {
    operand,
    compare(column, reference, comparison, value) {
      const [left, [right]] = sides(column, reference, [value]);
      return sql`${left} ${sql.raw(comparison)} ${right}`;
    },
    isSameText(column, reference, text) {
      // The first half lets an index find the rows.
      const [left, [right]] = sides(column, reference, [text]);
      return sql`(${left} = ${right} and ${asText(reference)} = ${text})`;
    },
    // On a NOT NULL column, IS NULL finds zero dates.
    isNull: (column, reference) => (column.nullable ? sql`${reference} is null` : sql`(${reference} <=> null)`),
    isIn(column, reference, values) {
      const [left, list] = sides(column, reference, values);
      // MySQL's IN would compare JSON as text.
      if (column.type.kind !== "json") return sql`${left} in (${sql.join(list)})`;
      const each = list.map((right) => sql`${left} = ${right}`);
      return sql`(${sql.join(each, sql` or `)})`;
    },
    compareColumns(left: ColumnReference, comparison: Comparison, right: ColumnReference) {
      const operator = sql.raw(comparison);
      const [one, other] = [left, right].map(({ column, reference }) => operand(column, reference)) as [Sql, Sql];
      const isLabelled = left.column.type.kind === "enum";
      if (isLabelled && left.column.databaseType === right.column.databaseType) {
        return sql`${one} + 0 ${operator} ${other} + 0`;
      }
      if (isLabelled || right.column.type.kind === "enum") return sql`${asText(one)} ${operator} ${asText(other)}`;
      // The server won't choose between two collations. The left one decides, as on the other engines.
      const collation = left.column.storage?.collation;
      const differs = collation !== right.column.storage?.collation;
      return sql`${one} ${operator} ${differs ? collated(other, collation) : other}`;
    },
    // The column's own collation may mind letter case, or ignore accents.
    matchText: (column, reference, position, text) =>
      sql`lower(${asText(selected(column, reference))}) like lower(${likePattern(text, position)})`,
  };
}

function surelyHolds(charset: string, text: string): boolean {
  if (/^utf(8mb4|16|32)/.test(charset)) return true;
  return (charset.startsWith("utf8") ? /^[^\u{10000}-\u{10ffff}]*$/u : /^\p{ASCII}*$/u).test(text);
}
