// Makes up a log's records. What the benchmark looks for is planted, so that it finds as much at every size.
import { Random } from "../../examples/shop/seed/random.ts";
import type { AuditEntry } from "../../lib/audit/entry.ts";
import { PEOPLE, ROWS, TENANTS } from "./shop.ts";

const LAST_INSTANT = Date.parse("2025-01-01T00:00:00Z");
const SPACING_MS = 5000;
const PLANTED_WRITES = 20;
const PLANTED_TRACE_LENGTH = 5;

/** An order with few writes, spread over the whole log, and in no other record. */
export const QUIET_ORDER = String(ROWS.orders);
/** The first in one tenant's list, and so in a fixed share of all records. */
export const BUSY_ORDER = "1";
/** The author of the planted writes, and of nothing else. */
export const RARE_PERSON = "contractor@example.com";
export const PLANTED_TRACE = "planted-trace";
export const PLANTED_REQUEST = "00000000-0000-4000-8000-000000000000";

export function personNamed(number: number): string {
  return `person${number}@example.com`;
}

export function instantAt(place: number, size: number): string {
  return new Date(LAST_INSTANT - (size - place) * SPACING_MS).toISOString();
}

/** Oldest first. */
export function* pastEntries(specimens: AuditEntry[], size: number): Generator<AuditEntry> {
  const random = new Random(1);
  const write = specimens.find(({ action, model }) => action === "update" && model === "orders");
  if (!write) throw new Error("No specimen is an update of an order.");
  const middle = Math.floor(size / 2) + 1;
  let visit = newVisit(random);
  for (let place = 0; place < size; place += 1) {
    if (random.chance(0.25)) visit = newVisit(random);
    const timestamp = instantAt(place, size);
    if (place % Math.ceil(size / PLANTED_WRITES) === 0) {
      const entry = copyOf(write, { person: 0, trace: null }, timestamp, ROWS.orders, random);
      yield { ...entry, user_id: RARE_PERSON, record_keys: [QUIET_ORDER] };
      continue;
    }
    const specimen = random.pick(specimens);
    const entry = copyOf(specimen, visit, timestamp, firstRow(specimen, visit, random), random);
    if (place >= middle && place < middle + PLANTED_TRACE_LENGTH) entry.trace_id = PLANTED_TRACE;
    if (place === middle) entry.request_id = PLANTED_REQUEST;
    yield entry;
  }
}

/** A few operations in a row by one person. */
interface Visit {
  person: number;
  trace: string | null;
}

function newVisit(random: Random): Visit {
  const trace = random.chance(0.5) ? crypto.randomUUID().replaceAll("-", "") : null;
  return { person: random.between(0, PEOPLE - 1), trace };
}

/** Half of all lists are a tenant's first page. */
function firstRow({ model, record_keys }: AuditEntry, { person }: Visit, random: Random): number {
  const rowsOfTenant = (model === "orders" ? ROWS.orders : ROWS.customers) / TENANTS;
  const isFirstPage = record_keys.length > 1 && random.chance(0.5);
  const skipped = isFirstPage ? 0 : random.between(0, rowsOfTenant - record_keys.length - 1);
  return skipped * TENANTS + (person % TENANTS || TENANTS);
}

function copyOf(specimen: AuditEntry, visit: Visit, timestamp: string, first: number, random: Random): AuditEntry {
  const tenant_id = visit.person % TENANTS;
  const role = visit.person < TENANTS ? "lead" : "support";
  const ids = specimen.record_keys.map((_, index) => first + index * TENANTS);
  const customers = specimen.related_keys.customers && ids.map((id) => String(1 + ((id - 1) % ROWS.customers)));
  const { before_snapshot: before, after_snapshot: after, inputs } = specimen;
  const time = Date.parse(timestamp).toString(16).padStart(12, "0");
  return {
    ...specimen,
    id: `${time.slice(0, 8)}-${time.slice(8)}-7${crypto.randomUUID().slice(15)}`,
    timestamp,
    request_id: crypto.randomUUID(),
    trace_id: visit.trace,
    tenant_id: String(tenant_id),
    user_id: personNamed(visit.person),
    roles: [role],
    active_role: role,
    inputs: "key" in inputs ? { ...inputs, key: String(first) } : inputs,
    scopes_injected: { tenant_id },
    record_keys: ids.map(String),
    related_keys: customers ? { customers } : {},
    before_snapshot: before && { ...before, id: first, tenant_id },
    after_snapshot: after && { ...after, id: first, tenant_id },
    execution_time_ms: random.between(1000, 40_000) / 1000,
  };
}
