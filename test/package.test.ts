// The tarball, unpacked beside its production dependencies alone. A real install would compile SQLite for minutes.
import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { mustRun, startCommand } from "./support/command.ts";
import { createTestDatabase } from "./support/databases.ts";
import { TEST_SECRET, tempFolder } from "./support/project-folder.ts";

const CHECKOUT = resolve(import.meta.dirname, "..");
const NOTES = "create table notes (id integer primary key, title text); insert into notes values (1, 'Packed note')";

const run = promisify(execFile);
const folder = tempFolder({ "package.json": '{ "type": "module" }' });
const installed = join(folder.path, "node_modules", "louver");
let inFolder: { cwd: string; command: string };
let filesAsInstalled: string[];

const installedFiles = () =>
  readdirSync(installed, { recursive: true, encoding: "utf8" }).map(
    (name) => `${name} ${statSync(join(installed, name)).mtimeMs}`,
  );

beforeAll(async () => {
  const pack = ["pack", "--ignore-scripts", "--silent", "--pack-destination", folder.path];
  const tarball = (await run("npm", pack, { cwd: CHECKOUT })).stdout.trim();
  mkdirSync(installed, { recursive: true });
  await run("tar", ["-xzf", join(folder.path, tarball), "-C", installed, "--strip-components=1"]);
  const { bin, dependencies } = JSON.parse(readFileSync(join(installed, "package.json"), "utf8"));
  for (const name of Object.keys(dependencies)) {
    const link = join(folder.path, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(CHECKOUT, "node_modules", name), link);
  }
  inFolder = { cwd: folder.path, command: join(installed, bin.louver) };
  filesAsInstalled = installedFiles();
});
afterAll(folder.remove);

async function serve(command: string) {
  const server = await startCommand([command, "--port", "0"], inFolder);
  onTestFinished(async () => {
    expect((await server.stop()).code).toBe(0);
    expect(installedFiles()).toEqual(filesAsInstalled);
  });
  return server.url;
}

async function signIn(url: string, body: object) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const cookies = (await fetch(url, request)).headers.getSetCookie();
  return { Cookie: cookies.map((cookie) => cookie.split(";")[0]).join("; ") };
}

/** Gives the page, once it and every script, style and icon that it names have loaded. */
async function loadPage(url: string, headers = {}) {
  const reply = await fetch(url, { headers, redirect: "manual" });
  expect(reply.status).toBe(200);
  const html = await reply.text();
  const assets = new Set([...html.matchAll(/(?:src|href)="(\/(?:_next|icon)[^"]+)"/g)].map(([, path]) => path));
  expect(assets.size).toBeGreaterThan(2);
  for (const path of assets) {
    const asset = await fetch(new URL(path, url));
    await asset.arrayBuffer();
    expect([path, asset.status]).toEqual([path, 200]);
  }
  return html;
}

async function compileAndRun(name: string, script: string) {
  writeFileSync(join(folder.path, `${name}.ts`), script);
  const flags = ["--strict", "--skipLibCheck", "--module", "nodenext", "--target", "es2023"];
  await run(join(CHECKOUT, "node_modules", ".bin", "tsc"), [...flags, `${name}.ts`], { cwd: folder.path });
  return (await run(process.execPath, [`${name}.js`], { cwd: folder.path })).stdout;
}

it("ships no tests, caches or secrets", () => {
  expect(
    filesAsInstalled.filter((file) => /\.test(-d)?\.(?!yaml)|\.next\/(cache|dev|trace)|\.env |\.db /.test(file)),
  ).toEqual([]);
});

it("ships the policy's JSON Schema", async () => {
  const shipped = createRequire(join(folder.path, "package.json")).resolve("louver/policy.schema.json");
  expect(readFileSync(shipped, "utf8")).toBe(await mustRun(["policy", "schema"], inFolder));
});

it("serves the demo, and writes nothing into the package", async () => {
  const url = await serve("demo");
  await loadPage(`${url}/login`);
  const headers = await signIn(`${url}/api/auth/demo`, { role: "admin" });
  for (const page of ["/", "/models/orders", "/audit", "/policy", "/preview"]) {
    expect(await loadPage(url + page, headers)).toContain("Shipments");
  }
});

it("sets up and serves a user's own database", async () => {
  const database = await createTestDatabase("sqlite", NOTES);
  onTestFinished(() => database.drop());
  const user = { email: "owner@example.com", password: "a long password for tests" };
  await mustRun(["init", database.url], inFolder);
  await mustRun(["user", "add", user.email, "--role", "admin", "--password-stdin"], {
    ...inFolder,
    stdin: user.password,
  });
  const url = await serve("serve");
  const headers = await signIn(`${url}/api/auth/sign-in/email`, user);
  expect(await loadPage(`${url}/models/notes/1`, headers)).toContain("Packed note");
});

it("works as a typed library", async () => {
  const database = await createTestDatabase("sqlite", NOTES);
  onTestFinished(() => database.drop());
  const policy = 'version: 1\nroles: { reader: { models: { notes: { fields: { "*": allow } } } } }';
  const options = { databaseUrl: database.url, secret: TEST_SECRET, policy: { file: "policy.yaml", text: policy } };
  const script = `
    import { createContext, openServices, queryRecords } from "louver";
    const services = await openServices(${JSON.stringify(options)});
    const principal = { user_id: "job", email: "job@example.com", tenant_id: null, roles: ["reader"], metadata: {} };
    const page = await queryRecords(createContext(services, principal), { model: "notes" });
    // @ts-expect-error A page has no such property.
    page.total;
    console.log(page.rows[0]?.values.title);
    await services.close();`;
  expect(await compileAndRun("job", script)).toBe("Packed note\n");
});

it("has a typed louver/views entry", async () => {
  const script = `
    import { hidden, view } from "louver/views";
    import { z } from "zod";
    const Note = z.object({ title: z.string(), draft: hidden(z.string()) });
    const note = view(Note, "load").parse({ title: "Packed note", draft: "Unsent" });
    // @ts-expect-error The view has no such field.
    note.draft;
    console.log(JSON.stringify(note), note.title.length);`;
  expect(await compileAndRun("views", script)).toBe('{"title":"Packed note"} 11\n');
});

it("has a typed louver/langchain entry, which alone needs LangChain", async () => {
  const load = (entry: string) => run(process.execPath, ["-e", `import("${entry}")`], { cwd: folder.path });
  await load("louver");
  await expect(load("louver/langchain")).rejects.toThrow("@langchain/core");
  symlinkSync(join(CHECKOUT, "node_modules", "@langchain"), join(folder.path, "node_modules", "@langchain"));
  const script = `
    import { asLangChainTools, withRunContext } from "louver/langchain";
    // @ts-expect-error It takes a toolset.
    () => asLangChainTools("shop.db");
    console.log(typeof asLangChainTools, typeof withRunContext);`;
  expect(await compileAndRun("agent", script)).toBe("function function\n");
});
