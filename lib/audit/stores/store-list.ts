import { SetupError } from "../../wire/errors.ts";
import type { AuditStore } from "./audit-store.ts";
import { callStore } from "./call-store.ts";
import { OWN_STORE, STORE_NAME, STORE_NAME_RULE } from "./store-options.ts";

const METHODS = ["prepare", "write", "query", "metrics", "holds", "tidy", "close"] as const;
const CLOSE_MS = 2000;

/** A sentence for each fault of a list of stores. Each may be an instance of a class, with members of its own. */
export function storeListFaults(value: unknown, place: string): string[] {
  if (!Array.isArray(value)) return [`${place} must be a list of stores.`];
  const taken = new Set([OWN_STORE]);
  return Array.from(value, (item: unknown, at): string[] => {
    const here = `${place}[${at}]`;
    if (typeof item !== "object" || item === null) return [`${here} must be a store, such as jsonLinesStore() makes.`];
    const store: Partial<Record<keyof AuditStore, unknown>> = item;
    const faults = METHODS.filter((method) => store[method] !== undefined && typeof store[method] !== "function").map(
      (method) => `${here}.${method} must be a function.`,
    );
    if (store.write === undefined && store.query === undefined) faults.push(`${here} needs write, query or both.`);
    const { name } = store;
    if (typeof name !== "string" || !STORE_NAME.test(name))
      return [`${here}.name must be ${STORE_NAME_RULE}.`, ...faults];
    if (taken.has(name))
      faults.push(`${here}.name "${name}" is taken${name === OWN_STORE ? " by the project's own log" : ""}.`);
    taken.add(name);
    return faults;
  }).flat();
}

export function prepareStores(stores: AuditStore[], directory: string): void {
  const faults = storeListFaults(stores, "auditStores");
  if (faults.length > 0) throw new SetupError(faults.join("\n"));
  for (const store of stores) {
    try {
      store.prepare?.({ directory });
    } catch (cause) {
      const reason = cause instanceof Error ? cause.message : String(cause);
      throw new SetupError(`The audit store "${store.name}" could not be prepared: ${reason}`, { cause });
    }
  }
}

/** A store that fails or hangs here has nothing left to lose, so it does not hold up the exit. */
export async function closeStores(stores: AuditStore[]): Promise<void> {
  await Promise.allSettled(stores.map((store) => callStore({ timeoutMs: CLOSE_MS }, () => store.close?.())));
}
