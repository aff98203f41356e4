import { RefreshCw, ScrollText, SearchX } from "lucide-react";
import type { ReactElement } from "react";
import { CursorPager } from "@/components/review/cursor-pager";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import type { BoundAction } from "@/components/review/use-action-query";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import type { Viewer } from "@/lib/wire/viewer";
import { AuditFilterBar } from "./audit-filter-bar";
import { AuditHeader } from "./audit-header";
import { AuditTable } from "./audit-table";
import { auditHref } from "./audit-url";
import { AuditHistogram } from "./charts/audit-histogram";
import { ExportMenu } from "./export/export-menu";
import { VerifyButton } from "./integrity/verify-button";
import { PersonQuestion, RecordQuestion } from "./questions";
import { PartialResult } from "./stores/partial-result";
import { StorePicker } from "./stores/store-picker";
import { type AuditListState, useAuditList } from "./use-audit-list";

export function AuditList({ viewer, action }: { viewer: Viewer; action: BoundAction }): ReactElement {
  const state = useAuditList(action);
  const extent = viewer.tenant_id === null ? "" : ` in tenant ${viewer.tenant_id}`;
  return (
    <>
      <Page width="full">
        <AuditHeader
          tab="log"
          filters={state.filters}
          shortcuts={
            <>
              <RecordQuestion viewer={viewer} model={state.params.model} recordKey={state.params.record_key} />
              <PersonQuestion
                people={state.data?.rows.flatMap(({ user_id }) => user_id ?? []) ?? []}
                store={state.params.store}
              />
            </>
          }
          description={`Every read, change, refusal and sign-in${extent}, newest first.`}
          actions={
            <>
              <StorePicker
                stores={state.data?.stores}
                value={state.params.store}
                onChange={(store) => state.change({ store })}
              />

              <VerifyButton />

              {!viewer.view_as && <ExportMenu filters={state.filters} />}

              <Button onClick={state.reload}>
                <RefreshCw /> Refresh
              </Button>
            </>
          }
        />
        <AuditFilterBar viewer={viewer} state={state} />
        {!state.error && <AuditHistogram filters={state.filters} onNarrow={state.change} />}

        <PartialResult unavailable={state.data?.unavailable} onRetry={state.reload} />
      </Page>
      <div aria-busy={state.isFetching} className="border-t">
        <Records viewer={viewer} state={state} />
      </div>
    </>
  );
}

function Records({ viewer, state }: { viewer: Viewer; state: AuditListState }): ReactElement {
  const { data, error, params } = state;
  if (error) {
    const wayOut = { label: "Clear the filters", href: "/audit" };
    return <LoadFailure title="The log can't be shown" error={error} onRetry={state.reload} wayOut={wayOut} />;
  }
  if (!data) return <LoadingRows label="Loading the audit log" />;
  // With a store down, an empty page does not mean that nothing matches.
  if (data.rows.length === 0 && data.unavailable)
    return <EmptyState icon={SearchX} title="No records could be found" />;
  if (data.rows.length === 0 && params.cursor === null && data.next_cursor === null) {
    return state.isFiltered ? (
      <EmptyState
        icon={SearchX}
        title="No records match"
        actions={<Button onClick={state.clear}>Clear the filters</Button>}
      >
        A filter matches the whole value, such as a person's full email or user ID.
      </EmptyState>
    ) : (
      <EmptyState icon={ScrollText} title="Nothing is recorded yet" />
    );
  }
  return (
    <div className={state.isStale ? "opacity-60" : undefined}>
      <AuditTable
        records={data.rows}
        viewer={viewer}
        store={params.store}
        hrefOf={({ id }) => auditHref({ ...params, id })}
      />
      <CursorPager
        cursor={params.cursor}
        nextCursor={data.next_cursor}
        rowCount={data.rows.length}
        onChange={(cursor) => state.change({ cursor })}
      />
    </div>
  );
}
