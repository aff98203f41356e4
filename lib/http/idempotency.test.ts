import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { z } from "zod";
import { openTestApi, type Reply, type RequestHeaders, type TestApi } from "../../test/support/api.ts";
import { outcome } from "../../test/support/api-shop.ts";
import { ENGINES } from "../../test/support/databases.ts";
import { sweepKeys } from "../operations/idempotency/key-store.ts";
import { reloadPolicy } from "../operations/policy/reload-policy.ts";
import { defineTool, ToolError } from "../tools/custom/define-tool.ts";
import { registryOf } from "../tools/registry.ts";

const ddl = `
  create table items (id int primary key, stock int not null default 0, code text default 'hush-1234');
  insert into items (id) values (1), (2), (3), (4), (5), (6), (7), (8);`;
const policy = `
version: 1
models:
  items: { fields: { code: { access: read_only_on_creation } } }
roles:
  clerk:
    tools: ["*"]
    models:
      items: { fields: { "*": allow }, write_policy: { create: allow, update: allow, delete: allow } }
  trainee:
    extends: clerk
    models:
      items: { write_policy: { update: require_approval } }
`;
const ITEMS = "/api/v1/models/items/records";
const ADD_ONE = { data: { stock: { $increment: 1 } } };
const HOUR_MS = 3_600_000;

