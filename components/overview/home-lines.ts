import { pagePaths } from "@/components/api/paths";
import { requestTitle } from "@/components/approvals/request-words";
import { counted } from "@/lib/views/labels";
import type { Approval } from "@/lib/wire/approvals";
import type { OwnChange, RecentRecord } from "@/lib/wire/finding";
import type { HomeLine } from "./home-panel";

const VERBS: Record<OwnChange["action"], string> = {
  create: "Created",
  update: "Changed",
  delete: "Deleted",
  bulk_update: "Changed",
  bulk_delete: "Deleted",
  import: "Imported",
};

export function recentLine({ model, model_label, key, label, opened_at }: RecentRecord): HomeLine {
  const href = pagePaths.record(model, key);
  return { id: href, href, title: label, note: model_label, timestamp: opened_at };
}

export function changeLine(change: OwnChange): HomeLine {
  const { id, timestamp, action, model, model_label } = change;
  if ("count" in change) {
    const title = change.count === null ? "Several records" : counted(change.count, "record");
    return { id, timestamp, title, href: pagePaths.list(model), note: `${model_label} · ${VERBS[action]}` };
  }
  const note = `${model_label} · ${VERBS[action]} ${change.fields.join(", ")}`.trimEnd();
  return { id, timestamp, title: change.label, href: pagePaths.record(model, change.key), note };
}

export function requestLine(request: Approval): HomeLine {
  const { id, is_own, requester, reason, requested_at } = request;
  const note = [is_own ? "Waits for a decision" : requester.email, reason].filter(Boolean).join(" · ");
  return { id, href: pagePaths.request(id), title: requestTitle(request), note, timestamp: requested_at };
}
