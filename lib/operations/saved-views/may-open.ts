// A view is given whole or not at all: with a filter left out, it would be a wider list under the same name.
import { type Grant, isReadInClear } from "../../policy/grant.ts";
import { WHOLE_VIEW } from "../../policy/named-views/named-view.ts";
import { LouverError } from "../../wire/errors.ts";
import type { ListSettings } from "../../wire/saved-views.ts";
import type { Caller } from "../context.ts";
import { checkQuery } from "./check-settings.ts";
import type { ViewContent } from "./store.ts";

/**
 * Whether a grant reads in clear each field that a view's values may have come from, and can run its query.
 * A value that was looked up is for its author alone, who typed it, and for those who read that field in clear.
 */
export function readsFieldsOf(grant: Grant, { settings, origin }: ViewContent, who: "author" | "reader"): boolean {
  const isClear = (name: string): boolean => isReadInClear(grant.fields.get(name));
  const isOwnLookup = (name: string): boolean => who === "author" && grant.fields.get(name)?.lookup === true;
  if (!origin.clear.every(isClear) || !origin.lookups.every((name) => isClear(name) || isOwnLookup(name))) return false;
  try {
    checkQuery(grant, settings);
    return true;
  } catch (error) {
    if (error instanceof LouverError) return false;
    throw error;
  }
}

/** Leaves out the columns that don't exist for the grant, which changes no row. */
export function settingsFor({ policy }: Caller, grant: Grant, settings: ListSettings): ListSettings {
  const { search = "", filters = [], order = [], view = "", columns = [], widths = [] } = settings;
  const isField = (name: string): boolean => grant.fields.get(name)?.views.load === true;
  return {
    search,
    filters,
    order,
    view: view === WHOLE_VIEW || policy.viewsOf(grant.model).has(view) ? view : "",
    columns: columns.filter((name) => isField(name) || grant.relations.has(name)),
    widths: widths.filter(({ field }) => isField(field)),
  };
}
