// One real process with an https public URL, reached directly and through nginx. The last test stops it.
import { once } from "node:events";
import { request } from "node:http";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { openProject } from "../../lib/project/open-project.ts";
import { type ServerProcess, startCommand } from "../support/command.ts";
import { createTestDatabase, type TestDatabase } from "../support/databases.ts";
import { hasNginx, startNginx } from "../support/nginx.ts";
import { projectFolder, type TempFolder } from "../support/project-folder.ts";
import { freePort } from "../support/servers.ts";
import { actionIdIn, type Client, clientOf, cookiesOf, PASSWORD } from "./client.ts";

const DDL = "create table notes (id integer primary key, title text); insert into notes values (1, 'First note')";
const POLICY = `
version: 1
roles:
  admin:
    console: [audit, policy]
    models: { notes: { fields: { "*": allow }, export: true, write_policy: { update: allow } } }
`;
const ADMIN = "admin@example.com";
const NOTE = "/api/v1/models/notes/records/1";
const FORWARDED = {
  "X-Forwarded-Host": "other.example",
  "X-Forwarded-Proto": "https",
  Forwarded: "host=other.example;proto=https",
};

let database: TestDatabase;
let folder: TempFolder;
let server: ServerProcess;
let publicUrl: string;
let direct: Client;
let admin: object;
let actionId: string;

beforeAll(async () => {
  database = await createTestDatabase("sqlite", DDL);
  folder = projectFolder(database.url, POLICY);
  publicUrl = `https://127.0.0.1:${await freePort()}`;
  const env = { LOUVER_PUBLIC_URL: publicUrl, LOUVER_TRUST_PROXY: "127.0.0.1", LOUVER_DRAIN_DELAY_SECONDS: "3600" };
  server = await startCommand(["serve", "--port", "0"], { cwd: folder.path, env });
  direct = clientOf(server.url);
  const project = await openProject(folder.path, {});
  await project.accounts.addUser({ email: ADMIN, password: PASSWORD, roles: ["admin"] }).finally(project.close);
  admin = cookiesOf(await direct.signIn(ADMIN));
  actionId = actionIdIn(await direct.send("GET /policy", admin));
});
afterAll(async () => {
  await server.stop("SIGINT");
  await database.drop();
  folder.remove();
});

it("gives each page a new nonce, which every script on it carries", async () => {
  const nonces = new Set();
  for (const path of ["/models/notes/1", "/models/notes/1", "/no-such-page"]) {
    const { headers, text } = await direct.send(`GET ${path}`, {
      ...admin,
      "Content-Security-Policy": "script-src 'nonce-chosen'",
    });
    const nonce = /script-src 'self' 'nonce-([^']{24})';/.exec(String(headers["content-security-policy"]))[1];
    const carried = text.match(/<script[^>]*>/g).map((tag) => /nonce="(.*?)"/.exec(tag)?.[1]);
    expect(new Set(carried)).toEqual(new Set([nonce]));
    nonces.add(nonce);
  }
  expect(nonces.size).toBe(3);
});

it("lets static files be cached, and nothing else", async () => {
  const page = await direct.send("GET /models/notes/1", admin);
  const replies = [
    page,
    await direct.send("GET /models/notes/1?_rsc", { ...admin, RSC: "1" }),
    await direct.act(actionId, admin, "getRecord", { model: "notes", key: "1" }),
    await direct.send(`GET ${NOTE}`, admin),
    await direct.send("GET /api/v1/models/notes/export?format=csv", admin),
    await direct.send("GET /api/v1/audit/export?format=csv", admin),
    await direct.send("GET /api/health/ready"),
    await direct.send("GET /models/notes"),
    await direct.send("GET /_next/static/missing.js"),
  ];
  expect(replies.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200, 200, 200, 307, 404]);
  for (const { headers } of replies) {
    expect(headers).toMatchObject({
      "cache-control": expect.stringContaining("no-store"),
      "content-security-policy": expect.stringContaining("default-src 'none'"),
      "strict-transport-security": "max-age=31536000",
      "x-content-type-options": "nosniff",
    });
  }
  const script = await direct.send(`GET ${/\/_next\/static\/[^"]+\.js/.exec(page.text)[0]}`);
  expect(script.headers["cache-control"]).toBe("public, max-age=31536000, immutable");
});

