import fc from "fast-check";
import { afterAll, beforeAll, expect, it } from "vitest";
import { createTestDatabase, type TestDatabase } from "../../../test/support/databases.ts";
import type { Database } from "../../db/database.ts";
import { openDatabase } from "../../db/open-database.ts";
import { countRows } from "../../db/statements/select-rows.ts";
import type { Principal } from "../../wire/viewer.ts";
import { bindCondition } from "../conditions/bind-condition.ts";
import { checkCondition } from "../conditions/check-condition.ts";
import { loadPolicy } from "../load-policy.ts";
import type { Model } from "../policy.ts";
import { implies } from "./implies.ts";

const VALUES = {
  amount: ["1", "2", "10", "principal.metadata.level"],
  price: ["0.1", "0.10000000000000001", "2.50", "2.5"],
  status: ["'a'", "'A'", "'b'", "principal.user_id"],
  day: ["'2020-01-01'", "'2020-01-02'", "now()", "now() - interval '1 second'", "now() - interval '2 days'"],
  "owner.name": ["'a'", "'a '", "'B'"],
  "principal.metadata.level": ["1", "2", "'10'"],
};

// Every combination of cells: NULLs, values on and between the literals, and what SQLite lets in against the type.
const TABLES = `
  create table owners (id integer primary key, name text collate rtrim);
  insert into owners values (1, 'a'), (2, 'B'), (3, null);
  create table items (id integer primary key, amount integer, price decimal(20, 17), status text collate nocase, day date,
    owner_id integer references owners);
  insert into items (amount, price, status, day, owner_id) select * from
    (values (null), (0), (1), (1.5), (2), (10), ('junk')), (values (null), (0.1), (2.5), (3)),
    (values (null), ('a'), ('B'), ('c')),
    (values (null), ('2020-01-01'), ('2020-01-02'), (date('now')), (date('now', '-2 days')), ('junk')),
    (values (null), (1), (2), (3))`;

const PRINCIPALS: Principal[] = [
  { user_id: "A", email: "", tenant_id: null, roles: ["admin"], metadata: { level: 2 } },
  { user_id: "", email: "", tenant_id: null, roles: [], metadata: {} },
];

let fixture: TestDatabase;
let database: Database;
let model: Model;

beforeAll(async () => {
  fixture = await createTestDatabase("sqlite", TABLES);
  database = await openDatabase(fixture.url);
  const policy = loadPolicy(
    { file: "policy.yaml", text: "version: 1\nroles: { a: {} }" },
    await database.readCatalogue(),
  );
  model = policy.models.get("items") as Model;
});
afterAll(() => database.close().then(fixture.drop));

const proves = (premise: string, conclusion: string): boolean =>
  implies(checkCondition(model, premise), checkCondition(model, conclusion));

async function rowsAgainst(premise: string, conclusion: string, principal: Principal): Promise<number> {
  const bound = (text: string) => bindCondition(checkCondition(model, text), { principal });
  const count = (text: string) => countRows(database, { table: model.table, where: bound(text) }, 10_000);
  return (await count(premise)) - (await count(`(${premise}) AND (${conclusion})`));
}

it.each([
  ["amount > 10", "amount >= 2"],
  ["price = 2.50", "price <= 2.5"],
  ["amount = 1", "amount NOT IN (2, 10)"],
  ["status IN ('a')", "status IN ('a', 'b')"],
  ["status NOT IN ('a', 'b')", "status != 'a'"],
  ["status = 'a'", "status != 'b'"],
  ["day >= '2020-01-02'", "day > '2020-01-01'"],
  ["day > now() - interval '7 days'", "day > now() - interval '30 days'"],
  ["owner.name = principal.user_id", "owner.name IS NOT NULL"],
  ["principal.metadata.level >= 3", "principal.metadata.level > 1"],
  ["NOT (amount = 1 OR status = 'a')", "status != 'a'"],
  ["(amount = 1 OR price = 1) AND (amount = 1 OR status = 'a')", "amount = 1 OR (price = 1 AND status = 'a')"],
  ["false", "amount = 1"],
  ["amount = 1", "true"],
])("proves that %s implies %s", (premise, conclusion) => {
  expect(proves(premise, conclusion)).toBe(true);
});

