import type { ReactElement } from "react";
import { beyondRule } from "@/components/policy/beyond-rule";
import { FieldValue } from "@/components/values/field-value";
import type { ComparedCell } from "@/lib/wire/comparison";

const ACTIONS: Record<ComparedCell["action"], string> = {
  allow: "In clear",
  partial: "Partly protected",
  mask: "Masked",
  hash: "Hashed",
  redact: "Redacted",
  deny: "Denied",
  unread: "Never read",
};

const REVEALS = { allow: "can be revealed", require_approval: "can be revealed with approval" };

/** The reasons fold out, and start open where the sides differ. */
export function FieldCell({ cell, explained }: { cell: ComparedCell | null; explained: boolean }): ReactElement {
  if (!cell) return <span className="text-muted">Not shown</span>;
  const { action, why, editable, read_only_reason, reveal, lookup, shown } = cell;
  const whyReadOnly = beyondRule(read_only_reason, why);
  const rights = [
    ACTIONS[action],
    action !== "deny" && (editable ? "editable" : "read-only"),
    reveal && REVEALS[reveal],
    lookup && action !== "allow" && "exact lookup",
  ];
  return (
    <div className="flex flex-col gap-0.5">
      {shown && (
        <div>
          <FieldValue field={shown.field} value={shown.value} />
        </div>
      )}
      {shown?.held_back && <p className="text-warning-ink text-xs">Held back by your own role.</p>}
      <details open={explained} className="text-muted text-xs">
        <summary className="w-fit cursor-pointer py-1 font-medium">{rights.filter(Boolean).join(" · ")}</summary>
        <p>{why}</p>
        {whyReadOnly && <p>{whyReadOnly}</p>}
      </details>
    </div>
  );
}
