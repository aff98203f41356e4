import { once } from "node:events";
import { existsSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { runCommand, type ServerProcess, startCommand } from "../../test/support/command.ts";
import { createTestDatabase, type TestDatabase } from "../../test/support/databases.ts";
import { projectFolder, type TempFolder, tempFolder } from "../../test/support/project-folder.ts";

const POLICY = 'version: 1\nroles:\n  admin:\n    models:\n      notes:\n        fields: { "*": allow }\n';

let database: TestDatabase;
let project: TempFolder;
beforeAll(async () => {
  database = await createTestDatabase("sqlite", "create table notes (id integer primary key, title text)");
  project = projectFolder(database.url, POLICY);
});
afterAll(async () => {
  project.remove();
  await database.drop();
});

async function expectOneMessage(args: string[], message: string | RegExp, env = {}) {
  const { code, stdout, stderr } = await runCommand(args, { cwd: project.path, env });
  expect(stderr).toMatch(message);
  expect({ code, stdout, lines: stderr.trim().split("\n").length }).toEqual({ code: 1, stdout: "", lines: 1 });
}

function temporary(folder: TempFolder) {
  onTestFinished(folder.remove);
  return folder.path;
}

describe("a fault in the set-up gets one message", () => {
  it.each([
    [["serve", "--port", "http"], "A port is a whole number from 0 to 65535."],
    [["serve", "--port", "70000"], "A port is a whole number from 0 to 65535."],
    [["serve", "--host", ""], "Name an address"],
    [["serve", "--verbose"], "unknown option '--verbose'"],
    [["serve", "policy.yaml"], "too many arguments"],
    [["launch"], "unknown command 'launch'"],
  ])("louver %j", (args, message) => expectOneMessage(args, message));

  it("no policy file", () =>
    expectOneMessage(["serve", "--dir", temporary(tempFolder())], /no policy\.yaml.*louver init/));

  it("no secret", () => {
    const folder = temporary(tempFolder({ "policy.yaml": POLICY, ".env": `DATABASE_URL=${database.url}` }));
    return expectOneMessage(["--dir", folder, "serve"], "LOUVER_SECRET is not set");
  });

  it("a short secret", () => expectOneMessage(["serve"], "at least 32 characters", { LOUVER_SECRET: "short" }));

  it("a faulty policy", () => {
    const folder = temporary(projectFolder(database.url, POLICY.replace('"*"', "titel")));
    return expectOneMessage(["serve", "--dir", folder], /policy\.yaml:6: .*"title"/);
  });

  it("a SQLite file that does not exist, and is not made", async () => {
    await expectOneMessage(["serve"], "missing.db", { LOUVER_DATABASE_URL: "sqlite:missing.db" });
    expect(existsSync(join(project.path, "missing.db"))).toBe(false);
  });
});

describe("a running server", () => {
  let server: ServerProcess;
  beforeAll(async () => {
    server = await startCommand(["serve", "--port", "0", "--dir", project.path]);
  });
  afterAll(() => server.stop());

  it("prints its real address and a link that creates the first user", async () => {
    const [address, , link] = server.output.stdout.split("\n");
    expect(address).toMatch(/^Louver is running at http:\/\/127\.0\.0\.1:[1-9]\d+$/);
    expect(link).toContain(`${server.url}/setup?token=`);
    expect((await fetch(link)).status).toBe(200);
  });

  it("sends a visitor to sign in, and remembers the page", async () => {
    const reply = await fetch(`${server.url}/models/notes?search=a%26b`, { redirect: "manual" });
    const location = new URL(reply.headers.get("location"), server.url);
    expect([location.pathname, location.searchParams.get("next")]).toEqual(["/login", "/models/notes?search=a%26b"]);
    expect(reply.headers.get("cache-control")).toContain("no-store");
    expect(reply.headers.get("content-security-policy")).toContain("frame-ancestors 'none'");
  });

  it("answers a client that offers to upgrade to HTTP/2, also once a page has been served", async () => {
    await (await fetch(`${server.url}/login`)).text();
    const request = get(`${server.url}/api/health`, { headers: { Connection: "Upgrade", Upgrade: "h2c" } });
    const [reply] = await once(request, "response");
    expect(reply.resume().statusCode).toBe(200);
  });

  it("answers 400 for a page whose percent-encoding is faulty", async () => {
    expect((await fetch(`${server.url}/models/%E0`)).status).toBe(400);
  });

  it("keeps its port from a second server, which says so", () => {
    const { port } = new URL(server.url);
    return expectOneMessage(["serve", "--port", port], `Port ${port} on 127.0.0.1 is already in use.`);
  });

  it("stops cleanly on SIGTERM", async () => {
    expect(await server.stop("SIGTERM")).toMatchObject({ code: 0, stderr: "" });
  });
});

it("keeps the demo off a database that the environment names, and stops cleanly on Ctrl+C", async () => {
  const env = { LOUVER_DATABASE_URL: database.url };
  const demo = await startCommand(["demo", "--port", "0"], { cwd: temporary(tempFolder()), env });
  const signIn = { method: "POST", headers: { "Content-Type": "application/json" }, body: '{"role":"admin"}' };
  const cookies = (await fetch(`${demo.url}/api/auth/demo`, signIn)).headers.getSetCookie();
  const headers = { Cookie: cookies.map((cookie) => cookie.split(";")[0]).join("; ") };
  const { models } = await (await fetch(`${demo.url}/api/v1/models`, { headers })).json();
  expect((await demo.stop("SIGINT")).code).toBe(0);
  expect(models.map(({ name }) => name)).toContain("shipments");
});
