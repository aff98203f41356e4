import { z } from "zod";
import type { StoredEntry } from "../../audit/audit-row.ts";
import type { ActivityKind } from "../../audit/own-activity.ts";
import type { Activity } from "../../wire/finding.ts";
import { budgetOf } from "../audit/find-entries.ts";
import { audited } from "../audited.ts";
import type { RunContext } from "../context.ts";
import { parseRequest } from "../requests.ts";
import { ownChanges } from "./own-changes.ts";
import { recentRecords } from "./recent-records.ts";

const MOST_SHOWN = 8;
/** How far back it looks. A record is often opened many times over, and a change holds snapshots, which can be large. */
const MOST_READ: Record<ActivityKind, number> = { opened: 100, changed: 40 };

/** What the caller last opened and changed, in any role, as their acting role sees it now. It needs no section. */
export function getActivity(context: RunContext, input: unknown): Promise<Activity> {
  return audited(context, { tool: "activity", action: "read" }, async (trail) => {
    parseRequest(z.strictObject({}), input ?? {});
    const { max_rows, statement_timeout_ms: timeoutMs } = budgetOf(context);
    const most = Math.min(MOST_SHOWN, max_rows);
    // In a preview this is still the caller's own: what someone else opened is for the audit section.
    const latest = (kind: ActivityKind): Promise<StoredEntry[]> =>
      context.services.audit.activityOf(context.principal, kind, MOST_READ[kind], { timeoutMs });
    return {
      recent: await recentRecords(context, trail, await latest("opened"), most),
      changes: await ownChanges(context, trail, await latest("changed"), most),
    };
  });
}
