import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import type { ApprovalBatch } from "@/lib/wire/approvals";
import { requestTitle } from "./request-words";
import { RequestedChange } from "./requested-change";

const FIRST_WRITES = 3;

/** The writes that a tool or a bulk change would make, in order. */
export function RequestedBatch({
  batch,
  isCollapsible,
}: {
  batch: ApprovalBatch;
  isCollapsible: boolean;
}): ReactElement {
  const { why, count, writes } = batch;
  const [isOpen, setOpen] = useState(!isCollapsible);
  const shown = isOpen ? writes : writes.slice(0, FIRST_WRITES);
  const rest = (count ?? 0) - shown.length;
  return (
    <>
      {why && <p className="wrap-anywhere border-t bg-warning-soft px-4 py-2 text-warning-ink">{why}</p>}
      {count === 0 && <p className="border-t px-4 py-2 text-muted">It changes no record.</p>}
      {shown.map((write, at) => (
        <div key={at}>
          <h3 className="wrap-anywhere border-t px-4 py-2 font-medium">{requestTitle(write)}</h3>
          <RequestedChange request={write} isCollapsible />
        </div>
      ))}
      {rest > 0 && (
        <div className="flex items-center gap-2 border-t px-4 py-1.5 text-muted">
          And {rest.toLocaleString("en")} more.
          {shown.length < writes.length && (
            <Button variant="ghost" size="sm" onClick={() => setOpen(true)}>
              {count === writes.length ? "Show all" : `Show the first ${writes.length}`}
            </Button>
          )}
        </div>
      )}
    </>
  );
}
