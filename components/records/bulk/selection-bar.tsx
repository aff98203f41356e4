import { Pencil, Trash2, X } from "lucide-react";
import dynamic from "next/dynamic";
import { type ReactElement, useState } from "react";
import { Button } from "@/components/ui/button";
import type { GridToolProps } from "../grid/grid-tools";
import type { RowSelection } from "../grid/use-selection";
import { overCap, records } from "./bulk-words";
import type { BulkDialogProps } from "./use-bulk-write";

const DIALOGS = {
  update: dynamic(() => import("./bulk-update-dialog").then((module) => module.BulkUpdateDialog), { ssr: false }),
  delete: dynamic(() => import("./bulk-delete-dialog").then((module) => module.BulkDeleteDialog), { ssr: false }),
};

interface Asked extends Pick<BulkDialogProps, "target" | "count"> {
  kind: keyof typeof DIALOGS;
}

export function SelectionBar(props: GridToolProps & { selection: RowSelection }): ReactElement {
  const { description, list, grid, email, selection } = props;
  const { permissions, max_affected_rows: cap } = description;
  const [asked, setAsked] = useState<Asked>();
  const total = typeof list.count === "string" ? undefined : list.count;
  // A count that is not exact stopped at 100,000, which no cap exceeds.
  const isVast = total !== undefined && total.accuracy !== "exact";
  const matching = total && (isVast ? "matching records" : records(total.count));
  const count = selection.isAll ? total?.count : selection.keys.size;
  const isOverCap = (selection.isAll && isVast) || (count ?? 0) > cap;
  const mayAct = Boolean(count) && !isOverCap;
  const offersAll = !selection.isAll && total !== undefined && total.count > selection.keys.size;

  function ask(kind: Asked["kind"]): void {
    if (count && mayAct)
      setAsked({ kind, count, target: selection.isAll ? list.matches : { ids: [...selection.keys] } });
  }

  function finish(): void {
    selection.clear();
    // After a dialog has let go of the focus.
    setTimeout(() => grid.focus.enter());
  }

  const AskedDialog = asked && DIALOGS[asked.kind];
  return (
    <section
      aria-label="Selection"
      className="flex shrink-0 flex-wrap items-center gap-2 border-accent-line border-t bg-accent-soft px-4 py-2 sm:px-6"
    >
      <p role="status" className="font-medium tabular-nums">
        {selection.isAll ? `All ${matching ?? "matching records"}` : records(selection.keys.size)} selected
        {isOverCap && <span className="font-normal">. {overCap(cap)}</span>}
      </p>
      {(offersAll || selection.isAll) && (
        // One button for both, so that pressing it does not drop the focus.
        <Button size="sm" onClick={selection.isAll ? selection.selectPage : selection.selectAll}>
          {selection.isAll ? "Select only this page" : `Select all ${matching}`}
        </Button>
      )}
      <div className="ml-auto flex items-center gap-2">
        {permissions.update !== "deny" && (
          <Button size="sm" aria-disabled={!mayAct} onClick={() => ask("update")}>
            <Pencil className="size-3.5 text-muted" />
            Set fields
          </Button>
        )}
        {permissions.delete !== "deny" && (
          <Button size="sm" aria-disabled={!mayAct} onClick={() => ask("delete")}>
            <Trash2 className="size-3.5 text-muted" />
            {permissions.delete === "require_approval" ? "Request deletion" : "Delete"}
          </Button>
        )}
        <Button
          variant="ghost"
          size="icon-sm"
          aria-label="Clear the selection"
          title="Clear the selection"
          onClick={finish}
        >
          <X />
        </Button>
      </div>
      {AskedDialog && (
        <AskedDialog
          {...asked}
          description={description}
          email={email}
          onClose={() => setAsked(undefined)}
          onDone={finish}
        />
      )}
    </section>
  );
}
