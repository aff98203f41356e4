import type { AuditStore } from "../../../audit/stores/audit-store.ts";
import type { Services } from "../../context.ts";
import { type Job, repeat } from "../../repeat.ts";
import { sealQuietly } from "../keep-sealing.ts";
import { StoreFeed } from "./store-feed.ts";

const PAUSE_MS = 1000;
const LAST_FLUSH_MS = 3000;

/** Feeds each store on its own, so that one that hangs holds up no other. Stopping flushes, for a bounded time. */
export function keepFeeding(services: Services, lastFlushMs: number = LAST_FLUSH_MS): Job {
  const feeds = fedStores(services).map((store) => new StoreFeed(services, store));
  const giveUp = new AbortController();
  const rounds = feeds.map((feed) => repeat(PAUSE_MS, () => feed.tend(giveUp.signal)));
  return {
    async stop() {
      if (feeds.length === 0) return;
      const timer = setTimeout(() => giveUp.abort(), lastFlushMs);
      const sealing = sealQuietly(services);
      await Promise.all(
        feeds.map(async (feed, at) => {
          await Promise.all([rounds[at]?.stop(), sealing]);
          await feed.catchUp(giveUp.signal);
        }),
      );
      clearTimeout(timer);
    },
  };
}

/** For a program with no server: seals the log and feeds every store. Gives the names of those that failed. */
export async function feedAuditStores(services: Services): Promise<string[]> {
  await services.audit.seal();
  const stores = fedStores(services);
  const outcomes = await Promise.all(stores.map((store) => new StoreFeed(services, store).catchUp()));
  return stores.filter((_, at) => !outcomes[at]).map(({ name }) => name);
}

function fedStores({ auditStores }: Services): AuditStore[] {
  return auditStores.further.filter((store) => store.write);
}
