import type { ReactElement } from "react";
import { Badge } from "@/components/ui/badge";
import type { CheckState } from "./use-draft-check";

export function DraftStatus({ state, isEdited }: { state: CheckState; isEdited: boolean }): ReactElement {
  if (!isEdited) return <Badge>Same as the policy in force</Badge>;
  if (state.error) return <Badge tone="warning">Not checked</Badge>;
  if (state.isStale || !state.check) return <Badge>Checking…</Badge>;
  const { length } = state.check.faults;
  if (length === 0) return <Badge tone="success">Valid</Badge>;
  return <Badge tone="danger">{length === 1 ? "1 fault" : `${length} faults`}</Badge>;
}
