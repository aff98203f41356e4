import { describe, expect, it, onTestFinished } from "vitest";
import { openTestApi } from "../../../test/support/api.ts";
import { ENGINES } from "../../../test/support/databases.ts";
import { FORGOTTEN_AFTER_MS, InstanceStore, SILENT_AFTER_MS } from "./instance-store.ts";

const policy = "version: 1\nroles: { admin: { console: [policy] }, clerk: {} }";

describe.each(ENGINES)("on %s", (engine) => {
  it("compares the instances that still report, for those with the policy section alone", async () => {
    const api = await openTestApi(engine, { ddl: "create table notes (id integer primary key)", policy });
    onTestFinished(() => api.close());
    const { database } = api.project.services;
    const table = (name) => database.dialect.stateTable(name);
    const admin = new Headers((await api.addUser("admin@example.com", ["admin"])).cookie);
    const clerk = new Headers((await api.addUser("clerk@example.com", ["clerk"])).cookie);
    const list = async (caller, input = "{}") => JSON.parse(await api.backend.run("listInstances", caller, input));
    const isWarned = async (caller) => (await api.backend.viewer(caller)).policies_differ ?? false;
    const common = { host: "web", pid: 7, louver_version: "1.0.0", started_at: new Date().toISOString() };
    const report = (id, policy_version, has_policy_fault = false) =>
      new InstanceStore(database).report({ ...common, id, policy_version, has_policy_fault });
    const age = (id, milliseconds) =>
      api.database.run(
        `update ${table("instances")} set seen_at = '${new Date(Date.now() - milliseconds).toISOString()}' where id = '${id}'`,
      );

    await report("a", "old");
    await report("b", "old", true);
    expect(await isWarned(admin)).toBe(false);
    await report("a", "new");
    expect([await isWarned(admin), await isWarned(clerk)]).toEqual([true, false]);

    await age("b", SILENT_AFTER_MS);
    expect((await list(admin)).data).toMatchObject({
      policies_differ: false,
      instances: [
        { ...common, id: "a", policy_version: "new", has_policy_fault: false, is_silent: false },
        { id: "b", has_policy_fault: true, is_silent: true },
      ],
    });
    await age("b", FORGOTTEN_AFTER_MS);
    await report("c", "new");
    expect(await api.database.run(`select id from ${table("instances")} order by id`)).toEqual([
      { id: "a" },
      { id: "c" },
    ]);

    expect((await list(clerk)).error.code).toBe("FORBIDDEN");
    expect((await list(admin, '{"page":1}')).error.code).toBe("BAD_REQUEST");
    const recorded = await api.database.run(`select id from ${table("audit")} where tool_name = 'list_instances'`);
    expect(recorded).toHaveLength(3);
  });
});
