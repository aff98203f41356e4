import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { ENGINES } from "../../../test/support/databases.ts";
import { openTestLouver, type TestLouver } from "../../../test/support/louver.ts";
import { loadPolicy } from "../../policy/load-policy.ts";
import { stringifyJson } from "../../views/json-text.ts";
import { SAVED_VIEW_LIMITS } from "../../wire/saved-views.ts";
import { createSavedView, deleteSavedView, listSavedViews, queryAudit, updateSavedView } from "../index.ts";

const DDL = `
  create table teams (id integer primary key, region text, name text);
  create table people (id integer primary key, team_id integer references teams (id), region text, name text,
    email text, salary bigint, joined date);
  insert into teams values (1, 'east', 'Sales'), (2, 'west', 'Legal'), (3, 'east', 'Empty');
  insert into people values
    (1, 1, 'east', 'Ann Lee', 'ann@example.com', 100, '2020-01-01'),
    (2, 2, 'west', 'Bo Fox', 'bo@example.com', 200, '2021-01-01');`;

const POLICY = `
version: 1
roles:
  lead:
    console: [audit, preview]
    models: { "*": { fields: { "*": allow } } }
  peer: { models: { "*": { fields: { "*": allow } } } }
  support:
    models:
      people: { fields: { "*": allow, email: { action: mask, lookup: true }, salary: deny } }
  east:
    models:
      "*": { fields: { "*": allow }, row_policies: [{ name: east, condition: "region = 'east'" }] }
`;

const where = (field, op, value) => ({ filters: [{ field, op, value }] });

