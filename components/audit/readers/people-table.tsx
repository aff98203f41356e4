import clsx from "clsx";
import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import { TextLink } from "@/components/ui/link";
import { HeaderCell, Table } from "@/components/ui/table";
import type { RecordReader } from "@/lib/wire/record-audit";
import { AuditTime } from "../audit-time";
import { YesterdayLink } from "../yesterday-link";
import { APPEARANCE_LOOKS } from "./appearance-looks";

export interface PeopleTableProps {
  people: RecordReader[];
  /** The log, filtered to this person and the record. */
  hrefOf(person: string): string;
}

const CELL = "xl:border-b xl:px-3 xl:py-1.5 xl:first:pl-6 xl:last:pr-6";

export function PeopleTable({ people, hrefOf }: PeopleTableProps): ReactElement {
  return (
    <Table aria-label="People" className="table-fixed border-t max-xl:block">
      <thead className="max-xl:sr-only">
        <tr>
          <HeaderCell className="static! w-98">Person</HeaderCell>
          <HeaderCell className="static!">How, and how often</HeaderCell>
          <HeaderCell className="static! w-56">Last time</HeaderCell>
        </tr>
      </thead>
      <tbody className="max-xl:block">
        {people.map(({ user_id, roles, kinds, last_at }) => (
          <tr key={user_id} className="max-xl:grid max-xl:gap-1 max-xl:border-b max-xl:px-4 max-xl:py-2.5">
            <td className={CELL}>
              <span className="flex flex-wrap items-center gap-x-2">
                {user_id === null ? (
                  <span className="text-faint">Nobody signed in</span>
                ) : (
                  <TextLink href={hrefOf(user_id)} className="wrap-anywhere">
                    {user_id}
                  </TextLink>
                )}
                <span className="text-faint text-xs">{roles.join(", ")}</span>
                {user_id !== null && <YesterdayLink person={user_id} />}
              </span>
            </td>
            <td className={CELL}>
              <span className="flex flex-wrap gap-1">
                {kinds.map(({ kind, count }) => (
                  <Badge key={kind} tone={APPEARANCE_LOOKS[kind].tone}>
                    {APPEARANCE_LOOKS[kind].label}{" "}
                    <span className="tabular-nums">×{count.toLocaleString("en-US")}</span>
                  </Badge>
                ))}
              </span>
            </td>
            <td className={clsx(CELL, "text-muted")}>
              <AuditTime timestamp={last_at} precision="seconds" />
            </td>
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
