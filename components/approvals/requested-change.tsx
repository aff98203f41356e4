import { EyeOff } from "lucide-react";
import { type ReactElement, useState } from "react";
import { type DiffHeadings, DiffTable } from "@/components/audit/diff-table";
import { Button } from "@/components/ui/button";
import { Explained } from "@/components/ui/tooltip";
import type { Approval } from "@/lib/wire/approvals";
import type { WriteKind } from "@/lib/wire/models";
import { changeLines } from "./change-lines";
import { fieldLabels } from "./request-words";

const HEADINGS: Record<WriteKind, DiffHeadings> = {
  create: { after: "Value" },
  update: { before: "From", after: "To" },
  delete: { before: "Value when asked" },
};
const FIRST_LINES = 5;
const NOTE = "flex gap-2 border-t px-4 py-2 text-muted text-xs leading-4";

interface RequestedChangeProps {
  request: Pick<Approval, "kind" | "change">;
  /** Shortens the row of a delete. What would be written always shows in full. */
  isCollapsible: boolean;
}

export function RequestedChange({ request: { kind, change }, isCollapsible }: RequestedChangeProps): ReactElement {
  const [isOpen, setOpen] = useState(false);
  if (change === null) return <Note>The change is withheld: your acting role can't see this record.</Note>;
  if (kind === "batch" || change.fields.length === 0) return <Note>It names no field that your role can see.</Note>;
  if (kind === "reveal") {
    return (
      <p className="border-t px-4 py-2.5">
        <span className="text-muted">To see in clear:</span> <span className="font-medium">{fieldLabels(change)}</span>
      </p>
    );
  }
  const lines = changeLines(change);
  const isLong = isCollapsible && kind === "delete" && lines.length > FIRST_LINES + 1;
  const isWrite = change.after !== null;
  const isPartlyHidden = change.fields.some(({ action, parts }) => action !== "allow" || parts?.length);
  return (
    <>
      <div className="border-t">
        <DiffTable
          lines={isLong && !isOpen ? lines.slice(0, FIRST_LINES) : lines}
          headings={HEADINGS[kind]}
          unrecorded={<Withheld />}
        />
      </div>
      {isLong && (
        <div className="border-t px-1.5 py-1">
          <Button variant="ghost" size="sm" onClick={() => setOpen(!isOpen)}>
            {isOpen ? "Show fewer fields" : `Show all ${lines.length} fields`}
          </Button>
        </div>
      )}
      {isWrite && isPartlyHidden && (
        <Note>Some values are protected for your role, so different ones can look alike.</Note>
      )}
    </>
  );
}

function Note({ children }: { children: string }): ReactElement {
  return (
    <p className={NOTE}>
      <EyeOff className="mt-px size-3.5 text-faint" />
      {children}
    </p>
  );
}

function Withheld(): ReactElement {
  return (
    <Explained
      explanation="The request sets this field, but its value can't be read back."
      className="text-left text-muted underline decoration-line-strong decoration-dotted underline-offset-4"
    >
      Set, value withheld
    </Explained>
  );
}
