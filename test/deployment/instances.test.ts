// Two real processes on one database. The tests run in order, and build on each other.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { verifyWholeLog } from "../../lib/operations/audit/verify-audit.ts";
import { openProject, type Project } from "../../lib/project/open-project.ts";
import { type ServerProcess, startCommand } from "../support/command.ts";
import { createTestDatabase, ENGINES, type TestDatabase } from "../support/databases.ts";
import { projectFolder, type TempFolder } from "../support/project-folder.ts";
import { actionIdIn, type Client, clientOf, cookiesOf, PASSWORD } from "./client.ts";

const DDL = `
  create table notes (id integer primary key, email varchar(80), votes integer not null);
  insert into notes values (1, 'ann@example.com', 0);`;
const POLICY = `
version: 1
roles:
  admin:
    console: [audit, policy, approvals, people]
    models: { notes: { fields: { "*": allow }, write_policy: { update: allow } } }
  clerk:
    reveals: { limit: 3, period_minutes: 5 }
    models:
      notes:
        fields: { "*": allow, email: { action: mask, reveal: allow } }
        write_policy: { update: require_approval }
`;
const NOTE = "/api/v1/models/notes/records/1";
const [ADMIN, CLERK] = ["admin@example.com", "clerk@example.com"];
const WARNING = "Instances run different versions of the policy.";
const PATIENTLY = { timeout: 30_000, interval: 200 };

