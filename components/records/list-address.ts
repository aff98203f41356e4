import { isJsonObject, type JsonValue } from "@/lib/views/json";
import { parseJson } from "@/lib/views/json-text";
import { FILTER_OPERATORS, type Filter, type Order } from "@/lib/wire/records";

// A list's address holds `filters` and `order` as the API takes them. These readers check only as much of the shape as
// the page needs to draw them, and the server checks the rest. Each returns nothing for text that is damaged.

export function readFilters(text: string): Filter[] | undefined {
  return readList(text, isFilter) as Filter[] | undefined;
}

export function readOrder(text: string): Order[] | undefined {
  return readList(text, (item) => isJsonObject(item) && typeof item.field === "string") as Order[] | undefined;
}

function readList(text: string, fits: (item: JsonValue) => boolean): unknown[] | undefined {
  if (text === "") return [];
  try {
    const list = parseJson(text);
    return Array.isArray(list) && list.every(fits) ? list : undefined;
  } catch {
    return undefined;
  }
}

function isFilter(item: JsonValue): boolean {
  if (!isJsonObject(item)) return false;
  if ("or" in item) return Array.isArray(item.or) && item.or.every(isFilter);
  return typeof item.field === "string" && FILTER_OPERATORS.some((operator) => operator === item.op);
}
