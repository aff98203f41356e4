import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { parse, stringify } from "yaml";
import { z } from "zod";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { policyLine, REVIEW_DDL, REVIEW_POLICY } from "../../../test/support/review-fixture.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { LARGEST_DRAFT } from "../../wire/drafts.ts";
import { checkDraft, countDraftRows, getAuditRecord, previewDraft, queryAudit, queryRecords } from "../index.ts";
import { ROW_IMPACT_LIMITS } from "./count-draft-rows.ts";

const DDL = `${REVIEW_DDL}
  create table staff (id int primary key, name text, secret text default 'the-default', home json);
  insert into staff values (1, 'Di', 'staff-secret', '{"city":"Oslo","door":"door-code"}');
  create view ranking as
    with recursive n(i) as (select 1 union all select i + 1 from n where i < 600)
    select 'R' || (i + 1000) || '-player' as player from n order by i desc;`;

function edited(edit, text = REVIEW_POLICY): string {
  const document = parse(text);
  edit(document);
  return stringify(document);
}

const POLICY = edited(({ models, roles }) => {
  models.staff = { fields: { secret: { access: "hidden" }, "home.door": { access: "hidden" } } };
  Object.assign(roles.auditor.models, { staff: { fields: { "*": "allow" } }, ranking: { fields: { "*": "allow" } } });
  roles.auditor.budget = { max_rows: 3 };
  roles.reader = { console: ["policy"] };
  roles.previewer = { console: ["preview"] };
});
const CODE = { customers: { computed: { tag: { reads: ["id"], schema: z.string(), compute: ({ id }) => `C${id}` } } } };

const person = (name: string, role: string, tenant_id: string | null, user_id = name) => ({
  email: `${name}@example.com`,
  roles: [role],
  tenant_id,
  user_id,
  metadata: {},
});
const PEOPLE = [
  person("north1", "support", "north"),
  person("north2", "support", "north"),
  person("south", "support", "south"),
  person("rep", "rep", "north", "7"),
];
const draftOf = (edit): string => edited(edit, POLICY);
const OPEN = { models: { "*": { fields: { "*": "allow" } } } };
/** A draft in which `open` reads everything, and so does the author's own role. */
const opened = (edit = (_document) => {}): string =>
  draftOf((document) => {
    document.models = {};
    document.roles = { open: structuredClone(OPEN), auditor: structuredClone(OPEN) };
    edit(document);
  });