describe.each(ENGINES.filter((engine) => engine !== "sqlite"))("two instances on %s", (engine) => {
  let database: TestDatabase;
  let folders: TempFolder[];
  let servers: ServerProcess[];
  let project: Project;
  let one: Client;
  let two: Client;
  let admin: object;
  let clerk: object;
  let actionId: string;

  const networkLog = () => join(folders[0].path, "network.log");
  const table = (name: string) => project.services.database.dialect.stateTable(name);
  const count = async (from: string) => Number((await database.run(`select count(*) as n from ${from}`))[0].n);
  const instancesOn = async (client: Client) => (await client.act(actionId, admin, "listInstances")).body.data;

  /** Sends them all at once, to each instance in turn, and counts the replies by status. */
  async function race(times: number, send: (client: Client) => Promise<{ status: number }>) {
    const tally = {};
    const replies = await Promise.all(Array.from({ length: times }, (_, index) => send(index % 2 ? two : one)));
    for (const { status } of replies) tally[status] = (tally[status] ?? 0) + 1;
    return tally;
  }

  beforeAll(async () => {
    database = await createTestDatabase(engine, DDL);
    folders = [projectFolder(database.url, POLICY), projectFolder(database.url, POLICY)];
    const watcher = JSON.stringify(join(import.meta.dirname, "watch-network.cjs"));
    const env = { NODE_OPTIONS: `--require ${watcher}`, NETWORK_LOG: networkLog() };
    servers = await Promise.all(folders.map(({ path }) => startCommand(["serve", "--port", "0"], { cwd: path, env })));
    [one, two] = servers.map(({ url }) => clientOf(url));
    project = await openProject(folders[0].path, {});
  });
  afterAll(async () => {
    await Promise.all(servers.map((server) => server.stop()));
    await project.close();
    await database.drop();
    for (const folder of folders) folder.remove();
  });

  it("set up an empty database once, when they start together", async () => {
    expect(await race(2, ({ send }) => send("GET /api/health/ready"))).toEqual({ 200: 2 });
    expect([await count(table("installation")), await count(table("policy_versions"))]).toEqual([1, 1]);
  });

  it("take each other's setup link and sign-ins", async () => {
    await expect.poll(() => servers[0].output.stdout).toContain("token=");
    const token = /token=(\S+)/.exec(servers[0].output.stdout)[1];
    const first = { token, email: ADMIN, password: PASSWORD, roles: ["admin"] };
    admin = cookiesOf(await two.send("POST /api/auth/setup", {}, first));
    await project.accounts.addUser({ email: CLERK, password: PASSWORD, roles: ["clerk"] });
    clerk = cookiesOf(await one.signIn(CLERK));
    expect((await one.send("GET /api/v1/me", admin)).body.email).toBe(ADMIN);
    expect((await two.send("GET /api/v1/me", clerk)).body.email).toBe(CLERK);
  });

  it("run the server actions of each other's pages", async () => {
    actionId = actionIdIn(await one.send("GET /policy", admin));
    await expect.poll(async () => (await instancesOn(two)).instances, PATIENTLY).toHaveLength(2);
    const [here, there] = [await instancesOn(one), await instancesOn(two)];
    expect([here.answered_by, there.answered_by].sort()).toEqual(here.instances.map(({ id }) => id).sort());
    expect(here.policies_differ).toBe(false);
  });

  it("carry out an approved write once, when both are asked to", async () => {
    const { approval } = (await one.send(`PATCH ${NOTE}`, clerk, { data: { votes: { $increment: 1 } } })).body;
    const approve = ({ send }: Client) => send(`POST /api/v1/approvals/${approval.id}/approve`, admin, {});
    expect(await race(4, approve)).toEqual({ 200: 1, 409: 3 });
    expect(await database.run("select votes from notes")).toEqual([{ votes: 1 }]);
  });

  it("share the limit on reveals", async () => {
    const reveal = ({ send }: Client) => send(`POST ${NOTE}/reveal`, clerk, { field: "email", reason: "Ticket 7" });
    expect(await race(8, reveal)).toEqual({ 200: 3, 429: 5 });
  });

  it("share the limit on sign-in attempts", async () => {
    expect(await race(14, ({ signIn }) => signIn("nobody@example.com"))).toEqual({ 401: 10, 429: 4 });
  });

  it("honour each other's revocations from the next request on", async () => {
    const { token } = (await one.act(actionId, admin, "createPersonToken", { email: CLERK })).body.data;
    const [{ id }] = await project.accounts.listTokens(CLERK);
    const bearer = { Authorization: `Bearer ${token}` };
    const leaving = cookiesOf(await two.signIn(CLERK));
    const revocations = [
      [bearer, () => one.act(actionId, admin, "revokePersonToken", { email: CLERK, id })],
      [leaving, () => one.send("POST /api/auth/sign-out", leaving, {})],
      [clerk, () => one.act(actionId, admin, "setPersonDisabled", { email: CLERK, disabled: true })],
    ] as const;
    for (const [caller, revoke] of revocations) {
      expect((await two.send(`GET ${NOTE}`, caller)).status).toBe(200);
      await revoke();
      expect((await two.send(`GET ${NOTE}`, caller)).status).toBe(401);
    }
  });

  it("warn an admin while their policies differ", async () => {
    const warns = async ({ send }: Client) => (await send("GET /models/notes", admin)).text.includes(WARNING);
    expect(await warns(one)).toBe(false);
    writeFileSync(join(folders[1].path, "policy.yaml"), POLICY.replace("limit: 3", "limit: 4"));
    await expect.poll(async () => (await instancesOn(one)).policies_differ, PATIENTLY).toBe(true);
    expect([await warns(one), await warns(two)]).toEqual([true, true]);
    await servers[1].stop();
    expect(await instancesOn(one)).toMatchObject({ policies_differ: false, instances: [{ is_silent: false }] });
    expect(await warns(one)).toBe(false);
  });

  it("leave one chain of seals, which holds every record", async () => {
    await servers[0].stop();
    const [seals, written] = [await count(table("audit_seals")), await count(table("audit"))];
    const { faults, records } = await verifyWholeLog(project.services, {});
    expect({ faults, records }).toEqual({ faults: [], records: written });
    // Verifying seals whatever is left, and found nothing to.
    expect(await count(table("audit_seals"))).toBe(seals);
    for (const { output } of servers) expect(output.stderr).not.toMatch(/"level":(?:"error"|50)|could not/);
  });

  it("have connected to their database, and to nothing else", () => {
    const reached = new Set(readFileSync(networkLog(), "utf8").trim().split("\n"));
    expect([...reached]).toEqual([new URL(database.url).host]);
  });
});
