import { sql } from "kysely";
import { expect, vi } from "vitest";
import { dataOf } from "../../../lib/db/database.ts";
import type { RequestHeaders } from "../../support/api.ts";
import { outcome } from "../../support/api-shop.ts";
import { ITEMS, type Site } from "./site.ts";
import { changesRecorded, type Write } from "./writes.ts";

/** Until both pools have shed their dead connections. */
export async function untilServing({ services: { database } }: Site): Promise<void> {
  const ask = () => Promise.all([database, dataOf(database)].map((side) => side.execute(sql`select 1`)));
  await vi.waitFor(ask, { timeout: 30_000 });
}

/** Nobody is told that they are signed out, which would send a browser away from its draft. */
export async function expectUnavailable(site: Site, callers: RequestHeaders[]): Promise<void> {
  for (const caller of callers) {
    const headers = { ...caller, Origin: site.url };
    expect(outcome(await site.send(`GET ${ITEMS}/records`, headers))).toBe("503 UNAVAILABLE");
    expect(outcome(await site.send(`POST ${ITEMS}/records`, headers, { data: { id: 0 } }))).toBe("503 UNAVAILABLE");
  }
}

/** Sends the writes together, and strikes at the first answer. Gives the check to make once the database is back. */
export async function interrupt(site: Site, writes: Write[], strike: () => unknown): Promise<() => Promise<void>> {
  const sending = writes.map((write) => write.send(site.url));
  await Promise.race(sending).then(strike);
  const answers = await Promise.all(sending);
  return async () => {
    await site.settle();
    for (const [at, write] of writes.entries()) {
      const { code = "ok" } = answers[at] ?? {};
      const times = await write.timesApplied();
      expect({ ok: [1], UNAVAILABLE: [0], OUTCOME_UNKNOWN: [0, 1] }[code], `${write.kind} ${code}`).toContain(times);
      const recorded = await changesRecorded(site, write);
      if (times === 1 && recorded.length === 0 && site.state !== site.data)
        expect(await changesRecorded(site, write, "OUTCOME_UNKNOWN")).toEqual(expect.arrayContaining(write.changes));
      else expect(recorded, write.kind).toEqual(times === 1 ? write.changes : []);
    }
  };
}
