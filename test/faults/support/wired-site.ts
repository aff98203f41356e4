import type { Engine } from "../../support/databases.ts";
import { type Account, createAccount, objectsIn, type Rights } from "./accounts.ts";
import { type DatabaseProxy, startProxy } from "./proxy.ts";
import type { Mode } from "./rounds.ts";
import { openSite } from "./site.ts";

export type WiredSite = Awaited<ReturnType<typeof openWiredSite>>;

/** What each group of cases is given. The site opens before the first of them. */
export interface Stage {
  engine: Engine;
  mode: Mode;
  site(): WiredSite;
}

/** A site that reaches a database server through a proxy, and with no more privileges than its mode needs. */
export async function openWiredSite(engine: Engine, mode: Mode, onData: Rights = mode === "shared" ? "own" : "rows") {
  const wires: { account: Account; proxy: DatabaseProxy }[] = [];
  let objectsAtStart: unknown[] = [];
  const site = await openSite(engine, mode, {
    async reach(database, side) {
      if (side === "data") objectsAtStart = await objectsIn(database);
      if (engine === "sqlite") return database.url;
      const account = await createAccount(database, side === "data" ? onData : "own");
      const proxy = await startProxy(account.url);
      wires.push({ account, proxy });
      return proxy.url;
    },
    async release() {
      for (const { account, proxy } of wires) await proxy.close().then(account.remove);
    },
  });
  // On SQLite there is neither.
  const [toData, toState = toData] = wires as [(typeof wires)[number], (typeof wires)[number]?];
  return { ...site, toData, toState, objectsAtStart };
}
