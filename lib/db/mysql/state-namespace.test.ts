import { pino } from "pino";
import { describe, expect, it, onTestFinished } from "vitest";
import { createTestDatabase, ENGINES } from "../../../test/support/databases.ts";
import { TEST_SECRET } from "../../../test/support/louver.ts";
import { AUTH_MIGRATIONS } from "../../auth/migrations.ts";
import { verifyWholeLog } from "../../operations/audit/verify-audit.ts";
import { openServices } from "../../operations/services.ts";
import { compile } from "../compile.ts";
import { openDatabase } from "../open-database.ts";

async function fresh(ddl = "") {
  const plain = await createTestDatabase("mysql", ddl);
  onTestFinished(() => plain.drop());
  return plain;
}

/** Starts and stops Louver, and gives the warnings that it logged. */
async function start(databaseUrl, connect = openDatabase) {
  const warnings = [];
  const logger = pino({ level: "warn" }, { write: (line) => warnings.push(JSON.parse(line).msg) });
  const policy = { file: "policy.yaml", text: "{ version: 1, roles: { admin: {} } }" };
  const options = { databaseUrl, secret: TEST_SECRET, policy, logger, migrations: AUTH_MIGRATIONS };
  const services = await openServices(options, connect);
  const { faults } = await verifyWholeLog(services).finally(() => services.close());
  expect(faults).toEqual([]);
  return warnings;
}

async function definitions(plain) {
  const tables = (await plain.run("show tables")).map((row) => Object.values(row)[0]);
  const texts = [];
  for (const table of tables) texts.push((await plain.run(`show create table ${table}`))[0]["Create Table"]);
  return [...texts, ...(await plain.run("show triggers")).map(({ Trigger }) => Trigger)];
}

describe.runIf(ENGINES.includes("mysql"))("Louver's tables on MySQL", () => {
  it("come out the same when the start is cut off after each statement in turn", async () => {
    const [whole, cut] = [await fresh(), await fresh()];
    await start(whole.url);
    const database = await openDatabase(cut.url);
    onTestFinished(() => database.close());
    const done = new Set();
    const crashing = (session) => ({
      async execute(statement, options) {
        // Less its values, which differ from one start to the next.
        const sql = compile(database.builder, statement).sql.replace(/'.*'/s, "");
        const result = await session.execute(statement, options);
        if (done.has(sql) || !/^(create|alter|insert into .louver_installation)/.test(sql)) return result;
        done.add(sql);
        throw new Error("crash");
      },
    });
    const connect = async () => ({
      ...database,
      transaction: (work) => database.transaction((session) => work(crashing(session))),
      close: async () => undefined,
    });
    while (!(await start(cut.url, connect).catch((error) => expect(error.message).toBe("crash") && undefined)));

    expect(done.size).toBeGreaterThan(30);
    const made = await definitions(cut);
    expect(made).toEqual(await definitions(whole));
    expect(made.join()).not.toMatch(/ text\b/);
    expect(await cut.run("select id from louver_installation")).toHaveLength(1);
  });

  it("never take over another table of the same name", async () => {
    const plain = await fresh("create table louver_audit (id integer primary key)");
    for (const _try of [1, 2]) await expect(start(plain.url)).rejects.toThrow(/louver_audit.* already exists/);
  });

  it("need only the rights that the error names, and without triggers a warning until they are allowed", async () => {
    const plain = await fresh();
    const name = new URL(plain.url).pathname.slice(1);
    const url = Object.assign(new URL(plain.url), { username: name, password: "hush-hush" }).href;
    const account = `${name}@'127.0.0.1'`;
    const grant = (rights) => plain.run(`grant ${rights} on ${name}.* to ${account}`);
    await plain.run(`create user ${account} identified by 'hush-hush'`);
    await grant("select, insert, update, delete");
    await expect(start(url)).rejects.toThrow(/GRANT SELECT/);

    await grant("create, alter, index, references");
    for (const _try of [1, 2]) expect(await start(url)).toEqual([expect.stringContaining("no guard")]);
    await grant("trigger");
    expect(await start(url)).toEqual([]);
    await expect(plain.run("delete from louver_audit")).rejects.toThrow("append-only");
  });
});
