// A small database with every kind of protected field, and readers of its audit log who each lack something.
import { afterAll, beforeAll } from "vitest";
import type { RunContext } from "../../lib/operations/context.ts";
import { queryAudit } from "../../lib/operations/index.ts";
import type { AuditRecord } from "../../lib/wire/audit.ts";
import type { Principal } from "../../lib/wire/viewer.ts";
import type { Engine } from "./databases.ts";
import { openTestLouver, type TestLouver } from "./louver.ts";

const ddl = (engine: Engine) => `
create table patients (
  id ${engine === "postgres" ? "serial" : "integer"} primary key, tenant_id text not null, ward integer, name text not null,
  email text, ssn text, notes text, salary integer, pin text, password text, chart json
);
create table cards (number text primary key, patient_id integer references patients (id), colour text);
insert into patients (tenant_id, ward, name, email, ssn, notes, salary, pin, chart) values
  ('north', 1, 'First', 'first@clinic.example', '111-22-3333', 'Fear of heights', 7654321, 'pin-one', '{"id": 9007199254740993}'),
  ('north', 2, 'Second', 'second@clinic.example', '444-55-6666', null, 8765432, null, null),
  ('south', 1, 'Third', 'third@clinic.example', null, null, null, null, null);
insert into cards values ('4111111111111111', 1, 'blue');`;

export const CLINIC_POLICY = `version: 1
models:
  patients: { fields: { pin: { access: write_only } } }
roles:
  admin:
    console: [audit]
    models:
      "*": { fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } }
  nurse:
    models:
      patients:
        fields: { "*": allow, email: { action: mask, lookup: true }, salary: deny }
        scoping: { tenant_id: principal.tenant_id }
        write_policy: { update: allow, require_reason: true }
  auditor:
    console: [audit]
    budget: { max_rows: 20 }
    models:
      patients: { fields: { "*": allow, email: mask, ssn: hash, notes: redact, salary: deny } }
      cards: { fields: { "*": allow, number: mask } }
  ward_auditor:
    console: [audit]
    models:
      patients: { fields: { "*": allow }, scoping: { ward: principal.metadata.ward } }
  outsider:
    console: [audit]
`;

export function useClinic(engine: Engine) {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: ddl(engine), policy: CLINIC_POLICY });
  });
  afterAll(() => louver.close());

  return {
    table: engine === "postgres" ? "louver.audit" : "louver_audit",
    services: () => louver.services,
    sql: (statement: string) => louver.database.run(statement),
    as: (role: string, principal?: Partial<Principal>) => louver.as(role, principal),

    /** Runs an operation, which may be refused, and gives a way to read its one record as anybody. */
    async recorded(actor: RunContext, operation: (context: RunContext) => Promise<unknown>) {
      const traceId = crypto.randomUUID();
      await operation({ ...actor, traceId }).catch((error) => {
        if (error.name !== "LouverError") throw error;
      });
      return async (reader: string | RunContext): Promise<AuditRecord> => {
        const context = typeof reader === "string" ? louver.as(reader) : reader;
        const [record, ...others] = (await queryAudit(context, { trace_id: traceId })).rows;
        if (!record || others.length > 0) throw new Error("Expected exactly one audit record.");
        return record;
      };
    },
  };
}
