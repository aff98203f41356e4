import { type DiffLine, diffLines } from "@/components/audit/diff-lines";
import type { ApprovalChange } from "@/lib/wire/approvals";

/** A line for each field of a request. Two values that are masked alike may well differ, so none counts as unchanged. */
export function changeLines({ fields, before, after }: ApprovalChange): DiffLine[] {
  const changed_fields = fields.map(({ name }) => name);
  const lines = diffLines({ record: { before_snapshot: before ?? {}, after_snapshot: after, changed_fields }, fields });
  return lines.map((line) => (line.state === "unchanged" ? { ...line, state: "changed" } : line));
}
