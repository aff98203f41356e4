import { once } from "node:events";
import { mkdtemp, readdir, rm, writeFile } from "node:fs/promises";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../test/support/databases.ts";
import { freePort } from "../../test/support/postgres.ts";
import { SetupError } from "../wire/errors.ts";
import { openDatabase } from "./open-database.ts";

async function refusal(url, options = {}) {
  const error = await openDatabase(url, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).not.toMatch(/hush/);
  return error.message;
}

it.each([
  ["", /is empty/],
  ["mysql://me:hush@127.0.0.1", /names no database/],
  ["mariadb://me:12/hush@127.0.0.1/shop", /MySQL URL is not valid/],
  ["mysql://me:hush@127.0.0.1/shop?sslmode=require", /unknown parameter, "sslmode"/],
  ["mysql://me:hush@127.0.0.1/shop?ssl-mode=yes", /ssl-mode must be one of/],
  ["mysql://me:hush@127.0.0.1/shop?ssl-mode=verify_identity", /by an IP address/],
  ["mysql://me:hush@127.0.0.1/shop?ssl-mode=verify_ca&ssl-ca=missing.pem", /Can't read missing.pem/],
  ["mysql://me:hush@127.0.0.1/shop?ssl-mode=required&ssl-ca=ca.pem", /would not be checked/],
  ["mongodb://me:hush@127.0.0.1/shop", /scheme, "mongodb:"/],
  ["postgres//me:hush@127.0.0.1/shop", /not valid/],
  ["me:hush@127.0.0.1/shop", /not valid/],
  ["host=127.0.0.1 password=hush", /not valid/],
  ["postgres://me:hush@127.0.0.1:port/shop", /not valid/],
  ["postgres://me:12/hush@127.0.0.1/shop", /percent-encoded/],
  ["postgres://me:12#hush@127.0.0.1/shop", /percent-encoded/],
  ["sqlite::memory:", /existing SQLite file/],
])("refuses the URL %j without quoting its password", async (url, message) => {
  expect(await refusal(url)).toMatch(message);
});

it("opens a SQLite file by each form of path, and creates nothing for a wrong one", async () => {
  const baseDirectory = await mkdtemp(join(tmpdir(), "louver-open-"));
  onTestFinished(() => rm(baseDirectory, { recursive: true }));
  await writeFile(join(baseDirectory, "notes.txt"), "These words are not a database.");
  await writeFile(join(baseDirectory, "my shop.db"), "");

  expect(await refusal("sqlite:missing.db", { baseDirectory })).toContain(
    `no SQLite file at ${join(baseDirectory, "missing.db")}`,
  );
  expect(await refusal("notes.txt", { baseDirectory })).toMatch(/not a SQLite database/);
  expect(await refusal(baseDirectory)).toMatch(/not a file/);
  for (const url of ["my shop.db", `sqlite://${baseDirectory}/my shop.db`]) {
    await (await openDatabase(url, { baseDirectory })).close();
  }
  expect((await readdir(baseDirectory)).sort()).toEqual(["my shop.db", "notes.txt"]);
});

/** Stands in for a pooler such as PgBouncer, which refuses a start-up message that has `options`. */
async function startPooler(target: URL) {
  const fields = Buffer.from("SFATAL\0C08P01\0Munsupported startup parameter: options\0\0");
  const refused = Buffer.concat([Buffer.from([0x45, 0, 0, 0, fields.length + 4]), fields]);
  const pooler = createServer((client) => {
    client.on("error", () => {});
    client.once("data", (startup) => {
      if (startup.includes("\0options\0")) return void client.end(refused);
      const server = connect(Number(target.port), target.hostname).on("error", () => client.destroy());
      server.write(startup);
      client.pipe(server).pipe(client);
    });
  }).listen(0, "127.0.0.1");
  await once(pooler, "listening");
  onTestFinished(() => void pooler.close());
  return Object.assign(new URL(target), { port: pooler.address().port }).href;
}

describe("on PostgreSQL", () => {
  let plain: TestDatabase;
  const urlWith = (parts) => Object.assign(new URL(plain.url), parts).href;
  beforeAll(async () => {
    plain = await createTestDatabase("postgres", "");
  });
  afterAll(() => plain.drop());

  it("tells an unreachable server, a wrong or missing password and a missing database apart", async () => {
    const port = await freePort();
    expect(await refusal(urlWith({ port, password: "hush" }))).toContain(`Can't reach PostgreSQL at 127.0.0.1:${port}`);
    expect(await refusal(urlWith({ password: "hush" }))).toMatch(/refused the password of the user "postgres"/);
    expect(await refusal(urlWith({ password: "" }))).toMatch(/asks for the password/);
    expect(await refusal(urlWith({ pathname: "/absent" }))).toMatch(/has no database "absent"/);
  });

  it("pins how values are written out and leaves the time zone alone; behind a pooler it checks them", async () => {
    const pooled = await startPooler(new URL(plain.url));
    const throughPooler = await openDatabase(pooled);
    const slow = throughPooler.execute(sql`select pg_sleep(60)`, { timeoutMs: 50 });
    await expect(slow).rejects.toMatchObject({ kind: "timeout", code: "57014" });
    await throughPooler.close();

    const settings = [
      "datestyle = German",
      "extra_float_digits = -3",
      "bytea_output = escape",
      "timezone = 'Asia/Tokyo'",
    ];
    for (const setting of settings)
      await plain.run(`alter database ${new URL(plain.url).pathname.slice(1)} set ${setting}`);
    const database = await openDatabase(urlWith({ search: "?options=-c%20search_path%3Dsales" }));
    onTestFinished(() => database.close());
    const { rows } = await database.execute(
      sql`select timestamptz '2001-07-01 00:00Z' as at, 0.1::float8 + 0.2 as sum, 'a'::bytea as bytes, current_setting('search_path') as path`,
    );
    expect(rows).toEqual([{ at: "2001-07-01 09:00:00+09", sum: "0.30000000000000004", bytes: "\\x61", path: "sales" }]);
    expect(await refusal(pooled)).toMatch(/ALTER ROLE <account> SET DateStyle/);
  });
});
