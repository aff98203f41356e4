import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { toApiError } from "@/components/api/api-error";
import type { ModelEntry } from "@/components/shell/destinations";
import { counted } from "@/lib/views/labels";
import type { SearchResults } from "@/lib/wire/finding";

const MOST_NAMED = 3;
const LIST = new Intl.ListFormat("en");

interface SearchStatusProps {
  search: string;
  found: UseQueryResult<SearchResults>;
  models: ModelEntry[];
}

export function SearchStatus(props: SearchStatusProps): ReactElement {
  return (
    <p role="status" className="wrap-anywhere border-t px-3.5 py-2 text-muted text-xs">
      {statusOf(props)}
    </p>
  );
}

function statusOf({ search, found: { data, error }, models }: SearchStatusProps): string {
  if (search === "") return "Type a name, a key or an email to find a record.";
  if (error) return `Records were not searched. ${toApiError(error).message}`;
  if (!data) return "Searching records…";
  const count = data.rows.length === 0 ? "No record found." : `${counted(data.rows.length, "record")} found.`;
  if (data.unsearched.length === 0) return count;
  const named = data.unsearched
    .slice(0, MOST_NAMED)
    .map((name) => models.find((model) => model.name === name)?.label ?? name);
  const rest = data.unsearched.length - named.length;
  return `${count} Not searched in full: ${LIST.format(rest > 0 ? [...named, counted(rest, "other model")] : named)}.`;
}
