import { ArrowUpRight, EyeOff, UserSearch } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { RestoreLink } from "@/components/history/restore-link";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { Panel } from "@/components/review/panel";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { JsonObject } from "@/lib/views/json";
import { stringifyJson } from "@/lib/views/json-text";
import { labelFor } from "@/lib/views/labels";
import type { AuditDetail, AuditRecord } from "@/lib/wire/audit";
import type { Viewer } from "@/lib/wire/viewer";
import { failureWord } from "./action-looks";
import { ActionMark } from "./action-mark";
import { AuditTime } from "./audit-time";
import { type AuditParams, auditHref } from "./audit-url";
import { PolicyDecisions } from "./policy-decisions";
import { RecordFacts } from "./record-facts";
import { RelatedRecords } from "./related-records";
import { SnapshotDiff } from "./snapshot-diff";
import { PartialResult } from "./stores/partial-result";
import { subjectOf } from "./summary";
import { withheldInWords } from "./withheld";

export interface AuditRecordViewProps {
  id: string;
  viewer: Viewer;
  action: BoundAction;
  /** The list that the reader came from. */
  listParams: Partial<AuditParams>;
}

export function AuditRecordView({ id, viewer, action, listParams }: AuditRecordViewProps): ReactElement {
  const { store } = listParams;
  const { data, error, reload } = useActionQuery<AuditDetail>("audit-record", action, { id, ...(store && { store }) });
  const listHref = auditHref(listParams);
  const wayOut = { label: "Back to the audit log", href: listHref };
  return (
    <Page>
      <PageHeader
        breadcrumbs={[{ label: "Audit log", href: listHref }]}
        title={data ? (subjectOf(data.record, viewer) ?? labelFor(data.record.tool_name)) : "Audit record"}
        description={data && <Byline record={data.record} />}
        badges={data && <ActionMark record={data.record} />}
        actions={data && !data.record.is_foreign && <RecordLinks record={data.record} viewer={viewer} />}
      />
      <PartialResult unavailable={data?.unavailable} onRetry={reload} />
      {data?.record.is_foreign && (
        <Banner>
          This record is not in this database's log: it is another instance's, or it has been pruned here.
        </Banner>
      )}
      {error && <LoadFailure title="This record can't be shown" error={error} onRetry={reload} wayOut={wayOut} />}
      {!error &&
        (data ? (
          <Details
            detail={data}
            viewer={viewer}
            store={store}
            hrefOf={(other) => auditHref({ ...listParams, id: other })}
          />
        ) : (
          <LoadingRows label="Loading the record" />
        ))}
    </Page>
  );
}

function Byline({ record }: { record: AuditRecord }): ReactElement {
  return (
    <>
      {record.user_id ?? "Nobody signed in"}
      {record.active_role && ` as ${record.active_role}`} ·{" "}
      <AuditTime timestamp={record.timestamp} precision="seconds" />
    </>
  );
}

function RecordLinks({ record, viewer }: { record: AuditRecord; viewer: Viewer }): ReactElement | null {
  const [key, ...others] = record.record_keys;
  if (key === undefined || others.length > 0 || record.model === null) return null;
  const canOpen = record.action !== "delete" && viewer.models.some(({ name }) => name === record.model);
  const { field } = record.inputs;
  const revealed = record.action === "reveal" && typeof field === "string" ? field : undefined;
  return (
    <>
      <ButtonLink href={pagePaths.readers(record.model, key, revealed)}>
        <UserSearch /> Who else saw it?
      </ButtonLink>
      <RestoreLink record={record} viewer={viewer} />
      {canOpen && (
        <ButtonLink href={pagePaths.record(record.model, key)}>
          Open the record <ArrowUpRight />
        </ButtonLink>
      )}
    </>
  );
}

interface DetailsProps {
  detail: AuditDetail;
  viewer: Viewer;
  store?: string | null;
  hrefOf(id: string): string;
}

function Details({ detail, viewer, store, hrefOf }: DetailsProps): ReactElement {
  const { record } = detail;
  return (
    <>
      {record.error && (
        <Banner tone="danger" title={record.error.message}>
          {failureWord(record.error)} with <code className="font-mono text-xs">{record.error.code}</code>.
        </Banner>
      )}
      {record.withheld.length > 0 && (
        <Banner icon={EyeOff} title="Parts of this record are withheld">
          {withheldInWords(record.withheld)}
        </Banner>
      )}
      <div className="grid grid-cols-1 items-start gap-4 xl:grid-cols-[minmax(0,1fr)_22rem]">
        <div className="flex flex-col gap-4">
          <SnapshotDiff detail={detail} />
          <PolicyDecisions record={record} viewer={viewer} />
          <JsonPanel title="Error details" value={record.error?.details ?? {}} />
          <JsonPanel title="Inputs" value={record.inputs} />
          <RelatedRecords
            title="In the same request"
            related={detail.same_request}
            viewer={viewer}
            allHref={auditHref({ request_id: record.request_id, store })}
            hrefOf={hrefOf}
          />
          <RelatedRecords
            title="In the same trace"
            related={detail.same_trace}
            viewer={viewer}
            allHref={auditHref({ trace_id: record.trace_id, store })}
            hrefOf={hrefOf}
          />
        </div>
        <RecordFacts record={record} store={store} />
      </div>
    </>
  );
}

function JsonPanel({ title, value }: { title: string; value: JsonObject }): ReactElement | null {
  if (Object.keys(value).length === 0) return null;
  return (
    <Panel title={title}>
      <pre className="wrap-anywhere whitespace-pre-wrap px-4 py-3 font-mono text-xs leading-5">
        {stringifyJson(value, 2)}
      </pre>
    </Panel>
  );
}
