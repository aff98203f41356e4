// The tests share their SQL between engines. This rewrites the parts that MySQL would refuse or take differently.

const AS_WRITTEN = "/* as written */";
const QUOTED = /(?:'[^']*')+|(?:"[^"]*")+|`[^`]*`|--[^\n]*/g;
/** A bare name, or the stand-in for a quoted one. */
const NAME = String.raw`[\w§.]+`;
const CREATE_TABLE = new RegExp(String.raw`(create table (?:if not exists )?${NAME}\s*\()([^;]*)`, "gi");
const ADD_COLUMN = new RegExp(`(alter table ${NAME} add (?:column )?)([^;]*)`, "gi");
const COLUMN = new RegExp(String.raw`^(\s*${NAME}\s+)(\w+(?:\s*\([^)]*\))?)(.*)$`, "s");
const CONSTRAINT = /^\s*(constraint|primary|foreign|unique|check|key|index|fulltext)\b/i;
const KEY_COLUMNS = new RegExp(String.raw`(?:key|unique|index ${NAME} on ${NAME})\s*\(([^)]*)\)`, "gi");
const ACTIONS = String.raw`(?:\s+on (?:delete|update) (?:cascade|restrict|no action|set \w+))*`;
const REFERENCE = new RegExp(String.raw`\s+references (${NAME})(\s*\([^)]*\))?(${ACTIONS})`, "i");
const NAMED_CHECK = /\s+constraint \w+ check \(.*\)/is;
const INSERT_AFTER_WITH = /(with recursive [^;]*?\))\s*(insert into [\w§]+(?:\s*\([^)]*\))?)(?=\s+select)/gi;
const RESERVED = /\b(lines)\b/g;
const TYPES: Record<string, string> = {
  text: "longtext",
  blob: "longblob",
  bytea: "longblob",
  jsonb: "json",
  serial: "integer auto_increment",
  timestamp: "datetime(6)",
  timestamptz: "timestamp(6)",
};
// A type of any length can have neither an index nor a plain default.
const SHORT_TYPES: Record<string, string> = { longtext: "varchar(255)", longblob: "varbinary(255)" };

/** Marks SQL that is MySQL's own, where `text` and `timestamp` mean what they mean there. */
export function asWritten(sql: string): string {
  return `${AS_WRITTEN} ${sql}`;
}

export function toMysql(sql: string): string {
  if (sql.includes(AS_WRITTEN)) return sql;
  const quoted: string[] = [];
  const bare = sql.replace(QUOTED, (text) => {
    if (text.startsWith("--")) return "";
    if (!quoted.includes(text)) quoted.push(text);
    return `§${quoted.indexOf(text)}§`;
  });
  const keys = [...bare.matchAll(KEY_COLUMNS)].flatMap((match) => match[1]?.match(/[\w§]+/g) ?? []);
  return bare
    .replace(CREATE_TABLE, (_, start: string, rest: string) => {
      const { items, after } = splitList(rest);
      return `${start}${items.flatMap((item) => definitions(item, keys)).join(",")}${after}`;
    })
    .replace(ADD_COLUMN, (_, start: string, column: string) => start + definitions(column, keys).join(", add "))
    .replace(INSERT_AFTER_WITH, "$2 $1")
    .replace(RESERVED, '"$1"')
    .replace(/§(\d+)§/g, (_, at: string) => quoted[Number(at)] ?? "");
}

/** A column, and its constraints apart: beside it, MySQL ignores a foreign key and MariaDB refuses a named check. */
function definitions(item: string, keys: string[]): string[] {
  const [, name = "", declared = "", rest = ""] = COLUMN.exec(item) ?? [];
  if (name === "" || CONSTRAINT.test(item)) return [item];
  let type = TYPES[declared.toLowerCase()] ?? declared;
  if (keys.includes(name.trim()) || /primary key|unique|references|default/i.test(rest))
    type = SHORT_TYPES[type] ?? type;
  // As in SQLite.
  if (/^integer$/i.test(type) && /^\s+primary key\s*$/i.test(rest)) type = "integer auto_increment";
  const check = NAMED_CHECK.exec(rest) ?? [];
  let options = rest.replace(REFERENCE, "").replace(NAMED_CHECK, "");
  // MySQL gives JSON a default only as an expression.
  if (type === "json") options = options.replace(/default (§\d+§)/i, "default ($1)");
  const [reference, table, columns = " (id)", actions] = REFERENCE.exec(rest) ?? [];
  const foreignKey = reference ? [` foreign key (${name.trim()}) references ${table}${columns}${actions}`] : [];
  return [name + type + options, ...foreignKey, ...check];
}

/** The items of a list whose opening bracket is already read, and the text from its closing bracket on. */
function splitList(text: string): { items: string[]; after: string } {
  const items: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: mark, index } of text.matchAll(/[(),]/g)) {
    if (depth === 0 && mark !== "(") {
      items.push(text.slice(start, index));
      if (mark === ")") return { items, after: text.slice(index) };
      start = index + 1;
    } else if (mark !== ",") depth += mark === "(" ? 1 : -1;
  }
  return { items: [], after: text };
}
