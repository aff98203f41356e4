// Reading the log from stores other than the project's own database.
import type { StoredEntry } from "../../../audit/audit-row.ts";
import type { TallyPlan } from "../../../audit/metrics/tally.ts";
import type { AuditFilter } from "../../../audit/select-entries.ts";
import { type AggregatedTallies, AuditAggregator } from "../../../audit/stores/aggregator.ts";
import type { AuditStore, StoreRecord } from "../../../audit/stores/audit-store.ts";
import { idsHeld } from "../../../audit/stores/database-store.ts";
import type { StoreSearch } from "../../../audit/stores/read-store.ts";
import { OWN_STORE } from "../../../audit/stores/store-options.ts";
import type { StorePosition } from "../../../audit/stores/store-order.ts";
import { fromStoreRecord } from "../../../audit/stores/store-vault.ts";
import { holdsForEveryRow } from "../../../policy/predicate.ts";
import type { AuditPage } from "../../../wire/audit.ts";
import { LouverError } from "../../../wire/errors.ts";
import type { RunContext, Services } from "../../context.ts";
import { findGrant } from "../../grant.ts";
import { type AskedFilter, budgetOf, findEntries, resolveAuditFilter } from "../find-entries.ts";
import { describeStoreFault } from "./describe-fault.ts";

export interface FoundPage {
  entries: StoredEntry[];
  next: StorePosition | null;
  unavailable: string[];
}

const ALL_STORES = "*";

export function isFurtherStore(store: string | undefined): store is string {
  return store !== undefined && store !== OWN_STORE;
}

/** The part of a reply that names the stores, which a project with no others does without. */
export function storesInReply(
  services: Services,
  unavailable: string[] = [],
): Pick<AuditPage, "stores" | "unavailable"> {
  const stores = browsableStores(services).map(({ name }) => name);
  return { ...(stores.length > 1 && { stores }), ...(unavailable.length > 0 && { unavailable }) };
}

/** The project's own database comes first. */
function browsableStores({ auditStores }: Services): AuditStore[] {
  return [auditStores.own, ...auditStores.further.filter((store) => store.query)];
}

/** One page of the records that exist for this reader, from the database unless the query names a store. */
export async function findPage(
  context: RunContext,
  { store, ...query }: AskedFilter & { store?: string },
  limit: number,
  after?: StorePosition,
): Promise<FoundPage> {
  if (isFurtherStore(store)) return findInStores(context, store, query, limit, after);
  const found = await findEntries(context, { ...query, olderThan: after }, limit + 1);
  const last = found.length > limit ? found[limit - 1] : undefined;
  return { entries: found.slice(0, limit), next: last ?? null, unavailable: [] };
}

async function findInStores(
  context: RunContext,
  store: string,
  query: AskedFilter,
  limit: number,
  after?: StorePosition,
): Promise<FoundPage> {
  const aggregator = aggregatorFor(context, store);
  const filter = await resolveAuditFilter(context, query);
  if (!filter) return { entries: [], next: null, unavailable: [] };
  const { records, next, unavailable } = await aggregator.query({ ...searchFor(context, filter), after }, limit);
  const own = new Set(await ownRecords(context, records));
  const entries = records.map((record) => ({
    ...fromStoreRecord(context.services.keyring, record),
    isForeign: !own.has(record),
  }));
  return { entries, next, unavailable };
}

/** `filter` is what `resolveAuditFilter` gave. */
export async function tallyInStores(
  context: RunContext,
  store: string,
  filter: AuditFilter | undefined,
  plan: TallyPlan,
): Promise<AggregatedTallies> {
  const aggregator = aggregatorFor(context, store);
  return filter ? aggregator.tally(searchFor(context, filter), plan) : { tallies: [], unavailable: [] };
}

function aggregatorFor(context: RunContext, store: string): AuditAggregator {
  const { services, requestId } = context;
  const known = browsableStores(services);
  const chosen = known.filter(({ name }) => store === ALL_STORES || name === store);
  if (chosen.length === 0) {
    const names = known.map(({ name }) => name).join(", ");
    const message = `No audit store of this name can be browsed. Choose from ${names}, or * for all.`;
    throw new LouverError("BAD_REQUEST", message, { path: "store" });
  }
  return new AuditAggregator(chosen, {
    timeoutMs: budgetOf(context).statement_timeout_ms,
    onFault: (name, error) =>
      services.logger.warn(
        { request_id: requestId, ...describeStoreFault(name, error) },
        "An audit store could not be read in full",
      ),
  });
}

/** A key was found within reach by a row of this database, which says nothing of another's row with the same key. */
function searchFor(context: RunContext, filter: AuditFilter): StoreSearch {
  const grant = filter.record && findGrant(context, filter.record.model);
  const needsNoRow = !filter.record || (grant !== undefined && holdsForEveryRow(grant.rowsWithDeleted));
  return needsNoRow ? { filter } : { filter, keep: (records) => ownRecords(context, records) };
}

/** A copy can't say where it was made, so only what this database's log also holds counts as its own. */
async function ownRecords({ services }: RunContext, records: StoreRecord[]): Promise<StoreRecord[]> {
  const ids = records.map(({ id }) => id);
  const held = new Set(await idsHeld(services.database, ids));
  return records.filter(({ id }) => held.has(id));
}
