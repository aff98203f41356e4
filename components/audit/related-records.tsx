import type { ReactElement } from "react";
import { Panel } from "@/components/review/panel";
import { Link, TextLink } from "@/components/ui/link";
import type { RelatedRecords as Related } from "@/lib/wire/audit";
import type { Viewer } from "@/lib/wire/viewer";
import { ActionMark } from "./action-mark";
import { AuditTime } from "./audit-time";
import { subjectOf, summaryOf } from "./summary";

export interface RelatedRecordsProps {
  title: string;
  related: Related;
  viewer: Viewer;
  /** The log, filtered to all of them. */
  allHref: string;
  hrefOf(id: string): string;
}

export function RelatedRecords({ title, related, viewer, allHref, hrefOf }: RelatedRecordsProps): ReactElement | null {
  if (related.rows.length === 0 && !related.has_more) return null;
  return (
    <Panel title={title} actions={<TextLink href={allHref}>Show in the log</TextLink>}>
      <ul className="divide-y">
        {related.rows.map((record) => (
          <li key={record.id}>
            <Link
              href={hrefOf(record.id)}
              className="flex flex-wrap items-center gap-x-3 gap-y-0.5 px-4 py-2 -outline-offset-2 hover:bg-hover"
            >
              <AuditTime timestamp={record.timestamp} precision="seconds" />
              <ActionMark record={record} />
              <span className="min-w-40 flex-1 truncate text-muted">
                {[record.user_id, subjectOf(record, viewer), summaryOf(record)].filter(Boolean).join(" · ")}
              </span>
            </Link>
          </li>
        ))}
        {related.has_more && <li className="px-4 py-2 text-faint text-xs">These are the newest. The log has more.</li>}
      </ul>
    </Panel>
  );
}
