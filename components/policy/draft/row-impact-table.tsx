import { type ReactElement, useState } from "react";
import { LoadFailure } from "@/components/review/load-failure";
import { type BoundAction, useActionQuery } from "@/components/review/use-action-query";
import { Button } from "@/components/ui/button";
import { Link } from "@/components/ui/link";
import { Cell, HeaderCell, Row, Table } from "@/components/ui/table";
import type { CappedCount, RowChange, RowImpact } from "@/lib/wire/drafts";
import { draftPreviewHref } from "./draft-preview-href";

type Only = Pick<RowChange, "person" | "model">;

export interface RowImpactProps {
  action: BoundAction;
  draft: string;
  version: string;
}

/** How many rows each affected person gains and loses. */
export function RowImpactTable({ action, draft, version }: RowImpactProps): ReactElement {
  const [only, setOnly] = useState<Only>();
  const { data, error, isStale, reload } = useActionQuery<RowImpact>(`draft rows ${version}`, action, {
    draft,
    ...only,
  });
  if (error) {
    const wayOut = { label: "Back to the policy", href: "/policy" };
    return <LoadFailure title="The rows can't be counted" error={error} onRetry={reload} wayOut={wayOut} />;
  }
  if (!data) {
    return (
      <p aria-busy className="p-4 text-muted">
        Counting…
      </p>
    );
  }
  const notes = [
    data.changes.length === 0 && "The draft changes no rule that chooses rows for anyone whom you can preview.",
    data.within_own_reach && "Only rows within your own reach are counted.",
    data.omitted > 0 && `${data.omitted.toLocaleString("en")} more are not listed.`,
  ].filter(Boolean);
  return (
    <div aria-busy={isStale} className="aria-busy:opacity-60">
      {data.changes.length > 0 && (
        <div className="relative isolate max-h-96 overflow-auto">
          <Table className="[&_:is(td,th):first-child]:pl-4 [&_:is(td,th):last-child]:pr-4">
            <thead>
              <tr>
                <HeaderCell>Person</HeaderCell>
                <HeaderCell>Model</HeaderCell>
                <HeaderCell className="text-right">Gains</HeaderCell>
                <HeaderCell className="text-right">Loses</HeaderCell>
              </tr>
            </thead>
            <tbody>
              {data.changes.map((change) => (
                <ChangeRow key={`${change.person} ${change.role} ${change.model}`} change={change} onCount={setOnly} />
              ))}
            </tbody>
          </Table>
        </div>
      )}
      {notes.length > 0 && <p className="px-4 py-3 text-muted">{notes.join(" ")}</p>}
      {only && (
        <Button size="sm" className="mx-4 my-3" onClick={() => setOnly(undefined)}>
          Show everyone
        </Button>
      )}
    </div>
  );
}

function ChangeRow({ change, onCount }: { change: RowChange; onCount(only: Only): void }): ReactElement {
  const { person, role, model, outcome } = change;
  return (
    <Row>
      <Cell className="py-1.5">
        <Link
          href={draftPreviewHref({ person, role, model })}
          title="Preview as this person under the draft"
          className="wrap-anywhere rounded-xs hover:underline"
        >
          {person}
        </Link>
        <span className="block text-faint text-xs">{role}</span>
      </Cell>
      <Cell>{model}</Cell>
      {outcome.kind === "counted" ? (
        <>
          <CountCell sign="+" className="text-warning-ink" {...outcome.gained} />
          <CountCell sign="−" className="text-accent-ink" {...outcome.lost} />
        </>
      ) : (
        <Cell colSpan={2} className="py-1.5 text-right text-muted text-xs">
          {outcome.kind === "uncountable" ? (
            `Can't be counted. ${outcome.why}`
          ) : (
            <Button size="sm" onClick={() => onCount({ person, model })}>
              Count
            </Button>
          )}
        </Cell>
      )}
    </Row>
  );
}

function CountCell({
  sign,
  className,
  count,
  accuracy,
}: CappedCount & { sign: string; className: string }): ReactElement {
  const text = `${sign}${count.toLocaleString("en")}${accuracy === "at_least" ? " or more" : ""}`;
  return (
    <Cell
      className={`whitespace-nowrap text-right tabular-nums ${count > 0 ? `font-medium ${className}` : "text-faint"}`}
    >
      {count > 0 ? text : "0"}
    </Cell>
  );
}
