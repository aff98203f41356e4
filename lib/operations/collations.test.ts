import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../test/support/louver.ts";
import { queryRecords } from "./index.ts";

const SCHEMAS = {
  sqlite: { key: "nocase", other: "rtrim", code: "EU" },
  postgres: { key: '"C"', other: '"POSIX"', code: "eu" },
  // A foreign key must have the collation of its target there.
  mysql: { key: "utf8mb4_general_ci", other: "utf8mb4_unicode_ci", code: "EU", referring: "utf8mb4_general_ci" },
};
const readable = { fields: { "*": "allow" } };
const where = (condition: string): object => ({
  models: { sites: { ...readable, row_policies: [{ name: "only", condition }] } },
});
const roles = {
  admin: { models: { "*": readable } },
  by_path: where("region.name = 'Europe'"),
  by_columns: where("label = region.name"),
};

describe.each(ENGINES)("columns of different collations, on %s", (engine) => {
  const { key, other, code, referring = other } = SCHEMAS[engine];
  let louver: TestLouver;
  beforeAll(async () => {
    const ddl = `
      create table regions (code text collate ${key} primary key, name text collate ${key});
      create table sites (
        id integer primary key, region_id text collate ${referring} references regions (code), label text collate ${other}
      );
      insert into regions values ('eu', 'Europe'), ('us', 'America');
      insert into sites values (1, '${code}', 'Lyon'), (2, 'us', 'America');`;
    louver = await openTestLouver(engine, { ddl, policy: JSON.stringify({ version: 1, roles }) });
  });
  afterAll(() => louver.close());

  const valuesOf = async (role: string, query: object): Promise<unknown[]> =>
    (await queryRecords(louver.as(role), { model: "sites", select: ["id"], ...query })).rows.map((row) => row.values);

  it("join in a row policy's path, and compare in its condition", async () => {
    expect(await valuesOf("by_path", {})).toEqual([{ id: 1 }]);
    expect(await valuesOf("by_columns", {})).toEqual([{ id: 2 }]);
  });

  it("join in an include as the foreign key does, from either end", async () => {
    expect(await valuesOf("admin", { include: [{ relation: "region", select: ["code"] }] })).toEqual([
      { id: 1, region: { code: "eu" } },
      { id: 2, region: { code: "us" } },
    ]);
    const include = [{ relation: "sites", select: ["id"] }];
    expect(await valuesOf("admin", { model: "regions", select: ["code"], include })).toEqual([
      { code: "eu", sites: [{ id: 1 }] },
      { code: "us", sites: [{ id: 2 }] },
    ]);
  });
});
