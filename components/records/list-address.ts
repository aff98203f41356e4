import { pagePaths } from "@/components/api/paths";
import { isJsonObject, type JsonValue } from "@/lib/views/json";
import { parseJson, stringifyJson } from "@/lib/views/json-text";
import { FILTER_OPERATORS, type Order } from "@/lib/wire/records";
import { COLUMN_WIDTH, type ColumnWidth, type ListFilter, type ListSettings } from "@/lib/wire/saved-views";

// A list's address holds its lists as JSON. These readers check only as much of the shape as the page needs to draw
// them, and the server checks the rest. Each returns nothing for text that is damaged.

export function readFilters(text: string): ListFilter[] | undefined {
  return readList(text, isFilter);
}

export function readOrder(text: string): Order[] | undefined {
  return readList(text, (item) => isJsonObject(item) && typeof item.field === "string");
}

export function readColumns(text: string): string[] | undefined {
  return readList(text, (item) => typeof item === "string");
}

export function readWidths(text: string): ColumnWidth[] | undefined {
  const fits = (item: JsonValue): boolean =>
    isJsonObject(item) && typeof item.field === "string" && typeof item.width === "number";
  return readList<ColumnWidth>(text, fits)?.map(({ field, width }) => ({ field, width: fittingWidth(width) }));
}

export function fittingWidth(width: number): number {
  return Math.min(Math.max(Math.round(width), COLUMN_WIDTH.least), COLUMN_WIDTH.most);
}

export function listText(list: unknown[] = []): string {
  return list.length === 0 ? "" : stringifyJson(list);
}

/** Settings as the address's parameters, with "" for one that is left out. */
export function addressOf(settings: ListSettings): Record<keyof ListSettings, string> {
  return {
    search: settings.search ?? "",
    filters: listText(settings.filters),
    order: listText(settings.order),
    view: settings.view ?? "",
    columns: listText(settings.columns),
    widths: listText(settings.widths),
  };
}

/** `saved` is the id of the saved view that the settings come from. */
export function listHref(model: string, settings: ListSettings, saved = ""): string {
  const parameters = Object.entries({ saved, ...addressOf(settings) }).filter(([, text]) => text !== "");
  return `${pagePaths.list(model)}?${new URLSearchParams(parameters)}`;
}

function readList<Item>(text: string, fits: (item: JsonValue) => boolean): Item[] | undefined {
  if (text === "") return [];
  try {
    const list = parseJson(text);
    return Array.isArray(list) && list.every(fits) ? (list as Item[]) : undefined;
  } catch {
    return undefined;
  }
}

function isFilter(item: JsonValue): boolean {
  if (!isJsonObject(item)) return false;
  if ("or" in item) return Array.isArray(item.or) && item.or.every(isFilter);
  if (typeof item.field !== "string") return false;
  if (item.op === "within") return typeof item.value === "string";
  return FILTER_OPERATORS.some((operator) => operator === item.op);
}
