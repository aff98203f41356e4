import { counted, labelFor } from "@/lib/views/labels";
import type { Approval, ApprovalBatch, ApprovalChange, ApprovalKindName } from "@/lib/wire/approvals";

interface KindWords {
  verb: string;
  /** What approving does, said before the approver confirms. */
  effect: string;
  /** What approving did. */
  done: string;
}

// The server can't say whether there are any, since that would tell of a denied field.
const UNSEEN_TOO = "along with any field in the request that your role can't see";
const BULK_VERBS = new Map([
  ["bulk_update", "Change"],
  ["bulk_delete", "Delete"],
  ["import", "Import"],
]);
const LIST = new Intl.ListFormat("en");

export const KIND_WORDS: Record<ApprovalKindName, KindWords> = {
  create: { verb: "Create", effect: `The record is created at once, ${UNSEEN_TOO}.`, done: "The record was created." },
  update: { verb: "Change", effect: `The change is saved at once, ${UNSEEN_TOO}.`, done: "The change was saved." },
  delete: {
    verb: "Delete",
    effect: "The record is deleted at once, for everyone. That can't be undone.",
    done: "The record was deleted.",
  },
  reveal: {
    verb: "Reveal",
    effect: "The requester may then see this value once. It is not shown to you.",
    done: "The requester may see the value once, by pressing Reveal on the record.",
  },
  batch: {
    verb: "Run",
    effect: `All of its changes are saved at once, ${UNSEEN_TOO}.`,
    done: "All of its changes were saved.",
  },
};

export function recordName({ label, key }: Pick<Approval, "label" | "key">): string | null {
  return label || key;
}

/** Such as `Delete “Order 7” in Orders`. */
export function requestTitle(request: Pick<Approval, "kind" | "label" | "key" | "model_label" | "batch">): string {
  const name = recordName(request);
  if (request.batch?.tool === "delete")
    return `Delete ${name === null ? "a record" : `“${name}”`} in ${request.model_label}, with what refers to it`;
  if (request.batch)
    return `${batchName(request.batch)}${name === null ? "" : ` on “${name}”`} in ${request.model_label}`;
  const record = name === null || request.kind === "create" ? "a record" : `“${name}”`;
  const subject = request.kind === "reveal" ? `a value of ${record}` : record;
  return `${KIND_WORDS[request.kind].verb} ${subject} in ${request.model_label}`;
}

export function fieldLabels({ fields }: ApprovalChange): string {
  return LIST.format(fields.map(({ label }) => label));
}

export function requesterName({ is_own, requester }: Approval): string {
  return is_own ? "You" : requester.email;
}

export function batchName({ tool, count }: ApprovalBatch): string {
  if (tool === "delete") return "Delete a record, with what refers to it";
  const verb = BULK_VERBS.get(tool);
  if (!verb) return `Run “${labelFor(tool)}”`;
  return `${verb} ${count === null ? "records" : counted(count, "record")}`;
}
