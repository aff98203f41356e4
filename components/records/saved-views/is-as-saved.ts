import { jsonEqual } from "@/lib/views/json";
import { parseJson, stringifyJson } from "@/lib/views/json-text";
import type { ListSettings, SavedView } from "@/lib/wire/saved-views";

const UNSET: Required<ListSettings> = { search: "", filters: [], order: [], view: "", columns: [], widths: [] };

/** Whether a list is set up just as the view is, in whatever order the keys of their filters stand. */
export function isAsSaved(view: SavedView, settings: ListSettings): boolean {
  const asJson = (some: ListSettings) => parseJson(stringifyJson({ ...UNSET, ...some }));
  return view.settings !== null && jsonEqual(asJson(view.settings), asJson(settings));
}
