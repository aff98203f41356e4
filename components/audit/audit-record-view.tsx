import { ArrowUpRight, EyeOff } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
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
import { canOpenRecords, RecordFacts } from "./record-facts";
import { RulesApplied } from "./rules-applied";
import { SnapshotDiff } from "./snapshot-diff";
import { subjectOf } from "./summary";
import { withheldInWords } from "./withheld";

export interface AuditRecordViewProps {
  id: string;
  viewer: Viewer;
  action: BoundAction;
  listHref: string;
}

export function AuditRecordView({ id, viewer, action, listHref }: AuditRecordViewProps): ReactElement {
  const { data, error, reload } = useActionQuery<AuditDetail>("audit-record", action, { id });
  const wayOut = { label: "Back to the audit log", href: listHref };
  return (
    <Page>
      <PageHeader
        breadcrumbs={[{ label: "Audit log", href: listHref }]}
        title={data ? (subjectOf(data.record, viewer) ?? labelFor(data.record.tool_name)) : "Audit record"}
        description={data && <Byline record={data.record} />}
        badges={data && <ActionMark record={data.record} />}
        actions={data && <OpenRecord record={data.record} viewer={viewer} />}
      />
      {error && <LoadFailure title="This record can't be shown" error={error} onRetry={reload} wayOut={wayOut} />}
      {!error && (data ? <Details detail={data} viewer={viewer} /> : <LoadingRows label="Loading the record" />)}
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

function OpenRecord({ record, viewer }: { record: AuditRecord; viewer: Viewer }): ReactElement | null {
  const [key, ...others] = record.record_keys;
  if (key === undefined || others.length > 0 || record.model === null || !canOpenRecords(record, viewer)) return null;
  return (
    <ButtonLink href={pagePaths.record(record.model, key)}>
      Open the record <ArrowUpRight />
    </ButtonLink>
  );
}

function Details({ detail, viewer }: { detail: AuditDetail; viewer: Viewer }): ReactElement {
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
          <JsonPanel title="Error details" value={record.error?.details ?? {}} />
          <JsonPanel title="Inputs" value={record.inputs} />
          <RulesApplied record={record} viewer={viewer} />
        </div>
        <RecordFacts record={record} viewer={viewer} />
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