it("takes no host or scheme from forwarded headers, in Next.js either", async () => {
  const foreign = await direct.act(
    actionId,
    { ...admin, ...FORWARDED, Origin: "https://other.example" },
    "listInstances",
  );
  expect([foreign.status, foreign.body.error.message]).toEqual([403, expect.stringContaining("LOUVER_PUBLIC_URL")]);
  expect((await direct.act(actionId, { ...admin, ...FORWARDED }, "listInstances")).body).toHaveProperty("data");
  expect((await direct.send("GET /", FORWARDED)).headers.location).toBe("/login");
});

if (!hasNginx) process.stderr.write("Skipping the tests behind a reverse proxy: they need nginx and openssl.\n");

describe.runIf(hasNginx)("behind the nginx of the docs", () => {
  let nginx: Awaited<ReturnType<typeof startNginx>>;
  let proxied: Client;
  beforeAll(async () => {
    nginx = await startNginx(Number(new URL(publicUrl).port), [server.url]);
    proxied = clientOf(publicUrl, { ca: nginx.certificate });
  });
  afterAll(() => nginx.stop());

  it("prints links to the public address, and redirects within it", async () => {
    expect(server.output.stdout).toContain(`${publicUrl}/setup?token=`);
    const path = `/models/notes?search=${"private".repeat(4000)}`;
    expect((await proxied.send(`GET ${path}`)).headers.location).toBe(`/login?next=${encodeURIComponent(path)}`);
    expect((await proxied.send("GET /audit/")).headers.location).toBe("/audit");
    await expect.poll(nginx.accessLog).toContain("/audit/");
    expect(nginx.accessLog()).not.toContain("private");
  });

  it("signs in with Secure cookies, writes, and runs server actions", async () => {
    const signIn = await proxied.signIn(ADMIN, PASSWORD, { Origin: publicUrl });
    for (const cookie of signIn.headers["set-cookie"]) expect(cookie).toMatch(/; Secure$/);
    const browser = { ...cookiesOf(signIn), Origin: publicUrl };
    const change = { data: { title: "Proxied" } };
    expect((await proxied.send(`PATCH ${NOTE}`, browser, change)).status).toBe(200);
    const { body } = await proxied.act(actionId, browser, "getRecord", { model: "notes", key: "1" });
    expect(body.data.values.title).toBe("Proxied");

    const plain = { ...browser, Origin: publicUrl.replace("https:", "http:") };
    expect((await proxied.send(`PATCH ${NOTE}`, plain, change)).status).toBe(403);
    expect((await proxied.act(actionId, plain, "listInstances")).status).toBe(403);
  });

  // Only Linux has more than one loopback address to begin with.
  it.runIf(process.platform === "linux")("counts a failed sign-in against the client's own address", async () => {
    const claim = { "X-Forwarded-For": "192.0.2.9" };
    await clientOf(publicUrl, { ca: nginx.certificate, localAddress: "127.0.0.2" }).signIn(
      "a@example.com",
      PASSWORD,
      claim,
    );
    await clientOf(server.url, { localAddress: "127.0.0.3" }).signIn("b@example.com", PASSWORD, claim);
    const attempts = await database.run("select address from louver_sign_in_attempts order by account");
    expect(attempts).toEqual([{ address: "127.0.0.2" }, { address: "127.0.0.3" }]);
  });
});

it("on SIGTERM fails readiness first, goes on serving, and then finishes the request in hand", async () => {
  const statusOf = async (path: string) => (await direct.send(`GET ${path}`, admin).catch(() => undefined))?.status;
  const headers = { ...admin, "Content-Type": "application/json", Expect: "100-continue" };
  const inHand = request(server.url + NOTE, { method: "PATCH", headers });
  await once(inHand, "continue");

  const ended = server.stop("SIGTERM");
  await expect.poll(() => statusOf("/api/health/ready"), { timeout: 30_000 }).toBe(503);
  expect([await statusOf("/api/health/live"), await statusOf(NOTE)]).toEqual([200, 200]);
  server.stop("SIGINT");
  await expect.poll(() => statusOf("/api/health/live"), { timeout: 30_000 }).toBeUndefined();

  const [reply] = await once(inHand.end(JSON.stringify({ data: { title: "Finished" } })), "response");
  expect([reply.resume().statusCode, (await ended).code]).toEqual([200, 0]);
  expect(await database.run("select title from notes")).toEqual([{ title: "Finished" }]);
});
