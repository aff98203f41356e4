import clsx from "clsx";
import type { ReactElement } from "react";
import { pagePaths } from "@/components/api/paths";
import { Link, TextLink } from "@/components/ui/link";
import { HeaderCell, Table } from "@/components/ui/table";
import type { AuditRecord } from "@/lib/wire/audit";
import type { Viewer } from "@/lib/wire/viewer";
import { actionLook } from "./action-looks";
import { ActionMark } from "./action-mark";
import { AuditTime } from "./audit-time";
import { onReadersClock } from "./local-time";
import { subjectOf, summaryOf } from "./summary";
import { YesterdayLink } from "./yesterday-link";

export interface AuditTableProps {
  records: AuditRecord[];
  viewer: Viewer;
  store?: string | null;
  hrefOf(record: AuditRecord): string;
  detailsOf?(record: AuditRecord): string;
}

const COLUMNS = [
  ["Time", "w-52"],
  ["Action", "w-42"],
  ["Person", "w-[25%]"],
  ["Subject", "w-[14%]"],
  ["Details", ""],
];

// On a narrow screen each row becomes a small card, so that nothing needs scrolling sideways.
const ROW =
  "relative max-xl:grid max-xl:grid-cols-[minmax(0,1fr)_auto] max-xl:gap-x-3 max-xl:gap-y-0.5 max-xl:border-b max-xl:px-4 max-xl:py-2.5";
const SHORT_KEY_LENGTH = 8;
const CELL = "truncate xl:h-9 xl:border-b xl:px-3 xl:first:pl-6 xl:last:pr-6";

export function AuditTable({ records, viewer, store, hrefOf, detailsOf = summaryOf }: AuditTableProps): ReactElement {
  return (
    <Table aria-label="Audit records" className="table-fixed max-xl:block">
      <thead className="max-xl:sr-only">
        <tr>
          {COLUMNS.map(([label, width]) => (
            <HeaderCell key={label} className={clsx("top-topbar!", width)}>
              {label}
            </HeaderCell>
          ))}
        </tr>
      </thead>
      <tbody className="max-xl:block">
        {records.map((record) => (
          <RecordLine
            key={record.id}
            record={record}
            viewer={viewer}
            store={store}
            href={hrefOf(record)}
            details={detailsOf(record)}
          />
        ))}
      </tbody>
    </Table>
  );
}

interface RecordLineProps {
  record: AuditRecord;
  viewer: Viewer;
  store?: string | null;
  href: string;
  details: string;
}

function RecordLine({ record, viewer, store, href, details }: RecordLineProps): ReactElement {
  const isChange = record.success && actionLook(record.action).tone !== undefined;
  const [onlyKey] = record.record_keys.length === 1 ? record.record_keys : [];
  return (
    <tr
      className={clsx(ROW, "group hover:bg-hover", !record.success && "bg-danger-soft/50", !isChange && "text-muted")}
    >
      <td className={CELL}>
        <Link
          href={href}
          title={onReadersClock(record.timestamp)}
          className="outline-none after:absolute after:inset-0 after:-outline-offset-2 focus-visible:after:outline-2 focus-visible:after:outline-accent"
        >
          <AuditTime timestamp={record.timestamp} precision="seconds" />
        </Link>
      </td>
      <td className={clsx(CELL, "*:align-top max-xl:text-right")}>
        <ActionMark record={record} />
      </td>
      <td className={CELL}>
        <span className="flex items-center gap-1">
          <span className="truncate">
            {record.user_id ?? <span className="text-faint">Nobody signed in</span>}{" "}
            <span className="ml-1 text-faint text-xs">{record.active_role}</span>
          </span>
          {record.user_id !== null && (
            <YesterdayLink
              person={record.user_id}
              store={store}
              className="-outline-offset-2 pointer-fine:opacity-0 focus-visible:opacity-100 group-hover:opacity-100"
            />
          )}
        </span>
      </td>
      <td className={clsx(CELL, "max-xl:max-w-36 max-xl:text-right")}>
        {subjectOf(record, viewer)}{" "}
        {onlyKey && record.is_foreign && <span className="px-1 font-mono text-2xs">{onlyKey}</span>}
        {onlyKey && !record.is_foreign && record.model !== null && (
          <TextLink
            href={pagePaths.readers(record.model, onlyKey)}
            title="Who saw or changed this record?"
            className={clsx(
              "relative px-1 font-mono text-2xs leading-6 -outline-offset-2",
              // A block makes a short key easy to hit, but one that overflows is hidden whole by the cell's ellipsis.
              onlyKey.length > SHORT_KEY_LENGTH ? "py-1.5" : "inline-block min-w-6",
            )}
          >
            {onlyKey}
          </TextLink>
        )}
      </td>
      <td className={clsx(CELL, "col-span-2", !record.success && "text-danger-ink")}>{details}</td>
    </tr>
  );
}
