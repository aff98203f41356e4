import type { Approval, ApprovalChange, ApprovalKindName } from "@/lib/wire/approvals";

interface KindWords {
  verb: string;
  /** What approving does, said before the approver confirms. */
  effect: string;
  /** What approving did. */
  done: string;
}

// The server can't say whether there are any, since that would tell of a denied field.
const UNSEEN_TOO = "along with any field in the request that your role can't see";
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
};

export function recordName({ label, key }: Approval): string | null {
  return label || key;
}

/** Such as `Delete “Order 7” in Orders`. */
export function requestTitle(request: Approval): string {
  const name = recordName(request);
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
