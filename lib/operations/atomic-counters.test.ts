import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../test/support/louver.ts";
import { getRecord, updateRecord } from "./index.ts";

const ddl = `
  create table products (id integer primary key, stock integer not null check (stock >= 0), takings numeric(10, 2));
  insert into products values (1, 150, 0), (2, 3, 0);`;
const products = { fields: { "*": "allow" }, write_policy: { update: "allow" } };
const policy = JSON.stringify({ version: 1, roles: { clerk: { models: { products } } } });

describe.each(ENGINES)("concurrent decrements, on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl, policy });
  });
  afterAll(() => louver.close());

  const data = { stock: { $decrement: 1 }, takings: { $increment: "0.10" } };
  const sell = (key: number, times: number): ReturnType<typeof updateRecord>[] =>
    Array.from({ length: times }, () => updateRecord(louver.as("clerk"), { model: "products", key, data }));
  const stored = async (key: number): Promise<unknown> =>
    (await getRecord(louver.as("clerk"), { model: "products", key })).values;

  it("lower the stock by 100, each from a different level", async () => {
    const replies = await Promise.all(sell(1, 100));
    expect(await stored(1)).toEqual({ id: 1, stock: 50, takings: "10.00" });
    expect(new Set(replies.map((reply) => "values" in reply && reply.values.stock)).size).toBe(100);
  });

  it("sell no more than there is", async () => {
    const outcomes = await Promise.allSettled(sell(2, 8));
    const refusals = outcomes.flatMap((outcome) => (outcome.status === "rejected" ? [outcome.reason.code] : []));
    expect(refusals).toEqual(Array(5).fill("VALIDATION_ERROR"));
    expect(await stored(2)).toEqual({ id: 2, stock: 0, takings: "0.30" });
  });
});
