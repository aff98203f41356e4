import { DatabaseFault } from "../../db/fault.ts";
import { selectPage } from "../../db/statements/select-rows.ts";
import { storeOn } from "../../db/statements/store.ts";
import { allOf } from "../../policy/predicate.ts";
import type { RunContext } from "../context.ts";
import { resolveOrder } from "../read/resolve-order.ts";
import { type KeyedRow, keyed, namingSelection } from "./named-rows.ts";
import type { Probe } from "./plan-probes.ts";

export interface SearchLimits {
  rowsOfModel: number;
  rows: number;
  /** One statement's share, so that a large table leaves time for the others. */
  statementMs: number;
  /** No statement starts after this long. */
  totalMs: number;
}

/** Few, so that a search leaves connections for other people. */
const AT_ONCE = 2;

/** Each probe's rows, in the probes' order. Undefined for one that did not finish, or that there was no room for. */
export async function runProbes(
  context: RunContext,
  probes: Probe[],
  limits: SearchLimits,
): Promise<(KeyedRow[] | undefined)[]> {
  const deadline = performance.now() + limits.totalMs;
  const outcomes: (KeyedRow[] | undefined)[] = probes.map(() => undefined);
  const queue = probes.entries();
  const mostOfModel = new Map<string, number>();
  // A model's probes may find the same rows, so only its largest answer surely takes room.
  const isFull = (): boolean => [...mostOfModel.values()].reduce((sum, count) => sum + count, 0) >= limits.rows;

  async function work(): Promise<void> {
    for (const [at, probe] of queue) {
      if (isFull() || performance.now() >= deadline) return;
      const rows = await runProbe(context, probe, limits);
      outcomes[at] = rows;
      if (!rows?.length) continue;
      const { name } = probe.grant.model;
      mostOfModel.set(name, Math.max(mostOfModel.get(name) ?? 0, Math.min(rows.length, limits.rowsOfModel)));
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return outcomes;
}

async function runProbe(context: RunContext, probe: Probe, limits: SearchLimits): Promise<KeyedRow[] | undefined> {
  const { database } = context.services;
  const { grant, where, detail } = probe;
  const extra = detail ? [detail] : [];
  const timeoutMs = Math.min(limits.statementMs, grant.access.role.budget.statement_timeout_ms);
  const store = storeOn(database, timeoutMs);
  try {
    const rows = await selectPage(store, {
      table: grant.model.table,
      where: allOf([grant.rows, where]),
      selection: namingSelection(grant, extra),
      order: resolveOrder(grant, []),
      position: { after: undefined, skip: 0 },
      limit: limits.rowsOfModel + 1,
    });
    return rows.flatMap((row) => keyed(grant, row) ?? []).map((found) => ({ ...found, extra }));
  } catch (error) {
    if (!(error instanceof DatabaseFault) || error.kind === "unavailable") throw error;
    // No row holds a value that its column can't. A slow, locked or dropped table must not fail the rest.
    return error.kind === "bad_value" ? [] : undefined;
  }
}
