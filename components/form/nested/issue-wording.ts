import { fromJSONSchema } from "zod";
import { REQUIRED_MESSAGE } from "@/lib/views/check-field";
import { getOwn, isExactNumber, isJsonObject, type JsonObject, type JsonValue } from "@/lib/views/json";
import type { ValueIssue } from "@/lib/views/value-issues";
import { listAt, propertiesOf } from "./shape";

/** An issue in the model's own words where it has some, and in plain ones otherwise. `rules` are cut to `value`. */
export function wordIssue({ path, message }: ValueIssue, rules: JsonObject, value: JsonValue | undefined): string {
  const [key, ...rest] = path;
  if (value === undefined) return REQUIRED_MESSAGE;
  if (key === undefined) return ownMessage(rules, value) ?? plainly(message, rules);
  const [inner, held] = Array.isArray(value)
    ? [listAt(rules, "prefixItems")[Number(key)], value[Number(key)]]
    : [getOwn(propertiesOf(rules), key), isJsonObject(value) ? getOwn(value, key) : undefined];
  return wordIssue({ path: rest, message }, isJsonObject(inner) ? inner : {}, held);
}

function ownMessage(rules: JsonObject, value: JsonValue): string | undefined {
  const messages = rules["x-louver-messages"];
  if (!isJsonObject(messages)) return undefined;
  const { error } = fromJSONSchema(rules).safeParse(isExactNumber(value) ? Number(value.text) : value);
  const own = error?.issues.filter(({ path }) => path.length === 0).map(({ code }) => getOwn(messages, code));
  return own?.find((message) => typeof message === "string");
}

function plainly(message: string, rules: JsonObject): string {
  if (message.includes("expected never")) return "This is none of the kinds that the model allows.";
  if (message.endsWith("expected string to have >=1 characters")) return "This can't be empty.";
  if (message.includes("must match pattern"))
    return message.replace("Invalid string: must match", "This must match the");
  if (!/expected (number, received string|int, received number)$/.test(message)) return message;
  return rules.type === "integer" ? "Give a whole number, such as 12." : "Give a number, such as 12 or 0.5.";
}
