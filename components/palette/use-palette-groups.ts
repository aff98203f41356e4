import type { UseQueryResult } from "@tanstack/react-query";
import { Bookmark, UserRound } from "lucide-react";
import { usePathname } from "next/navigation";
import { savedViewHref, useSavedViews } from "@/components/records/saved-views/use-saved-views";
import {
  type Destination,
  type ModelEntry,
  matching,
  modelAt,
  modelDestination,
  pagesFor,
} from "@/components/shell/destinations";
import type { SearchResults } from "@/lib/wire/finding";
import type { SavedView } from "@/lib/wire/saved-views";
import type { Viewer } from "@/lib/wire/viewer";
import { actionsFor } from "./actions";
import type { PaletteItem } from "./palette-item";
import { foundItems, listSearches } from "./record-items";
import { useRecordSearch } from "./use-record-search";

const MOST_IN_A_GROUP = 20;
const ACCOUNT: Destination = { href: "/account", label: "Your account", icon: UserRound };

export interface PaletteSource {
  viewer: Omit<Viewer, "models">;
  models: ModelEntry[];
}

interface PaletteGroups {
  /** By heading, in the order shown. */
  groups: Record<string, PaletteItem[]>;
  found: UseQueryResult<SearchResults>;
}

export function usePaletteGroups({ viewer, models }: PaletteSource, search: string): PaletteGroups {
  const current = modelAt(usePathname(), models);
  const found = useRecordSearch(search, current?.name);
  const views = useSavedViews().data?.views ?? [];
  const ordered = current ? [current, ...models.filter((model) => model !== current)] : models;
  const some = (items: PaletteItem[]): PaletteItem[] => matching(items, search).slice(0, MOST_IN_A_GROUP);
  // Until something is typed, one "New record" is enough.
  const creatable = search === "" ? ordered.filter((model) => model === current) : ordered;
  const groups = {
    Models: some(models.map((model) => ({ ...toItem(modelDestination(model)), name: model.name }))),
    Pages: some([...pagesFor(viewer.sections, viewer.tools !== undefined), ACCOUNT].map(toItem)),
    "Saved views": some(views.flatMap((view) => viewItem(view, models))),
    Actions: some(actionsFor(viewer, creatable)),
    Records: found.data ? foundItems(found.data) : [],
    // These wait for the records, so that the first record, and not one of these, is what Enter opens.
    "Search a list": found.isPending ? [] : listSearches(ordered, search, found.data),
  };
  return { groups, found };
}

function toItem(destination: Destination): PaletteItem {
  return { ...destination, id: destination.href };
}

function viewItem(view: SavedView, models: ModelEntry[]): PaletteItem[] {
  const href = savedViewHref(view);
  const place = models.find(({ name }) => name === view.model)?.label;
  return href ? [{ id: view.id, href, label: view.name, name: place, place, icon: Bookmark }] : [];
}