describe.each(ENGINES)("Idempotency-Key on %s", (engine) => {
  let api: TestApi;
  let twin: Awaited<ReturnType<TestApi["openTwin"]>>;
  let ann: RequestHeaders;
  const calls = { executed: 0, notified: 0 };
  const restock = defineTool({
    name: "restock",
    description: "Adds one, and tells the supplier.",
    parameters: z.object({ id: z.int(), fails: z.boolean().optional() }),
    async execute({ id, fails }, { tools, afterCommit }) {
      calls.executed += 1;
      const { values } = await tools.update({ model: "items", id, ...ADD_ONE });
      if (fails) throw new ToolError("The supplier is closed.");
      afterCommit(() => (calls.notified += 1));
      return values;
    },
  });

  beforeAll(async () => {
    api = await openTestApi(engine, { ddl, policy });
    twin = await api.openTwin();
    for (const { project } of [api, twin]) registryOf(project.services).register(restock);
    ann = (await api.addUser("ann@example.com", ["clerk", "trainee"])).token;
  });
  afterAll(async () => {
    await twin.close();
    await api.close();
  });

  const keys = engine === "postgres" ? "louver.idempotency_keys" : "louver_idempotency_keys";
  const keyed = (key: string, caller = ann): RequestHeaders => ({ ...caller, "Idempotency-Key": key });
  const stockOf = async (id: number) => (await api.database.run(`select stock from items where id = ${id}`))[0]?.stock;
  const isReplayed = ({ headers }: Reply): boolean => headers["idempotent-replayed"] === "true";
  const conflictOf = ({ status, body }: Reply): string => `${status} ${body.error?.details.idempotency}`;

  it.each([
    [`POST ${ITEMS}`, { data: { id: 20 } }, 201],
    [`PATCH ${ITEMS}/1`, ADD_ONE, 200],
    [`DELETE ${ITEMS}/2`, undefined, 204],
    ["POST /api/v1/tools/delete", { model: "items", id: 3 }, 200],
    ["POST /api/v1/tools/bulk_update", { model: "items", ids: [1], ...ADD_ONE }, 200],
    ["POST /api/v1/tools/restock", { id: 1 }, 200],
  ])("runs %s once when two servers get it at once, and gives each the one reply", async (line, body, status) => {
    const [before, { executed, notified }] = [await stockOf(1), calls];
    const replies = await Promise.all(
      [api, twin, api, twin, api, twin].map(({ send }) => send(line, keyed(line), body)),
    );
    replies.push(await twin.send(line, keyed(line), body));

    expect(replies.map((reply) => [reply.status, reply.text])).toEqual(replies.map(() => [status, replies[0]?.text]));
    expect(replies.filter((reply) => !isReplayed(reply))).toHaveLength(1);
    expect(Number(await stockOf(1)) - Number(before)).toBe(/PATCH|bulk|restock/.test(line) ? 1 : 0);
    const runs = line.endsWith("restock") ? 1 : 0;
    expect(calls).toEqual({ executed: executed + runs, notified: notified + runs });
  });

  it("audits a replay as one, and stores neither the key nor the reply in clear", async () => {
    const first = await api.send(`POST ${ITEMS}`, keyed("my-own-key"), { data: { id: 21, stock: 2 } });
    const again = await api.send(`POST ${ITEMS}`, keyed("my-own-key"), { data: { stock: 2, id: 21 } });
    expect([first.body.values.code, again.text]).toEqual(["hush-1234", first.text]);

    const [replay, create] = await api.project.services.audit.query({ model: "items" }, 2);
    expect(create).toMatchObject({ action: "create", request_id: first.headers["x-request-id"] });
    expect(replay).toMatchObject({ action: "replay", success: true, inputs: { replay_of: create?.id } });
    expect(JSON.stringify(await api.database.run(`select * from ${keys}`))).not.toMatch(/hush-1234|my-own-key/);
  });

  it("refuses a key for another request, and keeps each account's keys apart", async () => {
    const bob = (await api.addUser("bob@example.com", ["clerk"])).token;
    await api.send(`PATCH ${ITEMS}/4`, keyed("shared"), ADD_ONE);
    const others = [
      await api.send(`PATCH ${ITEMS}/4`, keyed("shared"), { data: { stock: 9 } }),
      await api.send(`PATCH ${ITEMS}/5`, keyed("shared"), ADD_ONE),
      await api.send("POST /api/v1/tools/restock", keyed("shared"), { id: 4 }),
    ];
    expect(others.map(conflictOf)).toEqual(Array(3).fill("409 other_request"));
    expect(isReplayed(await api.send(`PATCH ${ITEMS}/4`, keyed("shared", bob), ADD_ONE))).toBe(false);
    expect([await stockOf(4), await stockOf(5)]).toEqual([2, 0]);
  });

  it("is not used up by a refusal, a read, or a write whose commit fails", async () => {
    const send = (line: string, body: unknown) => api.send(line, keyed("unspent"), body).then(outcome);
    expect(await send(`PATCH ${ITEMS}/5`, { data: { stock: "many" } })).toBe("422 VALIDATION_ERROR");
    expect(await send("POST /api/v1/tools/restock", { id: 5, fails: true })).toBe("422 VALIDATION_ERROR");
    expect(await send("POST /api/v1/tools/get", { model: "items", id: 5 })).toBe("200");
    vi.spyOn(api.project.services.audit, "appendWithin").mockImplementationOnce(async (session) => {
      await session.execute(sql`select * from no_such_table`);
    });
    expect(await send(`PATCH ${ITEMS}/5`, ADD_ONE)).toBe("503 UNAVAILABLE");
    expect([await send(`PATCH ${ITEMS}/5`, ADD_ONE), await stockOf(5)]).toEqual(["200", 1]);
  });

  it("has the reply for a retry when the server is cut off the moment that it commits", async () => {
    const { database } = api.project.services;
    const { transaction } = database;
    const spy = vi.spyOn(database, "transaction").mockImplementationOnce(async (work) => {
      await transaction(work);
      throw new Error("The connection was lost.");
    });
    onTestFinished(() => spy.mockRestore());
    expect((await api.send(`PATCH ${ITEMS}/6`, keyed("cut off"), ADD_ONE)).status).toBe(500);
    const retry = await twin.send(`PATCH ${ITEMS}/6`, keyed("cut off"), ADD_ONE);
    expect([isReplayed(retry), retry.body.values.stock, await stockOf(6)]).toEqual([true, 1, 1]);
  });

  it("asks for approval once, even when the key first met a request that was already pending", async () => {
    const trainee = { ...ann, "X-Louver-Role": "trainee" };
    const ask = (key: string) => api.send(`PATCH ${ITEMS}/7`, keyed(key, trainee), ADD_ONE);
    const { id } = (await ask("first")).body.approval;
    await ask("second");
    expect((await api.send(`POST /api/v1/approvals/${id}/withdraw`, trainee)).status).toBe(200);
    for (const key of ["first", "second"]) {
      expect(await ask(key)).toMatchObject({ status: 202, body: { approval: { id } } });
    }
  });

  it("withholds the reply, and does not run again, once the role, the account or the policy differs", async () => {
    const { services, accounts } = api.project;
    const send = (caller = ann) => api.send(`PATCH ${ITEMS}/8`, keyed("changed", caller), ADD_ONE);
    const usePolicy = (text: string) => reloadPolicy(services, { file: "policy.yaml", text });
    await send();
    const withheld = [await send({ ...ann, "X-Louver-Role": "trainee" })];
    await usePolicy(policy.replace('"*": allow', '"*": allow, stock: deny'));
    withheld.push(await send());
    await usePolicy(policy);
    expect(isReplayed(await send())).toBe(true);
    await accounts.updateUser("ann@example.com", { tenant: "south" });
    withheld.push(await send());

    expect(withheld.map(conflictOf)).toEqual(Array(3).fill("409 reply_withheld"));
    expect(await stockOf(8)).toBe(1);
  });

  it("takes a key of up to 255 printable characters", async () => {
    const send = (key: string) => api.send(`PATCH ${ITEMS}/1`, keyed(key), ADD_ONE).then(outcome);
    const outcomes = await Promise.all(["k".repeat(255), "k".repeat(256), "", "clé"].map(send));
    expect(outcomes).toEqual(["200", ...Array(3).fill("400 BAD_REQUEST")]);
  });

  it("keeps a key for a day, and then lets it be used anew or sweeps it away", async () => {
    const send = () => api.send(`PATCH ${ITEMS}/1`, keyed("for a day"), ADD_ONE).then(isReplayed);
    await send();
    const sentAt = Date.now();
    onTestFinished(() => void vi.useRealTimers());
    vi.setSystemTime(sentAt + 23.99 * HOUR_MS);
    await sweepKeys(api.project.services);
    expect(await send()).toBe(true);

    vi.setSystemTime(sentAt + 24.02 * HOUR_MS);
    expect([await send(), await send()]).toEqual([false, true]);
    await sweepKeys(api.project.services);
    expect(await api.database.run(`select id from ${keys}`)).toHaveLength(1);
  });
});
