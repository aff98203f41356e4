import type { AuditLog } from "../audit/audit-log.ts";
import type { AuditEntry } from "../audit/entry.ts";
import type { Session } from "../db/database.ts";
import { createContext, type RunContext, type Services } from "../operations/context.ts";
import { countRecords, deleteRecord, getRecord, queryRecords, revealValue } from "../operations/index.ts";
import type { Principal } from "../wire/viewer.ts";
import { DEMO_PEOPLE } from "./demo-people.ts";
import { refusedWith } from "./first-activity.ts";

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const TRACE = "sample-week";

interface Habit {
  person: Principal;
  /** It is done in every turn whose number this divides. */
  every: number;
  work(context: RunContext, turn: number): Promise<unknown>;
}

const HABITS: Habit[] = [
  { person: DEMO_PEOPLE.support, every: 2, work: lookUpCustomer },
  { person: DEMO_PEOPLE.birchSupport, every: 5, work: lookUpCustomer },
  { person: DEMO_PEOPLE.finance, every: 3, work: (finance) => browse(finance, "orders") },
  { person: DEMO_PEOPLE.lead, every: 7, work: (lead) => browse(lead, "shipments") },
  { person: DEMO_PEOPLE.analyst, every: 4, work: (analyst) => browse(analyst, "products") },
  {
    person: DEMO_PEOPLE.analyst,
    every: 11,
    work: (analyst) => refusedWith("FIELD_NOT_ALLOWED", queryRecords(analyst, { model: "customers", select: ["ssn"] })),
  },
  {
    person: DEMO_PEOPLE.support,
    every: 13,
    work: (support) => refusedWith("WRITE_DISABLED", deleteRecord(support, { model: "customers", key: "2" })),
  },
];

/** Sample reads, reveals and refusals for the charts. They are real operations, run now and dated over the last six days. */
export async function runPastWeek(services: Services): Promise<void> {
  const { database } = services;
  const today = Math.floor(Date.now() / DAY_MS) * DAY_MS;
  let turn = 0;
  for (let daysAgo = 6; daysAgo > 0; daysAgo--) {
    for (const hour of [8, 9, 10, 11, 13, 14, 16, 19]) {
      turn++;
      for (const { person, every, work } of HABITS.filter((habit) => turn % habit.every === 0)) {
        const time = today - daysAgo * DAY_MS + hour * HOUR_MS + every * 60_000;
        const audit = backdated(services.audit, Date.now() - time);
        await work(createContext({ ...services, audit }, person, { traceId: TRACE }), turn);
      }
    }
  }
  // Reveals of past days don't count towards today's limit.
  await database.execute(database.builder.deleteFrom(database.dialect.stateTable("reveals")));
}

function backdated(audit: AuditLog, byMs: number): AuditLog {
  const earlier = (entry: AuditEntry): AuditEntry => ({
    ...entry,
    timestamp: new Date(Date.parse(entry.timestamp) - byMs).toISOString(),
  });
  return Object.assign(Object.create(audit), {
    append: (entry: AuditEntry) => audit.append(earlier(entry)),
    appendWithin: (session: Session, entry: AuditEntry) => audit.appendWithin(session, earlier(entry)),
  });
}

async function browse(context: RunContext, model: string): Promise<void> {
  await queryRecords(context, { model, limit: 10 });
  await countRecords(context, { model });
}

async function lookUpCustomer(support: RunContext, turn: number): Promise<void> {
  const model = "customers";
  const { rows } = await queryRecords(support, { model, order: [{ field: "id", direction: "desc" }], limit: 10 });
  const key = rows[turn % rows.length]?.key;
  await getRecord(support, { model, key });
  if (turn % 3 === 0) await revealValue(support, { model, key, field: "email", reason: "Sample: to resend a receipt" });
}
