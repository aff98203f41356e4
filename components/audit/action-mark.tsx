import { CircleX } from "lucide-react";
import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import { labelFor } from "@/lib/views/labels";
import type { AuditRecord } from "@/lib/wire/audit";
import { actionLook, failureWord } from "./action-looks";

/** What happened: quiet for a read, coloured for a change, red for a refusal. */
export function ActionMark({ record }: { record: AuditRecord }): ReactElement {
  const { icon: Icon, tone } = actionLook(record.action);
  const label = labelFor(record.action);
  if (!record.success) {
    return (
      <Badge tone="danger">
        <CircleX /> {label} {failureWord(record.error).toLowerCase()}
      </Badge>
    );
  }
  return tone ? (
    <Badge tone={tone}>
      <Icon /> {label}
    </Badge>
  ) : (
    <span className="inline-flex h-5 items-center gap-1 whitespace-nowrap text-muted text-xs xl:px-1.75">
      <Icon className="size-3" /> {label}
    </span>
  );
}
