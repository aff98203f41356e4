import type { Save } from "./use-save";

export const NEEDS_APPROVAL = "Nothing changes until someone else approves it.";
export const REASON_IS_SHOWN = "Shown to the approver, and stored in the audit log.";

/** The label of the button that sends the form. */
export function submitLabel({ purpose, needsApproval, isRestore }: Save): string {
  if (needsApproval) return "Request approval";
  if (isRestore) return "Restore";
  return purpose === "create" ? "Create" : "Save";
}

export function failureTitle({ purpose, needsApproval, isRestore }: Save): string {
  if (needsApproval) return "Could not send the request";
  if (isRestore) return "Could not restore the record";
  return purpose === "create" ? "Could not create the record" : "Could not save";
}
