import { queryAudit, recordHistory } from "../../lib/operations/index.ts";
import type { AuditQuery } from "../../lib/wire/audit.ts";
import {
  BUSY_ORDER,
  instantAt,
  PLANTED_REQUEST,
  PLANTED_TRACE,
  personNamed,
  QUIET_ORDER,
  RARE_PERSON,
} from "./past.ts";
import type { Log } from "./prepare-log.ts";
import { actAs } from "./shop.ts";

export interface Question {
  subject: string;
  /** How many records the last answer held. */
  found: number;
  ask(): Promise<void>;
}

export function questionsFor({ size, project: { services } }: Log): Question[] {
  const middle = instantAt(size / 2, size);
  const filters: Record<string, AuditQuery> = {
    "First page": {},
    Person: { user_id: personNamed(1) },
    "Person, seldom seen": { user_id: RARE_PERSON },
    Tenant: { tenant_id: "1" },
    Role: { active_role: "lead" },
    Model: { model: "customers" },
    "Record, often listed": { model: "orders", record_key: BUSY_ORDER },
    // The benchmark's own reads of the log show this order, and would soon fill its page.
    "Record, seldom seen": { model: "orders", record_key: QUIET_ORDER, timestamp_lt: instantAt(size, size) },
    Action: { action: "update" },
    Tool: { tool_name: "get" },
    "Outcome: succeeded": { success: true },
    "Outcome: refused": { success: false },
    "Error code": { error_code: "WRITE_DISABLED" },
    "Routine reads folded": { notable: true },
    Trace: { trace_id: PLANTED_TRACE },
    Request: { request_id: PLANTED_REQUEST },
    "Time range": { timestamp_gte: instantAt(size / 4, size), timestamp_lt: middle },
  };
  return [
    ...Object.entries(filters).map(([subject, filter]) =>
      question(subject, () => queryAudit(actAs(services, "auditor"), { ...filter, limit: 50 })),
    ),
    question("First page, for a scoped reader", () =>
      queryAudit(actAs(services, "support", "1"), { timestamp_lt: instantAt(size, size), limit: 50 }),
    ),
    question("A record's history", () =>
      recordHistory(actAs(services, "auditor"), { model: "orders", key: QUIET_ORDER }),
    ),
  ];
}

function question(subject: string, answer: () => Promise<{ rows: unknown[] }>): Question {
  const asked: Question = {
    subject,
    found: 0,
    async ask() {
      asked.found = (await answer()).rows.length;
      if (asked.found === 0) throw new Error(`"${subject}" found nothing, so its time would mean nothing.`);
    },
  };
  return asked;
}
