import { expect, it } from "vitest";
import { z } from "zod";
import { MOST_DEADLOCK_TRIES } from "../../../lib/db/retry-deadlocks.ts";
import { createContext } from "../../../lib/operations/context.ts";
import { defineTool } from "../../../lib/tools/custom/define-tool.ts";
import { registryOf } from "../../../lib/tools/registry.ts";
import { asWritten } from "../../support/databases.ts";
import { importText } from "../../support/import-text.ts";
import { between } from "../support/between.ts";
import { ITEMS, traced } from "../support/site.ts";
import type { Stage } from "../support/wired-site.ts";
import { expectNoTrace, expectToSucceed, INCREMENT, KINDS, prepareWrite } from "../support/writes.ts";

const ADMIN = { user_id: "admin", email: "admin@example.com", tenant_id: null, roles: ["admin"], metadata: {} };

/** Fails the next records of a success as a deadlock would. That is a write's last step, so all of it must be made again. */
function lateDeadlocks(engine: Stage["engine"], times: number): [string, string] {
  // Neither counter rolls back.
  if (engine === "postgres")
    return [
      `create sequence louver.fuse; grant usage on sequence louver.fuse to public;
       create function louver.blow() returns trigger language plpgsql as $$ begin
         if nextval('louver.fuse') <= ${times} then raise deadlock_detected; end if; return new; end $$;
       create trigger blow before insert on louver.audit for each row when (new.success) execute function louver.blow()`,
      "drop function louver.blow cascade; drop sequence louver.fuse",
    ];
  return [
    asWritten(`create table fuse (blown integer) engine = MyISAM;
      create trigger blow before insert on louver_audit for each row
        if new.success and (select count(*) from fuse) < ${times} then
          insert into fuse values (1); signal sqlstate '40001' set mysql_errno = 1213; end if`),
    "drop trigger blow; drop table fuse",
  ];
}

export function deadlocks({ engine, site }: Stage): void {
  /**
   * Another program holds `last`. Once told to, it asks for `first`, adds 10 to both and commits. Louver is the one to give
   * way: on PostgreSQL since it looks for the deadlock sooner, and on MySQL since it has written less.
   */
  async function rivalOver(first: unknown, last: unknown) {
    const { data, newIds } = site();
    const prevail =
      engine === "postgres"
        ? "set local deadlock_timeout = '1min'"
        : `insert into parts (id) values ${newIds(1000).map((id) => `(${id})`)}`;
    await data.run(`begin; ${prevail}; update items set n = n + 10 where id = ${last}`);
    let done: Promise<unknown> | undefined;
    return {
      strike() {
        done ??= data.run(`update items set n = n + 10 where id = ${first}; commit`);
      },
      done: () => done ?? data.run("rollback"),
    };
  }

  it("runs an import again after a real deadlock", async () => {
    const ids = await site().addItems(101);
    const rival = await rivalOver(ids[0], ids[100]);
    const context = createContext(site().services, ADMIN, { traceId: crypto.randomUUID() });
    const file = `id,name\n${ids.map((id) => `${id},Imported\n`).join("")}`;
    // Progress is first told after 100 rows.
    const reply = await importText(context, { model: "items", mode: "commit" }, file, {
      onProgress: rival.strike,
    }).finally(rival.done);
    expect(reply.outcome.counts.changed).toBe(101);
    expect(await site().data.run(`select name, n from items where id in (${ids[0]}, ${ids[100]})`)).toEqual(
      Array(2).fill({ name: "Imported", n: 10 }),
    );
    expect(await site().recordsOf(context.traceId)).toEqual(["import ok", ...ids.map(() => "update ok")]);
  });

  it.each([true, false])("runs a tool again after a real deadlock only if repeatable (%s)", async (repeatable) => {
    const ids = await site().addItems(3);
    const [first, second, third] = ids;
    const rival = await rivalOver(first, second);
    const ran = { body: 0, effect: 0 };
    const name = `move_${repeatable}`;
    const tool = defineTool({
      name,
      description: "Adds one to three items, and shrugs off a failure.",
      parameters: z.object({}),
      repeatable,
      async execute(_parameters, { tools, afterCommit }) {
        ran.body += 1;
        afterCommit(() => ran.effect++);
        await tools.update({ model: "items", id: first, ...INCREMENT });
        rival.strike();
        for (const id of [second, third]) await tools.update({ model: "items", id, ...INCREMENT }).catch(() => {});
      },
    });
    registryOf(site().services).register(tool);
    const { trace, headers } = traced(site().admin);
    const { status } = await site().send(`POST /api/v1/tools/${name}`, { ...headers, "Idempotency-Key": trace }, {});
    await rival.done();
    const successes = (await site().recordsOf(trace)).filter((record) => record === "update ok").length;
    expect({ status, ran, successes, counts: await site().counts(ids) }).toEqual(
      repeatable
        ? { status: 200, ran: { body: 2, effect: 1 }, successes: 3, counts: [11, 11, 1] }
        : { status: 503, ran: { body: 1, effect: 0 }, successes: 0, counts: [10, 10, 0] },
    );
  });

  it.each(KINDS)("makes a write of the kind %s once, and records it once, after two deadlocks", async (kind) => {
    const write = await prepareWrite(site(), kind);
    await between(site().state, lateDeadlocks(engine, 2), () => expectToSucceed(site(), write));
    expect((await site().recordsOf(write.trace)).filter((record) => !record.endsWith(" ok"))).toEqual([]);
  });

  it("asks once for approval of a batch, and carries it out once, with a deadlock in each", async () => {
    const { state, send, admin, clerk } = site();
    const ids = await site().addItems(2);
    const afterOne = (request: () => ReturnType<typeof send>) => between(state, lateDeadlocks(engine, 1), request);
    const { approval } = (await afterOne(() => send(`POST ${ITEMS}/bulk-update`, clerk, { ids, ...INCREMENT }))).body;
    expect([approval.batch.count, await site().counts(ids)]).toEqual([2, [0, 0]]);
    const decided = await afterOne(() => send(`POST /api/v1/approvals/${approval.id}/approve`, admin, {}));
    expect([decided.body.approval?.status, await site().counts(ids)]).toEqual(["approved", [1, 1]]);
  });

  it(`gives up after ${MOST_DEADLOCK_TRIES} tries, and leaves the idempotency key free`, async () => {
    const write = await prepareWrite(site(), "update");
    await between(site().state, lateDeadlocks(engine, MOST_DEADLOCK_TRIES), async () => {
      expect(await write.send(site().url)).toMatchObject({ status: 503, message: expect.stringContaining("locked") });
      expect(await site().recordsOf(write.trace)).toEqual(["update UNAVAILABLE"]);
      await expectNoTrace(site(), write);
      await expectToSucceed(site(), write);
    });
  });
}