it.each([
  ["true", "amount = 1 OR amount != 1"],
  ["amount > 1", "amount >= 2"],
  ["status = 'a'", "status != 'A'"],
  ["status < 'B'", "status < 'a'"],
  ["owner.name = 'a'", "owner.name != 'a '"],
  ["price = 0.1", "price < 0.10000000000000001"],
  ["day >= now()", "day > now() - interval '1 second'"],
  ["day NOT IN ('2020-01-01')", "day != '2020-01-01'"],
  ["amount IS NOT NULL", "amount = principal.metadata.level OR amount != principal.metadata.level"],
])("does not prove that %s implies %s, which a row disproves", async (premise, conclusion) => {
  expect(proves(premise, conclusion)).toBe(false);
  const against = await Promise.all(PRINCIPALS.map((principal) => rowsAgainst(premise, conclusion, principal)));
  expect(Math.max(...against)).toBeGreaterThan(0);
});

it("gives up a proof that needs too many cases", () => {
  const pairs = (count: number) => Array.from({ length: count }, (_, index) => [`amount!=${index}`, `price!=${index}`]);
  const premise = (count: number) => [...pairs(count).map((pair) => `(${pair.join(" OR ")})`), "(day IS NULL OR id=1)"];
  const conclusion = "(day IS NULL AND status='a') OR (day IS NULL AND owner_id=1) OR id=1";
  const provesWith = (count: number) =>
    proves([...premise(count), "(status='a' OR owner_id=1)"].join(" AND "), conclusion);
  expect([provesWith(2), provesWith(30)]).toEqual([true, false]);
});

/** Conditions on few terms, so that one often implies another. */
function conditionsOn(terms: (keyof typeof VALUES)[]): fc.Arbitrary<string> {
  const tests = terms.map((term) => {
    const value = fc.constantFrom(...VALUES[term]);
    const list = fc.array(value, { minLength: 1, maxLength: 3 }).map((values) => `(${values.join(", ")})`);
    const comparison = fc.tuple(fc.constantFrom("=", "!=", "<", "<=", ">", ">="), value);
    const membership = fc.tuple(fc.constantFrom("IN", "NOT IN"), list);
    const nullTest = fc.tuple(fc.constant("IS"), fc.constantFrom("NULL", "NOT NULL"));
    return fc.oneof(comparison, comparison, comparison, membership, nullTest).map((rest) => [term, ...rest].join(" "));
  });
  const joined = (part: fc.Arbitrary<string>) =>
    fc
      .tuple(fc.constantFrom("", "", "NOT "), part, fc.constantFrom("AND", "OR"), part)
      .map(([not, left, operator, right]) => `${not}(${left} ${operator} ${right})`);
  const test = fc.oneof(...tests);
  return fc.oneof(test, test, joined(test), joined(fc.oneof(test, joined(test))));
}

it("proves nothing that a row disproves", async () => {
  const terms = Object.keys(VALUES) as (keyof typeof VALUES)[];
  const pairs = fc
    .subarray(terms, { minLength: 1, maxLength: 2 })
    .chain((chosen) => fc.tuple(conditionsOn(chosen), conditionsOn(chosen)));
  const proved = fc.sample(pairs, { seed: 4, numRuns: 2500 }).filter(([premise, goal]) => proves(premise, goal));
  expect(proved.length).toBeGreaterThan(150);
  for (const [premise, conclusion] of proved) {
    for (const principal of PRINCIPALS)
      expect(await rowsAgainst(premise, conclusion, principal), `${premise} ⇒ ${conclusion}`).toBe(0);
  }
}, 60_000);
