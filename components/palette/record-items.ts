import { FileText, Search } from "lucide-react";
import { pagePaths } from "@/components/api/paths";
import type { ModelEntry } from "@/components/shell/destinations";
import type { SearchResults } from "@/lib/wire/finding";
import type { PaletteItem } from "./palette-item";

const MOST_LIST_SEARCHES = 5;

export function foundItems({ rows }: SearchResults): PaletteItem[] {
  return rows.map(({ model, model_label, key, label, detail }) => {
    const href = pagePaths.record(model, key);
    return { id: href, href, label, detail, place: model_label, icon: FileText };
  });
}

/** A list searches all of its text fields, with more time. The models where that may find more come first. */
export function listSearches(models: ModelEntry[], search: string, results: SearchResults | undefined): PaletteItem[] {
  const [hasMore, unsearched] = [new Set(results?.has_more), new Set(results?.unsearched)];
  const rank = ({ name }: ModelEntry): number => (hasMore.has(name) ? 0 : unsearched.has(name) ? 1 : 2);
  return [...models]
    .sort((left, right) => rank(left) - rank(right))
    .slice(0, MOST_LIST_SEARCHES)
    .map(({ name, label }) => ({
      id: name,
      href: `${pagePaths.list(name)}?${new URLSearchParams({ search })}`,
      label: `Search ${label} for “${search}”`,
      place: hasMore.has(name) ? "More matches" : undefined,
      icon: Search,
    }));
}
