import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { REVIEW_DDL, REVIEW_POLICY } from "../../../test/support/review-fixture.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { compareOnRecord, queryAudit, showPreview } from "../index.ts";

const POLICY = `${REVIEW_POLICY}
  field:
    console: [preview]
    models:
      customers:
        fields: { "*": allow }
        row_policies:
          - { name: own_areas, description: Only the areas that they cover, condition: tenant_id IN principal.metadata.areas }
          - { name: small, condition: salary < 80000 }
          - { name: own_account, bypass: true, condition: email = principal.email }
  courier:
    models:
      orders:
        fields: { "*": allow }
        row_policies: [{ name: named, condition: "customer.name <> 'Ada North'" }]
`;
const lineOf = (text: string) => POLICY.split("\n").findIndex((line) => line.includes(text)) + 1;
const support = { role: "support", values: { tenant_id: "north" } };

describe.each(ENGINES)("side by side on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: REVIEW_DDL, policy: POLICY });
  });
  afterAll(() => louver.close());

  const auditor = () => louver.as("auditor", { tenant_id: "north" });
  const field = () => louver.as("field", { metadata: { areas: "north" } });
  const compare = (right, query = {}, context = louver.as("admin")) =>
    compareOnRecord(context, { left: { role: "admin" }, right, model: "customers", ...query }, async () => []);
  const reachOf = async (...given: Parameters<typeof compare>) => (await compare(...given)).sides[1].reach;

  test("gives each field as each side gets it, and marks those that differ", async () => {
    const { fields, sides, record } = await compare(support, { key: "1" });
    const cellsOf = (name) => fields.find((each) => each.name === name).cells;
    expect(record).toEqual({ key: "1", label: "Ada North" });
    expect(cellsOf("ssn").map(({ action, shown }) => [action, shown.value])).toEqual([
      ["allow", "123-45-6789"],
      ["mask", "***-**-6789"],
    ]);
    expect(cellsOf("salary")[1]).toEqual({ action: "deny", why: expect.any(String), editable: false, lookup: false });
    expect(cellsOf("tenant_id").map(({ editable }) => editable)).toEqual([true, false]);
    expect(fields.filter(({ differs }) => !differs).map(({ name }) => name)).toEqual(["id", "name", "address", "pin"]);
    expect(sides.map(({ writes }) => writes.delete.permission)).toEqual(["allow", "deny"]);
    expect(stringifyJson(fields)).not.toContain("secret-1");
  });

  test("names the model, the scope or the missing value that excludes a row", async () => {
    expect((await reachOf(support, { model: "payroll" })).by).toMatchObject([{ kind: "model" }]);
    const line = lineOf("scoping: { tenant_id");
    expect((await reachOf(support, { key: "3" })).by).toEqual([
      { kind: "scope", line, sentence: expect.stringContaining("tenant_id equals principal.tenant_id") },
    ]);
    expect((await reachOf({ role: "support" })).by).toMatchObject([{ kind: "missing_value", line }]);
  });

  test("names only the row policies that fail, and honours a bypass", async () => {
    const values = { "metadata.areas": "west, north" };
    const linesFor = async (key) => (await reachOf({ role: "field", values }, { key })).by?.map(({ line }) => line);
    expect(await linesFor("1")).toEqual([lineOf("name: small"), lineOf("name: own_account")]);
    expect(await linesFor("2")).toBeUndefined();
    expect(await linesFor("3")).toEqual([lineOf("name: own_areas"), lineOf("name: own_account")]);
    expect(await reachOf({ role: "field", values: { email: "ada@mail.example.com" } })).toEqual({ kind: "visible" });
    expect((await reachOf({ role: "field" }, { key: "2" })).by[0]).toMatchObject({
      description: "Only the areas that they cover",
      condition: "tenant_id IN principal.metadata.areas",
      sentence: expect.stringContaining("principal.metadata.areas, and this account has none"),
    });
    expect((await reachOf({ role: "courier" }, { model: "orders", key: "1" })).by).toMatchObject([
      { kind: "row_policy" },
    ]);
  });

  test("tells the previewer nothing that their own role can't read", async () => {
    const shown = await compare({ role: "field" }, { key: "1" }, auditor());
    expect(shown.sides[1].reach.kind).toBe("unknown");
    expect(shown.records.map(({ label }) => label)).toEqual(["Ada North", "Bo North"]);
    expect(shown.fields.find(({ name }) => name === "salary").cells[0].shown).toMatchObject({ held_back: true });
    expect(stringifyJson(shown)).not.toMatch(/ada@mail|-6789"|\b91001\b|Cy South/);
    expect(await compare(support, { key: "3" }, auditor())).toEqual(await compare(support, { key: "99" }, auditor()));
    // The text of a condition is for those who may read the policy.
    expect((await reachOf({ role: "field" }, {}, field())).by[0].condition).toBeUndefined();
  });

  test("opens a record for a side that gets its key hashed", async () => {
    expect(await reachOf({ role: "auditor" }, { model: "badges", key: "BADGE-1" })).toEqual({ kind: "visible" });
  });

  test("records each side's read as a preview, and needs the section", async () => {
    await compare(support, { key: "3" }, { ...louver.as("admin"), traceId: "compared" });
    const { rows } = await queryAudit(louver.as("admin"), { trace_id: "compared", action: "preview" });
    expect(rows.map(({ tool_name }) => tool_name).sort()).toEqual(["compare", "explain_row", "get", "get"]);
    await expect(compare(support, {}, louver.as("support"))).rejects.toMatchObject({ code: "FORBIDDEN" });
  });

  test("offers a row policy's values as optional, and counts the previewer's own row policies", async () => {
    const subjectFor = async (context, query) =>
      (await showPreview(context, { model: "customers", ...query }, async () => [])).subject;
    expect((await subjectFor(louver.as("admin"), { role: "field" })).needs).toMatchObject([
      { name: "email", required: false },
      { name: "metadata.areas", required: false, list: true },
    ]);
    const alike = { "metadata.areas": "north", email: field().principal.email };
    expect((await subjectFor(field(), { role: "admin" })).held_back.rows).toBe(true);
    expect((await subjectFor(field(), { role: "field", values: alike })).held_back.rows).toBe(false);
    const elsewhere = { ...alike, "metadata.areas": "south" };
    expect((await subjectFor(field(), { role: "field", values: elsewhere })).held_back.rows).toBe(true);
  });
});