describe.each(ENGINES)("drafts on %s", (engine) => {
  let louver: TestLouver;
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: DDL, policy: POLICY, models: CODE });
  });
  afterAll(() => louver.close());

  const admin = () => louver.as("admin");
  const auditor = () => louver.as("auditor", { tenant_id: "north" });
  const preview = (context, query) => previewDraft(context, query, async () => PEOPLE);
  const asOpen = async (draft: string, query) => (await preview(auditor(), { draft, role: "open", ...query })).content;
  const valuesIn = (content) => content.page.rows.map((row) => row.values);
  const counts = async (context, draft: string, people = PEOPLE, only = {}) => {
    const { changes } = await countDraftRows(context, { draft, ...only }, async () => people);
    return changes.map(({ person: email, model, outcome }) => {
      const told =
        outcome.kind === "counted" ? `+${outcome.gained.count} -${outcome.lost.count}` : (outcome.why ?? outcome.kind);
      return `${email.split("@")[0]} ${model} ${told}`;
    });
  };

  test("gives faults at their lines, or else the impact, and puts nothing in force", async () => {
    const faulty = await checkDraft(admin(), { draft: REVIEW_POLICY.replace("salary: deny", "salry: deny") });
    expect(faulty.faults).toEqual([{ line: policyLine("salary: deny"), message: expect.stringContaining('"salary"') }]);
    expect(faulty.impact).toBeNull();

    const draft = draftOf(({ roles }) => Object.assign(roles.support.models.customers.fields, { ssn: "allow" }));
    const { impact } = await checkDraft(admin(), { draft });
    expect(impact.changes).toContainEqual(
      expect.objectContaining({ role: "support", field: "ssn", direction: "gain" }),
    );
    expect(louver.services.currentPolicy().source.text).toBe(POLICY);
  });

  test.each(["", "\0", "[".repeat(5000), "a: &a [*a]", "- 1", "version: 1\nroles: { __proto__: 1 }"])(
    "answers odd text %# with a fault",
    async (draft) => expect((await checkDraft(admin(), { draft })).faults).not.toEqual([]),
  );

  test("gives a fault in the project's code no line of the draft", async () => {
    const draft = opened(({ models }) => Object.assign(models, { clients: { table: "customers" } }));
    const { faults } = await checkDraft(admin(), { draft });
    expect(faults).toEqual([{ line: null, message: expect.stringContaining("louver.config.ts") }]);
  });

  test("needs its sections, and bounds a draft's size", async () => {
    const request = { draft: POLICY };
    await expect(checkDraft(louver.as("previewer"), request)).rejects.toMatchObject({ code: "FORBIDDEN" });
    for (const role of ["reader", "previewer"]) {
      await expect(preview(louver.as(role), request)).rejects.toMatchObject({ code: "FORBIDDEN" });
      await expect(counts(louver.as(role), POLICY)).rejects.toMatchObject({ code: "FORBIDDEN" });
    }
    const draft = `${POLICY}#${"é".repeat(LARGEST_DRAFT / 2)}`;
    await expect(checkDraft(admin(), { draft })).rejects.toMatchObject({ code: "PAYLOAD_TOO_LARGE" });
  });

  test("previews what a person would get, with the draft's views", async () => {
    const draft = draftOf(({ models, roles }) => {
      models.customers.views = { brief: { include_fields: ["name", "salary"], include_relations: ["bought"] } };
      models.customers.relations = { orders: { name: "bought" } };
      Object.assign(roles.support.models.customers, { views: { list: "brief" } });
      roles.support.models.customers.fields.salary = "allow";
    });
    const { subject, content } = await preview(admin(), { draft, person: "south@example.com", model: "customers" });
    expect(subject.role).toBe("support");
    expect(valuesIn(content)).toEqual([
      { name: "Cy South", salary: 73003, orders: [expect.objectContaining({ note: "For Cy South" })] },
    ]);
  });

  test("shows no more than the author's present role, whatever modes the draft lifts", async () => {
    const own = await queryRecords(auditor(), { model: "customers" });
    const hidden = { salary: "[REDACTED]", rep_id: "[REDACTED]", pin: "[REDACTED]" };
    expect(valuesIn(await asOpen(opened(), { model: "customers" }))).toEqual(
      own.rows.map((row) => ({ ...row.values, ...hidden })),
    );
    expect(valuesIn(await asOpen(opened(), { model: "staff" }))).toEqual([
      { id: 1, name: "Di", secret: "[REDACTED]", home: { city: "Oslo" } },
    ]);
    expect(valuesIn(await asOpen(opened(), { model: "staff", search: "staff-secret" }))).toEqual([]);

    const draft = opened(({ models, roles }) => {
      models.staff = { fields: { secret: { access: "write_only" } } };
      roles.open.models["*"].write_policy = { create: "allow" };
    });
    const form = stringifyJson(await asOpen(draft, { model: "staff", view: "create" }));
    expect(form).toContain('"secret"');
    expect(form).not.toContain("the-default");
  });

  test("goes by table when the draft swaps two models' names", async () => {
    const draft = opened(({ models }) =>
      Object.assign(models, { staff: { table: "payroll" }, payroll: { table: "staff" } }),
    );
    expect(valuesIn(await asOpen(draft, { model: "staff" }))).toMatchObject([{ name: "Di" }]);
    expect(await asOpen(draft, { model: "payroll" })).toMatchObject({ error: { code: "MODEL_NOT_ALLOWED" } });
  });

  test("holds back a wider mask, a lookup, a label and a hash that would decode others", async () => {
    const draft = opened(({ models, roles }) => {
      models.customers = { label: "ssn" };
      const email = { action: "mask", mask_pattern: "{first9}" };
      roles.open.models.customers = { fields: { email, name: "hash", ssn: { action: "mask", lookup: true } } };
    });
    const [row] = (await asOpen(draft, { model: "customers" })).page.rows;
    expect(row).toMatchObject({ label: "#1", values: { email: "[REDACTED]", name: "[REDACTED]", ssn: "[REDACTED]" } });
    expect(valuesIn(await asOpen(draft, { model: "customers", search: "123-45-6789" }))).toEqual([]);

    const forAdmin = await preview(admin(), { draft, role: "open", model: "customers" });
    expect(valuesIn(forAdmin.content)[0].name).toMatch(/^[\da-f]+$/);
  });

  test.each([
    ["customers", { scoping: { salary: 91001 } }],
    ["customers", { row_policies: [{ name: "r", condition: "pin = 'secret-1'" }] }],
    ["orders", { row_policies: [{ name: "r", condition: "buyer.salary > 60000" }] }],
  ])("refuses to choose %s by what the author can't read: %j", async (model, rule) => {
    const draft = opened(({ models, roles }) => {
      models.orders = { relations: { customer: { name: "buyer" } } };
      roles.open.models[model] = rule;
    });
    expect(await asOpen(draft, { model })).toMatchObject({ error: { code: "FORBIDDEN" } });
  });

  test("keeps the author's budget, and their order of rows that have no key", async () => {
    const draft = opened(({ roles }) => {
      roles.open.budget = { max_rows: 1000 };
      roles.open.models.ranking = { fields: { player: { action: "mask", mask_pattern: "{first5}" } } };
    });
    expect(valuesIn(await asOpen(draft, { model: "ranking" }))).toEqual(
      ["R1001", "R1002", "R1003"].map((player) => ({ player })),
    );
  });

  test("records a digest of the draft, and its reads under the present policy's rules", async () => {
    const traceId = crypto.randomUUID();
    const draft = `# A remark\n${opened(({ roles }) => Object.assign(roles.open.models, { badges: { scoping: { code: "BADGE-1" } } }))}`;
    await preview({ ...admin(), traceId }, { draft, role: "open", model: "badges" });
    const { rows } = await queryAudit(admin(), { trace_id: traceId });
    const records = await Promise.all(rows.map(async ({ id }) => (await getAuditRecord(admin(), { id })).record));
    const { version } = louver.services.policies.load({ file: "policy.yaml", text: draft });
    expect(records.map((record) => record.inputs.draft)).toContain(version);
    expect(new Set(records.map((record) => record.policy_version))).toEqual(new Set([admin().policy.version]));
    const table = engine === "postgres" ? "louver.audit" : "louver_audit";
    const stored = stringifyJson(await louver.database.run(`select * from ${table} where trace_id = '${traceId}'`));
    expect(stored).toContain("open (draft)");
    expect(stored).not.toMatch(/BADGE-1|A remark/);
  });

  const withCondition = (condition: string): string =>
    draftOf(({ roles }) => {
      Object.assign(roles.support.models.customers, { scoping: {}, row_policies: [{ name: "r", condition }] });
    });

  test("counts the rows that each person gains and loses, those with a NULL too", async () => {
    expect(await counts(admin(), withCondition("ssn <> ''"))).toEqual([
      "north1 customers +0 -1",
      "north2 customers +0 -1",
      "south customers +1 -1",
    ]);
    const moved = draftOf(({ roles }) => Object.assign(roles.rep, { models: { payroll: {} } }));
    expect((await counts(admin(), moved)).sort()).toEqual(["rep customers +0 -2", "rep payroll +1 -0"]);
    expect(await counts(admin(), POLICY)).toEqual([]);
  });

  test("counts only for the author's tenant, within their reach, and by what they read", async () => {
    const draft = withCondition("name <> 'Bo North'");
    expect(await counts(auditor(), draft)).toEqual(["north1 customers +0 -1", "north2 customers +0 -1"]);
    expect(await countDraftRows(auditor(), { draft }, async () => PEOPLE)).toMatchObject({ within_own_reach: true });
    await expect(counts(auditor(), draft, PEOPLE, { person: "south@example.com" })).rejects.toMatchObject({
      code: "NOT_FOUND",
    });
    expect((await counts(auditor(), withCondition("salary > 60000")))[0]).toMatch(/does not read in clear/);
    const payroll = draftOf(({ roles }) => Object.assign(roles.rep.models, { payroll: {} }));
    expect(await counts(auditor(), payroll)).toEqual(["rep payroll Your own role can't open this model."]);
  });

  test("shares a count among people who are alike, and bounds the statements", async () => {
    const draft = withCondition("id = 1");
    const execute = vi.spyOn(louver.services.database, "execute");
    const timed = () => execute.mock.calls.filter(([, options]) => options?.timeoutMs === 5000).length;
    const many = (tenantOf) => Array.from({ length: 60 }, (_, at) => person(`p${at + 10}`, "support", tenantOf(at)));
    expect(
      new Set(
        (
          await counts(
            admin(),
            draft,
            many(() => "south"),
          )
        ).map((line) => line.slice(4)),
      ),
    ).toEqual(new Set(["customers +1 -1"]));
    expect(timed()).toBe(2);

    const distinct = many((at) => `t${at}`);
    expect((await counts(admin(), draft, distinct)).at(-1)).toBe("p69 customers postponed");
    expect(timed()).toBeLessThanOrEqual(2 + 2 * ROW_IMPACT_LIMITS.counts);
    execute.mockRestore();
    expect(await counts(admin(), draft, distinct, { person: "p69@example.com" })).toEqual(["p69 customers +1 -0"]);
  });
});
