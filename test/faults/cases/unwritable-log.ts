import { expect, it } from "vitest";
import { between } from "../support/between.ts";
import { untilServing } from "../support/outage.ts";
import { ITEMS } from "../support/site.ts";
import type { Stage, WiredSite } from "../support/wired-site.ts";
import { expectNoTrace, expectToSucceed, prepareEachKind, prepareWrite } from "../support/writes.ts";

type Fault = (site: WiredSite) => [start: string, end: string];

const postgresTrigger = (body: string): [string, string] => [
  `create function louver.obstruct() returns trigger language plpgsql as $$ begin ${body}; end $$;
   create trigger obstruct before insert on louver.audit for each row execute function louver.obstruct()`,
  "drop function louver.obstruct cascade",
];
const trigger = (body: string): [string, string] => [
  `create trigger obstruct before insert on louver_audit for each row begin ${body}; end`,
  "drop trigger obstruct",
];

const FAULTS: Record<Stage["engine"], Record<string, Fault>> = {
  sqlite: {
    "a trigger that refuses": () => trigger("select raise(abort, 'No')"),
    "a trigger that drops the record": () => trigger("select raise(ignore)"),
    "a lock": () => ["begin immediate", "rollback"],
  },
  postgres: {
    "a missing privilege": ({ toState: { account } }) => [
      `revoke insert on louver.audit from ${account.name}`,
      `grant insert on louver.audit to ${account.name}`,
    ],
    "a trigger that refuses": () => postgresTrigger("raise 'No'"),
    "a trigger that drops the record": () => postgresTrigger("return null"),
    "a lock": () => ["begin; lock table louver.audit in share mode", "rollback"],
  },
  mysql: {
    // A right on the whole database can't be taken back for one table, so the others get theirs by name.
    "a missing privilege": ({ state, toState: { account } }) => {
      const all = `${new URL(state.url).pathname.slice(1)}.*`;
      const others = ["louver_idempotency_keys", "louver_journal", "louver_unsettled_writes", "items", "parts"];
      const grants = others.map((table) => `grant create, insert on ${table} to ${account.name}`);
      return [
        `revoke insert on ${all} from ${account.name}; ${grants.join("; ")}`,
        `grant insert on ${all} to ${account.name}`,
      ];
    },
    "a trigger that refuses": () => trigger("signal sqlstate '45000'"),
    "a lock": () => ["lock tables louver_audit read", "unlock tables"],
  },
};

export function unwritableLog({ engine, site }: Stage): void {
  it.each(Object.entries(FAULTS[engine]))("refuses reads and writes while %s stops the log", async (name, fault) => {
    const { send, admin, url, state, toState } = site();
    // On SQLite each would wait out the lock in turn.
    const inTurn = engine === "sqlite" && name === "a lock";
    const writes = inTurn ? [await prepareWrite(site(), "update")] : await prepareEachKind(site());
    const [id] = await site().addItems(1);
    await site().data.run(`update items set name = 'Unseen' where id = ${id}`);
    const reads = [`records/${id}`, "records", "records/0", "count", "export?format=csv"].slice(
      0,
      inTurn ? 1 : undefined,
    );
    // A MySQL session keeps the rights on a database that it began with.
    const reconnect = async () => {
      if (engine !== "mysql" || name !== "a missing privilege") return;
      toState.proxy.drop();
      await untilServing(site());
    };

    await between(state, fault(site()), async () => {
      await reconnect();
      const [answers, replies] = await Promise.all([
        Promise.all(writes.map((write) => write.send(url))),
        Promise.all(reads.map((path) => send(`GET ${ITEMS}/${path}`, admin))),
      ]);
      for (const answer of [...answers, ...replies.map(({ status, body }) => ({ status, ...body?.error }))])
        expect(answer).toMatchObject({
          status: 503,
          code: "UNAVAILABLE",
          message: expect.stringContaining("audit log"),
        });
      expect(replies.map(({ text }) => text).join()).not.toContain("Unseen");
    });
    await reconnect();
    for (const write of writes) {
      await expectNoTrace(site(), write);
      await expectToSucceed(site(), write);
    }
    expect((await send(`GET ${ITEMS}/records/${id}`, admin)).body.values.name).toBe("Unseen");
  });
}
