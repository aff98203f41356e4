import { sql } from "kysely";
import { expect, it, onTestFinished } from "vitest";
import { openDatabase } from "../../lib/db/open-database.ts";
import { createPostgres, ENGINES } from "../support/databases.ts";
import { startMysql } from "../support/mysql.ts";
import { createMysql } from "../support/mysql-database.ts";
import { startPostgres } from "../support/postgres.ts";
import { expectUnavailable, interrupt, untilServing } from "./support/outage.ts";
import { MODES, rounds } from "./support/rounds.ts";
import { ITEMS, openSite } from "./support/site.ts";
import { expectToSucceed, prepareEachKind, prepareWrite } from "./support/writes.ts";

const RESTARTS = rounds(1, 10);

for (const engine of ENGINES.filter((each) => each !== "sqlite")) {
  it(`lives through a crash and restart of ${engine}, in both state modes`, { timeout: 600_000 }, async () => {
    const server = await (engine === "postgres" ? startPostgres() : startMysql());
    onTestFinished(() => server.stop());
    const create = (ddl) => createLasting(engine, server.url, ddl);
    const sites = await Promise.all(MODES.map((mode) => openSite(engine, mode, { create })));
    onTestFinished(async () => void (await Promise.all(sites.map((site) => site.close()))));
    const cookies = await Promise.all(sites.map((site) => site.signIn()));

    for (const _ of RESTARTS) {
      const writes = await Promise.all(sites.map(prepareEachKind));
      let halting: Promise<void> | undefined;
      const halt = () => (halting ??= server.halt());
      const checks = await Promise.all(sites.map((site, at) => interrupt(site, writes[at], halt)));
      for (const [at, site] of sites.entries()) {
        await expectUnavailable(site, [site.admin, cookies[at]]);
        expect((await site.send("GET /api/health")).status).toBe(503);
      }
      await server.resume();
      for (const [at, site] of sites.entries()) {
        await untilServing(site);
        await checks[at]();
        expect((await site.send("GET /api/health")).status).toBe(200);
        expect((await site.send(`GET ${ITEMS}/records`, cookies[at])).status).toBe(200);
        await expectToSucceed(site, await prepareWrite(site, "update"));
      }
    }
    for (const site of sites) await site.expectIntactLog();
  });
}

/** A database whose commits outlast a crash, and whose plain SQL does not rest on one connection. */
async function createLasting(engine, serverUrl, ddl) {
  const database = await (engine === "postgres" ? createPostgres(serverUrl) : createMysql(serverUrl));
  if (engine === "postgres") await database.run("alter role postgres set synchronous_commit = on");
  if (ddl) await database.run(ddl);
  const pool = await openDatabase(database.url);
  return {
    ...database,
    run: async (text) => (await pool.execute(sql.raw(text))).rows,
    drop: () => pool.close().then(database.drop),
  };
}
