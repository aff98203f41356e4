import { ArrowUpRight, EyeOff } from "lucide-react";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { CursorPager } from "@/components/review/cursor-pager";
import { LoadFailure } from "@/components/review/load-failure";
import { LoadingRows } from "@/components/review/loading-rows";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { Banner } from "@/components/ui/banner";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Page } from "@/components/ui/page";
import { PageHeader } from "@/components/ui/page-header";
import type { RecordReaders, RecordReadersQuery } from "@/lib/wire/record-audit";
import type { Viewer } from "@/lib/wire/viewer";
import { AuditTable } from "../audit-table";
import { AuditTime } from "../audit-time";
import { auditHref } from "../audit-url";
import { RecordQuestion } from "../questions";
import { summaryOf } from "../summary";
import { APPEARANCE_LOOKS } from "./appearance-looks";
import { FieldChooser, fieldLabel } from "./field-chooser";
import { PeopleTable } from "./people-table";

export interface ReadersAnswerProps {
  viewer: Viewer;
  action: BoundAction;
  question: RecordReadersQuery;
  onChange(changes: { field?: string | null; cursor?: string | null }): void;
}

export function ReadersAnswer(props: ReadersAnswerProps): ReactElement {
  const { viewer, action, question, onChange } = props;
  const { model, key, field } = question;
  const { data, error, reload, isFetching, isStale } = useActionQuery<RecordReaders>(
    "record-readers",
    action,
    question,
  );
  const subject = `${viewer.models.find(({ name }) => name === model)?.label ?? model} ${key.startsWith("~") ? "record" : key}`;
  const wayOut = { label: "Back to the audit log", href: "/audit" };
  return (
    <>
      <Page width="full">
        <PageHeader
          breadcrumbs={[{ label: "Audit log", href: "/audit" }]}
          title={field ? `Who saw ${fieldLabel(data, field)} of ${subject} unmasked` : `Who saw or changed ${subject}`}
          description="Appearances in lists and exports, and beside other records, count too."
          actions={
            <>
              <RecordQuestion viewer={viewer} model={model} />
              <ButtonLink href={pagePaths.record(model, key)}>
                Open the record <ArrowUpRight />
              </ButtonLink>
            </>
          }
        />
        <FieldChooser readers={data} value={field ?? null} onChange={(next) => onChange({ field: next })} />
        {data?.capped_at && (
          <Banner tone="warning" title="There are too many appearances to count them all">
            Reads are counted from <AuditTime timestamp={data.capped_at} precision="seconds" /> on. The audit records
            below go all the way back.
          </Banner>
        )}
      </Page>
      <div aria-busy={isFetching} className={isStale ? "opacity-60" : undefined}>
        {error && <LoadFailure title="This can't be shown" error={error} onRetry={reload} wayOut={wayOut} />}
        {!error && (data ? <Appearances {...props} readers={data} /> : <LoadingRows label="Searching the log" />)}
      </div>
    </>
  );
}

function Appearances({
  viewer,
  question,
  onChange,
  readers,
}: ReadersAnswerProps & { readers: RecordReaders }): ReactElement {
  const { people, rows, next_cursor } = readers;
  if (rows.length === 0 && people.length === 0 && !question.cursor && next_cursor === null) {
    return (
      <EmptyState icon={EyeOff} title="Nobody, as far as your role can tell">
        {question.field
          ? "No audit record that you may read gave out this field in clear."
          : "No audit record that you may read names this key. Check that it is the one in the record's address."}
      </EmptyState>
    );
  }
  const inLog = { model: question.model, record_key: question.key };
  const kinds = new Map(rows.map(({ kind, record }) => [record.id, APPEARANCE_LOOKS[kind].label]));
  const heading = "px-4 pb-2 font-semibold sm:px-6";
  return (
    <>
      {people.length > 0 && (
        <section className="mb-6">
          <h2 className={heading}>{people.length === 1 ? "1 person" : `${people.length} people`}</h2>
          <PeopleTable people={people} hrefOf={(user_id) => auditHref({ ...inLog, user_id })} />
        </section>
      )}
      <h2 className={`${heading} border-b`}>Each time, newest first</h2>
      <AuditTable
        records={rows.map(({ record }) => record)}
        viewer={viewer}
        hrefOf={({ id }) => auditHref({ ...inLog, id })}
        detailsOf={(record) =>
          record.action === "read"
            ? [kinds.get(record.id), record.row_count !== 1 && summaryOf(record)].filter(Boolean).join(" · ")
            : summaryOf(record)
        }
      />
      <CursorPager
        cursor={question.cursor ?? null}
        nextCursor={next_cursor}
        rowCount={rows.length}
        onChange={(cursor) => onChange({ cursor })}
      />
    </>
  );
}
