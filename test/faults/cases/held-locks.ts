import { expect, it } from "vitest";
import { between } from "../support/between.ts";
import { ITEMS } from "../support/site.ts";
import type { Stage } from "../support/wired-site.ts";
import { expectNoTrace, expectToSucceed, INCREMENT, prepareWrite } from "../support/writes.ts";

export function heldLocks({ engine, mode, site }: Stage): void {
  const lockOn = (ids: number[]) =>
    engine === "sqlite" ? "begin immediate" : `begin; select id from items where id in (${ids}) for update`;

  // The lock goes only after the answer, so an answer shows that the wait has a bound.
  it("gives up on another program's lock, says so, and takes the same write afterwards", async () => {
    const kinds = engine === "sqlite" ? (["update"] as const) : (["update", "delete", "bulk", "approval"] as const);
    const writes = [];
    for (const kind of kinds) writes.push(await prepareWrite(site(), kind));
    const held = writes.flatMap(({ ids }) => ids.slice(-1));
    await between(site().data, [lockOn(held), "rollback"], async () => {
      // Several in line for one row wait longer than one does.
      const queue = Array.from({ length: engine === "sqlite" ? 0 : 3 }, async () => {
        const { status, body } = await site().send(`PATCH ${ITEMS}/records/${held[0]}`, site().admin, INCREMENT);
        return { status, ...body.error };
      });
      for (const answer of await Promise.all([...writes.map((write) => write.send(site().url)), ...queue])) {
        expect(answer).toMatchObject({ status: 503, message: expect.stringMatching(/^Another program has .* locked/) });
      }
      // In a SQLite file that holds the log too, a read has a record to write.
      if (engine !== "sqlite" || mode === "separate")
        expect((await site().send(`GET ${ITEMS}/records/${held[0]}`, site().admin)).status).toBe(200);
    });
    for (const write of writes) {
      await expectNoTrace(site(), write);
      await expectToSucceed(site(), write);
    }
  });

  it("waits for a lock that is soon let go, and builds on what its holder wrote", async () => {
    const write = await prepareWrite(site(), "update");
    await site().data.run(`begin; update items set n = 10 where id = ${write.ids}`);
    const answer = write.send(site().url);
    await new Promise((resolve) => setTimeout(resolve, 200));
    await site().data.run("commit");
    expect([(await answer).status, await site().counts(write.ids)]).toEqual([200, [11]]);
  });
}
