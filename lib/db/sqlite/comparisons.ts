import { sql } from "kysely";
import type { Column } from "../../policy/catalogue.ts";
import type { JsonValue } from "../../views/json.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { anchorPattern, likePattern } from "../cell-text.ts";
import type { Cell } from "../database.ts";
import type { ColumnReference, Comparison, Sql, TextPosition } from "../dialect.ts";
import { BOOLEAN_FORMS, encodeCell, numberCell, uuidBytes } from "./codec.ts";
import { affinityOf } from "./column-types.ts";
import { compareInstant, microsecondsOf } from "./instants.ts";

export function compare(column: Column, reference: Sql, comparison: Comparison, value: JsonValue): Sql {
  const operator = sql.raw(comparison);
  switch (column.type.kind) {
    case "date":
    case "timestamp":
      return compareInstant(reference, comparison, String(value));
    case "time":
      return sql`time(${reference}, 'subsec') ${operator} time(${value}, 'subsec')`;
    case "json":
      return sql`iif(json_valid(${reference}), json(${reference}), ${reference}) ${operator} json(${stringifyJson(value)})`;
  }
  const left = operand(column, reference);
  const forms = formsOf(column, value);
  if (forms.length > 1 && comparison === "=") return sql`${left} in (${sql.join(forms)})`;
  if (forms.length > 1 && comparison === "<>") return sql`${left} not in (${sql.join(forms)})`;
  const number = comparison === "=" || comparison === "<>" ? undefined : numberIn(column, String(value));
  const right = number === undefined ? forms[0] : sql`iif(typeof(${reference}) = 'text', ${forms[0]}, ${number})`;
  return sql`${left} ${operator} ${right}`;
}

export function compareColumns(left: ColumnReference, comparison: Comparison, right: ColumnReference): Sql {
  return sql`${meaningOf(left)} ${sql.raw(comparison)} ${meaningOf(right)}`;
}

/** The same for two cells that hold one value in different forms. */
export function meaningOf({ column, reference }: ColumnReference): Sql {
  switch (column.type.kind) {
    case "date":
    case "timestamp":
      return microsecondsOf(reference);
    case "time":
      return sql`time(${reference}, 'subsec')`;
    case "boolean":
      return sql`(${reference} in (${sql.join(formsOf(column, true))}))`;
    case "uuid":
      return sql`iif(typeof(${reference}) = 'blob', hex(${reference}), upper(replace(${reference}, '-', '')))`;
    default:
      return operand(column, reference);
  }
}

export function isIn(column: Column, reference: Sql, values: JsonValue[]): Sql {
  if (["date", "timestamp", "time", "json"].includes(column.type.kind)) {
    return anyOf(values.map((value) => compare(column, reference, "=", value)));
  }
  return sql`${operand(column, reference)} in (${sql.join(values.flatMap((value) => formsOf(column, value)))})`;
}

/** LIKE ignores case only in ASCII. For other letters, GLOB is given both cases of each. */
export function matchText(reference: Sql, position: TextPosition, text: string): Sql {
  if (/^\p{ASCII}*$/u.test(text)) return sql`${reference} like ${likePattern(text, position)} escape '\\'`;
  return sql`${reference} glob ${anchorPattern([...text].map(eitherCase).join(""), position, "*")}`;
}

function eitherCase(character: string): string {
  const cases = new Set(
    [character, character.toLowerCase(), character.toUpperCase()].filter((form) => [...form].length === 1),
  );
  return cases.size > 1 || "*?[".includes(character) ? `[${[...cases].join("")}]` : character;
}

/** Every cell that means this value, the usual one first. */
function formsOf(column: Column, value: JsonValue): Cell[] {
  const text = String(value);
  switch (column.type.kind) {
    case "boolean":
      return BOOLEAN_FORMS.map((form) => form[value ? 1 : 0]);
    case "uuid":
      return [text.toLowerCase(), text.toUpperCase(), uuidBytes(text)];
    case "text":
    case "enum":
    case "other": {
      // "007" is not 7: a scope on such a column must not reach the other's rows.
      const number = numberIn(column, text);
      return number !== undefined && String(number) === text ? [text, number] : [text];
    }
    default:
      return [encodeCell(column, value, null)];
  }
}

/** A column with no type, such as a view's `count(*)`, takes text from the wire and may hold numbers. */
function numberIn(column: Column, text: string): bigint | number | undefined {
  const takesText = ["text", "enum", "other"].includes(column.type.kind);
  return takesText && affinityOf(column.databaseType) === "none" ? numberCell(text) : undefined;
}

export function operand(column: Column, reference: Sql): Sql {
  return column.comparable ? reference : sql`${reference} collate binary`;
}

/** Halved rather than chained, since SQLite limits how deep an expression may be. */
function anyOf(conditions: Sql[]): Sql {
  if (conditions.length <= 1) return conditions[0] ?? sql`0`;
  const half = conditions.length >> 1;
  return sql`(${anyOf(conditions.slice(0, half))} or ${anyOf(conditions.slice(half))})`;
}