describe.each(ENGINES)("saved views on %s", (engine) => {
  let louver: TestLouver;
  const table = engine === "postgres" ? "louver.saved_views" : "louver_saved_views";
  const save = (context, settings, shared_with = null, name = "Mine") =>
    createSavedView(context, { model: "people", name, shared_with, settings });
  const seenBy = async (context) => (await listSavedViews(context)).views;
  const colleague = (role) => louver.as(role, { email: "colleague@example.com", user_id: "colleague" });
  const under = async (context, edit) => {
    const catalogue = await louver.services.database.readCatalogue();
    return { ...context, policy: loadPolicy({ file: "policy.yaml", text: edit(POLICY) }, catalogue) };
  };
  beforeAll(async () => {
    louver = await openTestLouver(engine, { ddl: DDL, policy: POLICY });
  });
  afterEach(() => louver.database.run(`delete from ${table}`));
  afterAll(() => louver.close());

  it("keeps a view for its owner, who alone renames, changes and deletes it", async () => {
    const lead = louver.as("lead");
    const settings = {
      search: "ann",
      filters: [
        {
          or: [
            { field: "joined", op: "within", value: "last_7_days" },
            { field: "salary", op: "eq", value: "9007199254740993" },
          ],
        },
      ],
      order: [{ field: "name", direction: "desc" }],
      view: "",
      columns: ["name", "id"],
      widths: [{ field: "name", width: 200 }],
    };
    const { id } = await save(lead, settings);
    expect(await seenBy(lead)).toMatchObject([{ id, name: "Mine", is_own: true, shared_with: null, settings }]);
    expect(await seenBy(colleague("lead"))).toEqual([]);
    expect(await seenBy(louver.as("peer", { email: "lead@example.com" }))).toEqual([]);
    expect((await listSavedViews(lead, { model: "teams" })).views).toEqual([]);

    await updateSavedView(lead, { id, name: "Ours", shared_with: "lead" });
    expect(await seenBy(colleague("lead"))).toMatchObject([{ name: "Ours", is_own: false, settings }]);
    await expect(updateSavedView(colleague("lead"), { id, name: "X" })).rejects.toMatchObject({ code: "NOT_FOUND" });
    await expect(deleteSavedView(colleague("lead"), { id })).rejects.toMatchObject({ code: "NOT_FOUND" });
    expect((await updateSavedView(lead, { id, settings: {} })).settings.filters).toEqual([]);
    await deleteSavedView(lead, { id });
    expect(await seenBy(lead)).toEqual([]);
  });

  it("shares only within the author's tenant, and only while the author holds their role there", async () => {
    const author = louver.as("lead", { tenant_id: "a" });
    await save(author, {}, "peer");
    await save(louver.as("lead"), {}, "peer", "No tenant");
    const names = async (tenant_id) => (await seenBy(louver.as("peer", { tenant_id }))).map(({ name }) => name);
    expect([await names("a"), await names("b"), await names(null)]).toEqual([["Mine"], [], ["No tenant"]]);

    const reader = louver.as("peer", { tenant_id: "a" });
    const countWith = async (account) =>
      (await seenBy({ ...reader, services: { ...louver.services, findPrincipal: async () => account } })).length;
    const { principal } = author;
    const accounts = [principal, undefined, { ...principal, roles: ["peer"] }, { ...principal, tenant_id: "b" }];
    expect(await Promise.all(accounts.map(countWith))).toEqual([1, 0, 0, 0]);
  });

  it.each([
    ["a denied field", where("salary", "gt", 150)],
    ["a value that the reader could look up", where("email", "eq", "ann@example.com")],
    [
      "one branch of a group",
      { filters: [{ or: [...where("id", "eq", 1).filters, ...where("salary", "eq", 1).filters] }] },
    ],
    ["a search that looked in a masked field", { search: "ann@example.com" }],
    ["an order on a denied field", { order: [{ field: "salary" }] }],
  ])("won't share %s, and withholds the view if the policy comes to hide it", async (_what, settings) => {
    await expect(save(louver.as("lead"), settings, "support")).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
    const open = (text) => text.replace(", email: { action: mask, lookup: true }, salary: deny", "");
    await save(await under(louver.as("lead"), open), settings, "support");
    const own = await save(await under(louver.as("support"), open), settings, null, "Own");
    expect(await seenBy(await under(louver.as("support"), open))).toHaveLength(2);

    expect(await seenBy(louver.as("support"))).toEqual([{ ...own, settings: null }]);
    expect((await updateSavedView(louver.as("support"), { id: own.id, name: "Old" })).settings).toBeNull();
  });

  it("keeps a looked-up value to the one who typed it", async () => {
    for (const settings of [where("email", "eq", "ann@example.com"), { search: "ann@example.com" }]) {
      const { id, settings: kept } = await save(louver.as("support"), settings);
      expect(kept).toMatchObject(settings);
      const sharing = updateSavedView(louver.as("support"), { id, shared_with: "support" });
      await expect(sharing).rejects.toMatchObject({ code: "VALIDATION_ERROR" });
      await deleteSavedView(louver.as("support"), { id });
    }
  });

  it("leaves a denied column out of a shared view", async () => {
    const settings = { columns: ["salary", "email"], widths: [{ field: "salary", width: 90 }] };
    await save(louver.as("lead"), settings, "support");
    expect(await seenBy(louver.as("support"))).toMatchObject([{ settings: { columns: ["email"], widths: [] } }]);
  });

  it.each([
    [1, where("team_id", "in", [1, 3])],
    [0, where("team_id", "in", [1, 2])],
    [0, where("team_id", "neq", 99)],
    [1, where("id", "eq", 1)],
    [0, where("id", "not_in", [2])],
    [1, where("name", "contains", "lee")],
    [0, where("name", "neq", "Bo Fox")],
    [0, where("name", "gte", "Bo Fox")],
    [0, where("salary", "eq", 200)],
    [1, where("salary", "gt", 150)],
    [1, { search: "ann" }],
    [0, { search: "bo@example.com" }],
  ])("gives %i views to a reader with fewer rows for %j", async (count, settings) => {
    await save(louver.as("lead"), settings, "east");
    expect(await seenBy(louver.as("east"))).toHaveLength(count);
  });

  it("shows a view with no matches to a reader with the author's rows, but no key from outside them", async () => {
    await save(louver.as("east"), where("name", "eq", "Nobody yet"), "east", "Queue");
    await save(louver.as("east"), where("team_id", "eq", 2), "east", "Other team");
    expect((await seenBy(colleague("east"))).map(({ name }) => name)).toEqual(["Queue"]);
  });

  it("stores nothing in clear, and logs neither the name, the search nor a protected value", async () => {
    const lead = { ...louver.as("lead"), traceId: "saving" };
    const { id } = await save(lead, { search: "Needle", ...where("email", "eq", "ann@example.com") }, "peer", "Title");
    expect(stringifyJson(await louver.database.run(`select * from ${table}`))).not.toMatch(/Needle|Title|example\.com/);
    await deleteSavedView(lead, { id });
    const { rows } = await queryAudit(louver.as("lead"), { trace_id: "saving" });
    expect(rows.map(({ tool_name }) => tool_name).sort()).toEqual(["saved_view_create", "saved_view_delete"]);
    const log = await louver.database.run(
      `select * from ${table.replace("saved_views", "audit")} where trace_id = 'saving'`,
    );
    expect(stringifyJson(log)).not.toMatch(/Needle|Title|ann@/);
  });

  it("gives nothing to a role that a row's audience was changed to in SQL", async () => {
    const { id } = await save(louver.as("lead"), {}, "peer", "For peers");
    await save(louver.as("lead"), {}, null, "Private");
    await louver.database.run(`update ${table} set audience = (select audience from ${table} where id = '${id}')`);
    expect((await seenBy(louver.as("peer"))).map(({ name }) => name)).toEqual(["For peers"]);
  });

  it.each([
    ["BAD_REQUEST", { name: "  " }],
    ["BAD_REQUEST", { name: "x".repeat(81) }],
    ["BAD_REQUEST", { settings: { cursor: "x" } }],
    ["BAD_REQUEST", { settings: where("joined", "within", "lately") }],
    ["BAD_REQUEST", { settings: where("name", "within", "today") }],
    ["BAD_REQUEST", { settings: where("name", "eq", "x".repeat(SAVED_VIEW_LIMITS.bytes)) }],
    ["BAD_REQUEST", { settings: { view: "none" } }],
    ["VALIDATION_ERROR", { settings: where("id", "eq", "one") }],
    ["VALIDATION_ERROR", { shared_with: "support", settings: where("id", "in", [...Array(101).keys()]) }],
    ["FIELD_NOT_ALLOWED", { settings: { columns: ["salary"] } }],
    ["FIELD_NOT_ALLOWED", { settings: where("email", "contains", "ann") }],
    ["MODEL_NOT_ALLOWED", { model: "teams" }],
    ["FORBIDDEN", { shared_with: "lead" }],
    ["FORBIDDEN", { shared_with: "nobody" }],
  ])("answers %s to bad request %#", async (code, change) => {
    const request = { model: "people", name: "Mine", settings: {}, ...change };
    await expect(createSavedView(louver.as("support"), request)).rejects.toMatchObject({ code });
  });

  it("bounds how many views a person has and shares, and refuses a name twice", async () => {
    const lead = louver.as("lead");
    const { shared, owned } = SAVED_VIEW_LIMITS;
    for (let at = 0; at < shared; at++) await save(lead, {}, "peer", `View ${at}`);
    await expect(save(lead, {}, "peer")).rejects.toThrow("share at most");
    await expect(save(lead, {}, null, "view 0")).rejects.toThrow("already have");
    for (let at = shared; at < owned - 1; at++) await save(lead, {}, null, `View ${at}`);
    await Promise.allSettled(["A", "B", "C"].map((name) => save(lead, {}, null, name)));
    expect(await seenBy(lead)).toHaveLength(owned);
    await expect(save(lead, {})).rejects.toThrow("Delete one first");
  });

  it("neither shows nor changes views in a preview", async () => {
    await save(louver.as("lead"), {}, "peer");
    const previewing = { ...louver.as("lead"), previewing: louver.as("peer") };
    expect(await seenBy(previewing)).toEqual([]);
    await expect(save(previewing, {}, null, "Other")).rejects.toMatchObject({ code: "WRITE_DISABLED" });
  });
});
