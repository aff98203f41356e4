import type { JsonObject } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import type { Filter } from "@/lib/wire/records";

// A model's name may hold any character. A record's key is safe in a URL as it is.

export const pagePaths = {
  list: (model: string): string => `/models/${encodeURIComponent(model)}`,
  filtered: (model: string, filters: Filter[]): string =>
    `${pagePaths.list(model)}?${new URLSearchParams({ filters: stringifyJson(filters) })}`,
  record: (model: string, key: string): string => `${pagePaths.list(model)}/${key}`,
  create: (model: string): string => `/create/${encodeURIComponent(model)}`,
  /** The form starts with the reference `link`, and returns to `back` once it is saved. */
  createLinked: (model: string, link: JsonObject, back: string): string =>
    `${pagePaths.create(model)}?${new URLSearchParams({ link: stringifyJson(link), back })}`,
  duplicate: (model: string, key: string): string =>
    `${pagePaths.create(model)}?${new URLSearchParams({ duplicate: key })}`,
  /** Without `deletion`, the id of a delete's audit record, it is the record's last one. */
  restore: (model: string, key: string, deletion?: string): string =>
    `${pagePaths.create(model)}?${new URLSearchParams({ restore: key, ...(deletion && { deletion }) })}`,
  import: (model: string): string => `/import/${encodeURIComponent(model)}`,
  /** Who has seen or changed one record. With a field: who saw that field unmasked. */
  readers: (model: string, key: string, field?: string): string =>
    `/audit/readers?${new URLSearchParams({ model, key, ...(field && { field }) })}`,
  request: (id: string): string => `/approvals?id=${encodeURIComponent(id)}`,
  tool: (name: string): string => `/tools/${encodeURIComponent(name)}`,
  signIn: (next: string): string => `/login?next=${encodeURIComponent(next)}`,
};

export const apiPaths = {
  model: (model: string): string => `/api/v1/models/${encodeURIComponent(model)}`,
  view: (model: string, view: string): string => `${apiPaths.model(model)}/views/${encodeURIComponent(view)}`,
  count: (model: string): string => `${apiPaths.model(model)}/count`,
  records: (model: string): string => `${apiPaths.model(model)}/records`,
  record: (model: string, key: string): string => `${apiPaths.records(model)}/${key}`,
  bulk: (model: string, kind: "update" | "delete"): string => `${apiPaths.model(model)}/bulk-${kind}`,
  history: (model: string, key: string): string => `${apiPaths.record(model, key)}/history`,
  savedViews: (): string => "/api/v1/saved-views",
  savedView: (id: string): string => `${apiPaths.savedViews()}/${encodeURIComponent(id)}`,
  tools: (): string => "/api/v1/tools",
  tool: (name: string): string => `${apiPaths.tools()}/${encodeURIComponent(name)}`,
};
