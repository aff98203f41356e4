import { Inbox, SearchX } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Button, ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import type { ModelDescription } from "@/lib/wire/models";
import type { ListState } from "./use-list-state";

export function ListEmpty({ description, state }: { description: ModelDescription; state: ListState }): ReactElement {
  if (state.cursor !== "") {
    return (
      <EmptyState
        icon={Inbox}
        title="No more records"
        actions={<Button onClick={() => state.goToPage(1, "")}>Go to the first page</Button>}
      >
        The records that were on this page have since changed or been deleted.
      </EmptyState>
    );
  }
  if (state.search.trim() !== "" || state.filters.length > 0) {
    return (
      <EmptyState
        icon={SearchX}
        title="No matches"
        actions={<Button onClick={state.clearSearchAndFilters}>Clear search and filters</Button>}
      >
        Try other words or fewer filters. A search looks in the text and keys that your role reads unmasked.
      </EmptyState>
    );
  }
  const mayCreate = description.permissions.create !== "deny";
  return (
    <EmptyState
      icon={Inbox}
      title="No records yet"
      actions={mayCreate && <ButtonLink href={pagePaths.create(description.name)}>Create the first one</ButtonLink>}
    >
      {description.label} holds nothing that your role can see.
    </EmptyState>
  );
}
